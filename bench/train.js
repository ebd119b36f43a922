"use strict";

// Trains the PGO profile: counts which branches the addon takes on real code, for the compiler to optimise by.
// Usage: node bench/train.js    (needs: rustup component add llvm-tools)

const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { llvmTool, outputOf } = require("../fuzz/build.js");
const { buildAside } = require("../scripts/build.js");
const { currentStamp, profileFile, writeStamp } = require("../scripts/pgo.js");
const { runCommand } = require("./lib/command.js");
const { MODERN, evenSample, inputsOf, scriptsUnder } = require("./lib/corpus.js");
const { fromNpm } = require("./lib/setup.js");

/** @type {[spec: string, member: string][]} None of these, nor of the modern files, is timed by the benchmark. */
const SCRIPTS = [
  ["angular@1.8.3", "angular.js"],
  ["backbone@1.6.0", "backbone.js"],
  ["handlebars@4.7.8", "dist/handlebars.js"],
  ["leaflet@1.9.4", "dist/leaflet-src.js"],
  ["underscore@1.13.7", "underscore-umd.js"],
];

/** @type {[spec: string, member: string][]} Small files spend their time elsewhere than large ones. */
const SMALL_MODULES = [
  ["@popperjs/core@2.11.8", "lib"],
  ["@mui/material@5.16.7", "modern"],
  ["@tanstack/query-core@5.62.7", "build/modern"],
];
const SMALL_MODULES_EACH = 400;

/** Without it, threads lose each other's counts. */
const SHARED_COUNTERS = "-instrprof-atomic-counter-update-all";

async function minifyAll() {
  const { minify, minify_sync } = require("../index.js");
  const scripts = SCRIPTS.map((source) => ({ file: fromNpm(...source), module: false }));
  for (const { file, module } of [...scripts, ...inputsOf([MODERN])]) {
    for (const sourceMap of [false, true]) minify_sync(fs.readFileSync(file, "utf8"), { module, sourceMap });
  }
  for (const { file } of scripts.slice(1)) minify_sync(fs.readFileSync(file, "utf8"), { whole_program: true });
  const small = SMALL_MODULES.flatMap((source) => evenSample(scriptsUnder(fromNpm(...source)), SMALL_MODULES_EACH));
  await Promise.all(small.map((file) => minify(fs.readFileSync(file, "utf8"), { module: !file.endsWith(".cjs") })));
}

function train() {
  const merge = llvmTool("llvm-profdata");
  const stamp = currentStamp();
  const binary = buildAside("release", ["-C", "profile-generate", "-C", `llvm-args=${SHARED_COUNTERS}`]);
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "tersest-train-"));
  try {
    // A call takes other paths with a thread to spare, and code that the profile lacks is compiled for size.
    const counts = ["1", "2"].map((threads) => {
      const raw = path.join(folder, `${threads}.profraw`);
      const env = { ...process.env, TERSEST_BINARY: binary, TERSEST_THREADS: threads, LLVM_PROFILE_FILE: raw };
      outputOf(process.execPath, [__filename, "--minify"], { env });
      return raw;
    });
    outputOf(merge, ["merge", ...counts, "-o", profileFile]);
    writeStamp(stamp);
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

runCommand(async () => (process.argv.includes("--minify") ? minifyAll() : train()));
