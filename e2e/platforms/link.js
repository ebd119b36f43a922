"use strict";

// Links the addon for another platform, with cargo-zigbuild.

const fs = require("node:fs");
const path = require("node:path");
const { runCargo } = require("../../scripts/build.js");
const { run } = require("../command.js");
const { cached, zigTools } = require("./tools.js");

const root = path.join(__dirname, "../..");

/** A release's code, in a fraction of its time. With no optimisation, the frames are too large for the nesting limits. */
const QUICK_RELEASE = {
  CARGO_PROFILE_RELEASE_OPT_LEVEL: "1",
  CARGO_PROFILE_RELEASE_LTO: "off",
  CARGO_PROFILE_RELEASE_CODEGEN_UNITS: "16",
};

/** napi-build asks for Node as a library on MinGW. The addon looks up Node's functions when it loads, so none is used. */
const emptyNodeLibrary = () =>
  cached("libnode", [], (folder) => {
    fs.writeFileSync(path.join(folder, "libnode.dll"), "");
    fs.writeFileSync(path.join(folder, "libnode.a"), "!<arch>\n");
  });

/**
 * @param {string} platform
 * @param {string} target by Rust's name, with a version of glibc after a dot
 * @returns {string} the path of the binary
 */
function link(platform, target) {
  run("rustup", ["target", "add", target.split(".")[0]], { cwd: root });
  const folder = path.resolve(root, process.env.CARGO_TARGET_DIR ?? "target", "platforms");
  const env = {
    ...process.env,
    ...QUICK_RELEASE,
    PATH: zigTools() + path.delimiter + process.env.PATH,
    CARGO_TARGET_DIR: folder,
    LIBNODE_PATH: emptyNodeLibrary(),
    // mimalloc records when it was compiled, which zig takes for a mistake.
    TARGET_CFLAGS: `-Wno-date-time -idirafter ${JSON.stringify(path.join(__dirname, "include"))}`,
    CC_SHELL_ESCAPED_FLAGS: "1",
  };
  const library = runCargo(["--package", "tersest", "--locked", "--release", "--target", target], env, "zigbuild");
  const binary = path.join(folder, `tersest.${platform}.node`);
  fs.copyFileSync(library, binary);
  return binary;
}

module.exports = { link };
