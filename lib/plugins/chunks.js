"use strict";

// What the plugins for bundlers share: laying options over defaults, and minifying one file of the output.

const { minify } = require("../minify.js");

/** @typedef {import("../../index.js").MinifyOptions} MinifyOptions */

/** @param {unknown} value */
const isObject = (value) => typeof value === "object" && value !== null;

/**
 * Later ones win, key by key within `compress`, `mangle` and `format`.
 * @param {...(MinifyOptions | undefined)} layers
 * @returns {MinifyOptions}
 */
function layered(...layers) {
  /** @type {Record<string, any>} */
  const all = {};
  for (const layer of layers) {
    const { output, ...options } = /** @type {Record<string, any>} */ (layer ?? {});
    // `output` is the old name of `format`. Giving both is an error, which is left to `minify`.
    if (output) options[options.format ? "output" : "format"] = output;
    for (const [key, value] of Object.entries(options)) {
      const isSection = ["compress", "mangle", "format"].includes(key) && isObject(all[key]);
      const addsToIt = isSection && (isObject(value) || value === true || (key === "format" && !value));
      all[key] = addsToIt ? { ...all[key], ...value } : value;
    }
  }
  return all;
}

/**
 * Bundlers print only an error's message, so a syntax error gets its place there.
 * @template T
 * @param {Promise<T>} call
 */
async function withPlace(call) {
  try {
    return await call;
  } catch (error) {
    if (error instanceof Error && "filename" in error && "line" in error && "col" in error) {
      const message = `${error.message} [${error.filename ?? "options"}:${error.line},${error.col}]`;
      throw Object.assign(new Error(message, { cause: error }), error, { message });
    }
    throw error;
  }
}

/**
 * @param {string} fileName
 * @param {string} source
 * @param {MinifyOptions} options
 */
const minifyChunk = (fileName, source, options) => withPlace(minify({ [fileName]: source }, options));

module.exports = { layered, minifyChunk, withPlace };
