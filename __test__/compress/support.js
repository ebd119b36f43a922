"use strict";

// One-line cases for the compressor.
//
// A case is the body of `function t(a, b, c, d)`, or with `script` a whole program or module. Its input and output are both
// run, and must do the same. trace.js lists the globals that they can use.

const assert = require("node:assert/strict");
const { test } = require("node:test");
const { inspect } = require("node:util");
const vm = require("node:vm");
const { minify_sync } = require("../../index.js");
const { show, trace } = require("./trace.js");

/**
 * The ways to state a case under the `compress` options in `base`, which may also hold a `target`. Each takes more options
 * as its last argument, where `throws: true` says that the case is about an error that it always ends with.
 * With `mangle` the names of local functions are no part of what a program does. With `runs: false` nothing is run, for
 * options that are meant to change what a program does.
 */
function cases(base, { script = false, runs = true, mangle = false } = {}) {
  const whole = (code) => (script ? code : `function t(a, b, c, d) { ${code}\n}`);
  const reprint = (code) => minify_sync(whole(code), { compress: false, mangle }).code;

  function check(verb, input, extra, checkOutput) {
    test(`${verb}: ${input}${extra ? ` ${inspect(extra, { breakLength: Infinity })}` : ""}`, () => {
      const { target, throws = false, ...compress } = { ...base, ...extra };
      const output = minify_sync(whole(input), { compress, mangle, target }).code;
      checkOutput(output);
      if (!runs) return;
      const expected = trace(whole(input), script);
      // Two programs that stop at the same error are equal, whatever follows it.
      assert.equal(expected.breaks, throws, throws ? "the case does not always throw" : "the case always throws");
      assert.deepEqual(trace(output, script).lines, expected.lines, output);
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
        const isNoted = trace(whole(input), script).lines.some((line) => /^\w+\(/.test(line));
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
