"use strict";

// The `prepare` script. Package managers run it for a git dependency, which needs a binary, and also
// after every install in the checkout itself, which should not cost a release build.

const fs = require("node:fs");
const path = require("node:path");
const { build } = require("./build.js");

/**
 * @param {string} root this package's directory
 * @param {NodeJS.ProcessEnv} env
 */
function isDependencyOfAnotherProject(root, env) {
  // INIT_CWD is where the command was typed, which `npm --prefix` makes unrelated to the project.
  const project = env.npm_config_user_agent?.startsWith("npm/") ? env.npm_config_local_prefix : env.INIT_CWD;
  if (!project) return true;
  const relative = path.relative(fs.realpathSync(root), fs.realpathSync(project));
  return relative.split(path.sep)[0] === ".." || path.isAbsolute(relative);
}

if (isDependencyOfAnotherProject(path.dirname(__dirname), process.env)) {
  try {
    build("release");
  } catch (error) {
    console.error(`tersest builds its native binary on install. ${error instanceof Error ? error.message : error}`);
    process.exitCode = 1;
  }
}
