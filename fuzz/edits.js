"use strict";

// The edits that may make a program smaller.

const { childrenOf, isExpression, isOperand, isStatement, parse, walk } = require("./syntax.js");

/** @typedef {import("./syntax.js").Edit} Edit */

const LOOP_COUNT = /^(\w+ )?i\d+(=0|<\d|\+\+)$/;

/**
 * @param {any} node
 * @param {number} depth
 * @returns {any[]}
 */
function descendantsOf(node, depth) {
  return depth === 0 ? [] : childrenOf(node).flatMap((child) => [child, ...descendantsOf(child, depth - 1)]);
}

/**
 * Removes a statement together with those after it: all of them, half of them, a quarter, and so on.
 * @param {any} node
 * @param {any[]} list
 * @returns {Edit[]}
 */
function runsFrom(node, list) {
  const index = list.indexOf(node);
  const edits = [];
  for (let length = list.length - index; length > 2; length >>= 1) {
    edits.push({ start: node.start, end: list[index + length - 1].end, text: "" });
  }
  return edits;
}

/**
 * Removes an item of a list, with one of its commas.
 * @param {string} code
 * @param {{ start: number, end: number }} node
 * @returns {Edit}
 */
function withoutItem(code, { start, end }) {
  const before = /,\s*$/.exec(code.slice(Math.max(0, start - 80), start))?.[0].length ?? 0;
  const after = before > 0 ? 0 : (/^\s*,\s*/.exec(code.slice(end, end + 80))?.[0].length ?? 0);
  return { start: start - before, end: end + after, text: "" };
}

/**
 * @param {string} code
 * @param {any} node
 * @param {any} parent
 * @returns {Edit[]}
 */
function editsAt(code, node, parent) {
  const textOf = (/** @type {any} */ { start, end }) => code.slice(start, end);
  const { start, end } = node;
  const list = Object.values(parent).find((value) => Array.isArray(value) && value.includes(node));
  // Without its count a loop would run until the time is up.
  if (parent.type === "ForStatement" && node !== parent.body && LOOP_COUNT.test(textOf(node))) return [];
  /** @type {Edit[]} */
  const edits = [];
  /** @type {string[]} */
  const texts = [];
  if (isStatement(node)) {
    if (list) edits.push(...runsFrom(node, list));
    texts.push(list ? "" : ";");
    if (node.type === "BlockStatement") texts.push("{}", textOf(node).slice(1, -1));
    for (const inner of descendantsOf(node, 5).filter(isStatement)) {
      texts.push(inner.type === "BlockStatement" ? textOf(inner).slice(1, -1) : textOf(inner));
    }
    for (const inner of childrenOf(node)) if (isExpression(inner)) texts.push(`${textOf(inner)};`);
    if (node === parent.alternate) edits.push({ start: parent.consequent.end, end, text: "" });
  } else {
    if (list && start < end) edits.push(withoutItem(code, node));
    if (isOperand(node, parent)) {
      texts.push("0", "1", ...descendantsOf(node, 2).filter(isExpression).map(textOf), "G", "log()");
    }
  }
  return [...edits, ...texts.filter((text) => text.length < end - start).map((text) => ({ start, end, text }))];
}

/**
 * Outer nodes first. An edit that breaks the syntax costs little, so none is ruled out here.
 * @param {string} code
 * @param {boolean} isModule
 * @param {number} place Nodes that start before this are left out.
 * @param {number} smallest So are those shorter than this.
 * @returns {Generator<Edit>}
 */
function* editsOf(code, isModule, place, smallest) {
  /** @type {[node: any, parent: any][]} */
  const nodes = [];
  walk(parse(code, isModule) ?? {}, (node, parent) => {
    if (node.start >= place && node.end - node.start >= smallest) nodes.push([node, parent]);
  });
  // The fault often lies wholly within one function or block.
  for (const [{ type, start, end }] of place === 0 && smallest === 0 ? nodes : []) {
    if (type === "BlockStatement") yield { start: 0, end: code.length, text: code.slice(start + 1, end - 1) };
  }
  for (const [node, parent] of nodes) yield* editsAt(code, node, parent);
  for (const { 0: comment, index } of code.matchAll(/\/\*[^]*?\*\/|\/\/.*/g)) {
    if (index >= place) yield { start: index, end: index + comment.length, text: "" };
  }
}

module.exports = { editsOf };
