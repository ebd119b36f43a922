"use strict";

// Builds a changed copy of the addon, and runs the fuzzer on it. The source and the package's binary stay as they are.

const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { forEveryCrate, libraryIn } = require("../scripts/build.js");

const root = path.dirname(__dirname);
const SOURCES = ["src", "crates", ".cargo", "build.rs", "Cargo.lock", "Cargo.toml"];

/**
 * @param {string} command
 * @param {string[]} args
 * @param {import("node:child_process").SpawnSyncOptions} [options]
 */
function outputOf(command, args, options) {
  const child = spawnSync(command, args, { maxBuffer: Infinity, stdio: ["ignore", "pipe", "inherit"], ...options });
  if (child.error) throw new Error(`Cannot run ${command} (${child.error.message}).`);
  if (child.status !== 0) throw new Error(`${command} failed (${child.signal ?? `exit code ${child.status}`}).`);
  return String(child.stdout);
}

/** @param {string} name */
function llvmTool(name) {
  const libraries = outputOf("rustc", ["--print", "target-libdir"]).trim();
  const tool = path.join(libraries, "..", "bin", process.platform === "win32" ? `${name}.exe` : name);
  if (!fs.existsSync(tool)) throw new Error(`${name} is missing. Run: rustup component add llvm-tools`);
  return tool;
}

/**
 * Gives a temporary copy of the crate to `use`, and reports what that throws.
 * @param {(copy: string) => void} use
 */
function withSourceCopy(use) {
  const copy = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "tersest-fuzz-")));
  try {
    for (const name of SOURCES) fs.cpSync(path.join(root, name), path.join(copy, name), { recursive: true });
    use(copy);
  } catch (error) {
    console.error(error instanceof Error ? error.message : error);
    process.exitCode = 1;
  } finally {
    fs.rmSync(copy, { recursive: true, force: true });
  }
}

/**
 * Builds with the dev profile, in CARGO_TARGET_DIR or else target/fuzz.
 * @param {string} copy
 * @param {string[]} flags For the compiler.
 * @returns {string} the binary's path
 */
function buildCopy(copy, flags) {
  const target = path.resolve(process.env.CARGO_TARGET_DIR ?? path.join(root, "target", "fuzz"));
  const { args, env } = forEveryCrate(flags, { ...process.env, CARGO_TARGET_DIR: target });
  const command = ["build", "--package", "tersest", "--locked", "--message-format", "json-render-diagnostics", ...args];
  const library = libraryIn(outputOf("cargo", command, { cwd: copy, env }));
  const binary = path.join(copy, "tersest.node");
  fs.copyFileSync(library, binary);
  return binary;
}

/**
 * @param {string[]} args
 * @param {NodeJS.ProcessEnv} env
 * @returns {import("./campaign.js").Result}
 */
function runFuzzer(args, env) {
  const child = spawnSync(process.execPath, [path.join(__dirname, "run.js"), "--json", "--no-shrink", ...args], {
    env: { ...process.env, ...env },
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  if (!child.stdout) throw new Error(`The fuzzer gave no result (${child.signal ?? child.status}).\n${child.stderr}`);
  return JSON.parse(child.stdout);
}

module.exports = { buildCopy, llvmTool, outputOf, runFuzzer, withSourceCopy };
