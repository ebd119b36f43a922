"use strict";

// Exports the native addon: the file that TERSEST_BINARY names, else the one beside package.json,
// else the one in this platform's package.

const { existsSync } = require("node:fs");
const path = require("node:path");
const { PACKAGED_PLATFORMS, currentPlatform } = require("./platform.js");

const root = path.dirname(__dirname);

/**
 * @param {string} code
 * @param {string[]} lines
 * @param {unknown} [cause]
 */
function binaryError(code, lines, cause) {
  return Object.assign(new Error(lines.join("\n"), cause === undefined ? undefined : { cause }), { code });
}

function buildAdvice() {
  return `To build the binary, install Rust (https://rustup.rs) and run: npm run build --prefix "${root}"`;
}

/** @param {string} platform */
function findInPlatformPackage(platform) {
  const name = `tersest-${platform}`;
  let manifest;
  try {
    manifest = require.resolve(`${name}/package.json`);
  } catch {
    return undefined;
  }
  const found = require(manifest).version;
  const wanted = require("../package.json").version;
  if (found !== wanted) {
    throw binaryError("TERSEST_BINARY_MISMATCH", [
      `tersest ${wanted} found version ${found} of its native binary, the package ${name}.`,
      "Delete node_modules and install again.",
    ]);
  }
  return require.resolve(name);
}

function findBinary() {
  const chosen = process.env.TERSEST_BINARY;
  if (chosen) {
    if (existsSync(chosen)) return path.resolve(chosen);
    throw binaryError("TERSEST_BINARY_MISSING", [
      `TERSEST_BINARY names ${chosen}, which does not exist. Correct it or unset it.`,
    ]);
  }

  const platform = currentPlatform();
  const local = path.join(root, `tersest.${platform}.node`);
  const found = existsSync(local) ? local : findInPlatformPackage(platform);
  if (found) return found;

  throw binaryError("TERSEST_BINARY_MISSING", [
    `tersest has no native binary for ${platform}: ${local} does not exist.`,
    buildAdvice(),
    "If you installed from a git URL, allow install scripts and install again.",
    "If you installed a tarball, it holds the binary of the machine that packed it: pack it on this platform.",
    PACKAGED_PLATFORMS.includes(platform)
      ? `If you installed from a registry, install again without omitting optional dependencies (tersest-${platform}).`
      : `There is no prebuilt package for ${platform}.`,
  ]);
}

/** @returns {any} */
function loadBinary() {
  const file = findBinary();
  try {
    return require(file);
  } catch (cause) {
    const reason = cause instanceof Error ? cause.message : String(cause);
    throw binaryError("TERSEST_BINARY_UNUSABLE", [`tersest cannot load ${file}: ${reason}`, buildAdvice()], cause);
  }
}

module.exports = loadBinary();
