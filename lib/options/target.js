"use strict";

// The `target` option: the engines that the output must run on, by the names of esbuild or of browserslist.

const { bugsOf, editionOf, engineOf, enginesWith } = require("./engines.js");
const { describe, edition } = require("./values.js");

/** @typedef {import("./engines.js").Engine} Engine */

/**
 * @typedef {object} Target
 * @property {number} ecma The edition that all its engines have.
 * @property {string[]} bugs Those that any of them has.
 * @property {boolean} safari10 It may mean Safari 10 or 11.
 */

/** Stands for a release that is yet to come. */
const NEWEST = 9999;

/**
 * @param {string} name such as "es2019", "chrome84" or "ios_saf 15.2-15.3"
 * @returns {Engine[]} the oldest of all, if the name is not known
 */
function enginesNamed(name) {
  if (name === "esnext") return enginesWith(NEWEST).map(({ family }) => ({ family, version: NEWEST }));
  if (name === "safari tp") return [{ family: "jsc", version: NEWEST }];
  // Of a range of versions, the first counts.
  const [, product = "", major, minor = 0] = /^([a-z_]+) *(\d+)(?:\.(\d+))?[\d.-]*$/.exec(name) ?? [];
  if (product === "es") return enginesWith(edition(major));
  const engine = engineOf(product, Number(major), Number(minor));
  return engine ? [engine] : enginesWith(5);
}

/**
 * @param {unknown} target a name, an array of names, or names with commas between them
 * @param {() => string[]} readBrowserslist
 * @returns {string[]} the names, with the project's browsers in the place of "browserslist"
 */
function targetNames(target, readBrowserslist) {
  const names = [target].flat().flatMap((each) => {
    if (typeof each === "string") return each.split(",");
    throw new TypeError(`target must be a string or an array of strings, not ${describe(each)}`);
  });
  const plain = (/** @type {string} */ name) => name.trim().toLowerCase();
  return names.map(plain).flatMap((name) => (name === "browserslist" ? readBrowserslist().map(plain) : name || []));
}

/**
 * @param {unknown} target
 * @param {() => string[]} readBrowserslist
 * @returns {Target | undefined} nothing if it names no engine
 */
function readTarget(target, readBrowserslist) {
  const engines = targetNames(target, readBrowserslist).flatMap(enginesNamed);
  if (engines.length === 0) return undefined;
  return {
    ecma: Math.min(...engines.map(editionOf)),
    bugs: bugsOf(engines),
    safari10: engines.some(({ family, version }) => family === "jsc" && version < 12),
  };
}

module.exports = { readTarget, targetNames };
