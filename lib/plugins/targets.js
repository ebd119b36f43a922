"use strict";

// A bundler's `target`, such as "es2019" or ["chrome111", "safari16.4"], as the options that keep to it.

/** @typedef {import("../../index.js").MinifyOptions} MinifyOptions */

/** The editions whose syntax the compressor or the printer may bring in. */
const EDITIONS = [2015, 2019, 2020, 2021];
const NEWEST = 2021;

/** @type {Record<string, number[] | undefined>} The first version with that syntax, for each edition. V8's early `?.` could crash. */
const ENGINES = {
  chrome: [49, 66, 91, 91],
  deno: [1, 1, 1.09, 1.09],
  edge: [14, 79, 91, 91],
  firefox: [53, 58, 74, 79],
  ios: [10, 11.03, 13.04, 14],
  node: [6, 10, 16.09, 16.09],
  opera: [36, 53, 77, 77],
  safari: [10, 11.01, 13.01, 14],
};

/** @type {Record<string, number | undefined>} By the names in esbuild's `supported`. */
const FEATURES = {
  arrow: 2015,
  "logical-assignment": 2021,
  "nullish-coalescing": 2020,
  "object-extensions": 2015,
  "optional-catch-binding": 2019,
  "optional-chain": 2020,
  "unicode-escapes": 2015,
};

/**
 * @param {string} target
 * @returns {{ ecma: number, hasSafari10: boolean }} ES5 for what is not known
 */
function readTarget(target) {
  if (target === "esnext") return { ecma: NEWEST, hasSafari10: false };
  const [, name, major, minor = "0"] = /^([a-z]+)(\d+)(?:\.(\d+))?/.exec(target) ?? [];
  const version = Number(major) + Number(minor) / 100;
  if (name === "es") {
    const ecma = version > 5 && version < 2015 ? version + 2009 : version;
    // Safari 10 has all of ES2016 and `await`, and faults in both.
    return { ecma: Math.min(ecma, NEWEST), hasSafari10: ecma <= 2017 };
  }
  const ecma = EDITIONS.findLast((_, index) => version >= (ENGINES[name]?.[index] ?? Infinity)) ?? 5;
  return { ecma, hasSafari10: name === undefined || (/^(safari|ios)$/.test(name) && version < 12) };
}

/**
 * @param {unknown} target one, a list, or a list with commas; none stands for the newest
 * @param {Record<string, boolean>} [supported]
 * @returns {MinifyOptions}
 */
function optionsForTarget(target, supported = {}) {
  const names = [target || "esnext"].flat().flatMap((each) => String(each).toLowerCase().split(","));
  const targets = names.map((name) => readTarget(name.trim()));
  const lacking = Object.keys(supported).flatMap((feature) => (supported[feature] ? [] : (FEATURES[feature] ?? [])));
  const newest = Math.min(NEWEST, ...targets.map(({ ecma }) => ecma), ...lacking.map((edition) => edition - 1));
  return {
    ecma: /** @type {MinifyOptions["ecma"]} */ (newest < 2015 ? 5 : newest),
    safari10: targets.some(({ hasSafari10 }) => hasSafari10),
    // A method would otherwise become an arrow at any edition.
    ...(newest < 2015 && { compress: { arrows: false } }),
  };
}

module.exports = { optionsForTarget };
