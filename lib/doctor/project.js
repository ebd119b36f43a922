"use strict";

// Finds the project around a folder: its root, its workspaces and its package manager.

const fs = require("node:fs");
const path = require("node:path");
const { CommandError } = require("../cli/errors.js");
const { expandGlobs } = require("../cli/globs.js");
const { exists, foldersUpFrom, readManifest, readText } = require("./files.js");

/** @typedef {"npm" | "yarn 1" | "yarn" | "pnpm" | "bun"} Manager "yarn" is version 2 or later. */

/**
 * @typedef {object} Project
 * @property {string} root
 * @property {import("./files.js").Manifest} manifest the root's
 * @property {string[]} members The folders of the project's own packages, the root first.
 * @property {Manager} manager
 */

/** @type {[Manager, lockFiles: string[], leftByInstall: string[]][]} */
const TRACES = [
  ["pnpm", ["pnpm-lock.yaml", "pnpm-workspace.yaml"], ["node_modules/.modules.yaml"]],
  ["yarn", [".yarnrc.yml"], [".pnp.cjs", "node_modules/.yarn-state.yml"]],
  ["yarn 1", ["yarn.lock"], ["node_modules/.yarn-integrity"]],
  ["npm", ["package-lock.json", "npm-shrinkwrap.json"], ["node_modules/.package-lock.json"]],
  ["bun", ["bun.lock", "bun.lockb"], []],
];

/**
 * @param {unknown} text such as "pnpm@10.1.0" or "yarn/1.22.22 npm/? node/v20.0.0"
 * @returns {Manager | undefined}
 */
function managerNamedBy(text) {
  const [, name, major] = /^(npm|yarn|pnpm|bun)[@/](\d+)/.exec(String(text)) ?? [];
  return name === "yarn" && major === "1" ? "yarn 1" : /** @type {Manager | undefined} */ (name);
}

/**
 * A project that has changed its manager often keeps the old lock file, so what made the install counts for more.
 * @param {string} root
 * @param {import("./files.js").Manifest} manifest
 * @returns {Manager}
 */
function findManager(root, manifest) {
  const has = (/** @type {string[]} */ files) => files.some((file) => exists(root, file));
  const [traced] =
    TRACES.find(([, locks, marks]) => has(locks) && has(marks)) ??
    TRACES.find(([name, locks]) => name === "bun" && has(locks)) ??
    TRACES.find(([, , marks]) => has(marks)) ??
    TRACES.find(([, locks]) => has(locks)) ??
    [];
  const isNewYarn = traced === "yarn 1" && /^__metadata:/m.test(readText(path.join(root, "yarn.lock")) ?? "");
  const fromFiles = isNewYarn ? "yarn" : traced;
  return (
    managerNamedBy(manifest.packageManager) ?? fromFiles ?? managerNamedBy(process.env.npm_config_user_agent) ?? "npm"
  );
}

/**
 * pnpm's lock file lists them by folder, with their patterns already expanded.
 * @param {string} root
 */
function pnpmWorkspaces(root) {
  const lock = (readText(path.join(root, "pnpm-lock.yaml")) ?? "").replaceAll("\r\n", "\n");
  const sections = [...lock.matchAll(/^importers:\n((?:(?: .*)?\n)*)/gm)].map(([, section]) => section).join("");
  return [...sections.matchAll(/^ {2}(['"]?)(\S.*?)\1:(?: \{\})?$/gm)].map(([, , name]) => path.resolve(root, name));
}

/**
 * @param {string} root
 * @param {any} workspaces the field of package.json
 */
function listedWorkspaces(root, workspaces) {
  /** @type {string[]} */
  const patterns = [workspaces?.packages ?? workspaces].flat().filter((pattern) => typeof pattern === "string");
  /** @param {string[]} chosen */
  const foldersOf = (chosen) =>
    expandGlobs(chosen.map((pattern) => path.join(root, pattern, "package.json"))).map((file) => path.dirname(file));
  const excluded = foldersOf(patterns.filter((pattern) => pattern.startsWith("!")).map((pattern) => pattern.slice(1)));
  return foldersOf(patterns.filter((pattern) => !pattern.startsWith("!"))).filter(
    (folder) => !excluded.includes(folder) && !path.relative(root, folder).split(path.sep).includes("node_modules"),
  );
}

/**
 * @param {string} root
 * @returns {Project}
 */
function projectAt(root) {
  const manifest = readManifest(root) ?? {};
  const manager = findManager(root, manifest);
  const workspaces = manager === "pnpm" ? pnpmWorkspaces(root) : listedWorkspaces(root, manifest.workspaces);
  const folders = workspaces.filter((folder) => exists(folder, "package.json")).map((each) => fs.realpathSync(each));
  return { root, manifest, members: [...new Set([root, ...folders])], manager };
}

/**
 * Overrides count only at the root of a workspace, so that is the project of each of its members.
 * @param {string} start
 */
function findProject(start) {
  const nearest = foldersUpFrom(fs.realpathSync(start)).find((folder) => exists(folder, "package.json"));
  if (!nearest) throw new CommandError(`there is no package.json in ${start} or above it; run --doctor in a project`);
  for (const folder of foldersUpFrom(nearest).slice(1)) {
    const mayHoldIt =
      exists(folder, "pnpm-workspace.yaml") || readText(path.join(folder, "package.json"))?.includes('"workspaces"');
    const outer = mayHoldIt ? projectAt(folder) : undefined;
    if (outer?.members.includes(nearest)) return outer;
  }
  return projectAt(nearest);
}

module.exports = { findProject };
