"use strict";

// Checks the dependencies' licences, sources and security advisories. deny.toml has the rules for crates.
// Usage: node scripts/audit.js [--strict]    (--strict: also fail if a source of advisories cannot be reached)

const { spawnSync } = require("node:child_process");
const path = require("node:path");
const { parseArgs } = require("node:util");
const { packages } = require("../package-lock.json");

/** @typedef {{ verdict: "ok" | "FAILED" | "NOT CHECKED", reason?: string }} Outcome */

const root = path.dirname(__dirname);
// None of the packages is shipped. CC-BY-4.0 is that of the browser data that browserslist reads.
const NPM_LICENCES = ["0BSD", "Apache-2.0", "BSD-2-Clause", "BSD-3-Clause", "CC-BY-4.0", "ISC", "MIT", "PSF-2.0"];
const FETCH_TIMEOUT_MS = 120_000;

/**
 * @param {string[]} args
 * @param {import("node:child_process").SpawnSyncOptions} [options]
 */
function cargoDenyPasses(args, options) {
  return spawnSync("cargo", ["deny", ...args], { cwd: root, stdio: "inherit", ...options }).status === 0;
}

/**
 * @param {string[]} faults
 * @returns {Outcome}
 */
const outcomeOf = (faults) =>
  faults.length > 0 ? { verdict: "FAILED", reason: faults.join("; ") } : { verdict: "ok" };

/** @param {string[]} args */
function checkCrates(args) {
  const passes = cargoDenyPasses(["--locked", "check", "--hide-inclusion-graph", ...args]);
  return outcomeOf(passes ? [] : ["see cargo-deny's report above"]);
}

/** @returns {Outcome} */
function crateAdvisories() {
  if (cargoDenyPasses(["fetch", "db"], { stdio: "ignore", timeout: FETCH_TIMEOUT_MS })) {
    return checkCrates(["--disable-fetch", "advisories"]);
  }
  return { verdict: "NOT CHECKED", reason: "the RustSec database cannot be fetched (`cargo deny fetch db` says why)" };
}

function packageLicences() {
  /** @type {[string, { license?: string, dev?: boolean }][]} */
  const locked = Object.entries(packages).filter(([name]) => name !== "");
  return outcomeOf(
    locked.flatMap(([name, { license = "none", dev }]) => [
      ...(NPM_LICENCES.includes(license) ? [] : [`${name} has the licence ${license}`]),
      ...(dev ? [] : [`${name} is a run-time dependency`]),
    ]),
  );
}

/** @returns {Outcome} */
function packageAdvisories() {
  // On Windows npm is a batch file, which needs a shell.
  const npm = spawnSync("npm audit --json --include=dev", {
    cwd: root,
    encoding: "utf8",
    shell: true,
    timeout: FETCH_TIMEOUT_MS,
  });
  const { vulnerabilities, message = "no answer" } = npm.stdout?.startsWith("{") ? JSON.parse(npm.stdout) : {};
  if (!vulnerabilities)
    return { verdict: "NOT CHECKED", reason: `the registry's advisories cannot be reached (${message})` };
  return outcomeOf(Object.entries(vulnerabilities).map(([name, { severity }]) => `${name} (${severity})`));
}

/** @returns {Record<string, () => Outcome>} */
function crateChecks() {
  if (!cargoDenyPasses(["--version"], { stdio: "ignore" })) {
    return { crates: () => outcomeOf(["cargo-deny is missing. Run: cargo install --locked cargo-deny"]) };
  }
  return {
    "the crates' licences and sources": () => checkCrates(["licenses", "bans", "sources"]),
    "advisories for crates": crateAdvisories,
  };
}

const { values } = parseArgs({ options: { strict: { type: "boolean" } } });
const checks = {
  ...crateChecks(),
  "the npm packages' licences": packageLicences,
  "advisories for npm packages": packageAdvisories,
};
for (const [subject, check] of Object.entries(checks)) {
  const { verdict, reason } = check();
  console.log(`${verdict}: ${subject}${reason ? `: ${reason}` : ""}`);
  if (verdict === "FAILED" || (verdict !== "ok" && values.strict)) process.exitCode = 1;
}
