"use strict";

const api = require("../minify.js");
const { minifyError } = require("./errors.js");

/** @typedef {import("./text.js").Source} Source */

/**
 * @typedef {object} Minified
 * @property {string} code
 * @property {string} [map] only if it belongs in a file of its own
 * @property {Record<string, number>} [timings]
 */

/**
 * Minifies the sources as one program. Calls reach `minify` in the order in which they are made.
 * @param {Source[]} sources
 * @param {Record<string, any>} options
 * @param {{ call: (input: any, options: any) => any, nameInMap?: (name: string) => string }} how
 * @returns {Promise<Minified>}
 */
async function minifySources(sources, options, { call, nameInMap = (name) => name }) {
  const input = options.parse?.spidermonkey
    ? require("./trees.js").readTrees(sources)
    : Object.fromEntries(sources.map((source) => [nameInMap(source.name), checkedText(source, options)]));
  try {
    const { code = "", map, timings } = await call(input, options);
    const mapFile = options.sourceMap?.url === "inline" ? undefined : map;
    return { code, map: typeof mapFile === "object" ? JSON.stringify(mapFile) : mapFile, timings };
  } catch (error) {
    const { filename } = /** @type {{ filename?: string }} */ (error);
    const culprit = sources.find(({ name }) => nameInMap(name) === filename);
    throw minifyError(error, culprit ?? (sources.length === 1 ? { name: sources[0].name } : undefined));
  }
}

/**
 * @param {Source} source
 * @param {Record<string, any>} options
 */
function checkedText({ name, text, invalidBytes }, options) {
  if (invalidBytes) require("./invalid-bytes.js").checkInvalidBytes(name, invalidBytes, options);
  return text;
}

/**
 * Reports a mistake in the options once, not for every file.
 * @param {Record<string, any>} options
 */
function checkOptions(options) {
  const sourceMap = options.sourceMap && { ...options.sourceMap, content: undefined };
  try {
    api.minify_sync("0", { ...structuredClone(options), nameCache: undefined, sourceMap });
  } catch (error) {
    throw minifyError(error);
  }
}

module.exports = { checkOptions, minifySources };
