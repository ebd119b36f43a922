"use strict";

// Loads the native addon: the file that TERSEST_BINARY names, else the one beside package.json, else the one in this
// platform's package.

const { existsSync } = require("node:fs");
const path = require("node:path");
const { PACKAGED_PLATFORMS, currentPlatform, platformPackage } = require("./platform.js");

const root = path.dirname(__dirname);

/** @typedef {Error & { code: string, remedy?: string }} AddonError Without a remedy, it is no reason to fall back. */

/**
 * @param {string} code
 * @param {string} message
 * @param {string} [remedy]
 * @param {ErrorOptions} [options]
 * @returns {AddonError}
 */
const addonError = (code, message, remedy, options) => Object.assign(new Error(message, options), { code, remedy });

const buildAdvice = () =>
  `To build the binary, install Rust (https://rustup.rs) and run: npm run build --prefix "${root}"`;

/** @param {string} platform */
function findInPlatformPackage(platform) {
  const name = platformPackage(platform);
  let manifest;
  try {
    manifest = require.resolve(`${name}/package.json`);
  } catch {
    return undefined;
  }
  const { version, main } = require(manifest);
  const wanted = require("../package.json").version;
  if (version === wanted) return path.join(path.dirname(manifest), main);
  const message = `tersest ${wanted} found version ${version} of its native binary, the package ${name}.`;
  throw addonError("TERSEST_BINARY_MISMATCH", message, "Delete node_modules and install again.");
}

/** @param {string} platform */
function adviceForMissing(platform) {
  const { optionalDependencies = {} } = /** @type {{ optionalDependencies?: object }} */ (require("../package.json"));
  if (!PACKAGED_PLATFORMS.includes(platform)) return `There is no prebuilt one. ${buildAdvice()}`;
  if (!(platformPackage(platform) in optionalDependencies)) {
    return `A tarball holds only the binary of the machine that packed it, and a git URL needs install scripts. ${buildAdvice()}`;
  }
  return `Install again without omitting optional dependencies. If the lock file lacks ${platformPackage(platform)}, delete it and node_modules first.`;
}

function findBinary() {
  const chosen = process.env.TERSEST_BINARY;
  if (chosen) {
    if (existsSync(chosen)) return path.resolve(chosen);
    const message = `TERSEST_BINARY names ${chosen}, which does not exist. Correct it or unset it.`;
    throw addonError("TERSEST_BINARY_MISSING", message);
  }
  const platform = currentPlatform();
  const local = path.join(root, `tersest.${platform}.node`);
  const found = existsSync(local) ? local : findInPlatformPackage(platform);
  if (found) return found;
  throw addonError(
    "TERSEST_BINARY_MISSING",
    `tersest has no native binary for ${platform}.`,
    adviceForMissing(platform),
  );
}

/** @param {NodeJS.ErrnoException} cause */
function adviceForUnusable({ code, message }) {
  if (code === "ERR_DLOPEN_DISABLED") return "Run Node without --no-addons, or with --allow-addons under --permission.";
  if (code === "ERR_ACCESS_DENIED" || code === "NotCapable") return "Allow the process to read and load the binary.";
  return /GLIBC_/.test(message) ? `The C library is too old for this binary. ${buildAdvice()}` : buildAdvice();
}

/**
 * @returns {any}
 * @throws {AddonError}
 */
function loadAddon() {
  let file = "its native binary";
  try {
    file = findBinary();
    return require(file);
  } catch (error) {
    const cause = /** @type {NodeJS.ErrnoException} */ (error);
    if (String(cause.code).startsWith("TERSEST_")) throw cause;
    const message = `tersest cannot load ${file}: ${cause.message.replace(/\.?\s*$/, ".")}`;
    throw addonError("TERSEST_BINARY_UNUSABLE", message, adviceForUnusable(cause), { cause });
  }
}

module.exports = { loadAddon };
