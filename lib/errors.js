"use strict";

/** An option that terser does not have. `defs` holds the valid ones of the same section, with their defaults. */
class DefaultsError extends Error {
  /**
   * @param {string} key
   * @param {Record<string, unknown>} defs
   */
  constructor(key, defs) {
    super();
    const nearest = nearestName(key, Object.keys(defs));
    this.name = "DefaultsError";
    this.message = `\`${key}\` is not a supported option${nearest ? ` (did you mean \`${nearest}\`?)` : ""}`;
    this.defs = defs;
    Error.captureStackTrace?.(this, DefaultsError);
  }
}

/** @typedef {{ filename: string | null, line: number, col: number, pos: number }} Place */

/** A fault in the input. Every field is enumerable, because vite spreads the error. */
class ParseError extends Error {
  /**
   * @param {string} message
   * @param {Place} place
   */
  constructor(message, { filename, line, col, pos }) {
    super();
    this.name = "SyntaxError";
    this.message = message;
    this.filename = filename;
    // Bun and Safari give every error a `line` that is not enumerable.
    Object.defineProperty(this, "line", { value: line, enumerable: true, writable: true, configurable: true });
    this.col = col;
    this.pos = pos;
    Error.captureStackTrace?.(this, ParseError);
  }
}

/**
 * The fewest insertions, deletions and changes that turn one word into the other.
 * @param {string} from
 * @param {string} to
 */
function editDistance(from, to) {
  let row = Array.from({ length: to.length + 1 }, (_, index) => index);
  for (let i = 0; i < from.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < to.length; j++) {
      next.push(Math.min(next[j] + 1, row[j + 1] + 1, row[j] + (from[i] === to[j] ? 0 : 1)));
    }
    row = next;
  }
  return row[to.length];
}

/**
 * The name that `key` most resembles, case and underscores aside. None if they have too little in common.
 * @param {string} key
 * @param {string[]} names
 */
function nearestName(key, names) {
  const plain = (/** @type {string} */ word) => word.slice(0, 64).toLowerCase().replace(/[_-]/g, "");
  let nearest;
  let least = Infinity;
  for (const name of names) {
    const distance = editDistance(plain(key), plain(name));
    if (distance < least && distance <= Math.max(key.length, name.length) / 2) [nearest, least] = [name, distance];
  }
  return nearest;
}

/**
 * A value's type, for a message.
 * @param {unknown} value
 */
function describe(value) {
  if (value === null || value === undefined) return String(value);
  const name = typeof value === "object" ? (Object.getPrototypeOf(value)?.constructor?.name ?? "Object") : typeof value;
  return `${/^[aeio]/i.test(name) ? "an" : "a"} ${name}`;
}

module.exports = { DefaultsError, ParseError, describe };
