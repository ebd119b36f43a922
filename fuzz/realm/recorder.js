"use strict";

// The log of one run. It lives outside the program's realm, where no replaced global can reach it.

const { types } = require("node:util");

const LONGEST_LOG = 600;
const MOST_KEYS = 24;

/**
 * @param {any} object
 * @param {string} key
 * @returns {unknown} the value, if finding it runs none of the program's code
 */
function inherited(object, key) {
  if (object === null || types.isProxy(object)) return undefined;
  const property = Object.getOwnPropertyDescriptor(object, key);
  return property ? property.value : inherited(Object.getPrototypeOf(object), key);
}

class Recorder {
  /** @param {unknown} global The realm's global object. */
  constructor(global) {
    this.global = global;
    /** @type {string[]} */
    this.lines = [];
    /** The errors that the engine raised and only the host saw. @type {{ line: number, error: any }[]} */
    this.escapes = [];
    /** @type {Map<unknown, number>} */
    this.identities = new Map();
    this.limit = LONGEST_LOG;
  }

  /**
   * Shows identity as well as contents, and runs no getter.
   * @param {any} value
   * @param {number} depth
   * @returns {string}
   */
  show(value, depth) {
    if (typeof value === "string") return value.length > 200 ? `text of ${value.length}` : JSON.stringify(value);
    if (typeof value === "bigint") return `${value}n`;
    if (typeof value === "symbol") return `symbol#${this.identify(value)}`;
    if (Object(value) !== value) return Object.is(value, -0) ? "-0" : String(value);
    if (value === this.global) return "global";
    if (types.isProxy(value) || types.isModuleNamespaceObject(value)) return `exotic#${this.identify(value)}`;
    if (types.isNativeError(value)) return this.show(inherited(value, "name"), 0).replaceAll('"', "");
    const kind = typeof value === "function" ? "function" : Array.isArray(value) ? `array${value.length}` : "object";
    const name = `${kind}#${this.identify(value)}`;
    if (depth === 0) return name;
    const keys = Object.keys(value).slice(0, MOST_KEYS);
    const entries = keys.map((key) => {
      const property = Object.getOwnPropertyDescriptor(value, key) ?? {};
      return `${key}:${Object.hasOwn(property, "value") ? this.show(property.value, depth - 1) : "accessor"}`;
    });
    return `${name}{${entries.join()}}`;
  }

  /** @param {unknown} value */
  identify(value) {
    if (!this.identities.has(value)) this.identities.set(value, this.identities.size);
    return this.identities.get(value);
  }

  /**
   * @param {string} event
   * @param {ArrayLike<unknown>} values
   * @param {boolean} isEscape
   */
  write(event, values, isEscape) {
    // Each program of a packed file gets a log of full length.
    if (event === "unit") this.limit = this.lines.length + LONGEST_LOG;
    if (isEscape) this.escapes.push({ line: this.lines.length, error: values[0] });
    if (this.lines.length >= this.limit) return;
    const shown = [];
    for (let index = 0; index < values.length; index++) shown.push(this.show(values[index], 2));
    this.lines.push(`${event}(${shown.join(", ")})`);
  }
}

module.exports = { Recorder };
