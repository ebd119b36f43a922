"use strict";

// Runs clippy for the targets that cannot be built or run here.
// Usage: node scripts/check-targets.js

const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const { FOREIGN, WASM, environmentFor } = require("./toolchain.js");

const root = path.dirname(__dirname);

/** Dependencies compile C, which needs the target's headers. Nothing is linked, so empty files will do. */
const EMPTY_COMPILER = `#!/bin/sh
for argument; do
  case $previous in -o | cq | cqD | s | sD) : >>"$argument" ;; esac
  case $argument in -Fo*) : >>"\${argument#-Fo}" ;; -out:*) : >>"\${argument#-out:}" ;; esac
  previous=$argument
done
`;

const folder = path.resolve(root, process.env.CARGO_TARGET_DIR ?? "target");
const compiler = path.join(folder, "empty-compiler");
fs.mkdirSync(folder, { recursive: true });
fs.writeFileSync(compiler, EMPTY_COMPILER, { mode: 0o755 });

for (const target of [WASM, ...FOREIGN]) {
  const packages =
    target === WASM ? ["--package", "tersest-wasm"] : ["--package", "tersest", "--package", "tersest-core"];
  const env = {
    ...environmentFor(target),
    [`CC_${target}`]: compiler,
    [`CXX_${target}`]: compiler,
    [`AR_${target}`]: compiler,
  };
  const args = ["clippy", "--quiet", "--locked", "--target", target, ...packages, "--", "-D", "warnings"];
  const passes = spawnSync("cargo", args, { cwd: root, env, stdio: "inherit" }).status === 0;
  console.log(`${passes ? "ok" : "FAILED"}: ${target}`);
  if (!passes) process.exitCode = 1;
}
