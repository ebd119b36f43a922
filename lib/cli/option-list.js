"use strict";

// Reads lists such as `passes=2,pure_funcs=[f,"g"],regex=/^_/`. They look like JavaScript, but they are data:
// nothing here is evaluated.

const { CommandError } = require("./errors.js");

/** @typedef {string | number | boolean | null | RegExp} Scalar */
/** @typedef {Scalar | Scalar[]} Value */

const STRING = /"(?:[^"\\]|\\[^])*"|'(?:[^'\\]|\\[^])*'/y;
const REGEXP = /\/((?:[^/\\[]|\\[^]|\[(?:[^\]\\]|\\[^])*\])+)\/([a-z]*)/y;
const TEMPLATE_PART = /[`}](?:[^`\\$]|\\[^]|\$(?!\{))*(?:`|\$\{)/y;
// Unicode property classes take milliseconds to compile, so any character beyond Latin-1's symbols counts as a letter.
const WORD = /[\w$\xaa-\uffff]+/y;
const NUMBER =
  /^-?(?:0[xX][\da-fA-F_]+|0[oO][0-7_]+|0[bB][01_]+|(?:\d[\d_]*(?:\.[\d_]*)?|\.\d[\d_]*)(?:[eE][+-]?\d+)?)$/;
const ITEM = /^(?![\d.])([\w$.\xaa-\uffff]+(?:\[[^\]]*\][\w$.\xaa-\uffff]*)*)\s*(?:=(?!=)\s*([^]*))?$/;
const BEFORE_REGEXP = /^(?:[=(,[{:;!&|?+\-*%<>^~]|return|typeof|void|case|in|of|)$|\$\{$/;
const ESCAPE = /\\(?:x([\da-fA-F]{2})|u([\da-fA-F]{4})|u\{([\da-fA-F]+)\}|([0-3][0-7]{0,2}|[4-7][0-7]?)|(\r\n|[^]))/g;

const CLOSERS = new Map(Object.entries({ "(": ")", "[": "]", "{": "}" }));
const KEYWORD_VALUES = new Map(Object.entries({ true: true, false: false, null: null }));
const ESCAPED = new Map(Object.entries({ b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v" }));

/**
 * @param {RegExp} pattern sticky
 * @param {string} text
 * @param {number} at
 */
function matchAt(pattern, text, at) {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

/** @typedef {"values" | "paths" | "code"} Dialect with "paths", a slash never starts a regular expression */

/**
 * Splits at the commas that are outside brackets, strings, templates and regular expressions.
 * @param {string} text
 * @param {Dialect} dialect
 */
function splitAtCommas(text, dialect) {
  const pieces = [];
  /** @type {string[]} what closes each open bracket; a backquote stands for the end of a substitution */
  const open = [];
  let [start, at, previous] = [0, 0, ""];

  /**
   * @param {RegExp} pattern
   * @param {string} what
   */
  const expect = (pattern, what) => {
    const token = matchAt(pattern, text, at)?.[0];
    if (token === undefined) throw new CommandError(`${what} is not closed`);
    return token;
  };

  while (at < text.length) {
    let token = matchAt(WORD, text, at)?.[0] ?? text[at];
    if (token === '"' || token === "'") {
      token = expect(STRING, "a string");
    } else if (token === "/" && dialect !== "paths" && BEFORE_REGEXP.test(previous)) {
      token = expect(REGEXP, "a regular expression");
    } else if (token === "`" || (token === "}" && open.at(-1) === "`")) {
      if (token === "}") open.pop();
      token = expect(TEMPLATE_PART, "a template");
      if (token.endsWith("{")) open.push("`");
    } else if (CLOSERS.has(token)) {
      open.push(String(CLOSERS.get(token)));
    } else if (token === ")" || token === "]" || token === "}") {
      if (open.pop() !== token) throw new CommandError(`unexpected ${token}`);
    } else if (token === "," && open.length === 0) {
      pieces.push(text.slice(start, at).trim());
      start = at + 1;
    }
    const followsValue = /[\w$"'\]]$/.test(previous) && /^[\w$"']/.test(token);
    if (followsValue && open.length === 0 && dialect !== "code") {
      throw new CommandError(`expected a comma before ${token}; put text with spaces in quotes`);
    }
    if (token.trim() !== "") previous = token;
    at += token.length;
  }
  if (open.length > 0) throw new CommandError("a bracket is not closed");
  return [...pieces, text.slice(start).trim()];
}

/** @param {string} literal with its quotes */
function stringValue(literal) {
  return literal.slice(1, -1).replace(ESCAPE, (escape, byte, unit, point, octal, other) => {
    const code = octal ? parseInt(octal, 8) : parseInt(byte ?? unit ?? point, 16);
    if (code > 0x10ffff || other === "u" || other === "x") throw new CommandError(`invalid escape ${escape}`);
    if (other === undefined) return String.fromCodePoint(code);
    return /[\r\n\u2028\u2029]/.test(other) ? "" : (ESCAPED.get(other) ?? other);
  });
}

/**
 * A literal stands for its value, and anything else, such as `console.log` or `out.js.map`, for its own text.
 * @param {string} text
 * @param {Dialect} dialect
 * @returns {Scalar}
 */
function scalarValue(text, dialect) {
  if (text === "") throw new CommandError("a value is missing");
  const keyword = KEYWORD_VALUES.get(text);
  if (keyword !== undefined) return keyword;
  if (matchAt(STRING, text, 0)?.[0] === text) return stringValue(text);
  if (dialect === "paths") return text;
  if (NUMBER.test(text)) return (text.startsWith("-") ? -1 : 1) * Number(text.replace(/^-|_/g, ""));
  const regexp = matchAt(REGEXP, text, 0);
  if (regexp?.[0] !== text) return text;
  try {
    return new RegExp(regexp[1], regexp[2]);
  } catch (error) {
    throw new CommandError(/** @type {Error} */ (error).message);
  }
}

/**
 * @param {string} text
 * @param {Dialect} dialect
 * @returns {Value}
 */
function readValue(text, dialect) {
  if (dialect === "code" && text !== "") return text;
  if (!text.startsWith("[") || !text.endsWith("]")) return scalarValue(text, dialect);
  const elements = splitAtCommas(text.slice(1, -1), dialect);
  if (elements.at(-1) === "") elements.pop();
  return elements.map((element) => scalarValue(element, dialect));
}

/**
 * @param {string} flag for messages
 * @param {string} list
 * @param {Dialect} dialect with "code", each value is kept as source text
 * @returns {[string, Value][]} a name without a value has the value `true`
 */
function readOptionList(flag, list, dialect) {
  try {
    return splitAtCommas(list, dialect).map((item) => {
      const [, name, value] = ITEM.exec(item) ?? [];
      if (name === undefined) throw new CommandError(`expected name or name=value, found '${item}'`);
      return [name, readValue(value ?? "true", dialect)];
    });
  } catch (error) {
    if (!(error instanceof CommandError)) throw error;
    throw new CommandError(`cannot read --${flag} ${list}: ${error.message}`);
  }
}

module.exports = { readOptionList };
