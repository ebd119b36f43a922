"use strict";

// Syntax trees, for the code that edits a program's text.

const acorn = require("acorn");

/** @typedef {{ start: number, end: number, text: string }} Edit */

/**
 * @param {string} code
 * @param {boolean} [isModule]
 */
function parse(code, isModule = false) {
  try {
    return acorn.parse(code, {
      ecmaVersion: "latest",
      sourceType: isModule ? "module" : "script",
      preserveParens: true,
    });
  } catch {
    return undefined;
  }
}

/**
 * @param {any} node
 * @returns {any[]}
 */
function childrenOf(node) {
  const children = [];
  for (const value of Object.values(node)) {
    if (Array.isArray(value)) children.push(...value.filter(Boolean));
    else if (typeof value?.type === "string") children.push(value);
  }
  return children;
}

/**
 * Outer nodes first.
 * @param {any} parent
 * @param {(node: any, parent: any) => void} visit
 */
function walk(parent, visit) {
  for (const node of childrenOf(parent)) {
    visit(node, parent);
    walk(node, visit);
  }
}

/** @param {acorn.Node} node */
const isStatement = ({ type }) => /(Statement|Declaration)$/.test(type);

/** @param {acorn.Node} node */
const isExpression = ({ type }) => /(Expression|Literal|Identifier)$/.test(type);

/** @type {(node: acorn.Node, parent: any) => boolean} */
const isOperand = (node, parent) =>
  isExpression(node) && node !== parent.id && (parent.computed || (node !== parent.property && node !== parent.key));

/** @type {(code: string, edit: Edit) => string} */
const applyEdit = (code, { start, end, text }) => code.slice(0, start) + text + code.slice(end);

module.exports = { applyEdit, childrenOf, isExpression, isOperand, isStatement, parse, walk };
