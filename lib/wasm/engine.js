"use strict";

// Calls into the WebAssembly build, on the caller's own thread.

const { Instance } = require("./instance.js");

/** An instance's memory never shrinks, so a larger one is not kept. A third of this is stack that is never touched. */
const LARGEST_KEPT_INSTANCE = 96 * 2 ** 20;

/**
 * @param {() => Uint8Array<ArrayBuffer>} readBytes called once, at the first call
 * @param {import("./instance.js").Files} files
 * @param {() => Promise<void>} [waitForTurn]
 * @returns {import("../call.js").Engine}
 */
function wasmEngine(readBytes, files, waitForTurn = () => Promise.resolve()) {
  /** @type {WebAssembly.Module | undefined} */
  let compiled;
  /** @type {Instance | undefined} */
  let spare;

  /**
   * @template T
   * @param {(instance: Instance) => T} work
   */
  function withInstance(work) {
    // A callback that minifies finds no spare one, and makes its own.
    const instance = spare ?? new Instance((compiled ??= new WebAssembly.Module(readBytes())), files);
    spare = undefined;
    const result = work(instance);
    if (!instance.isBroken && instance.bytes <= LARGEST_KEPT_INSTANCE) spare = instance;
    return result;
  }

  /** @type {import("../call.js").Engine["runSync"]} */
  const runSync = (...call) => withInstance((instance) => instance.run(...call));

  /** @type {import("../call.js").Engine["decode"]} */
  const decode = (bytes) => withInstance((instance) => instance.decode(bytes));

  // As on the addon, no callback runs before `minify` has returned. The stack is then nearly empty, too.
  return { name: "wasm", run: (...call) => waitForTurn().then(() => runSync(...call)), runSync, decode };
}

module.exports = { wasmEngine };
