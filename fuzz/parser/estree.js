"use strict";

// Compares our ESTree with acorn's.

const { minify_sync } = require("../../index.js");

/** @typedef {Record<string, any>} Node */

const PLACES_AND_SPELLINGS = new Set(["start", "end", "loc", "raw", "shorthand"]);

/** @param {Node} body */
const inBraces = (body) => (body?.type === "FunctionDeclaration" ? { type: "BlockStatement", body: [body] } : body);

/**
 * Our tree has one form where the language has two. This gives that form, for a node of either parser.
 * @param {Node} node
 * @returns {Node}
 */
function inOneForm(node) {
  switch (node.type) {
    case "ArrowFunctionExpression":
      if (!node.expression) return node;
      return {
        ...node,
        expression: false,
        body: { type: "BlockStatement", body: [{ type: "ReturnStatement", argument: node.body }] },
      };
    case "IfStatement":
      return { ...node, consequent: inBraces(node.consequent), alternate: inBraces(node.alternate) };
    case "Property":
    case "PropertyDefinition":
    case "MethodDefinition":
      if (node.computed || node.key.type === "PrivateIdentifier") return node;
      return { ...node, key: node.key.name ?? String(node.key.value) };
    case "TaggedTemplateExpression":
      return { ...node, text: node.quasi.quasis.map((/** @type {Node} */ part) => part.value.raw) };
    case "TemplateElement":
      return { ...node, value: node.value.cooked ?? "" };
    case "ExpressionStatement":
      // As in terser, a string with an escape ends the prologue, unless a directive that means something follows.
      return { ...node, directive: node.directive === "use strict" || undefined };
    case "Program":
    case "BlockStatement":
      // We put an empty statement, which has no place, before a string that a reader could take for a directive.
      return {
        ...node,
        sourceType: undefined,
        body: node.body.filter(
          (/** @type {Node} */ item) => item.type !== "EmptyStatement" || item.loc || "start" in item,
        ),
      };
    default:
      return node;
  }
}

/**
 * @param {any} ours
 * @param {any} theirs
 * @returns {string | undefined} the path to the first difference, and the two values
 */
function firstDifference(ours, theirs) {
  const areNodes = [ours, theirs].every((value) => value && typeof value === "object" && !(value instanceof RegExp));
  if (!areNodes) {
    const [one, other] = [ours, theirs].map((value) => (value === undefined ? "nothing" : `${typeof value} ${value}`));
    return one === other ? undefined : ` is ${one}, and in acorn's ${other}`;
  }
  const [one, other] = [inOneForm(ours), inOneForm(theirs)];
  for (const key of new Set([...Object.keys(one), ...Object.keys(other)])) {
    const difference = PLACES_AND_SPELLINGS.has(key) ? undefined : firstDifference(one[key], other[key]);
    if (difference) return `.${key}${difference}`;
  }
  return undefined;
}

/**
 * @param {string} code
 * @param {object} options for `minify`
 * @param {object} expected acorn's tree
 */
function treeDifference(code, options, expected) {
  const format = /** @type {const} */ ({ spidermonkey: true, code: false });
  const difference = firstDifference(
    minify_sync(code, { ...options, compress: false, mangle: false, format }).ast,
    expected,
  );
  return difference && `The tree${difference}`;
}

module.exports = { treeDifference };
