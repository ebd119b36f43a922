"use strict";

const { encodeVlq } = require("../vlq.js");

/** @param {unknown} value */
const isCount = (value) => typeof value === "number" && value >>> 0 === value;

/** Where the nodes of a tree stand in the text that was made from it, and where their `loc` says they came from. */
class Places {
  /** @type {number[]} */
  #offsets = [];
  /** @type {import("./parts.js").Node[]} */
  #nodes = [];

  /**
   * Of several nodes that start at one offset, the innermost counts.
   * @param {number} offset
   * @param {import("./parts.js").Node} node
   */
  add(offset, node) {
    const start = node.loc?.start;
    if (!isCount(start?.line - 1) || !isCount(start.column)) return;
    const index = this.#offsets.length - (this.#offsets.at(-1) === offset ? 1 : 0);
    this.#offsets[index] = offset;
    this.#nodes[index] = node;
  }

  /**
   * @param {number} offset
   * @returns {import("../errors.js").Place}
   */
  locate(offset) {
    const after = this.#offsets.findIndex((start) => start > offset);
    const node = this.#nodes[(after < 0 ? this.#nodes.length : after) - 1];
    if (!node) return { filename: null, line: 1, col: 0, pos: 0 };
    return { filename: sourceOf(node), line: node.loc.start.line, col: node.loc.start.column, pos: node.start ?? 0 };
  }

  /**
   * A source map from `text` to the places that the nodes came from.
   * @param {string} text
   */
  toMap(text) {
    /** @type {Map<string, number>} */
    const sources = new Map();
    const breaks = text.matchAll(/\r\n|[\n\r\u2028\u2029]/g);
    let last = [0, 0, 0, 0];
    let [nextBreak, lineStart, separator] = [breaks.next().value, 0, ""];
    const segments = this.#nodes.map((node, index) => {
      const offset = this.#offsets[index];
      for (; nextBreak && nextBreak.index < offset; nextBreak = breaks.next().value) {
        [lineStart, last[0]] = [nextBreak.index + nextBreak[0].length, 0];
        separator = separator === "," ? ";" : `${separator};`;
      }
      const source = sourceOf(node);
      if (!sources.has(source)) sources.set(source, sources.size);
      const fields = [offset - lineStart, sources.get(source), node.loc.start.line - 1, node.loc.start.column];
      const segment = separator + fields.map((field, at) => encodeVlq(field - last[at])).join("");
      [last, separator] = [fields, ","];
      return segment;
    });
    return JSON.stringify({ version: 3, sources: [...sources.keys()], mappings: segments.join("") });
  }
}

/** @param {import("./parts.js").Node} node */
const sourceOf = ({ loc, sourceFile }) => [loc.source, sourceFile].find((name) => typeof name === "string") ?? "0";

module.exports = { Places };
