"use strict";

// What --whole-program adds to a run: a file for the report, and under --out-dir the reading of all inputs together.

const path = require("node:path");
const { planChunks } = require("../chunks.js");
const { survey } = require("../minify.js");
const { CommandError, minifyError } = require("./errors.js");

/** @typedef {Record<string, any>} Options */
/** @typedef {import("./text.js").Source} Source */

/**
 * In the command, `report` names a file. This puts a function in its place.
 * @param {Options} options
 * @returns {import("./save.js").Output[]} the file, once the report has been made
 */
function captureReport(options) {
  const file = options.whole_program?.report;
  /** @type {import("./save.js").Output[]} */
  const outputs = [];
  if (!file) return outputs;
  if (typeof file !== "string") throw new CommandError("--whole-program report needs a file name: report=FILE");
  const report = (/** @type {object} */ lists) => outputs.push({ file, text: `${JSON.stringify(lists, null, 2)}\n` });
  options.whole_program = { ...options.whole_program, report };
  return outputs;
}

/**
 * @param {Source[]} sources
 * @param {Options} options
 * @returns {Promise<unknown[]>} the `whole_program` option for each
 */
async function planSources(sources, options) {
  const chunks = sources.map(({ name, text, badBytes }) => ({
    name: path.relative(".", name).replaceAll(path.sep, "/"),
    code: text,
    map: options.sourceMap?.content ? require("../inline-map.js").inlineMap(text) : undefined,
    isModule: /\.mjs$/i.test(name) && options.module !== false,
    badBytes,
  }));
  try {
    return (await planChunks(survey, chunks, options)).map(({ whole_program }) => whole_program);
  } catch (error) {
    throw minifyError(error, sources[chunks.findIndex(({ name }) => name === Object(error).filename)]);
  }
}

module.exports = { captureReport, planSources };
