"use strict";

// Builds the addon, and keeps whatever comes from npm in a cache outside the repository.

const { execFileSync, execSync } = require("node:child_process");
const { createHash } = require("node:crypto");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");

const ROOT = path.join(__dirname, "../..");
const CACHE = path.resolve(
  process.env.TERSEST_BENCH_CACHE ||
    path.join(process.env.XDG_CACHE_HOME || path.join(os.homedir(), ".cache"), "tersest"),
);

/**
 * Makes this process and its children load a fresh build, unless TERSEST_BINARY names a binary already.
 * @param {"release" | "dev"} profile
 */
function buildAddon(profile) {
  if (process.env.TERSEST_BINARY) return;
  const { build, buildAside } = require("../../scripts/build.js");
  process.env.TERSEST_BINARY = profile === "release" ? build(profile) : buildAside(profile);
}

/**
 * @param {string} name
 * @param {(folder: string) => void} fill called if the cache lacks the folder, which appears only once it is complete
 */
function cachedFolder(name, fill) {
  const folder = path.join(CACHE, name.replace(/[^\w.@-]/g, "_"));
  if (fs.existsSync(folder)) return folder;
  console.error(`Fetching ${name} into ${CACHE}`);
  fs.mkdirSync(CACHE, { recursive: true });
  const partial = fs.mkdtempSync(`${folder}.partial-`);
  try {
    fill(partial);
    fs.renameSync(partial, folder);
  } finally {
    fs.rmSync(partial, { recursive: true, force: true });
  }
  return folder;
}

/**
 * @param {string} spec an npm package and version
 * @param {string} [member] a file or folder in it; by default, all of it
 * @returns {string} its path
 */
function fromNpm(spec, member = "") {
  const inTarball = path.posix.join("package", member);
  const folder = cachedFolder(path.posix.join(spec, member), (cwd) => {
    const tarball = execSync(`npm pack ${spec} --loglevel error`, { cwd, encoding: "utf8" }).trim();
    execFileSync("tar", ["xzf", tarball, inTarball], { cwd });
    fs.rmSync(path.join(cwd, tarball));
  });
  return path.join(folder, inTarball);
}

/**
 * Installs what a package.json and its lock file pin, without running install scripts.
 * @param {string} source their folder
 * @returns {string} the folder that holds the node_modules
 */
function installPinned(source) {
  const lock = fs.readFileSync(path.join(source, "package-lock.json"), "utf8");
  const digest = createHash("sha256").update(lock).digest("hex").slice(0, 12);
  return cachedFolder(`${JSON.parse(lock).name}-${digest}`, (cwd) => {
    fs.copyFileSync(path.join(source, "package.json"), path.join(cwd, "package.json"));
    fs.writeFileSync(path.join(cwd, "package-lock.json"), lock);
    execSync("npm ci --include=dev --ignore-scripts --no-audit --no-fund", { cwd, stdio: ["ignore", 2, 2] });
  });
}

module.exports = { ROOT, buildAddon, fromNpm, installPinned };
