"use strict";

// One-line cases for the compressor.
//
// A case is the body of `function t(a, b, c, d)`, or with `script` a whole program. Unless it is a module, its input and
// output are both run on several sets of arguments, and must do the same. They can use these globals:
//
//   f, g, h   note their `this` and arguments, and return something else each time
//   log       notes its arguments and returns the first
//   id        returns its argument, which hides a value from the compressor
//   x, y      variables, whose last values are noted
//   yes, no   true and false

const assert = require("node:assert/strict");
const { test } = require("node:test");
const { inspect } = require("node:util");
const vm = require("node:vm");
const { minify_sync } = require("../../index.js");

/** Ends an endless loop. */
const MOST_CALLS = 60;

/** Leaves out the names of functions and classes, which the compressor may change. */
function show(value, depth = 3) {
  if (typeof value === "function") return "function";
  if (typeof value !== "object" || value === null) return inspect(value);
  if (depth === 0 || value.log) return "object";
  const properties = Object.entries(Object.getOwnPropertyDescriptors(value)).filter(([, { enumerable }]) => enumerable);
  return `${Array.isArray(value) ? value.length : ""}{${properties.map(([key, p]) => `${key}:${show(p.value, depth - 1)}`)}}`;
}

/** What a program does, as lines of text. */
function trace(code, isScript) {
  const lines = [];
  let calls = 0;
  let turn = 0;
  const noting = (name) =>
    function (...values) {
      if (++calls > MOST_CALLS) throw new RangeError("too many calls");
      lines.push(`${name}(${values.map((value) => show(value))}) on ${show(this, 1)}`);
      return name === "log" ? values[0] : [1, 0, object(), "text", null, 2][(calls + turn) % 6];
    };
  const object = () => ({ p: 1, q: { p: 2 }, m: noting("m") });
  const globals = { f: noting("f"), g: noting("g"), h: noting("h"), log: noting("log"), id: (value) => value };
  const context = vm.createContext({ ...globals, yes: true, no: false }, { microtaskMode: "afterEvaluate" });
  const program = new vm.Script(isScript ? code : `${code}\nt.call(receiver, a, b, c, d)`);
  const argumentSets = [
    [object(), object(), 1, 0],
    [1, 2, 3, 4],
    [0, 1, 0, 1],
    [2, 0, "3", null],
    [null, undefined, NaN, ""],
    [undefined, "b", object(), -0],
    ["1", NaN, false, true],
  ];
  // A script's top-level `let` can be declared only once.
  for (const [a, b, c, d] of isScript ? argumentSets.slice(0, 1) : argumentSets) {
    [calls, turn] = [0, turn + 1];
    Object.assign(context, { a, b, c, d, x: 5, y: object(), receiver: object() });
    try {
      const result = program.runInContext(context, { timeout: 10_000 });
      if (!isScript) lines.push(`returns ${show(result)}`);
    } catch (error) {
      if (error?.code === "ERR_SCRIPT_EXECUTION_TIMEOUT") throw error;
      lines.push(`throws ${error?.name ?? show(error)}`);
    }
    lines.push(`leaves ${[a, b, context.x, context.y].map((value) => show(value))}`);
  }
  return lines;
}

/**
 * The ways to state a case under the `compress` options in `base`, which may also hold a `target`. Each takes more options as its last argument.
 * With `mangle` the names of local functions are no part of what a program does. With `runs: false` nothing is run, for options that are meant to change what a program does.
 */
function cases(base, { script = false, runs = true, mangle = false } = {}) {
  const whole = (code) => (script ? code : `function t(a, b, c, d) { ${code}\n}`);
  const reprint = (code) => minify_sync(whole(code), { compress: false, mangle }).code;

  function check(verb, input, extra, checkOutput) {
    test(`${verb}: ${input}${extra ? ` ${inspect(extra, { breakLength: Infinity })}` : ""}`, () => {
      const { target, ...compress } = { ...base, ...extra };
      const output = minify_sync(whole(input), { compress, mangle, target }).code;
      checkOutput(output);
      if (!runs || /\b(import|export)\b/.test(input)) return;
      assert.deepEqual(trace(output, script), trace(whole(input), script), output);
    });
  }

  return {
    /** The input becomes `expected`. */
    fires: (input, expected, extra) =>
      check("fires", input, extra, (output) => {
        assert.notEqual(reprint(expected), reprint(input), "the case expects no change");
        assert.equal(output, reprint(expected));
      }),
    /** The input is left alone. */
    stays: (input, extra) => check("stays", input, extra, (output) => assert.equal(output, reprint(input))),
    /** The output, whatever its text, does what the input does. */
    behaves: (input, extra) =>
      check("behaves", input, extra, () => {
        const isNoted = trace(whole(input), script).some((line) => /^\w+\(/.test(line));
        assert.ok(runs && isNoted, "the case shows nothing");
      }),
  };
}

/** Cases with every option off but those given, so that each shows one rewrite. */
const only = (options, settings) => cases({ defaults: false, ...options }, settings);

/** A program that tempts several rewrites into a fault, under the default options. */
const { behaves } = cases({});

/** A whole script, under any options, must give `log` what it gave before. */
function keeps(code, options = {}) {
  const logged = (text) => {
    const lines = [];
    const log = (...values) => void lines.push(values.map((value) => show(value)).join());
    vm.runInNewContext(text, { log, id: (value) => value }, { microtaskMode: "afterEvaluate", timeout: 10_000 });
    return lines;
  };
  test(`keeps: ${code} ${inspect(options, { breakLength: Infinity, depth: 4 })}`, () => {
    const output = minify_sync(code, options).code;
    assert.notDeepEqual(logged(code), [], "the case shows nothing");
    assert.deepEqual(logged(output), logged(code), output);
  });
}

/** The output of a whole program, under any options, must match `pattern`. */
function prints(code, options, pattern) {
  test(`prints: ${code} ${inspect(options, { breakLength: Infinity, depth: 4 })}`, () => {
    assert.match(minify_sync(code, options).code, pattern);
  });
}

/** The same, where it must not match. */
function lacks(code, options, pattern) {
  test(`lacks: ${code} ${inspect(options, { breakLength: Infinity, depth: 4 })}`, () => {
    assert.doesNotMatch(minify_sync(code, options).code, pattern);
  });
}

module.exports = { behaves, cases, keeps, lacks, only, prints };
