"use strict";

// Tries a copy of tersest in a process of its own, since loading it can fail or crash.

const { spawnSync } = require("node:child_process");
const path = require("node:path");
const { plugAndPlayFile } = require("./packages.js");

const TIMEOUT_MS = 60_000;

const PROGRAM = `
try {
  const folder = process.env.TERSEST_TRIAL;
  const { code } = require(folder + "/index.js").minify_sync("f(1 + 1)");
  if (code !== "f(2);") throw new Error("It minified f(1 + 1) to " + code);
  console.log(require(folder + "/lib/engine.js").engine.name);
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}`;

/** What yarn adds for its own project, which under `yarn dlx` is not the one in question. */
const YARN_HOOKS = /--(?:require|experimental-loader) (?:"[^"]*\.pnp\.[^"]*"|\S*\.pnp\.\S*)/g;

/**
 * @param {string} folder the copy's
 * @param {string} [root] that of the project which installed it
 * @returns {{ engine?: string, said: string }} without an engine, it does not work
 */
function tryCopy(folder, root) {
  const hook = root && plugAndPlayFile(root);
  const { NODE_OPTIONS = "" } = process.env;
  const env = {
    ...process.env,
    NODE_OPTIONS: hook ? NODE_OPTIONS.replace(YARN_HOOKS, "") : NODE_OPTIONS,
    TERSEST_TRIAL: folder.replaceAll(path.sep, "/"),
    // The notice holds the cause and the remedy. The other two would write files.
    TERSEST_QUIET: "",
    TERSEST_LOG: "",
    TERSEST_BISECT: "",
  };
  const flags = [...process.execArgv.filter((flag) => flag === "--no-addons"), ...(hook ? ["--require", hook] : [])];
  const run = spawnSync(process.execPath, [...flags, "-e", PROGRAM], { env, encoding: "utf8", timeout: TIMEOUT_MS });
  const said = (run.stderr ?? "").replace(" TERSEST_QUIET=1 silences this.", "").trim();
  if (run.status === 0) return { engine: run.stdout.trim().split("\n").at(-1), said };
  return { said: run.error?.message ?? (said || `It ended with ${run.signal ?? `status ${run.status}`}.`) };
}

module.exports = { tryCopy };
