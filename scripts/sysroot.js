"use strict";

// A Linux binary needs the C library that it was linked against, or a newer one. So a release is linked against the
// oldest that Node runs on.

const fs = require("node:fs");
const path = require("node:path");
const { currentPlatform } = require("../lib/platform.js");
const { fromCondaForge } = require("./conda.js");

const OLDEST_GLIBC = "2.28";

/** @type {Record<string, { conda: string, machine: string } | undefined>} */
const NAMES = {
  "linux-x64-gnu": { conda: "linux-64", machine: "x86_64" },
  "linux-arm64-gnu": { conda: "linux-aarch64", machine: "aarch64" },
};

/** @returns {NodeJS.ProcessEnv} what build.rs and the C compiler need; nothing if there is no such library to be had */
function oldLibraryEnvironment() {
  const names = NAMES[currentPlatform()];
  const prefix = names && fromCondaForge("sysroot", [`sysroot_${names.conda}=${OLDEST_GLIBC}`]);
  if (!names || !prefix) return {};
  const sysroot = path.join(prefix, `${names.machine}-conda-linux-gnu`, "sysroot");
  return {
    TERSEST_SYSROOT: sysroot,
    [`CFLAGS_${names.machine}_unknown_linux_gnu`]: `--sysroot=${JSON.stringify(sysroot)}`,
    CC_SHELL_ESCAPED_FLAGS: "1",
  };
}

/**
 * @param {string} binary
 * @returns {string | undefined} the version of glibc that it needs, if that is too new
 */
function tooNewGlibc(binary) {
  const versions = [...fs.readFileSync(binary, "latin1").matchAll(/\0GLIBC_2\.(\d+)(?:\.\d+)?(?=\0)/g)];
  const minor = Math.max(0, ...versions.map(([, number]) => Number(number)));
  return minor > Number(OLDEST_GLIBC.slice(2)) ? `2.${minor}` : undefined;
}

module.exports = { OLDEST_GLIBC, oldLibraryEnvironment, tooNewGlibc };
