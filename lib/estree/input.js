"use strict";

// Turns ESTree into source text and a map, so that a tree gets the same checks and limits as any other input.

const { describe } = require("../errors.js");
const { EXPRESSION_ROLES, levelOf } = require("./expressions.js");
const { TreeFault } = require("./parts.js");
const { Places } = require("./places.js");
const { STATEMENT_ROLES } = require("./statements.js");

/** @typedef {import("./parts.js").Node} Node */
/** @typedef {import("./parts.js").Part} Part */

const ROLES = { ...EXPRESSION_ROLES, ...STATEMENT_ROLES };

// A node that is reached by many paths is written once for each.
const MAX_NODES = 10_000_000;
const MAX_LENGTH = 250_000_000;
const MAX_DEPTH = 1_000_000;
// A cycle repeats for ever, so it is enough to look for one far down.
const CYCLE_CHECK_DEPTH = 200;
const END_OF_NODE = null;

/** Works from a list and not by recursion, since a chain of operators makes a very tall tree. */
class Writer {
  places = new Places();
  /** @type {(Part | typeof END_OF_NODE)[]} */
  #pending = [];
  /** @type {Node[]} */
  #ancestors = [];
  /** @type {Set<Node>} */
  #deepAncestors = new Set();
  /** @type {string[]} */
  #pieces = [];
  #joined = "";
  #length = 0;
  #nodes = 0;

  /** @param {any[]} programs */
  write(programs) {
    this.#pending.push(Array.from(programs, (node) => ({ node, role: "program", level: 0 })));
    try {
      for (let part; (part = this.#pending.pop()) !== undefined;) {
        if (typeof part === "string") this.#text(part);
        else if (part === END_OF_NODE) this.#leave();
        else if (Array.isArray(part)) for (let at = part.length - 1; at >= 0; at--) this.#pending.push(part[at]);
        else this.#enter(part);
      }
    } catch (error) {
      throw error instanceof TreeFault ? new TypeError(`Invalid ESTree${this.#place()}: ${error.message}`) : error;
    }
    return this.#joined + this.#pieces.join("");
  }

  /** @param {string} text */
  #text(text) {
    this.#length += text.length;
    if (this.#length > MAX_LENGTH) throw new TreeFault(`its code is longer than ${MAX_LENGTH} characters`);
    if (this.#pieces.push(text) === 4096) this.#joined += this.#pieces.splice(0).join("");
  }

  /** @param {import("./parts.js").Child} child */
  #enter({ node, role, level }) {
    const type = typeof node?.type === "string" ? node.type : undefined;
    if (!type || !Object.hasOwn(ROLES[role], type)) {
      throw new TreeFault(`expected ${/^[aei]/.test(role) ? "an" : "a"} ${role}, found ${type ?? describe(node)}`);
    }
    if (++this.#nodes > MAX_NODES) throw new TreeFault(`it has more than ${MAX_NODES} nodes`);
    // A loop head hands its node on under another role.
    if (this.#ancestors.push(node) > CYCLE_CHECK_DEPTH && role !== "loop head") {
      if (this.#deepAncestors.has(node)) throw new TreeFault("the tree is cyclic");
      if (this.#ancestors.length > MAX_DEPTH) throw new TreeFault(`the tree is nested more than ${MAX_DEPTH} deep`);
      this.#deepAncestors.add(node);
    }
    const needsParentheses = level > 0 && levelOf(node) < level;
    if (needsParentheses) this.#text("(");
    this.places.add(this.#length, node);
    this.#pending.push(END_OF_NODE, needsParentheses ? ")" : "", ROLES[role][type](node));
  }

  #leave() {
    const node = /** @type {Node} */ (this.#ancestors.pop());
    if (this.#ancestors.length >= CYCLE_CHECK_DEPTH) this.#deepAncestors.delete(node);
  }

  #place() {
    const node = this.#ancestors.at(-1);
    const { line, column } = node?.loc?.start ?? {};
    const at = typeof line === "number" && typeof column === "number" ? ` at ${line}:${column}` : "";
    return node ? ` in ${node.type}${at}` : "";
  }
}

/**
 * @param {unknown} trees One Program, or an array of them.
 * @param {boolean} wantsMap
 * @returns {import("../input.js").Input}
 */
function readEstree(trees, wantsMap) {
  const writer = new Writer();
  const text = writer.write(Array.isArray(trees) && trees.length > 0 ? trees : [trees]);
  const { places } = writer;
  return {
    names: ["0"],
    texts: [text],
    maps: wantsMap ? [places.toMap(text)] : [],
    locate: (pos) => places.locate(pos),
  };
}

module.exports = { readEstree };
