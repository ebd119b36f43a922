"use strict";

/** @typedef {{ wish: "freed" | "kept", reference: WeakRef<object> }} Watched */

/**
 * Defines the globals that programs use. Its source text is evaluated in the programs' realm, so it refers to nothing
 * outside itself, and it holds on to the standard globals that it needs, since programs replace them. Older
 * engines run it too, so its syntax is that of Node 12.
 * @param {(event: string, values: unknown[], isEscape: boolean) => void} write Belongs to another realm.
 */
function installHost(write) {
  "use strict";
  const INPUTS = [0, 1, "", null, 2, undefined, "a", true, NaN, 3, false, -1, "1"];
  const global = /** @type {any} */ (globalThis);
  const { Object, Promise, Proxy, RangeError, Reflect, Symbol, WeakRef } = globalThis;

  /** What a program's options promise not to matter, and whether it gets the real text of its functions. */
  const promised = { droppedCalls: false, pureGetters: false, numericBooleans: false, realText: false };

  // Source text and error messages change with the names, and programs may not depend on them.
  const realText = Function.prototype.toString;
  Object.assign(Function.prototype, {
    toString() {
      return promised.realText ? Reflect.apply(realText, this, []) : "function";
    },
  });
  Object.assign(Error.prototype, { toString: () => "error" });
  Error.stackTraceLimit = 0;

  // The engine does not go through the global constructors, which tells its errors from the program's.
  const deliberate = new WeakSet();
  /** @param {any} error */
  const mark = (error) => (deliberate.add(error), error);
  const engineErrors = ["TypeError", "ReferenceError", "RangeError", "SyntaxError", "URIError"].map((name) => {
    const { prototype } = global[name];
    prototype.constructor = global[name] = new Proxy(global[name], {
      apply: (target, _, values) => mark(Reflect.construct(target, values)),
      construct: (target, values, derived) => mark(Reflect.construct(target, values, derived)),
    });
    return prototype;
  });

  /** @type {Watched[]} */
  const watched = [];
  /** @type {unknown[]} */
  const retained = [];
  /** Numbers the names that each group has shown. @type {Map<string, number>} */
  const names = new Map();
  /** @type {Function[]} */
  let postponed = [];
  let inputs = 0;
  let turns = 0;

  /**
   * @param {string} event
   * @param {any[]} values
   */
  function record(event, ...values) {
    try {
      write(event, promised.numericBooleans ? values.map((x) => (typeof x === "boolean" ? +x : x)) : values, false);
    } catch {
      // The stack is full. The other realm's error must not reach the program.
      throw new RangeError();
    }
    return values[0];
  }

  /**
   * Records an error that the program did not catch.
   * @param {string} event
   * @param {any} error
   */
  function escape(event, error) {
    const isObject = typeof error === "object" && error !== null;
    const isFromEngine = isObject && !deliberate.has(error) && engineErrors.includes(Object.getPrototypeOf(error));
    try {
      write(event, [error], isFromEngine);
    } catch {
      throw new RangeError();
    }
  }

  /** @param {() => unknown} action */
  function attempt(action) {
    try {
      record("gave", action());
    } catch (error) {
      escape("threw", error);
    }
  }

  /**
   * A function whose calls the options may drop. Those that they must drop start with "drop".
   * @param {string} event
   */
  function droppable(event) {
    return (/** @type {unknown[]} */ ...values) => {
      if (!promised.droppedCalls || values[0] !== "drop") record(event, ...values);
    };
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
      (/** @type {unknown} */ error) => escape("rejected", error),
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
        get: () => (promised.pureGetters ? stored[key] : record(`get ${key}`, stored[key])),
        set(value) {
          stored[key] = record(`set ${key}`, value);
        },
      });
    }
    return box;
  }

  /**
   * A function with which a program says what should have become of an object by the time that it ends.
   * @param {Watched["wish"]} wish
   */
  function watcher(wish) {
    return (/** @type {any} */ object) => {
      if (Object(object) === object) watched.push({ wish, reference: new WeakRef(object) });
      return record(wish, object);
    };
  }

  /** @param {unknown} value */
  function retain(value) {
    retained.push(value);
    return value;
  }

  /** @type {Record<string, Function>} */
  const functions = {
    log: (/** @type {unknown[]} */ ...values) => record("log", ...values),
    input,
    settle,
    attempt,
    trace: droppable("trace"),
    odd: (/** @type {number} */ index) => [Symbol(), 1n, Object.create(null), null, undefined, 1][index],
    unit(/** @type {Function} */ program) {
      record("unit");
      finish();
      start();
      attempt(() => program.call(global));
    },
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
    expectFreed: watcher("freed"),
    expectKept: watcher("kept"),
    retain,
    // The promise is retained, or the function that waits for it would be collected with all that it holds.
    forever: () => retain(new Promise(() => {})),
    // Mangling changes the letters of a name, so these log only what must survive it.
    noteName(/** @type {any} */ value, /** @type {unknown} */ group) {
      const { name } = value;
      const key = `${group} ${name}`;
      if (!names.has(key)) names.set(key, names.size);
      record("name", name === "" ? "empty" : `number ${names.get(key)}`);
      return value;
    },
    noteText(/** @type {unknown} */ text) {
      const isDeclaration = /^(async\s+)?function\b[\s*]*[\w$]+\s*\(/.test(`${text}`);
      record("text", isDeclaration ? "a named function" : "something else");
    },
  };
  const console = Object.fromEntries(["log", "warn", "error", "info"].map((name) => [name, droppable(name)]));
  Object.assign(global, functions, { console, promised });

  function start() {
    [postponed, inputs, turns] = [[], 0, 0];
    Object.assign(global, { G: 1, H: undefined, box: makeBox() });
  }

  function finish() {
    for (const callback of postponed.slice(0, 10)) attempt(() => callback(2));
    record("globals", global.G, global.H);
  }

  /** Marks the turns of the job queue, so that a rewrite which adds or saves one shows. */
  function startClock() {
    let clock = Promise.resolve();
    for (let turn = 0; turn < 6; turn++) clock = clock.then(() => void record("turn"));
  }

  /**
   * Logs each export of a module, and calls those that are functions.
   * @param {any} namespace
   */
  function useExports(namespace) {
    for (const name of Reflect.ownKeys(namespace)) {
      if (typeof name !== "string") continue;
      attempt(() => {
        const value = record(name, namespace[name]);
        const isClass = () => (Object.getOwnPropertyDescriptor(value, "prototype") || {}).writable === false;
        return typeof value === "function" && (isClass() ? new value(1) : value(1));
      });
    }
  }

  return { global, Function, start, finish, startClock, escape, useExports, watched };
}

module.exports = { installHost };
