"use strict";

// Options for programs that terser judges: the safe ones, others at random, and those that the scenes wish for.

const { chooseOptions } = require("../../options.js");

/** @typedef {import("../../case.js").Options} Options */

/** Those that ordinary code seldom gives a reason to avoid. */
const RISKS = `unsafe unsafe unsafe_arrows unsafe_Function unsafe_methods unsafe_proto unsafe_regexp unsafe_symbols
  unsafe_undefined drop_console`.split(/\s+/);

/** @param {unknown} value */
const isSection = (value) => typeof value === "object" && value !== null && !Array.isArray(value);

/**
 * @param {Options} options
 * @param {Options} wish
 * @returns {Options}
 */
function merge(options, wish) {
  const merged = { ...options };
  for (const [name, value] of Object.entries(wish)) {
    const present = merged[name];
    if (isSection(present) && isSection(value)) merged[name] = merge(present, value);
    else if (name === "pure_funcs" && present) merged[name] = `${present},${value}`.split(",");
    else merged[name] = Array.isArray(present) && Array.isArray(value) ? [...new Set([...present, ...value])] : value;
  }
  return merged;
}

/**
 * @param {import("./writer.js").WildWriter} w
 * @param {import("../program.js").Mode} mode
 */
function wildOptions(w, mode) {
  /** @type {Options[]} */
  const extras = [];
  if (w.chance(8)) extras.push({ compress: { [w.pick(RISKS)]: true } });
  if (w.chance(5)) extras.push({ compress: { keep_fargs: false } });
  if (w.chance(3)) extras.push({ compress: { pure_getters: false } });
  if (w.chance(3)) extras.push({ mangle: { reserved: ["e", "t", "a"] } });
  if (w.chance(3))
    extras.push({ [w.pick(["compress", "mangle"])]: { [w.pick(["keep_fnames", "keep_classnames"])]: true } });
  if (w.chance(2)) extras.push({ ie8: true });
  if (mode === "toplevel" && w.chance(8)) extras.push({ compress: { toplevel: w.pick(["funcs", "vars", false]) } });
  const options = [...extras, ...w.wishes].reduce(merge, chooseOptions(w, mode));
  // A scene whose meaning counts on dropped calls keeps its option.
  const isNeeded = (/** @type {string} */ name) =>
    name === "drop_console" && w.meaning.has("promised.droppedCalls = true;");
  if (options.compress) for (const name of w.vetoes) if (!isNeeded(name)) delete options.compress[name];
  return options;
}

module.exports = { wildOptions };
