"use strict";

/**
 * Defines the globals that programs use, and returns the way to run one. Its source text is evaluated in the
 * programs' realm, so it refers to nothing outside itself.
 */
function installHost() {
  "use strict";
  const LONGEST_LOG = 600;
  const INPUTS = [0, 1, "", null, 2, undefined, "a", true, NaN, 3, false, -1, "1"];
  const global = /** @type {any} */ (globalThis);

  // Source text and error messages change with the names, and programs may not depend on them.
  Object.assign(Function.prototype, { toString: () => "function" });
  Object.assign(Error.prototype, { toString: () => "error" });
  Error.stackTraceLimit = 0;

  /** @type {string[]} */
  let lines = [];
  /** @type {Map<unknown, number>} */
  let identities = new Map();
  /** @type {Function[]} */
  let postponed = [];
  let inputs = 0;
  let turns = 0;

  /**
   * Shows identity as well as contents, and runs no getter.
   * @param {any} value
   * @param {number} depth
   * @returns {string}
   */
  function show(value, depth) {
    if (typeof value === "string") return value.length > 200 ? `text of ${value.length}` : JSON.stringify(value);
    if (typeof value === "bigint") return `${value}n`;
    if (Object(value) !== value) return Object.is(value, -0) ? "-0" : String(value);
    if (value === global) return "global";
    if (value instanceof Error) return value.name;
    if (!identities.has(value)) identities.set(value, identities.size);
    const kind = typeof value === "function" ? "function" : Array.isArray(value) ? `array${value.length}` : "object";
    const name = `${kind}#${identities.get(value)}`;
    if (depth === 0) return name;
    const entries = Object.keys(value).map((key) => {
      const property = Object.getOwnPropertyDescriptor(value, key) ?? {};
      return `${key}:${"value" in property ? show(property.value, depth - 1) : "accessor"}`;
    });
    return `${name}{${entries.join()}}`;
  }

  /**
   * @param {string} event
   * @param {any[]} values
   */
  function record(event, ...values) {
    if (lines.length < LONGEST_LOG) lines.push(`${event}(${values.map((value) => show(value, 2)).join(", ")})`);
    return values[0];
  }

  /** @param {() => unknown} action */
  function attempt(action) {
    try {
      record("gave", action());
    } catch (error) {
      record("threw", error);
    }
  }

  /** It converts to one value as a number, and to another as text. */
  function makeObject() {
    return { __proto__: { valueOf: () => 5, toString: () => "q" }, p: 1, q: { p: 2 } };
  }

  /** @param {number} offset */
  function input(offset) {
    const index = (offset + inputs++ * 3) % (INPUTS.length + 1);
    return record("input", index < INPUTS.length ? INPUTS[index] : makeObject());
  }

  /** @param {any} promise */
  function settle(promise) {
    promise.then(
      (/** @type {unknown} */ value) => void record("resolved", value),
      (/** @type {unknown} */ error) => void record("rejected", error),
    );
  }

  function makeBox() {
    /** @type {Record<string, unknown>} */
    const stored = { p: 1, q: undefined };
    const box = {
      /** @param {unknown[]} values */
      m(...values) {
        record("method", /** @type {unknown} */ (this) === box ? "box" : this, ...values);
        return values[0];
      },
    };
    for (const key of /** @type {const} */ (["p", "q"])) {
      Object.defineProperty(box, key, {
        enumerable: true,
        configurable: true,
        get: () => record(`get ${key}`, stored[key]),
        set(value) {
          stored[key] = record(`set ${key}`, value);
        },
      });
    }
    return box;
  }

  /** @type {Record<string, Function>} */
  const functions = {
    log: (/** @type {unknown[]} */ ...values) => record("log", ...values),
    input,
    settle,
    big: BigInt,
    more: () => record("more", ++turns < 12 && turns % 3 !== 0),
    fail() {
      throw record("fail", "failure");
    },
    call: (/** @type {Function} */ callback) => callback(input(0)),
    later: (/** @type {Function} */ callback) => void postponed.push(callback),
    twice(/** @type {Function} */ main) {
      for (const count of [3, 1]) record("returned", main(...[0, 4, 8].slice(0, count).map(input)));
    },
    *items() {
      try {
        yield record("item", 1);
        yield record("item", undefined);
      } finally {
        record("closed");
      }
    },
    drain(/** @type {any} */ generator) {
      for (const step of ["next", "next", "next", "return"]) {
        const result = generator[step](input(1));
        if (result instanceof Promise) settle(result);
        else record("step", result);
      }
    },
    Item: function (/** @type {unknown[]} */ ...values) {
      record("new", ...values);
    },
  };
  Object.assign(global, functions);

  /**
   * @param {string} body
   * @param {unknown} receiver
   */
  return function run(body, receiver) {
    let program;
    try {
      program = new Function(body);
    } catch (error) {
      return { lines: [], threw: false, syntaxError: /** @type {Error} */ (error).message };
    }
    [lines, identities, postponed, inputs, turns] = [[], new Map(), [], 0, 0];
    Object.assign(global, { G: 1, H: undefined, box: makeBox() });
    let threw = false;
    try {
      program.call(receiver === "global" ? global : undefined);
    } catch (error) {
      threw = true;
      record("uncaught", error);
    }
    for (const callback of postponed.slice(0, 10)) attempt(() => callback(2));
    // Marks the turns of the job queue, so that a rewrite which adds or saves one shows.
    let clock = Promise.resolve();
    for (let turn = 0; turn < 6; turn++) clock = clock.then(() => void lines.push("turn"));
    record("globals", global.G, global.H);
    return { lines, threw, syntaxError: undefined };
  };
}

module.exports = { installHost };
