"use strict";

// Installs the compilers and emulators. What does not come from apt is kept in a cache outside the repository.

const { spawnSync } = require("node:child_process");
const { createHash } = require("node:crypto");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { CACHE } = require("../../scripts/conda.js");
const { run } = require("../command.js");

/**
 * How to run a script on another platform.
 * @typedef {object} Runtime
 * @property {string} name for the summary
 * @property {string[]} command what stands for `node`
 * @property {string[]} testFlags what makes that run test files
 * @property {RegExp} passed finds the number of tests that passed in what it then prints
 * @property {NodeJS.ProcessEnv} [env]
 * @property {(file: string) => string} [pathOf] a file's name on that platform
 * @property {() => void} [stop]
 */

const NODE_TESTS = {
  testFlags: ["--test", "--test-reporter=spec", `--test-concurrency=${os.availableParallelism()}`],
  passed: /^ℹ pass (\d+)$/m,
};

/** @param {string[]} packages */
function fromDebian(packages) {
  const isInstalled = (name) =>
    spawnSync("dpkg-query", ["--show", "--showformat=${db:Status-Status}", name], { encoding: "utf8" }).stdout ===
    "installed";
  const missing = packages.filter((name) => !isInstalled(name));
  if (missing.length === 0) return;
  console.log(`Installing ${missing.join(", ")} with apt`);
  const asRoot = process.getuid() === 0 ? "env" : "sudo";
  const apt = (...args) => run(asRoot, ["DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq", ...args], {});
  apt("update");
  apt("install", "--yes", "--no-install-recommends", ...missing);
}

/**
 * @param {string} name
 * @param {string[]} recipe files of this folder; a change to one of them fills the folder anew
 * @param {(folder: string) => void} fill
 * @returns {string} the folder
 */
function cached(name, recipe, fill) {
  const folder = path.join(CACHE, "platforms", name);
  const stamp = `${folder}.txt`;
  const texts = recipe.map((file) => fs.readFileSync(path.resolve(__dirname, file), "utf8"));
  const digest = createHash("sha256").update(texts.join("\0")).digest("hex");
  if (fs.existsSync(folder) && fs.existsSync(stamp) && fs.readFileSync(stamp, "utf8") === digest) return folder;
  console.log(`Setting up ${folder}`);
  for (const old of [stamp, folder]) fs.rmSync(old, { recursive: true, force: true });
  fs.mkdirSync(folder, { recursive: true });
  fill(folder);
  fs.writeFileSync(stamp, digest);
  return folder;
}

/** @returns {string} a folder for PATH, with cargo-zigbuild and the Python that has zig */
function zigTools() {
  const venv = cached("zig", ["requirements.txt"], (folder) => {
    if (spawnSync("python3", ["-c", "import ensurepip"]).status !== 0) fromDebian(["python3-venv"]);
    run("python3", ["-m", "venv", folder], {});
    run(path.join(folder, "bin/pip"), ["install", "--requirement", "requirements.txt"], { cwd: __dirname });
  });
  return path.join(venv, "bin");
}

/**
 * @param {string} source a C file of this folder
 * @param {string} target by zig's name
 * @param {string} library where to put it
 */
function compileLibrary(source, target, library) {
  const args = ["-m", "ziglang", "cc", "-target", target, "-shared", "-O1", "-o", library, source];
  run(path.join(zigTools(), "python3"), args, { cwd: __dirname });
}

/**
 * Unpacks packages of Debian 13, and all that they depend on, without running any of them.
 * @param {string} folder
 * @param {string} architecture
 * @param {string[]} packages
 */
function unpackDebian(folder, architecture, packages) {
  fromDebian(["mmdebstrap", "debian-archive-keyring"]);
  const mode = process.getuid() === 0 ? "root" : "chrootless";
  const flags = [`--mode=${mode}`, "--variant=extract", "--skip=check/qemu", `--architectures=${architecture}`];
  run("mmdebstrap", [...flags, `--include=${packages.join(",")}`, "trixie", folder], {});
}

module.exports = { NODE_TESTS, cached, compileLibrary, fromDebian, unpackDebian, zigTools };
