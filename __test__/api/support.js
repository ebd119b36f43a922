"use strict";

const assert = require("node:assert/strict");
const { spawnSync } = require("node:child_process");
const path = require("node:path");
const terser = require("terser");
const tersest = require("../..");

const ROOT = path.join(__dirname, "../..");
const PLAIN = { compress: false, mangle: false };

/** terser writes into its options, so it gets a copy of the plain objects in them. */
const copy = (value) =>
  value?.constructor === Object ? Object.fromEntries(Object.entries(value).map(([k, v]) => [k, copy(v)])) : value;

const code = (files, options) => tersest.minify_sync(files, options).code;

function assertSameAsTerser(files, options) {
  assert.equal(code(files, options), terser.minify_sync(files, copy(options)).code);
}

/** Runs a function in a process of its own, with the package as its argument, and returns what it prints. */
function inProcess(program, { env, flags = [], status = 0 } = {}) {
  const script = `globalThis.ROOT = ${JSON.stringify(ROOT)}; (${program})(require(ROOT))`;
  const options = { env: { ...process.env, ...env }, encoding: "utf8", timeout: 300_000, killSignal: "SIGKILL" };
  const run = spawnSync(process.execPath, [...flags, "-e", script], options);
  assert.deepEqual([run.signal, run.status, run.stderr], [null, status, ""]);
  return run.stdout.trim();
}

/** WebAssembly has lower limits, which e2e/wasm.test.js holds it to. */
const DEEP = { skip: process.env.NODE_OPTIONS?.includes("--no-addons") };

module.exports = { DEEP, PLAIN, ROOT, assertSameAsTerser, code, copy, inProcess };
