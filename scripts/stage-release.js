"use strict";

// Readies a throwaway checkout for `npm publish`: puts each binary in its platform package and makes
// the main package depend on them. The committed package.json leaves them out, because a lock file
// cannot hold versions that are not published yet.
// Usage: node scripts/stage-release.js BINARIES_DIRECTORY REPOSITORY_URL

const fs = require("node:fs");
const path = require("node:path");
const { PACKAGED_PLATFORMS, platformPackage } = require("../lib/platform.js");
const { wasmState } = require("./build-wasm.js");
const { writeManifest } = require("./manifests.js");

const root = path.dirname(__dirname);

/**
 * @param {string} directory
 * @param {object} fields
 */
function extendManifest(directory, fields) {
  const file = path.join(directory, "package.json");
  writeManifest(file, { ...JSON.parse(fs.readFileSync(file, "utf8")), ...fields });
}

/**
 * @param {string} binaries
 * @param {string} url npm's provenance check compares it with the repository that ran the workflow
 */
function stageRelease(binaries, url) {
  const binaryOf = (/** @type {string} */ platform) => path.join(binaries, `tersest.${platform}.node`);
  const missing = PACKAGED_PLATFORMS.filter((platform) => !fs.existsSync(binaryOf(platform)));
  if (missing.length > 0) throw new Error(`${binaries} has no binary for ${missing.join(", ")}.`);
  if (wasmState() !== "current") throw new Error('There is no WebAssembly of this source. Run "npm run build:wasm".');

  const repository = { type: "git", url };
  for (const platform of PACKAGED_PLATFORMS) {
    const directory = path.join(root, "npm", platform);
    for (const file of [binaryOf(platform), path.join(root, "LICENSE")]) {
      fs.copyFileSync(file, path.join(directory, path.basename(file)));
    }
    extendManifest(directory, { repository });
  }

  const { version, files } = require("../package.json");
  extendManifest(root, {
    repository,
    files: files.filter((pattern) => !pattern.endsWith(".node")),
    optionalDependencies: Object.fromEntries(
      PACKAGED_PLATFORMS.map((platform) => [platformPackage(platform), version]),
    ),
  });
}

try {
  const [binaries, url] = process.argv.slice(2);
  if (!url) throw new Error("Usage: node scripts/stage-release.js BINARIES_DIRECTORY REPOSITORY_URL");
  stageRelease(binaries, url);
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
