"use strict";

const { closeSync, openSync, readFileSync, readSync } = require("node:fs");

/** The platforms that have a package under npm/, by napi-rs's names. */
const PACKAGED_PLATFORMS = [
  "darwin-arm64",
  "darwin-x64",
  "linux-arm64-gnu",
  "linux-arm64-musl",
  "linux-x64-gnu",
  "linux-x64-musl",
  "win32-arm64-msvc",
  "win32-x64-msvc",
];

/** The start of Node's own file, which nearly always names its loader. */
function headOfNode() {
  const [head, file] = [Buffer.allocUnsafe(1024), openSync("/proc/self/exe", "r")];
  try {
    return head.toString("latin1", 0, readSync(file, head));
  } finally {
    closeSync(file);
  }
}

/** Asks about this process, not the system, which may have both C libraries installed. */
function usesMusl() {
  try {
    const loader = /\/ld-(linux|musl)/.exec(headOfNode());
    if (loader) return loader[1] === "musl";
    // Outside Alpine, musl's loader is a link to libc.so. glibc's file has a version in its name.
    return /\/ld-musl-|\/libc\.so$/m.test(readFileSync("/proc/self/maps", "latin1"));
  } catch {
    // The report takes milliseconds, so it is only for a process that cannot read /proc.
    const report = /** @type {{ header: { glibcVersionRuntime?: string } }} */ (process.report.getReport());
    return report.header.glibcVersionRuntime === undefined;
  }
}

/** This process's platform by napi-rs's name, such as `linux-x64-gnu`. */
function currentPlatform() {
  const base = `${process.platform}-${process.arch}`;
  if (process.platform === "linux") return `${base}-${usesMusl() ? "musl" : "gnu"}`;
  if (process.platform === "win32") return `${base}-msvc`;
  return base;
}

/**
 * npm takes unscoped names of this form for spam.
 * @param {string} platform
 */
const platformPackage = (platform) => `@tersest/binding-${platform}`;

module.exports = { PACKAGED_PLATFORMS, currentPlatform, platformPackage };
