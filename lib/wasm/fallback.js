"use strict";

// What Node runs when the addon cannot be loaded.

const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { setImmediate } = require("node:timers/promises");
const { getEnvironmentData, isMainThread, setEnvironmentData } = require("node:worker_threads");
const { wasmEngine } = require("./engine.js");

const WASM_FILE = path.join(__dirname, "../../wasm/tersest.wasm");
const TOLD = "tersest.toldOfWebAssembly";

/** @type {import("./instance.js").Files} */
const FILES = {
  realPath: (file) => fs.realpathSync(file).replaceAll(path.sep, "/"),
  read: (file) => fs.readFileSync(file, "latin1"),
  checkFile(file) {
    if (fs.statSync(file).isFile()) return "";
    throw new Error("It is not a file");
  },
};

/** A bundler may load the package in many workers, which share nothing but the disk and what their parent has set. */
function isFirstToTell() {
  if (getEnvironmentData(TOLD)) return false;
  setEnvironmentData(TOLD, true);
  const mark = path.join(os.tmpdir(), `tersest-told-${process.pid}`);
  try {
    // An older one was left by another process of this number.
    const age = (Date.now() - (fs.statSync(mark, { throwIfNoEntry: false })?.mtimeMs ?? 0)) / 1000;
    if (age <= process.uptime()) return false;
    if (isMainThread) return true;
    if (fs.existsSync(mark)) fs.unlinkSync(mark);
    fs.writeFileSync(mark, "", { flag: "wx" });
    return true;
  } catch (error) {
    return /** @type {NodeJS.ErrnoException} */ (error).code !== "EEXIST";
  }
}

/**
 * @param {import("../addon.js").AddonError} error why there is no addon; thrown if there is no WebAssembly either
 * @returns {import("../call.js").Engine}
 */
function fallBack(error) {
  if (!error.remedy) throw error;
  if (typeof WebAssembly === "undefined" || !fs.existsSync(WASM_FILE)) {
    const lack = typeof WebAssembly === "undefined" ? "This process has no WebAssembly" : `${WASM_FILE} does not exist`;
    error.message += `\n${error.remedy}\n${lack}, so there is nothing to fall back on.`;
    throw error;
  }
  if (!process.env.TERSEST_QUIET && isFirstToTell()) {
    const outcome = "It uses WebAssembly instead, which gives the same output more slowly.";
    // The console, unlike the stream, does not throw if standard error is closed.
    console.error("%s", `${error.message} ${outcome} ${error.remedy} TERSEST_QUIET=1 silences this.`);
  }
  // A chain of calls that never met the event loop would keep Ctrl-C and timers waiting until its end.
  return wasmEngine(() => fs.readFileSync(WASM_FILE), FILES, setImmediate);
}

module.exports = { fallBack };
