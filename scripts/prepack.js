"use strict";

// The `prepack` script: builds the binary, and sees that the WebAssembly in the tarball is of the same source.

const { buildWasm, removeWasm, wasmState } = require("./build-wasm.js");
const { build } = require("./build.js");

/** @param {unknown} error */
const report = (error) => console.error(error instanceof Error ? error.message : error);

try {
  build("release");
  if (wasmState() === "stale") {
    removeWasm();
    try {
      buildWasm();
    } catch (error) {
      report(error);
    }
  }
  if (wasmState() !== "current") {
    console.error('This tarball has no WebAssembly, so it runs only on this platform. "npm run build:wasm" adds it.');
  }
} catch (error) {
  report(error);
  process.exitCode = 1;
}
