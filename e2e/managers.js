"use strict";

// Each package manager as a user has it: a command of its usual name on PATH.

const fs = require("node:fs");
const path = require("node:path");
const { fromCondaForge } = require("../scripts/conda.js");
const { TOOLS } = require("./tools.js");

/** npm 12 does not run on Node 20. */
function newerNode() {
  if (parseInt(process.versions.node) >= 24) return process.execPath;
  const prefix = fromCondaForge("node-24", ["nodejs=24"]);
  if (!prefix) throw new Error("npm 12 needs Node 24. Run this with it, or put micromamba on PATH.");
  return path.join(prefix, "bin", "node");
}

// `exec` runs a package's command, and `frozen` installs what the lock file has.
const npm = { command: "npm", exec: "npx", frozen: "npm ci" };
const yarn = { command: "yarn", exec: "yarn run" };
// `pnpm exec` writes a file of its own, which would be blamed on the command.
const pnpm = { command: "pnpm", exec: 'PATH="node_modules/.bin:$PATH"', frozen: "pnpm install --frozen-lockfile" };

/** `start` gives the words that start it. */
const MANAGERS = {
  "npm 10": { ...npm, start: () => [process.execPath, TOOLS.npm10] },
  "npm 11": { ...npm, start: () => [process.execPath, TOOLS.npm11] },
  "npm 12": { ...npm, start: () => [newerNode(), TOOLS.npm12] },
  "yarn 1": { ...yarn, frozen: "yarn install --frozen-lockfile", start: () => [process.execPath, TOOLS.yarn1] },
  "yarn 4": { ...yarn, frozen: "yarn install --immutable", start: () => [process.execPath, TOOLS.yarn4] },
  "pnpm 10": { ...pnpm, start: () => [process.execPath, TOOLS.pnpm10] },
  "pnpm 12": { ...pnpm, start: () => [TOOLS.pnpm12] },
  bun: { command: "bun", exec: "bun run", frozen: "bun install --frozen-lockfile", start: () => [TOOLS.bun] },
};

/** The settings that the managers other than npm read. */
function settingsFor(name, home, registry) {
  const common = { XDG_CACHE_HOME: home, XDG_DATA_HOME: home, XDG_STATE_HOME: home, XDG_CONFIG_HOME: home };
  if (name === "yarn 1") return { YARN_REGISTRY: registry, YARN_CACHE_FOLDER: path.join(home, "yarn") };
  if (name === "yarn 4") {
    return {
      YARN_NPM_REGISTRY_SERVER: registry,
      YARN_UNSAFE_HTTP_WHITELIST: "127.0.0.1",
      YARN_GLOBAL_FOLDER: path.join(home, "yarn"),
      YARN_ENABLE_IMMUTABLE_INSTALLS: "false",
      YARN_ENABLE_TELEMETRY: "false",
      // The package is seconds old.
      YARN_NPM_MINIMAL_AGE_GATE: "0",
    };
  }
  if (name === "bun") return { BUN_CONFIG_REGISTRY: registry, BUN_INSTALL_CACHE_DIR: home, DO_NOT_TRACK: "1" };
  if (name.startsWith("pnpm")) return { ...common, pnpm_config_registry: registry };
  return {};
}

/**
 * Returns the environment of a developer who uses this manager with this registry. Its caches are in the directory.
 * @param {keyof typeof MANAGERS} name
 */
function environmentWith(name, directory, registry) {
  const { command, start } = MANAGERS[name];
  const home = path.join(directory, `home-${name.replace(" ", "-")}`);
  const bin = path.join(home, "bin");
  const words = start().map((word) => `'${word.replaceAll("'", "'\\''")}'`);
  fs.mkdirSync(bin, { recursive: true });
  fs.writeFileSync(path.join(bin, command), `#!/bin/sh\nexec ${words.join(" ")} "$@"\n`, { mode: 0o755 });
  return {
    PATH: bin + path.delimiter + process.env.PATH,
    // In CI, pnpm and yarn refuse to change a lock file.
    CI: undefined,
    GITHUB_ACTIONS: undefined,
    ...settingsFor(name, home, registry),
  };
}

module.exports = { MANAGERS, environmentWith };
