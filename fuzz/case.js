"use strict";

/** @typedef {Record<string, any>} Options As JSON: a RegExp is written `{ regexp: source }`. */

/**
 * A program, and how to minify, run and judge it.
 * @typedef {object} Case
 * @property {string[]} files Each is minified alone. A module imports the first as `./0.js`, and so on.
 * @property {Options[]} rounds The options of each minification in turn.
 * @property {boolean} isModule
 * @property {boolean} isTame It keeps every assumption, so without an `engine` it fails whatever terser does.
 * @property {boolean} [mayNotEnd] Running out of time is no surprise, so it is given little.
 * @property {boolean} [watchesMemory] It marks objects with `expectFreed` and `expectKept`.
 * @property {string} [engine] It runs in that engine's process, and not in the fuzzer's own.
 * @property {string} [before] A script that runs first. Like the next two, it is never minified.
 * @property {string} [meaning] A script that runs before the source alone, and does what the options ask for.
 * @property {string} [neighbour] A script that runs last.
 */

/**
 * @param {any} options
 * @returns {any} a copy that a minifier may read and write
 */
function reviveOptions(options) {
  if (typeof options !== "object" || options === null) return options;
  if (Array.isArray(options)) return options.map(reviveOptions);
  if ("regexp" in options) return new RegExp(options.regexp);
  return Object.fromEntries(Object.entries(options).map(([name, value]) => [name, reviveOptions(value)]));
}

/** @param {Case} subject */
const sizeOf = ({ files }) => files.reduce((sum, code) => sum + code.length, 0);

module.exports = { reviveOptions, sizeOf };
