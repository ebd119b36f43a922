"use strict";

// Lets the release workflow publish each of the packages. A maintainer runs it once, after `npm login`, since npm asks
// for a second factor. npm trusts a workflow only with a package that exists, so a new one gets an empty version first.
// Usage: node scripts/trust-workflow.js OWNER/REPOSITORY    (needs npm 11.15 or later)

const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { PACKAGED_PLATFORMS, platformPackage } = require("../lib/platform.js");
const { name: mainPackage, license } = require("../package.json");

/**
 * On Windows npm is a batch file, which needs a shell.
 * @param {string} line
 * @param {string} cwd
 * @param {"inherit" | "ignore"} [stdio]
 */
const npmPasses = (line, cwd, stdio = "inherit") => spawnSync(`npm ${line}`, { cwd, stdio, shell: true }).status === 0;

/**
 * @param {string} name
 * @param {string} repository
 * @param {string} folder for the empty version
 */
function trust(name, repository, folder) {
  fs.writeFileSync(path.join(folder, "package.json"), JSON.stringify({ name, version: "0.0.0", license }));
  const exists = npmPasses(`view ${name} version`, folder, "ignore") || npmPasses("publish --access public", folder);
  const workflow = `--repository ${repository} --file release.yml --environment npm`;
  return exists && npmPasses(`trust github ${name} ${workflow} --allow-publish --yes`, folder);
}

/** @param {string} [repository] */
function trustAll(repository = "") {
  if (!/^[\w.-]+\/[\w.-]+$/.test(repository)) throw new Error("Usage: node scripts/trust-workflow.js OWNER/REPOSITORY");
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "tersest-trust-"));
  // A package that has its publisher already is refused, so a second run must go on past those.
  const failed = [...PACKAGED_PLATFORMS.map(platformPackage), mainPackage].filter(
    (name) => !trust(name, repository, folder),
  );
  fs.rmSync(folder, { recursive: true });
  if (failed.length > 0) throw new Error(`npm refused ${failed.join(", ")}. "npm trust list NAME" shows what one has.`);
}

try {
  trustAll(process.argv[2]);
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
