"use strict";

// A bundler's settings for the engines that it builds for, as options.

/** @typedef {import("../../index.js").MinifyOptions} MinifyOptions */

/** @type {Record<string, number | undefined>} The edition of each feature that we may bring in, by esbuild's name for it. */
const FEATURES = {
  arrow: 2015,
  "const-and-let": 2015,
  "logical-assignment": 2021,
  "nullish-coalescing": 2020,
  "object-extensions": 2015,
  "optional-catch-binding": 2019,
  "optional-chain": 2020,
  "unicode-escapes": 2015,
};

/**
 * @param {string | string[] | false | undefined} target none stands for the newest
 * @param {Record<string, boolean>} [supported] esbuild's exceptions to the target
 * @returns {MinifyOptions}
 */
function optionsForTarget(target, supported = {}) {
  const lacking = Object.keys(supported).flatMap((feature) => (supported[feature] ? [] : (FEATURES[feature] ?? [])));
  const editions = lacking.map((edition) => (edition === 2015 ? "es5" : `es${edition - 1}`));
  return { target: [target || "esnext", editions].flat() };
}

module.exports = { optionsForTarget };
