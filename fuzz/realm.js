"use strict";

// Runs programs. They share one realm, because making one costs more than everything else done for a program.

const vm = require("node:vm");
const { installHost } = require("./host.js");
const { moduleToScript } = require("./modules.js");

/** @typedef {import("./generate/program.js").Program} Program */
/** @typedef {ReturnType<ReturnType<typeof installHost>>} Outcome */

const RUNS_PER_REALM = 3000;
const runJobs = new vm.Script("");
const runAction = new vm.Script("action()");
const timer = vm.createContext({});

function createRealm() {
  const globals = {};
  const context = vm.createContext(globals, { microtaskMode: "afterEvaluate" });
  /** @type {ReturnType<typeof installHost>} */
  const run = vm.runInContext(`(${installHost})()`, context);
  return { context, run, ownNames: Object.keys(globals).length + ["G", "H", "box"].length, runs: 0 };
}

let realm = createRealm();

/**
 * A program runs as a function's body, so its top-level names go with it.
 * @param {Program} program
 * @param {string} code The program's code, or a minified form of it.
 * @returns {Outcome}
 */
function execute({ mode, neighbour }, code) {
  let body = `${code}\n;${neighbour}`;
  try {
    if (mode === "module") body = moduleToScript(code);
  } catch (error) {
    return { lines: [], threw: false, syntaxError: String(error) };
  }
  const outcome = realm.run(body, mode === "module" ? undefined : "global");
  runJobs.runInContext(realm.context);
  // Sloppy code can leave properties on the global object.
  if (++realm.runs > RUNS_PER_REALM || Object.keys(realm.context).length > realm.ownNames) realm = createRealm();
  return outcome;
}

/**
 * Returns false if the time ran out. Each call starts a thread, so give it many programs.
 * @param {number} milliseconds
 * @param {() => void} action
 */
function finishesWithin(milliseconds, action) {
  timer.action = action;
  try {
    runAction.runInContext(timer, { timeout: milliseconds });
    return true;
  } catch (error) {
    if (/** @type {NodeJS.ErrnoException} */ (error).code !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw error;
    realm = createRealm();
    return false;
  }
}

// A program may drop a rejected promise.
process.on("unhandledRejection", (reason, promise) => {
  if (promise instanceof Promise) throw reason;
});

module.exports = { execute, finishesWithin };
