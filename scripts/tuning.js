"use strict";

// The record by which the compiler lays out the release build, and whether it still fits.
//
// The record knows functions by their symbols and their branches. An edit, a new dependency, a new version number or
// another compiler makes it miss them, and the compiler mostly says nothing. So a stamp beside it says what it was made for.

const { spawnSync } = require("node:child_process");
const { createHash } = require("node:crypto");
const fs = require("node:fs");
const path = require("node:path");
const { currentPlatform } = require("../lib/platform.js");

const root = path.dirname(__dirname);

/** Its symbols hold the target, so each platform needs its own. */
const recordFile = path.join(root, "pgo", `${currentPlatform()}.profdata`);
const stampFile = recordFile.replace(/\.profdata$/, ".json");

/** @typedef {{ source: string, compiler: string }} Stamp */

/**
 * Which misfits fail a build. Any other makes it go without the record, and say so.
 * @typedef {"any" | "source" | "none"} Refused
 */

/** Every file that decides the addon's machine code, from the root and with forward slashes. */
function sourceFiles() {
  /** @param {string} folder */
  const list = (folder) =>
    fs.existsSync(path.join(root, folder))
      ? fs.readdirSync(path.join(root, folder), { recursive: true, encoding: "utf8" })
      : [];
  const nested = ["src", "crates"].flatMap((folder) =>
    list(folder).map((name) => `${folder}/${name.replaceAll(path.sep, "/")}`),
  );
  const isCompiled = /^(crates\/[^/]+\/)?(Cargo\.toml|src\/.*\.(rs|txt))$/;
  const top = ["Cargo.lock", "Cargo.toml", "build.rs", ".cargo/config.toml"];
  const present = top.filter((name) => fs.existsSync(path.join(root, name)));
  return [...present, ...nested.filter((name) => isCompiled.test(name)).sort()];
}

/** Changes with every file that decides the compiled code. */
function sourceDigest() {
  const hash = createHash("sha256");
  for (const name of sourceFiles()) {
    const lines = fs.readFileSync(path.join(root, name), "utf8").split(/\r?\n/);
    // Comments and blank lines change no branch.
    hash.update([name, ...lines.filter((line) => !/^\s*(\/\/|# |$)/.test(line)), ""].join("\n"));
  }
  return hash.digest("hex");
}

/** @returns {Stamp} */
function currentStamp() {
  const rustc = spawnSync(process.env.RUSTC || "rustc", ["--version"], { cwd: root, encoding: "utf8" });
  return { source: sourceDigest(), compiler: rustc.stdout?.trim() ?? "" };
}

/** @param {Stamp} stamp what the record was trained on */
function writeStamp(stamp) {
  fs.writeFileSync(stampFile, `${JSON.stringify(stamp, null, 2)}\n`);
}

/**
 * The compiler's flags for a release build.
 * @param {Refused} refused
 * @returns {string[]}
 */
function tuningFlags(refused) {
  if (!fs.existsSync(recordFile)) return [];
  /** @type {Partial<Stamp>} */
  const trained = fs.existsSync(stampFile) ? JSON.parse(fs.readFileSync(stampFile, "utf8")) : {};
  const { source, compiler } = currentStamp();
  const isOtherSource = trained.source !== source;
  // The second has the record order each function's blocks, so that the common path takes fewer jumps.
  const flags = ["-C", `profile-use=${recordFile}`, "-C", "llvm-args=-enable-ext-tsp-block-placement"];
  if (!isOtherSource && trained.compiler === compiler) return flags;

  const cause = isOtherSource ? "the Rust source has changed since it was trained" : `it is for ${trained.compiler}`;
  const misfit = `${path.relative(root, recordFile)} does not fit: ${cause}.`;
  if (refused === "any" || (refused === "source" && isOtherSource)) {
    throw new Error(`${misfit}\nRun "npm run train", or "npm run build -- --untuned" for a slower binary.`);
  }
  console.error(`${misfit} This build goes without it, and will be somewhat slower.`);
  return [];
}

module.exports = { currentStamp, recordFile, sourceDigest, tuningFlags, writeStamp };
