"use strict";

// Records which branches the addon takes on real code, for the compiler to lay out the release build by.
// Usage: node bench/train.js    (needs: rustup component add llvm-tools)

const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { llvmTool, outputOf } = require("../fuzz/build.js");
const { buildAside, trainingFile } = require("../scripts/build.js");
const { runCommand } = require("./lib/command.js");
const { MODERN, inputsOf } = require("./lib/corpus.js");
const { fromNpm } = require("./lib/setup.js");

/** @type {[spec: string, member: string][]} None of these, nor of the modern files, is timed by the benchmark. */
const SCRIPTS = [
  ["angular@1.8.3", "angular.js"],
  ["backbone@1.6.0", "backbone.js"],
  ["handlebars@4.7.8", "dist/handlebars.js"],
  ["leaflet@1.9.4", "dist/leaflet-src.js"],
  ["underscore@1.13.7", "underscore-umd.js"],
];

function minifyAll() {
  const { minify_sync } = require("../index.js");
  const scripts = SCRIPTS.map((source) => ({ file: fromNpm(...source), module: false }));
  for (const { file, module } of [...scripts, ...inputsOf([MODERN])]) {
    for (const sourceMap of [false, true]) minify_sync(fs.readFileSync(file, "utf8"), { module, sourceMap });
  }
}

function train() {
  const merge = llvmTool("llvm-profdata");
  const binary = buildAside("release", ["-C", "profile-generate"]);
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "tersest-train-"));
  try {
    const raw = path.join(folder, "counts.profraw");
    // The counters are not safe to share between threads.
    const env = { ...process.env, TERSEST_BINARY: binary, TERSEST_THREADS: "1", LLVM_PROFILE_FILE: raw };
    outputOf(process.execPath, [__filename, "--minify"], { env });
    outputOf(merge, ["merge", raw, "-o", trainingFile]);
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

runCommand(async () => (process.argv.includes("--minify") ? minifyAll() : train()));
