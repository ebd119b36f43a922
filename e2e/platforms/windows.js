"use strict";

// conda-forge's Node for Windows, under Wine.

const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const { fromNpm } = require("../../bench/lib/setup.js");
const { devDependencies } = require("../../package.json");
const { fromCondaForge } = require("../../scripts/conda.js");
const { run } = require("../command.js");
const { NODE_TESTS, cached, compileLibrary, fromDebian } = require("./tools.js");

/** @param {string} file */
const pathOf = (file) => `Z:${file.replaceAll("/", "\\")}`;

/** @param {string} prefix */
const wineEnvironment = (prefix) => ({ WINEPREFIX: prefix, WINEDEBUG: "-all", LC_ALL: "C.UTF-8" });

/** @returns {import("./tools.js").Runtime} */
function windowsRuntime() {
  fromDebian(["wine", "wine64"]);
  const node = fromCondaForge("node-windows", ["nodejs=22.22.2"], "win-64");
  if (!node) throw new Error("Node for Windows comes from conda-forge. Put micromamba on PATH.");
  const prefix = cached("wine", [__filename, "process-prng.c"], (folder) => {
    const env = wineEnvironment(folder);
    run("wineboot", ["--init"], { env });
    run("winecfg", ["-v", "win10"], { env });
    const library = path.join(folder, "drive_c/windows/system32/bcryptprimitives.dll");
    if (!fs.existsSync(library)) compileLibrary("process-prng.c", "x86_64-windows-gnu", library);
    fs.symlinkSync("../drive_y", path.join(folder, "dosdevices/y:"));
  });
  fs.rmSync(path.join(prefix, "drive_y"), { recursive: true, force: true });
  fs.mkdirSync(path.join(prefix, "drive_y"));
  const env = wineEnvironment(prefix);
  const esbuild = fromNpm(`@esbuild/win32-x64@${devDependencies.esbuild}`, "esbuild.exe");
  return {
    ...NODE_TESTS,
    name: "Node under Wine",
    command: ["wine", path.join(node, "node.exe")],
    env: { ...env, ESBUILD_BINARY_PATH: pathOf(esbuild), TERSEST_TEST_DRIVE: "Y:" },
    pathOf,
    // A stack overflow ends only its thread here, so a failed test can leave a process behind.
    stop: () => void spawnSync("wineserver", ["--kill"], { env: { ...process.env, ...env } }),
  };
}

module.exports = { windowsRuntime };
