"use strict";

// Programs from conda-forge, kept in a cache outside the repository.

const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");

const CACHE = path.join(process.env.XDG_CACHE_HOME || path.join(os.homedir(), ".cache"), "tersest");

/**
 * Installs the packages unless they are there.
 * @param {string} name of the folder
 * @param {string[]} packages
 * @param {string} [platform] by conda's name, if they are not for this one
 * @returns {string | undefined} the folder; none if micromamba is missing or fails
 */
function fromCondaForge(name, packages, platform) {
  const prefix = path.join(CACHE, name);
  const [stamp, wanted] = [path.join(prefix, "packages.txt"), packages.join("\n")];
  if (fs.existsSync(stamp) && fs.readFileSync(stamp, "utf8") === wanted) return prefix;
  const args = ["create", "--quiet", "--yes", "--prefix", prefix, "--channel", "conda-forge", ...packages];
  if (platform) args.push("--platform", platform);
  if (spawnSync("micromamba", args, { stdio: ["ignore", 2, 2] }).status !== 0) return undefined;
  fs.writeFileSync(stamp, wanted);
  return prefix;
}

module.exports = { CACHE, fromCondaForge };
