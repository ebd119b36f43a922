"use strict";

// Tests the package wherever it runs: as WebAssembly, in a browser, in other runtimes, and from a registry.
// Usage: npm run test:hosts -- [--no-build] [TEXT...]    (TEXT: only the test files whose name contains it)

const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const { parseArgs } = require("node:util");
const { buildWasm } = require("../scripts/build-wasm.js");
const { build } = require("../scripts/build.js");
const { installDependencies } = require("../scripts/dependencies.js");
const { installTools } = require("./tools.js");

try {
  const { values, positionals } = parseArgs({ allowPositionals: true, options: { "no-build": { type: "boolean" } } });
  const isWanted = (name) => positionals.length === 0 || positionals.some((text) => name.includes(text));
  const files = fs.readdirSync(__dirname).filter((name) => name.endsWith(".test.js") && isWanted(name));
  if (files.length === 0) throw new Error(`No test file matches ${positionals.join(" or ")}.`);
  installDependencies();
  installTools();
  if (!values["no-build"]) {
    build("release");
    buildWasm();
  }
  const args = ["--test", "--test-reporter=spec", ...files];
  process.exitCode = spawnSync(process.execPath, args, { cwd: __dirname, stdio: "inherit" }).status ?? 1;
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
