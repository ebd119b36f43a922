"use strict";

// Runs a case on several sets of arguments, and notes all that it does. It can use these globals:
//
//   f, g, h   note their `this` and arguments, and return something else each time
//   log       notes its arguments and returns the first
//   id        returns its argument, which hides a value from the compressor
//   x, y      variables, whose last values are noted
//   yes, no   true and false

const { inspect } = require("node:util");
const vm = require("node:vm");
const acorn = require("acorn");

/** Ends an endless loop. */
const MOST_CALLS = 60;

/** What an engine throws at a case that calls a number, or reads a name that is not there. */
const ACCIDENTS = new Set(["TypeError", "ReferenceError"]);

/** Leaves out the names of functions and classes, which the compressor may change. */
function show(value, depth = 3) {
  if (typeof value === "function") return "function";
  if (typeof value !== "object" || value === null) return inspect(value);
  if (depth === 0 || value.log) return "object";
  const properties = Object.entries(Object.getOwnPropertyDescriptors(value)).filter(([, { enumerable }]) => enumerable);
  return `${Array.isArray(value) ? value.length : ""}{${properties.map(([key, p]) => `${key}:${show(p.value, depth - 1)}`)}}`;
}

function isModule(code) {
  const tokens = [...acorn.tokenizer(code, { ecmaVersion: "latest" })].map(({ type }) => type.label);
  return tokens.some(
    (token, i) =>
      tokens[i - 1] !== "." && (token === "export" || (token === "import" && !"(.".includes(tokens[i + 1]))),
  );
}

/**
 * A script that does what the module does. Each import stands for a module in a cycle, which uses the exports before
 * the body has run. They are used again at the end.
 */
function asScript(code) {
  const commonJs = require("esbuild").transformSync(code, { format: "cjs" }).code;
  return `(function (module) {
    "use strict";
    const useExports = () => Object.keys(module.exports).sort().forEach((name) => {
      try {
        const value = module.exports[name];
        log(name, typeof value == "function" ? value() : value);
      } catch (error) {
        log(name, error.name);
      }
    });
    const require = (name) => (log(name), useExports(), { p: 1, q: 2 });
    (() => { ${commonJs} })();
    useExports();
  })({ exports: {} })`;
}

/** What a program does, as `lines` of text, and whether it `breaks` with an engine's error on every set of arguments. */
function trace(code, isScript) {
  const lines = [];
  let calls = 0;
  let turn = 0;
  let isCallable = false;
  const noting = (name) =>
    function (...values) {
      if (++calls > MOST_CALLS) throw new RangeError("too many calls");
      lines.push(`${name}(${values.map((value) => show(value))}) on ${show(this, 1)}`);
      if (name === "log") return values[0];
      return isCallable ? anything("result") : [1, 0, object(), "text", null, 2][(calls + turn) % 6];
    };
  const object = () => ({ p: 1, q: { p: 2 }, m: noting("m") });
  // It can be called, constructed and iterated, and so can each of its properties.
  const anything = (name) =>
    new Proxy(Object.assign(noting(name), { [Symbol.iterator]: () => [object(), 2].values() }), {
      get: (target, key) => (typeof key === "symbol" || key in target ? target[key] : anything(`${name}_${key}`)),
    });
  const globals = { f: noting("f"), g: noting("g"), h: noting("h"), log: noting("log"), id: (value) => value };
  const context = vm.createContext({ ...globals, yes: true, no: false }, { microtaskMode: "afterEvaluate" });
  const script = isModule(code) ? asScript(code) : code;
  const program = new vm.Script(isScript ? script : `${script}\nt.call(receiver, a, b, c, d)`);
  const callables = ["a", "b", "c", "d"].map(anything);
  const argumentSets = [
    [object(), object(), 1, 0],
    [1, 2, 3, 4],
    [0, 1, 0, 1],
    [2, 0, "3", null],
    [null, undefined, NaN, ""],
    [undefined, "b", object(), -0],
    ["1", NaN, false, true],
    callables,
    // A call that is behind a test of `a` or `b` runs in one of these.
    [null, ...callables.slice(1)],
    [callables[0], null, ...callables.slice(2)],
  ];
  let breaks = true;
  // A script's top-level `let` can be declared only once.
  for (const [a, b, c, d] of isScript ? argumentSets.slice(0, 1) : argumentSets) {
    [calls, turn, isCallable] = [0, turn + 1, typeof d === "function"];
    Object.assign(context, { a, b, c, d, x: 5, y: object(), receiver: object() });
    try {
      const result = program.runInContext(context, { timeout: 10_000 });
      if (!isScript) lines.push(`returns ${show(result)}`);
      breaks = false;
    } catch (error) {
      if (error?.code === "ERR_SCRIPT_EXECUTION_TIMEOUT") throw error;
      lines.push(`throws ${error?.name ?? show(error)}`);
      breaks &&= ACCIDENTS.has(error?.name);
    }
    lines.push(`leaves ${[a, b, context.x, context.y].map((value) => show(value))}`);
  }
  return { lines, breaks };
}

module.exports = { show, trace };
