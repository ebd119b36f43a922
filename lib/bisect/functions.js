"use strict";

// The functions of one input, and what each looks like before and after minifying.

/** @typedef {Record<string, any>} Options */
/** @typedef {(files: unknown, options: Options) => Record<string, any>} Minify */
/** @typedef {{ line: number, column: number }} Place Lines count from 1, and columns from 0. */

/**
 * @typedef {object} Found
 * @property {string} name Empty if it has none.
 * @property {Place} start
 * @property {Place} last Where its last node starts.
 * @property {number} size In nodes.
 */

const MARK = "/*@__NO_MINIFY__*/";
const LINE_END = /(?<=\r\n|[\n\u2028\u2029]|\r(?!\n))/;
const MOST_LINES = 24;
const MOST_CHARACTERS = 1200;

/**
 * @param {Place} a
 * @param {Place} b
 */
const compare = (a, b) => a.line - b.line || a.column - b.column;

/** @param {any} node a key, or what is assigned to */
const nameOf = (node) => String(node?.name ?? node?.value ?? node?.property?.name ?? "");

/**
 * @param {string} text
 * @param {Options} options
 * @param {Minify} minify
 * @returns {Found[]} the smallest first, so that a function comes before any that holds it
 */
function functionsOf(text, { module, parse }, minify) {
  const format = { spidermonkey: true, code: false };
  const { ast } = minify(text, { module, parse, compress: false, mangle: false, format });
  /** @type {Found[]} */
  const found = [];
  /** @type {[node: any, parent: any, around: Found[]][]} A tree can be deeper than the stack. */
  const pending = [[ast, undefined, []]];
  for (let next; (next = pending.pop());) {
    const [node, parent] = next;
    let around = next[2];
    const start = node.loc?.start;
    if (start && /^(Arrow)?Function/.test(node.type)) {
      const name = nameOf(node.id ?? parent.key ?? parent.id ?? parent.left);
      around = [...around, { name, start, last: start, size: 0 }];
      found.push(around[around.length - 1]);
    }
    for (const outer of start ? around : []) {
      outer.size++;
      if (compare(start, outer.last) > 0) outer.last = start;
    }
    for (const child of Object.values(node).flat()) if (child?.type) pending.push([child, node, around]);
  }
  return found.sort((a, b) => a.size - b.size || compare(a.start, b.start));
}

/**
 * @param {string} text
 * @param {Found[]} functions
 */
function withMarks(text, functions) {
  const lines = text.split(LINE_END);
  /** @type {number[]} */
  const lineStarts = [];
  lines.reduce((offset, line) => (lineStarts.push(offset), offset + line.length), 0);
  const offsets = functions.map(({ start }) => lineStarts[start.line - 1] + start.column).sort((a, b) => a - b);
  // The space keeps the mark apart from a division before it.
  return [0, ...offsets].map((offset, index) => text.slice(offset, offsets[index])).join(` ${MARK}`);
}

/** @param {string} code */
function shortened(code) {
  const head = code.split("\n").slice(0, MOST_LINES).join("\n").slice(0, MOST_CHARACTERS);
  return head.length < code.length ? `${head} …` : code;
}

/**
 * The tree tells where nodes start, so the closing lines are found by their indentation.
 * @param {string} text
 * @param {Found} found
 */
function textBefore(text, { start, last }) {
  const lines = text.split(LINE_END).map((line) => line.trimEnd());
  const depth = (/** @type {number} */ line) => lines[line - 1].search(/\S|$/);
  let end = last.line;
  while (end < lines.length && depth(end) > depth(start.line) && /^[\s\])};,]*$/.test(lines[end])) end++;
  const rest = lines.slice(start.line, end).map((line) => line.replace(new RegExp(`^\\s{0,${depth(start.line)}}`), ""));
  return shortened([lines[start.line - 1].slice(start.column), ...rest].join("\n"));
}

/**
 * The stretches of the output that came from the function.
 * @param {Record<string, any>} result with a map that points into the function's own input
 * @param {number} source
 * @param {Found} found
 */
function textAfter({ code, decoded_map: map }, source, { start, last }) {
  const lines = code.split(LINE_END);
  /** @type {string[]} */
  const stretches = [];
  let isOpen = false;
  for (const [index, segments] of map.mappings.entries()) {
    for (const [at, [column, from, line, sourceColumn]] of segments.entries()) {
      const place = { line: line + 1, column: sourceColumn };
      const isInside = from === source && compare(place, start) >= 0 && compare(place, last) <= 0;
      if (isInside && !isOpen) stretches.push("");
      if (isInside) stretches[stretches.length - 1] += lines[index].slice(column, segments[at + 1]?.[0]);
      isOpen = isInside;
    }
  }
  return shortened(stretches.join(" … ").trimEnd());
}

module.exports = { MARK, functionsOf, textAfter, textBefore, withMarks };
