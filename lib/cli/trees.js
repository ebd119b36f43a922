"use strict";

// ESTree as JSON, for `-p spidermonkey` and `-o spidermonkey`.

const api = require("../minify.js");
const { CommandError, minifyError } = require("./errors.js");
const { parseJsonObject, strictText } = require("./text.js");

/**
 * @param {import("./text.js").Source[]} sources
 * @returns {object} one program with the statements of all
 */
function readTrees(sources) {
  const programs = sources.map((source) => {
    const program = parseJsonObject(source.name, strictText(source));
    if (Array.isArray(program.body)) return program;
    throw new CommandError(`${source.name}: expected an ESTree Program`);
  });
  return { ...programs[0], body: programs.flatMap((program) => program.body) };
}

/**
 * @param {string} code minified
 * @param {Record<string, any>} options those that it was minified with
 * @returns {string} its tree, with positions in `code`
 */
function printTree(code, options) {
  const parse = { ...options.parse, spidermonkey: false };
  /** @type {Record<string, any>} */
  const reprint = { compress: false, mangle: false, module: options.module, parse };
  reprint.format = { spidermonkey: true, code: false };
  try {
    const { ast } = /** @type {{ ast?: object }} */ (api.minify_sync(code, reprint));
    // JSON has no BigInt. The node's `bigint` field holds the digits.
    return JSON.stringify(ast, (_, value) => (typeof value === "bigint" ? null : value), 2);
  } catch (error) {
    throw minifyError(error);
  }
}

module.exports = { printTree, readTrees };
