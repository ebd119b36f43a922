"use strict";

// Every call ends, and the output grows no faster than the input.

const assert = require("node:assert/strict");
const { describe, test } = require("node:test");
const { minify_sync } = require("../../../index.js");
const { keeps } = require("../support.js");

const TOP = { toplevel: true };
const overflows = (call) => `try { ${call} } catch (error) { log(error.name) }`;
const numbered = (count, write) => Array.from({ length: count }, (_, n) => write(n)).join("\n");

describe("calls in a cycle", () => {
  keeps(`const a = () => b(), b = () => c(), c = () => a(); ${overflows("a(); b(); c()")}`, TOP);
  keeps(`function a(v) { return b(v) } function b(v) { return a(v) } ${overflows("log(a(1), b(2))")}`, TOP);
  keeps(`const self = (f) => f(f); ${overflows("self(self)")}`, TOP);
  keeps(`const apply = (f, g) => f(g, f); ${overflows("apply(apply, apply)")}`, TOP);
  keeps(`const a = () => alias(), alias = a; ${overflows("a(); alias()")}`, TOP);
  keeps(`${overflows("((f) => f(f))((f) => f(f))")}`, TOP);
});

describe("@__INLINE__ lifts no bound", () => {
  const step = (name, next) => `function ${name}(n) { return n ? /*@__INLINE__*/ ${next}(n - 1) : "${name}" }`;
  keeps(`${step("a", "b")} ${step("b", "c")} ${step("c", "a")} log(a(id(4)), b(id(4)), c(id(4)))`, TOP);
  keeps(
    `function self(f, n) { return n ? /*@__INLINE__*/ f(f, n - 1) : 0 } log(/*@__INLINE__*/ self(self, id(3)))`,
    TOP,
  );

  test("calls that double at each level", () => {
    const level = (n) => `function f${n + 1}(v) { return /*@__INLINE__*/ f${n}(v) + /*@__INLINE__*/ f${n}(v + 1) }`;
    const source = `function f0(v) { return g(v) } ${numbered(30, level)} h(f30, /*@__INLINE__*/ f30(1))`;
    assert.ok(minify_sync(source, TOP).code.length < source.length * 50);
  });
});

test("a long chain of single calls gives code that an engine can read", () => {
  const source = `${numbered(5000, (n) => `function f${n}(v) { for (; v--; ) g(v, f${n + 1}(v)) }`)} function f5000() {} f0(2)`;
  assert.equal(typeof new Function(minify_sync(source, TOP).code), "function");
});

test("any number of passes ends", () => {
  const options = { ...TOP, compress: { passes: Infinity } };
  assert.match(minify_sync("const self = (f) => f(f); g(self(self), self)", options).code, /g\(/);
});

describe("another round for a large function", () => {
  const large = (code) => `function f(o) { ${numbered(200, (n) => `o.m(${n});`)} ${code} }`;
  const tail = (code, options) => minify_sync(large(code), options).code.replace(/^.*o?\.m\(199\)/, "");

  test("is always run when much may follow", () => {
    assert.equal(tail("var debug; debug = false; var unused = () => debug; if (debug) g(unused)"), "}");
  });

  test("is run for one detail only with more passes", () => {
    const detail = "var a = !o.p; return a ? g() : h()";
    assert.match(tail(detail), /!.\.p\?g\(\):h\(\)/);
    assert.match(tail(detail, { compress: { passes: 2 } }), /.\.p\?h\(\):g\(\)/);
  });
});
