"use strict";

// Runs programs on Bun's JavaScriptCore. The first line of input is the server's text.

// @ts-expect-error Only Bun has this module.
const { describe, drainMicrotasks } = require("bun:jsc");
const { readLine, writeLine } = require("./pipe.js");

const { $vm, eval: evaluate } = /** @type {any} */ (globalThis);

// This Bun rewrites every file that it loads, and cannot run a script from a text. So a program is given to `eval`,
// where its top-level `let`, `const` and classes are hidden from the scripts that follow.
function makeRealm() {
  const global = $vm.createGlobalObject();
  delete global.$vm;
  delete global.Loader;
  return global.eval;
}

/** @param {unknown} value */
const isProxy = (value) => describe(value).includes(" ProxyObject,");

/** @type {import("../server.js").Start} */
const start = evaluate(JSON.parse(String(readLine())));
const server = start({ readLine, writeLine, makeRealm, isProxy });
while (!server.next().done) drainMicrotasks();
