"use strict";

// `compress.global_defs` as source text. Values are spelled out here and parsed by the addon; nothing is evaluated.

const { describe } = require("../errors.js");
const { isRegExp, wellFormed } = require("./values.js");

const MAX_DEPTH = 500;
// An object that is reached by many paths is written once for each.
const MAX_VALUES = 1_000_000;

/**
 * @param {string} name
 * @param {unknown} root
 */
function valueToSource(name, root) {
  /** @type {Set<object>} */
  const ancestors = new Set();
  let values = 0;
  const refusal = (/** @type {string} */ reason) => new TypeError(`compress.global_defs: \`${name}\` ${reason}`);

  /**
   * @param {unknown} value
   * @returns {string}
   */
  function write(value) {
    if (++values > MAX_VALUES) throw refusal(`holds more than ${MAX_VALUES} values`);
    if (value === undefined) return "void 0";
    if (typeof value === "string") return JSON.stringify(value);
    if (typeof value === "bigint") return `${value}n`;
    if (typeof value === "function" || typeof value === "symbol") {
      throw refusal(`holds ${describe(value)}, which has no source text; give code as a string under "@${name}"`);
    }
    if (typeof value !== "object" || value === null) return Object.is(value, -0) ? "-0" : String(value);
    if (isRegExp(value)) return wellFormed(new RegExp(value.source, value.flags));
    if (ancestors.has(value)) throw refusal("is cyclic");
    if (ancestors.size === MAX_DEPTH) throw refusal(`is nested more than ${MAX_DEPTH} deep`);
    ancestors.add(value);
    const text = Array.isArray(value)
      ? `[${Array.from(value, write).join(",")}]`
      : `{${Object.entries(value).map(writeProperty).join(",")}}`;
    ancestors.delete(value);
    return text;
  }

  /** @param {[string, unknown]} entry */
  function writeProperty([key, value]) {
    // Written plainly, this key would set the prototype.
    return `${key === "__proto__" ? '["__proto__"]' : JSON.stringify(key)}:${write(value)}`;
  }

  return write(root);
}

/**
 * @param {unknown} definitions
 * @returns {[name: string, source: string][]}
 */
function readGlobalDefs(definitions) {
  if (typeof definitions !== "object" || definitions === null) return [];
  return Object.entries(definitions).map(([key, value]) => {
    if (!key.startsWith("@")) return [wellFormed(key), valueToSource(key, value)];
    if (typeof value !== "string") {
      throw new TypeError(`compress.global_defs: \`${key}\` must be code in a string, not ${describe(value)}`);
    }
    return [wellFormed(key.slice(1)), wellFormed(value)];
  });
}

module.exports = { readGlobalDefs };
