"use strict";

// The profile for profile-guided optimisation (PGO) of the release build, and whether it still fits.
//
// The profile knows functions by their symbols and their branches. An edit, a new dependency, a new version number or
// another compiler makes it miss them, and the compiler mostly says nothing. So a stamp beside it says what it was made for.

const { spawnSync } = require("node:child_process");
const { createHash } = require("node:crypto");
const fs = require("node:fs");
const path = require("node:path");
const { currentPlatform } = require("../lib/platform.js");

const root = path.dirname(__dirname);

/** Its symbols hold the target, so each platform needs its own. */
const profileFile = path.join(root, "pgo", `${currentPlatform()}.profdata`);
const stampFile = profileFile.replace(/\.profdata$/, ".json");

/** @typedef {{ source: string, compiler: string }} Stamp */

/**
 * What a release build does with the profile: insist that it fits, use what still fits of it, or go without.
 * @typedef {"strict" | "lenient" | "off"} PgoMode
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
  const isCompiled = /^(crates\/[^/]+\/)?(Cargo\.toml|src\/.*\.(rs|txt|js))$/;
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

/** @param {Stamp} stamp what the profile was trained on */
function writeStamp(stamp) {
  fs.writeFileSync(stampFile, `${JSON.stringify(stamp, null, 2)}\n`);
}

/**
 * The compiler's flags for a release build.
 * @param {PgoMode} mode
 * @returns {string[]}
 */
function pgoFlags(mode) {
  if (mode === "off" || !fs.existsSync(profileFile)) return [];
  /** @type {Partial<Stamp>} */
  const trained = fs.existsSync(stampFile) ? JSON.parse(fs.readFileSync(stampFile, "utf8")) : {};
  const { source, compiler } = currentStamp();
  const flags = [
    `profile-use=${profileFile}`,
    // The profile orders each function's blocks, so that the common path takes fewer jumps.
    "llvm-args=-enable-ext-tsp-block-placement",
    // The compiler would warn once for each edited function.
    "llvm-args=-no-pgo-warn-mismatch",
  ].flatMap((flag) => ["-C", flag]);
  const isOtherCompiler = trained.compiler !== compiler;
  if (!isOtherCompiler && trained.source === source) return flags;

  const cause = isOtherCompiler ? `it is for ${trained.compiler}` : "the Rust source has changed since it was trained";
  const misfit = `${path.relative(root, profileFile)} is stale: ${cause}.`;
  if (mode === "strict") throw new Error(`${misfit} Run "npm run train" before a release.`);
  // Another compiler gives every function a new symbol, and may not read the profile's format.
  console.error(`${misfit} This build uses ${isOtherCompiler ? "none" : "what still fits"} of it, and may be slower.`);
  return isOtherCompiler ? [] : flags;
}

module.exports = { currentStamp, profileFile, sourceDigest, pgoFlags, writeStamp };
