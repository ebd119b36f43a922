"use strict";

// The log of one run. It lives outside the program's realm, where no replaced global can reach it. The class's text is
// also sent to older engines, so it refers to nothing outside itself and uses nothing that Node 12 lacks.

class Recorder {
  static LONGEST_LOG = 600;
  static MOST_KEYS = 24;

  /**
   * @param {unknown} global The realm's global object.
   * @param {Record<"isExotic" | "isError", (value: object) => boolean>} tests An exotic object is never looked into.
   */
  constructor(global, tests) {
    this.global = global;
    this.tests = tests;
    /** @type {string[]} */
    this.lines = [];
    /** The errors that the engine raised and only the host saw. @type {{ line: number, error: any }[]} */
    this.escapes = [];
    /** Weak, so that logging an object does not keep it alive. @type {WeakMap<object, number>} */
    this.objects = new WeakMap();
    /** @type {Map<symbol, number>} */
    this.symbols = new Map();
    this.identities = 0;
    this.limit = Recorder.LONGEST_LOG;
  }

  /**
   * @param {any} object
   * @param {string} key
   * @returns {unknown} the value, if finding it runs none of the program's code
   */
  inherited(object, key) {
    if (object === null || this.tests.isExotic(object)) return undefined;
    const property = Object.getOwnPropertyDescriptor(object, key);
    return property ? property.value : this.inherited(Object.getPrototypeOf(object), key);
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
    if (this.tests.isExotic(value)) return `exotic#${this.identify(value)}`;
    if (this.tests.isError(value)) return this.show(this.inherited(value, "name"), 0).replace(/"/g, "");
    const kind = typeof value === "function" ? "function" : Array.isArray(value) ? `array${value.length}` : "object";
    const name = `${kind}#${this.identify(value)}`;
    if (depth === 0) return name;
    const keys = Object.keys(value).slice(0, Recorder.MOST_KEYS);
    const entries = keys.map((key) => {
      const property = Object.getOwnPropertyDescriptor(value, key) || {};
      return `${key}:${"value" in property ? this.show(property.value, depth - 1) : "accessor"}`;
    });
    return `${name}{${entries.join()}}`;
  }

  /** @param {any} value */
  identify(value) {
    /** @type {Pick<Map<any, number>, "has" | "get"> & { set(key: any, number: number): unknown }} */
    const numbers = typeof value === "symbol" ? this.symbols : this.objects;
    if (!numbers.has(value)) numbers.set(value, this.identities++);
    return numbers.get(value);
  }

  /**
   * @param {string} event
   * @param {ArrayLike<unknown>} values
   * @param {boolean} isEscape
   */
  write(event, values, isEscape) {
    // Each program of a packed file gets a log of full length.
    if (event === "unit") this.limit = this.lines.length + Recorder.LONGEST_LOG;
    if (isEscape) this.escapes.push({ line: this.lines.length, error: values[0] });
    if (this.lines.length >= this.limit) return;
    const shown = [];
    for (let index = 0; index < values.length; index++) shown.push(this.show(values[index], 2));
    this.lines.push(`${event}(${shown.join(", ")})`);
  }
}

module.exports = { Recorder };
