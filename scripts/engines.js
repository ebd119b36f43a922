"use strict";

// JavaScript engines that people still browse with, for the tests that run our output on them.

const { spawnSync } = require("node:child_process");
const fs = require("node:fs");

const path = require("node:path");
const { CACHE, fromCondaForge } = require("./conda.js");

/** Add this to the environment of an engine's process. Without it, Bun reports on its use. */
const ENGINE_ENVIRONMENT = { DO_NOT_TRACK: "1" };

/** @param {number} major */
function oldNode(major) {
  const prefix = fromCondaForge(`node-${major}`, [`nodejs=${major}`]);
  if (!prefix) throw new Error(`Cannot install Node ${major} from conda-forge. That needs micromamba on PATH.`);
  return path.join(prefix, "bin", "node");
}

/** @param {string} version */
function oldBun(version) {
  const name = "@oven/bun-linux-x64";
  if (process.platform !== "linux" || process.arch !== "x64") throw new Error(`${name} runs only on Linux for x64.`);
  const prefix = path.join(CACHE, `bun-${version}`);
  const binary = path.join(prefix, "node_modules", name, "bin", "bun");
  // The stamp is written last, so an installation that was cut short is made again.
  const stamp = path.join(prefix, "installed");
  if (fs.existsSync(stamp)) return binary;
  fs.mkdirSync(prefix, { recursive: true });
  const args = ["install", "--prefix", prefix, "--ignore-scripts", "--no-audit", "--no-fund", `${name}@${version}`];
  const { status } = spawnSync("npm", args, { stdio: ["ignore", 2, 2] });
  if (status !== 0) throw new Error(`Cannot install ${name}@${version} with npm.`);
  fs.chmodSync(binary, 0o755);
  fs.writeFileSync(stamp, "");
  return binary;
}

/**
 * @param {string} program
 * @param {string} debianPackage
 */
function fromSystem(program, debianPackage) {
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  const binary = folders.map((folder) => path.resolve(folder, program)).find((file) => fs.existsSync(file));
  if (!binary) throw new Error(`${program} is not on PATH. Debian has it in the package ${debianPackage}.`);
  return binary;
}

/** @type {Record<string, () => string>} */
const FINDERS = {
  "v8-7.8": () => oldNode(12), // The engine of Chrome 78.
  "v8-8.4": () => oldNode(14), // The engine of Chrome 84.
  "jsc-2023": () => oldBun("0.5.0"), // Safari's engine, as it was in January 2023.
  "spidermonkey-78": () => fromSystem("js78", "libmozjs-78-dev"), // The engine of Firefox 78.
};
const ENGINE_NAMES = Object.keys(FINDERS);

/**
 * Installs the engine into the cache on first use, unless it is one that the system must provide.
 * @param {string} name
 * @returns {string} the path of its binary
 */
function findEngine(name) {
  if (!ENGINE_NAMES.includes(name)) throw new Error(`The engines are ${ENGINE_NAMES.join(", ")}, not "${name}".`);
  return FINDERS[name]();
}

module.exports = { ENGINE_ENVIRONMENT, ENGINE_NAMES, findEngine };
