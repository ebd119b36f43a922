"use strict";

// Names and literals. Each must come out as exactly one token, whatever text the tree holds.

const { describe } = require("../errors.js");
const { isRegExp } = require("../options/values.js");
const { TreeFault } = require("./parts.js");

/** @typedef {import("./parts.js").Node} Node */

const NAME = /^[\p{ID_Start}$_][\p{ID_Continue}$\u200c\u200d]*$/u;
/** @type {Record<string, string>} */
const LINE_BREAKS = { "\n": "\\n", "\r": "\\r", "\u2028": "\\u2028", "\u2029": "\\u2029" };

/** @param {Node} node */
function name({ name: text }) {
  if (typeof text === "string" && NAME.test(text)) return text;
  throw new TreeFault(`${typeof text === "string" ? JSON.stringify(text.slice(0, 40)) : describe(text)} is not a name`);
}

/** @param {Node} regex */
function regExp({ pattern, flags }) {
  if (typeof pattern !== "string" || typeof flags !== "string" || !/^[a-z]*$/.test(flags)) {
    throw new TreeFault("`regex` needs a pattern and flags");
  }
  let inClass = false;
  const source = pattern.replace(/\\[^]?|[/[\]\n\r\u2028\u2029]/g, (text) => {
    if (text === "\\") throw new TreeFault("the pattern ends in a backslash");
    if (text === "[" || text === "]") inClass = text === "[";
    return LINE_BREAKS[text[text.length - 1]] ?? (text === "/" && !inClass ? "\\/" : text);
  });
  if (inClass || source.startsWith("*")) throw new TreeFault("the pattern is not a regular expression");
  // The space keeps it from making a comment with a division sign.
  return ` /${source || "(?:)"}/${flags} `;
}

/**
 * Keeps the spelling, for `keep_numbers`, if it still stands for the value.
 * @param {number} value
 * @param {unknown} raw
 */
function number(value, raw) {
  if (Number.isNaN(value)) return "(0/0)";
  if (typeof raw === "string" && /^(?!0\d)[\d.][\w.+-]*$/.test(raw) && Object.is(Number(raw), value)) return raw;
  const digits = Number.isFinite(value) ? String(Math.abs(value)) : "1e999";
  return value < 0 || Object.is(value, -0) ? `(-${digits})` : digits;
}

/**
 * Keeps the kind of quote, for `quote_style`.
 * @param {string} value
 * @param {unknown} raw
 */
function string(value, raw) {
  const json = JSON.stringify(value);
  return typeof raw === "string" && raw.startsWith("'") ? `'${json.slice(1, -1).replaceAll("'", "\\'")}'` : json;
}

/** @param {Node} node */
function literal({ value, raw, regex, bigint }) {
  if (regex) return regExp(regex);
  if (typeof value === "bigint" || typeof bigint === "string") {
    if (typeof raw === "string" && /^0(?:x[\da-f]+|o[0-7]+|b[01]+)n$/i.test(raw) && BigInt(raw.slice(0, -1)) === value)
      return raw;
    const digits = typeof value === "bigint" ? String(value) : bigint;
    if (!/^-?(?:\d+|0[box][\da-f]+)$/i.test(digits)) throw new TreeFault("`bigint` is not a number");
    return digits.startsWith("-") ? `(${digits}n)` : `${digits}n`;
  }
  if (typeof value === "string") return string(value, raw);
  if (typeof value === "number") return number(value, raw);
  // JSON has no Infinity.
  if (value === null && typeof raw === "string" && Number(raw) === Infinity) return number(Infinity, raw);
  if (value === null || typeof value === "boolean") return String(value);
  if (isRegExp(value)) return regExp({ pattern: value.source, flags: value.flags });
  throw new TreeFault(`\`value\` is ${describe(value)}`);
}

/**
 * @param {string} text The source text between the quotes.
 * @param {unknown} raw
 */
function directive(text, raw) {
  const bare = text.replace(/\\(?:\r\n|[^])/g, "");
  const quotes = typeof raw === "string" && raw.startsWith("'") ? ["'", '"'] : ['"', "'"];
  const quote = quotes.find((candidate) => !bare.includes(candidate));
  return quote && !/[\n\r\\]/.test(bare) ? quote + text + quote : JSON.stringify(text);
}

/** @param {Node} node */
function templateElement({ value }) {
  if (typeof value?.raw !== "string") throw new TreeFault("`value.raw` is not a string");
  if (/[`\\]|\$\{/.test(value.raw.replace(/\\[^]/g, " "))) throw new TreeFault("`value.raw` would end the template");
  return value.raw;
}

module.exports = { directive, literal, name, templateElement };
