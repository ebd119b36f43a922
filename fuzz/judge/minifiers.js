"use strict";

// Calls tersest and terser, each with the options that it knows.

const tersest = require("../../index.js");
const { reviveOptions } = require("../case.js");

/** @typedef {import("../case.js").Options} Options */

/**
 * @param {{ minify_sync: (code: string, options: any) => { code?: string } }} minifier
 * @param {string[]} files
 * @param {Options} options
 */
function minifyEach(minifier, files, options) {
  const nameCache = options.nameCache && { nameCache: {} };
  return files.map((code) => minifier.minify_sync(code, { ...reviveOptions(options), ...nameCache }).code ?? "");
}

/**
 * A build that has no `target` option gets none, so the fuzzer can also be run on an old commit.
 * @param {string[]} files
 * @param {Options} options
 */
function minifyWithTersest(files, options) {
  try {
    return minifyEach(tersest, files, options);
  } catch (error) {
    if (!String(error).includes("`target` is not a supported option")) throw error;
    const { target: _target, ...rest } = options;
    return minifyEach(tersest, files, rest);
  }
}

/**
 * @param {string[]} files
 * @param {Options} options
 */
function minifyWithTerser(files, { effort: _effort, target, keep_frames: _frames, whole_program: _whole, ...options }) {
  // A target sets our edition, and this option does nothing below ES2015.
  if (target && options.compress?.unsafe_arrows) {
    const { readTarget } = require("../../lib/options/target.js");
    options.ecma ??= Math.min(readTarget(target, () => [])?.ecma ?? 5, 2015);
  }
  if (options.mangle?.stable) {
    const { stable: _stable, ...mangle } = options.mangle;
    options.mangle = mangle;
  }
  // @ts-expect-error Its types are only for `import`.
  return minifyEach(require("terser"), files, options);
}

module.exports = { minifyWithTerser, minifyWithTersest };
