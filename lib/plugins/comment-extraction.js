"use strict";

// The `extractComments` option of webpack's minimizer plugins, as a `format.comments` value.

const { isRegExp } = require("node:util").types;

/** @typedef {import("./webpack.js").CommentCondition} CommentCondition */
/** @typedef {import("./webpack.js").CommentTest} CommentTest */

// The plugins' "some" is narrower than terser's, which also takes `@copyright`.
const LICENCE_MARK = /^\**!|@lic|@preserve|@cc_on/i;

/** @type {CommentTest} */
function isLicence(_node, { type, value }) {
  return (type === "comment1" || type === "comment2") && LICENCE_MARK.test(value);
}

/**
 * @param {CommentCondition} condition
 * @param {string} optionName
 * @returns {CommentTest}
 */
function toTest(condition, optionName) {
  if (typeof condition === "function") return condition;
  if (typeof condition === "boolean") return () => condition;
  if (condition === "all") return () => true;
  if (condition === "some") return isLicence;
  if (typeof condition !== "string" && !isRegExp(condition)) {
    throw new TypeError(`${optionName} must be a boolean, a string, a RegExp or a function`);
  }
  const pattern = new RegExp(condition);
  // Unlike `test`, `search` does not depend on where a /g pattern matched last.
  return (_node, { value }) => value.search(pattern) !== -1;
}

/**
 * @param {import("./webpack.js").ExtractComments} option
 * @returns {CommentCondition}
 */
function extractionCondition(option) {
  const condition = typeof option === "object" && !isRegExp(option) ? (option.condition ?? true) : option;
  return condition === true ? "some" : condition;
}

/**
 * @param {import("./webpack.js").ExtractComments | undefined} extractComments which comments go to the licence file
 * @param {CommentCondition | undefined} keepComments which stay in the code; the user's `format.comments`
 * @returns {{ comments: boolean | CommentTest, extracted: Set<string> }} `extracted` fills while minifying
 */
function planComments(extractComments, keepComments) {
  /** @type {Set<string>} */
  const extracted = new Set();
  // Licences stay in the code unless they have somewhere else to go.
  const kept = keepComments ?? (extractComments ? false : "some");
  const shouldKeep = toTest(kept, "format.comments");
  if (!extractComments) return { comments: typeof kept === "boolean" ? kept : shouldKeep, extracted };

  const shouldExtract = toTest(extractionCondition(extractComments), "extractComments");
  return {
    extracted,
    comments(node, comment) {
      if (shouldExtract(node, comment)) {
        extracted.add(comment.type === "comment2" ? `/*${comment.value}*/` : `//${comment.value}`);
      }
      return shouldKeep(node, comment);
    },
  };
}

module.exports = { planComments };
