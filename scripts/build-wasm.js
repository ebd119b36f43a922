"use strict";

// Builds wasm/: the core as WebAssembly, and the same bytes as a script for browsers.
// Usage: node scripts/build-wasm.js

const fs = require("node:fs");
const path = require("node:path");
const { runCargo } = require("./build.js");
const { WASM, environmentFor } = require("./toolchain.js");
const { sourceDigest } = require("./pgo.js");

const folder = path.join(path.dirname(__dirname), "wasm");
const [binaryFile, scriptFile, stampFile] = ["tersest.wasm", "base64.js", "source.txt"].map((name) =>
  path.join(folder, name),
);

/** @returns {"absent" | "stale" | "current"} */
function wasmState() {
  if (![binaryFile, scriptFile, stampFile].every(fs.existsSync)) return "absent";
  return fs.readFileSync(stampFile, "utf8") === sourceDigest() ? "current" : "stale";
}

function removeWasm() {
  fs.rmSync(folder, { recursive: true, force: true });
}

function buildWasm() {
  if (wasmState() === "current") return;
  const [digest, env] = [sourceDigest(), environmentFor(WASM)];
  const built = runCargo(["--package", "tersest-wasm", "--profile", "wasm", "--target", WASM], env);
  removeWasm();
  fs.mkdirSync(folder);
  fs.copyFileSync(built, binaryFile);
  fs.writeFileSync(scriptFile, `module.exports = "${fs.readFileSync(binaryFile, "base64")}";\n`);
  fs.writeFileSync(stampFile, digest);
}

module.exports = { buildWasm, removeWasm, wasmState };

if (require.main === module) {
  try {
    buildWasm();
    console.error(`Built wasm/tersest.wasm (${(fs.statSync(binaryFile).size / 1e6).toFixed(1)} MB)`);
  } catch (error) {
    console.error(error instanceof Error ? error.message : error);
    process.exitCode = 1;
  }
}
