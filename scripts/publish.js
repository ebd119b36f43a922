"use strict";

// Publishes a staged checkout: the platform packages, and then the one that depends on them.
// Usage: node scripts/publish.js [FLAGS FOR npm publish]

const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const { PACKAGED_PLATFORMS } = require("../lib/platform.js");

const root = path.dirname(__dirname);

/** @param {string} folder */
const manifestIn = (folder) => JSON.parse(fs.readFileSync(path.join(folder, "package.json"), "utf8"));

/** @param {string} folder */
function publish(folder) {
  const { name, version } = manifestIn(folder);
  const spec = `${name}@${version}`;
  // Skipping what is there lets a run that stopped halfway be repeated.
  const found = spawnSync("npm", ["view", spec, "version"], { cwd: root, encoding: "utf8" });
  if (found.status === 0 && found.stdout.trim() === version) return console.log(`${spec} is already published.`);
  const args = ["publish", "--ignore-scripts", "--access", "public", ...process.argv.slice(2)];
  if (spawnSync("npm", args, { cwd: folder, stdio: "inherit" }).status === 0) return;
  throw new Error(`Cannot publish ${spec}. A package that does not exist yet needs scripts/trust-workflow.js.`);
}

try {
  if (!manifestIn(root).optionalDependencies) throw new Error("Run scripts/stage-release.js first.");
  for (const platform of PACKAGED_PLATFORMS) publish(path.join(root, "npm", platform));
  publish(root);
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
