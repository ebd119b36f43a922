"use strict";

const { BAD_BYTES } = require("../input.js");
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
  const input = options.parse?.spidermonkey ? require("./trees.js").readTrees(sources) : asFiles(sources, nameInMap);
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
 * @param {Source[]} sources
 * @param {(name: string) => string} nameInMap
 */
function asFiles(sources, nameInMap) {
  const files = Object.fromEntries(sources.map(({ name, text }) => [nameInMap(name), text]));
  return { ...files, [BAD_BYTES]: new Map(sources.map(({ name, badBytes }) => [nameInMap(name), badBytes])) };
}

/**
 * Reports a mistake in the options once, not for every file.
 * @param {Record<string, any>} options
 */
function checkOptions(options) {
  const sourceMap = options.sourceMap && { ...options.sourceMap, content: undefined };
  const whole_program = options.whole_program?.report
    ? { ...options.whole_program, report: null }
    : options.whole_program;
  try {
    api.minify_sync("0", { ...structuredClone({ ...options, whole_program }), nameCache: undefined, sourceMap });
  } catch (error) {
    throw minifyError(error);
  }
}

module.exports = { checkOptions, minifySources };
