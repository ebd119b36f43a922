"use strict";

const { spawnSync } = require("node:child_process");

const TIMEOUT_MS = 30 * 60_000;

// A user's shell has none of what `npm run` exports about this checkout. Registry settings stay.
const LEAKED =
  /^(npm_(package|lifecycle)_.*|npm_command|npm_execpath|npm_config_(local_prefix|loglevel|user_agent)|INIT_CWD|NODE_TEST_CONTEXT|TERSEST_BINARY)$/;
const userEnv = Object.fromEntries(Object.entries(process.env).filter(([name]) => !LEAKED.test(name)));

/** Runs a command to its end and returns its output, or throws with that output. */
function run(command, args, { cwd, env, input = "" }) {
  const options = { cwd, env: { ...userEnv, ...env }, encoding: "utf8", maxBuffer: Infinity, timeout: TIMEOUT_MS };
  const { error, status, stdout, stderr } = spawnSync(command, args, { ...options, input });
  if (status !== 0) {
    throw new Error(`${command} ${args.join(" ")} failed in ${cwd}\n${error?.message ?? stdout + stderr}`);
  }
  return { stdout, stderr };
}

const runNode = (args, options) => run(process.execPath, args, options);

module.exports = { run, runNode };
