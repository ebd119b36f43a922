"use strict";

// Debian's Node for arm64, under qemu.

const fs = require("node:fs");
const path = require("node:path");
const { NODE_TESTS, cached, fromDebian, unpackDebian } = require("./tools.js");

// The default processor signs every return address, which more than doubles the time of a start.
const LAUNCHER = `#!/bin/sh
here=\${0%/*}
exec qemu-aarch64 -cpu cortex-a72 -L "$here" "$here/usr/bin/node" --require "$here/launcher.js" "$@"
`;

/** @returns {import("./tools.js").Runtime} */
function arm64Runtime() {
  fromDebian(["qemu-user"]);
  const root = cached("arm64", [__filename], (folder) => {
    unpackDebian(folder, "arm64", ["nodejs"]);
    fs.symlinkSync("usr/lib", path.join(folder, "lib"));
    // qemu would show these in place of the real ones.
    for (const name of ["dev", "tmp", "var"]) fs.rmSync(path.join(folder, name), { recursive: true, force: true });
    fs.writeFileSync(path.join(folder, "node"), LAUNCHER, { mode: 0o755 });
    // A child process has to go through qemu too.
    fs.writeFileSync(path.join(folder, "launcher.js"), 'process.execPath = __dirname + "/node";\n');
  });
  // This machine's esbuild will do for the tests that bundle.
  const env = { ESBUILD_BINARY_PATH: require.resolve("@esbuild/linux-x64/bin/esbuild") };
  return { ...NODE_TESTS, name: "Node under qemu", command: [path.join(root, "node")], env };
}

module.exports = { arm64Runtime };
