"use strict";

// Writes the package.json files that follow from the main one: a package per platform under npm/,
// and the one that gives minimizer-webpack-plugin our version. `npm version` runs it.

const fs = require("node:fs");
const path = require("node:path");
const { PACKAGED_PLATFORMS, platformPackage } = require("../lib/platform.js");
const { name, version, license, engines } = require("../package.json");

const root = path.dirname(__dirname);

/** @param {string} platform */
function platformManifest(platform) {
  const [os, cpu, abi] = platform.split("-");
  const binary = `${name}.${platform}.node`;
  return {
    name: platformPackage(platform),
    version,
    description: `The ${platform} binary of ${name}`,
    license,
    main: binary,
    files: [binary],
    engines,
    os: [os],
    cpu: [cpu],
    ...(os === "linux" && { libc: [abi === "gnu" ? "glibc" : abi] }),
  };
}

/** @returns {Record<string, object>} each manifest by its path from the project's root */
function derivedManifests() {
  return Object.fromEntries([
    ...PACKAGED_PLATFORMS.map((platform) => [`npm/${platform}/package.json`, platformManifest(platform)]),
    ["lib/plugins/terser/package.json", { name: "terser", version, private: true, type: "commonjs" }],
  ]);
}

/**
 * @param {string} file
 * @param {object} manifest
 */
function writeManifest(file, manifest) {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, `${JSON.stringify(manifest, null, 2)}\n`);
}

module.exports = { derivedManifests, writeManifest };

if (require.main === module) {
  for (const [file, manifest] of Object.entries(derivedManifests())) writeManifest(path.join(root, file), manifest);
}
