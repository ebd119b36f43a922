"use strict";

const { count, edition, isRegExp, pattern, readValues, spelledPattern, wellFormed } = require("./values.js");

/** @typedef {import("./values.js").Section} Section */
/** @typedef {import("./index.js").Callbacks} Callbacks */

/** Keys of `format` that terser's defaults do not list: those that choose what a call returns, and our own. */
const EXTRA_KEYS = ["ast", "code", "spidermonkey", "dedupe_licenses"];

// Each line is padded this much, so a slip such as 1e9 would take all memory.
const MAX_INDENT = 1000;

/**
 * @param {unknown} value
 * @param {string} key
 */
function indent(value, key) {
  if (count(value) > MAX_INDENT) throw new RangeError(`format.${key} must be at most ${MAX_INDENT}`);
  return count(value);
}

/**
 * The options that are more than on or off.
 * @type {import("./values.js").Readers}
 */
const READERS = {
  ecma: edition,
  indent_level: (value) => indent(value, "indent_level"),
  indent_start: (value) => indent(value, "indent_start"),
  max_line_len: count,
  preamble: (value) => (value ? wellFormed(value) : null),
  quote_style: (value) => ([1, 2, 3].includes(value) ? value : 0),
  shorthand: (value) => (value === undefined ? null : Boolean(value)),
  width: count,
  // `readFormat` reads these.
  ast: null,
  code: null,
  comments: null,
  spidermonkey: null,
  // terser overwrites these with its own.
  _destroy_ast: null,
  source_map: null,
};

/**
 * Undefined stands for `"some"`.
 * @param {unknown} value
 * @param {Callbacks} callbacks
 * @returns {import("./values.js").NameFilter | undefined}
 */
function readComments(value, callbacks) {
  if (value === "some") return undefined;
  if (isRegExp(value)) return pattern(value);
  if (typeof value === "function") {
    callbacks.comments = (/** @type {Section[]} */ batch) =>
      batch.map(({ node, ...comment }) => Boolean(value({ TYPE: node }, comment)));
    return { callback: "comments" };
  }
  return spelledPattern(value) ?? Boolean(value);
}

/**
 * @param {Section} section
 * @param {Callbacks} callbacks
 */
function readFormat(section, callbacks) {
  const { ast, code, comments, spidermonkey } = section;
  return {
    format: code || !("code" in section) ? readValues(section, READERS, callbacks) : undefined,
    comments: "comments" in section ? readComments(comments, callbacks) : undefined,
    estree: Boolean(spidermonkey),
    snapshot: Boolean(ast) && !spidermonkey,
  };
}

module.exports = { EXTRA_KEYS, readFormat };
