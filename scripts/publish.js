"use strict";

// Publishes a staged checkout. napi publishes the platform packages that are not there yet, and makes the main package
// depend on them. The committed package.json leaves them out, because a lock file cannot hold unpublished versions.
// Usage: node scripts/publish.js

const { execSync } = require("node:child_process");
const path = require("node:path");

/** @type {import("node:child_process").ExecSyncOptions} */
const options = {
  cwd: path.dirname(__dirname),
  stdio: "inherit",
  // napi knows a published package by npm's message, which `npm run --silent` would hide.
  env: { ...process.env, npm_config_loglevel: "notice" },
};

try {
  execSync("npx --no napi pre-publish --no-gh-release", options);
  // Its scripts would build a binary for this machine.
  execSync("npm publish --ignore-scripts", options);
} catch {
  console.error("The release stopped, and can be repeated. If npm refused it, see scripts/trust-workflow.js.");
  process.exitCode = 1;
}
