"use strict";

// Builds the addon and puts it beside package.json.
// Usage: node scripts/build.js [--release | --profile NAME] [--no-pgo | --strict]    (default: the dev profile)
// A release build uses what fits of the PGO profile, and --no-pgo none of it. --strict refuses a stale PGO profile, and a
// binary that needs a newer C library than Node does.

const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const { parseArgs } = require("node:util");
const { currentPlatform } = require("../lib/platform.js");
const { OLDEST_GLIBC, oldLibraryEnvironment, tooNewGlibc } = require("./sysroot.js");
const { pgoFlags } = require("./pgo.js");

const root = path.dirname(__dirname);
const binaryName = `tersest.${currentPlatform()}.node`;

/**
 * @param {string} profile
 * @param {import("./pgo.js").PgoMode} pgo
 */
const usualFlags = (profile, pgo) => (profile === "release" ? pgoFlags(pgo) : []);

/**
 * Cargo's arguments and environment for giving flags to every crate of the addon. Those after `cargo rustc --` would
 * reach only the binding, and not the core.
 * @param {string[]} flags for the compiler
 * @param {NodeJS.ProcessEnv} env
 * @returns {{ args: string[], env: NodeJS.ProcessEnv }}
 */
function forEveryCrate(flags, env) {
  if (flags.length === 0) return { args: [], env };
  // Naming the target keeps the flags from build scripts and macros.
  const target = ["--target", "host-tuple"];
  const inherited = env.CARGO_ENCODED_RUSTFLAGS?.split("\x1f") ?? env.RUSTFLAGS?.split(" ");
  // This form adds to the flags in .cargo/config.toml, but cargo ignores them all if the environment has some.
  if (!inherited)
    return { args: [...target, "--config", `target."cfg(all())".rustflags=${JSON.stringify(flags)}`], env };
  return {
    args: target,
    env: { ...env, CARGO_ENCODED_RUSTFLAGS: [...inherited.filter(Boolean), ...flags].join("\x1f") },
  };
}

/**
 * @param {string} profile
 * @param {string[]} flags for the compiler
 */
function compile(profile, flags) {
  const { args, env } = forEveryCrate(flags, { ...process.env, ...(profile === "release" && oldLibraryEnvironment()) });
  return runCargo(["--package", "tersest", "--profile", profile, ...args], env);
}

/**
 * Runs `cargo build`, which does nothing if the library is up to date.
 * @param {string[]} args
 * @param {NodeJS.ProcessEnv} env
 * @param {string} [command] in place of `build`
 * @returns {string} the path of the library, wherever cargo is configured to put it
 */
function runCargo(args, env, command = "build") {
  const cargo = spawnSync("cargo", [command, "--message-format", "json-render-diagnostics", ...args], {
    cwd: root,
    env,
    encoding: "utf8",
    maxBuffer: Infinity,
    stdio: ["ignore", "pipe", "inherit"],
  });
  if (cargo.error) {
    throw new Error(`Cannot run cargo (${cargo.error.message}). Install Rust from https://rustup.rs and try again.`);
  }
  if (cargo.status !== 0) throw new Error(`cargo ${command} failed (${cargo.signal ?? `exit code ${cargo.status}`}).`);
  return libraryIn(cargo.stdout);
}

/**
 * @param {string} messages what cargo prints with `--message-format json-render-diagnostics`
 * @returns {string} the path of the shared library that it built
 */
function libraryIn(messages) {
  const library = messages
    .split("\n")
    .filter((line) => line.startsWith("{"))
    .map((line) => JSON.parse(line))
    .filter((message) => message.reason === "compiler-artifact" && message.target.kind.includes("cdylib"))
    .flatMap((message) => message.filenames)
    .find((file) => /\.(so|dylib|dll|wasm)$/.test(file));
  if (!library) throw new Error("cargo build produced no shared library.");
  return library;
}

/**
 * Overwriting in place would crash every process that has the old binary loaded, so this renames.
 * @param {string} library
 * @param {string} destination
 */
function place(library, destination) {
  if (fs.existsSync(destination) && fs.readFileSync(library).equals(fs.readFileSync(destination))) return;
  const partial = `${destination}.${process.pid}.partial`;
  try {
    fs.copyFileSync(library, partial);
    fs.renameSync(partial, destination);
  } finally {
    fs.rmSync(partial, { force: true });
  }
}

/**
 * Builds the binary that the package loads.
 * @param {string} profile a cargo profile
 * @param {import("./pgo.js").PgoMode} [pgo]
 * @returns {string} its path
 */
function build(profile, pgo = "lenient") {
  const destination = path.join(root, binaryName);
  const library = compile(profile, usualFlags(profile, pgo));
  const glibc = profile === "release" && tooNewGlibc(library);
  if (glibc) {
    const fault = `The binary needs glibc ${glibc}. With micromamba on PATH it would need only ${OLDEST_GLIBC}.`;
    if (pgo === "strict") throw new Error(fault);
    console.error(fault);
  }
  place(library, destination);
  return destination;
}

/**
 * Builds a binary in cargo's target directory, for TERSEST_BINARY, and leaves the package's own alone.
 * @param {string} profile a cargo profile
 * @param {string[]} [flags] for the compiler, in place of the usual ones
 * @returns {string} its path
 */
function buildAside(profile, flags = usualFlags(profile, "lenient")) {
  const library = compile(profile, flags);
  const destination = path.join(path.dirname(library), binaryName);
  place(library, destination);
  return destination;
}

module.exports = { binaryName, build, buildAside, forEveryCrate, libraryIn, runCargo };

if (require.main === module) {
  try {
    const on = /** @type {const} */ ({ type: "boolean" });
    const { values } = parseArgs({ options: { release: on, profile: { type: "string" }, "no-pgo": on, strict: on } });
    const pgo = values.strict ? "strict" : values["no-pgo"] ? "off" : "lenient";
    const profile = values.profile ?? (values.release ? "release" : "dev");
    // Standard output belongs to whatever runs next, such as `npm pack --json`.
    console.error(`Built ${path.basename(build(profile, pgo))} (${profile} profile)`);
  } catch (error) {
    console.error(error instanceof Error ? error.message : error);
    process.exitCode = 1;
  }
}
