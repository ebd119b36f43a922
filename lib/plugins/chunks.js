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
 * @param {string} fileName
 * @param {string} source
 * @param {MinifyOptions} options
 */
async function minifyChunk(fileName, source, options) {
  try {
    return await minify({ [fileName]: source }, options);
  } catch (error) {
    // Bundlers print only the message.
    if (error instanceof Error && "line" in error && "col" in error) {
      const message = `${error.message} [${fileName}:${error.line},${error.col}]`;
      throw Object.assign(new Error(message, { cause: error }), error, { message });
    }
    throw error;
  }
}

module.exports = { layered, minifyChunk };
