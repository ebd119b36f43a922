"use strict";

/**
 * Stands in for the rest of a package, around code that was cut out of it. Its source text is evaluated in the
 * program's realm, after the host's, on old engines too.
 * @param {number} seed
 * @param {string[]} freeNames Those that the realm lacks become stubs.
 */
function installStubs(seed, freeNames) {
  "use strict";
  const MOST_STEPS = 400;
  const VALUES = [0, 1, 2, -1, 47, 256, "", "a", "a/b.c", "AAAA,CAAC", true, false, null, undefined];
  const global = /** @type {any} */ (globalThis);
  const { attempt, log } = global;
  let state = seed;
  let steps = 0;

  /** @param {number} limit */
  function below(limit) {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return (state >>> 8) % limit;
  }

  /** @returns {unknown} */
  function anyValue() {
    const roll = below(10);
    if (roll < 6) return stub();
    return roll < 9 ? VALUES[below(VALUES.length)] : [stub(), VALUES[below(VALUES.length)]];
  }

  /** @param {unknown[]} event */
  function step(...event) {
    // Ends the loops that wait for an answer which a stub never gives.
    if (++steps > MOST_STEPS) throw "out of steps";
    log(...event);
  }

  /**
   * A function and object that logs what is done to it. Conversions are silent, as terser assumes of them.
   * @returns {object}
   */
  function stub() {
    const primitive = below(4);
    /** @type {Map<unknown, unknown>} */
    const properties = new Map();
    properties.set("prototype", {});
    properties.set(Symbol.toPrimitive, () => primitive);
    properties.set(Symbol.iterator, () => [stub(), primitive].values());
    return new Proxy(function () {}.bind(undefined), {
      get(_, key, receiver) {
        if (typeof key === "symbol" || key === "prototype") return properties.get(key);
        step("get", receiver, key);
        if (!properties.has(key)) properties.set(key, key === "length" ? primitive : below(3) ? stub() : anyValue());
        return properties.get(key);
      },
      set(_, key, value, receiver) {
        step("set", receiver, key, value);
        properties.set(key, value);
        return true;
      },
      apply: (_, receiver, values) => (step("call", primitive, receiver, ...values), anyValue()),
      construct: (_, values) => (step("construct", primitive, ...values), stub()),
    });
  }

  /** @param {any} target A function to call a few times, or an object that holds some. */
  function drive(target) {
    const functions = typeof target === "function" ? [target, target, target] : Object.values(target || {});
    for (const candidate of functions.filter((value) => typeof value === "function")) {
      steps = 0;
      const values = [anyValue(), anyValue(), anyValue(), anyValue()];
      const isClass = (Object.getOwnPropertyDescriptor(candidate, "prototype") || {}).writable === false;
      attempt(() => (isClass ? new candidate(...values) : Reflect.apply(candidate, stub(), values)));
    }
  }

  global.drive = drive;
  global.module = { exports: (global.exports = {}) };
  for (const name of freeNames) if (!(name in global)) global[name] = stub();
}

module.exports = { installStubs };
