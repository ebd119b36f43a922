"use strict";

// What the tables in this folder spell a node with: pieces of text, and children that are spelled in their turn.

const { describe } = require("../errors.js");

/** @typedef {Record<string, any>} Node */
/** @typedef {{ node: Node, role: string, level: number }} Child */
/** @typedef {string | Child | Parts} Part */
/** @typedef {Part[]} Parts */
/** @typedef {Record<string, (node: Node) => Part>} Spellings */

/** How tightly an expression binds. A child that binds less tightly than its place needs gets parentheses. */
const LEVEL = { sequence: 0, assignment: 1, conditional: 2, binary: 3, unary: 15, update: 16, chain: 17, member: 18 };

/** A fault in a tree. The writer adds where it is. */
class TreeFault extends Error {}

/**
 * @param {string} role
 * @param {number} [usual]
 * @returns {(node: Node, level?: number) => Child}
 */
const childAs =
  (role, usual = 0) =>
  (node, level = usual) => ({ node, role, level });

const expression = childAs("expression", LEVEL.assignment);
const statement = childAs("statement");
const pattern = childAs("pattern");

/**
 * A child whose role is only one of its kind, such as a class member or a `case`.
 * @param {string} role
 */
const only = (role) => (/** @type {Node} */ node) => ({ node, role, level: 0 });

/**
 * An expression in parentheses, where it cannot be taken for the start of something else.
 * @param {Node} node
 */
const enclosed = (node) => ["(", expression(node, LEVEL.sequence), ")"];

/**
 * @param {Node} node
 * @param {string} key
 * @returns {Node[]}
 */
function listOf(node, key) {
  if (!Array.isArray(node[key])) throw new TreeFault(`\`${key}\` is ${describe(node[key])}, not an array`);
  return node[key];
}

/**
 * @param {Node} node
 * @param {string} key
 * @param {(item: Node) => Part} spell
 * @param {string} [separator]
 */
function each(node, key, spell, separator = ",") {
  /** @type {Parts} */
  const parts = [];
  for (const item of listOf(node, key)) parts.push(parts.length > 0 ? separator : "", spell(item));
  return parts;
}

/**
 * @param {Node} node
 * @param {string} key
 * @param {string[]} allowed
 * @returns {string}
 */
function oneOf(node, key, allowed) {
  if (allowed.includes(node[key])) return node[key];
  const found = typeof node[key] === "string" ? JSON.stringify(node[key].slice(0, 40)) : describe(node[key]);
  throw new TreeFault(`\`${key}\` cannot be ${found}`);
}

module.exports = { LEVEL, TreeFault, each, enclosed, expression, listOf, oneOf, only, pattern, statement };
