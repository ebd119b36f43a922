"use strict";

// The packages that use terser, and what each of them gets.

const path = require("node:path");
const { chainTo, dependenciesOf } = require("./packages.js");
const { takesTerser5 } = require("./ranges.js");
const { isIdle } = require("./tools.js");

/** @typedef {import("./packages.js").Package} Package */

/**
 * - swapped: it gets tersest.
 * - terser: it gets terser, and could have tersest.
 * - old: it needs terser 4 or older, and has that.
 * - broken: it needs terser 4 or older, and gets version 5 or tersest.
 * - idle: it is installed only for a webpack that does not call it.
 * - shipped: its terser comes inside a package's tarball, where no override reaches.
 * - aliased: it gets terser under another name, which no override of "terser" reaches.
 * - absent: it can do without terser, and has none.
 * - missing: it needs terser, and has none.
 * @typedef {"swapped" | "terser" | "old" | "broken" | "idle" | "shipped" | "aliased" | "absent" | "missing"} State
 */

/** @typedef {{ user: Package, range?: string, gets?: Package, state: State }} Use */

/** These look for terser in the project before their own dependencies, and tsup does not declare it. */
const LOOK_IN_PROJECT = ["vite", "tsup"];

/** @param {Package | undefined} candidate */
const isTersest = (candidate) => candidate?.manifest.name === "tersest";

/**
 * @param {import("./packages.js").Dependency | undefined} dependency
 * @param {Package | undefined} gets
 * @returns {State}
 */
function stateOf(dependency, gets) {
  // A peer that the project has not installed is a fault only if the package calls it, which no manifest tells.
  if (!gets)
    return !dependency || dependency.isOptional || dependency.field === "peerDependencies" ? "absent" : "missing";
  const getsOld = parseInt(gets.manifest.version) < 5;
  if (takesTerser5(dependency?.range ?? "*") ?? !getsOld) return isTersest(gets) ? "swapped" : "terser";
  return getsOld ? "old" : "broken";
}

/**
 * Whether it is among the `bundleDependencies` of the user or of a package above it, or among theirs.
 * @param {Package} terser
 * @param {Package} user
 */
function isShipped(terser, user) {
  const chain = [...chainTo(user), terser];
  return chain.slice(0, -1).some(({ manifest, folder, isMember }, index) => {
    const bundled = manifest.bundleDependencies ?? manifest.bundledDependencies;
    const hasNext = bundled === true || (Array.isArray(bundled) && bundled.includes(chain[index + 1].manifest.name));
    return !isMember && hasNext && terser.folder.startsWith(folder + path.sep);
  });
}

/**
 * @param {Package} user
 * @param {import("./packages.js").Packages} packages
 * @returns {Use[]}
 */
function usesBy(user, packages) {
  const dependencies = dependenciesOf(user);
  /** @type {Use[]} */
  const uses = [...dependencies]
    .filter(([name, { range }]) => name !== "terser" && /^npm:terser(@|$)/.test(range))
    .map(([name, { range }]) => ({ user, range, gets: packages.resolve(name, user), state: "aliased" }));

  const dependency = dependencies.get("terser");
  const looksInProject = !user.isMember && LOOK_IN_PROJECT.includes(user.manifest.name);
  if (!dependency && !looksInProject) return uses;
  const inProject = looksInProject ? packages.resolve("terser", chainTo(user)[0]) : undefined;
  const gets = inProject ?? packages.resolve("terser", user);
  let state = stateOf(dependency, gets);
  if (state === "terser" && gets && isShipped(gets, user)) state = "shipped";
  if ((state === "swapped" || state === "terser") && isIdle(user)) state = "idle";
  return [{ user, range: dependency?.range, gets, state }, ...uses];
}

/** @param {import("./packages.js").Packages} packages */
function findUses(packages) {
  const uses = packages.all.flatMap((user) => usesBy(user, packages));
  // A package may be installed many times, such as once for each set of its peers.
  const keyOf = (/** @type {Use} */ { user, range, gets }) =>
    JSON.stringify([user.isMember ? user.folder : [user.manifest.name, user.manifest.version], range, gets?.folder]);
  const seen = new Set();
  return uses.filter((use) => !seen.has(keyOf(use)) && seen.add(keyOf(use)));
}

module.exports = { findUses, isTersest };
