"use strict";

// Installs, builds and runs the Rust and Node tests.
// Usage: node scripts/test.js [--no-build] [TEXT...]
//   TEXT        only the Node test files whose path contains it
//   --no-build  only the Node tests, on the binary that is already built

const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const { parseArgs } = require("node:util");
const { buildAside } = require("./build.js");
const { installDependencies } = require("./dependencies.js");

const root = path.dirname(__dirname);

/**
 * Node 20's test runner takes no glob patterns.
 * @param {string[]} filters
 */
function findTestFiles(filters) {
  return fs
    .readdirSync(path.join(root, "__test__"), { recursive: true, encoding: "utf8" })
    .filter((file) => /\.test\.[cm]?js$/.test(file))
    .map((file) => path.join("__test__", file))
    .filter((file) => filters.length === 0 || filters.some((text) => file.includes(text)))
    .toSorted();
}

/**
 * @param {string} command
 * @param {string[]} args
 * @param {NodeJS.ProcessEnv} [env]
 */
function succeeds(command, args, env) {
  return spawnSync(command, args, { cwd: root, env, stdio: "inherit" }).status === 0;
}

function runTests() {
  const { values, positionals: filters } = parseArgs({
    allowPositionals: true,
    options: { "no-build": { type: "boolean" } },
  });
  const builds = !values["no-build"];
  const files = findTestFiles(filters);
  if (files.length === 0) throw new Error(`No test file matches ${filters.join(" or ")}.`);
  installDependencies();

  // The dev profile checks the compressor's bookkeeping. Its binary is slow, so it stays in the
  // target directory, where no benchmark or tarball can pick it up.
  const env = builds ? { ...process.env, TERSEST_BINARY: buildAside("dev") } : process.env;
  const rustPassed = !builds || filters.length > 0 || succeeds("cargo", ["test", "--quiet"]);
  const nodePassed = succeeds(process.execPath, ["--test", "--test-reporter=spec", ...files], env);
  if (!rustPassed) throw new Error("The Rust tests failed.");
  if (!nodePassed) throw new Error("The Node tests failed.");
}

try {
  runTests();
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
