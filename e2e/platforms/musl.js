"use strict";

// Bun's build for musl, on Debian's musl. Neither Debian nor conda-forge has a Node for it.

const fs = require("node:fs");
const path = require("node:path");
const { fromNpm } = require("../../bench/lib/setup.js");
const { run } = require("../command.js");
const { devDependencies } = require("../package.json");
const { cached, compileLibrary, fromDebian, unpackDebian } = require("./tools.js");

/** @returns {import("./tools.js").Runtime} */
function muslRuntime() {
  const root = cached("musl", [__filename, "musl-gaps.c", "../package.json"], (folder) => {
    unpackDebian(folder, "amd64", ["musl", "libstdc++6"]);
    const [bun, libraries] = [path.join(folder, "bun"), path.join(folder, "for-bun")];
    fs.mkdirSync(libraries);
    for (const name of ["libstdc++.so.6", "libgcc_s.so.1"]) {
      const bytes = fs.readFileSync(path.join(folder, "usr/lib/x86_64-linux-gnu", name), "latin1");
      // Rust calls a function of this name if there is one. On Alpine there is none, so the stand-in gets another name.
      const renamed = bytes.replaceAll("__cxa_thread_atexit_impl", "__cxa_thread_atexit_none");
      fs.writeFileSync(path.join(libraries, name), renamed, "latin1");
    }
    // Both of those ask for a library of this name.
    compileLibrary("musl-gaps.c", "x86_64-linux-musl", path.join(libraries, "ld-linux-x86-64.so.2"));

    fs.copyFileSync(fromNpm(`@oven/bun-linux-x64-musl@${devDependencies.bun}`, "bin/bun"), bun);
    fromDebian(["patchelf"]);
    const loader = path.join(folder, "usr/lib/ld-musl-x86_64.so.1");
    run("patchelf", ["--set-interpreter", loader, "--force-rpath", "--set-rpath", libraries, bun], {});
  });
  return {
    name: "Bun",
    command: [path.join(root, "bun")],
    testFlags: ["test", "--timeout", "300000"],
    passed: /^ *(\d+) pass$/m,
    env: { DO_NOT_TRACK: "1" },
  };
}

module.exports = { muslRuntime };
