"use strict";

// Finds a Rust that can compile for another target.

const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const { fromCondaForge } = require("./conda.js");

const root = path.dirname(__dirname);
const WASM = "wasm32-unknown-unknown";

/** The targets that CI checks but cannot run. */
const FOREIGN = ["x86_64-pc-windows-msvc", "aarch64-apple-darwin"];

/** @param {string} target */
function isInstalled(target) {
  const rustc = spawnSync("rustc", ["--print", "target-libdir", "--target", target], { cwd: root, encoding: "utf8" });
  return rustc.status === 0 && fs.existsSync(rustc.stdout.trim());
}

/**
 * The usual Rust, with the target from rustup, or else conda-forge's.
 * @param {string} target
 * @returns {NodeJS.ProcessEnv} in which `cargo` is that one
 */
function environmentFor(target) {
  const add = () => spawnSync("rustup", ["target", "add", target], { cwd: root, stdio: "ignore" }).status === 0;
  if (isInstalled(target) || add()) return process.env;
  const libraries = [WASM, ...FOREIGN].map((each) => `rust-std-${each}`);
  const prefix = fromCondaForge("rust-cross", ["rust=1.96.0", ...libraries]);
  if (!prefix)
    throw new Error(`Rust has no ${target} target. Run "rustup target add ${target}", or install micromamba.`);
  return {
    ...process.env,
    PATH: path.join(prefix, "bin") + path.delimiter + process.env.PATH,
    // Two compilers in one folder would each rebuild what the other has built.
    CARGO_TARGET_DIR: path.resolve(root, process.env.CARGO_TARGET_DIR ?? "target", "cross"),
  };
}

module.exports = { FOREIGN, WASM, environmentFor };
