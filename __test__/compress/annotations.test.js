"use strict";

const { describe } = require("node:test");
const { behaves, only, prints } = require("./support.js");

describe("PURE", () => {
  const { fires, stays } = only({ side_effects: true }, { runs: false });
  fires("/*@__PURE__*/ f(); /*#__PURE__*/ new g(); h()", "h()");
  fires("/*@__PURE__*/ a.m(g(), 1)", "g()");
  fires("/*@__PURE__*/ f().m(g())", "g()");
  fires("/*@__PURE__*/ f(...a)", "[...a]");
  fires("/*@__PURE__*/ (function () { f() })(); g()", "g()");
  fires("var p = /*@__PURE__*/ f(); g()", "g()", { unused: true });
  stays("x = /*@__PURE__*/ f()");
  stays("(/*@__PURE__*/ f()).m()");
  stays("/*@__PURE__*/ f().p");
  stays("/* PURE */ f()");
  stays("/*@__PURE__*/ f()", { side_effects: false });
});

describe("NO_SIDE_EFFECTS", () => {
  const { fires, stays } = only({ side_effects: true }, { script: true, runs: false });
  fires("/*@__NO_SIDE_EFFECTS__*/ function k() { f() } k(g())", "function k() { f() } g()");
  fires("const k = /*#__NO_SIDE_EFFECTS__*/ () => f(); k()", "const k = () => f()");
  fires("/*@__NO_SIDE_EFFECTS__*/ export const k = () => f(); k()", "export const k = () => f()");
  fires("/*@__NO_SIDE_EFFECTS__*/ export function k() { f() } k()", "export function k() { f() }");
  stays("/*@__NO_SIDE_EFFECTS__*/ function k() { f() } x = k()");
  stays("/*@__NO_SIDE_EFFECTS__*/ function k() { f() } k()", { side_effects: false });
  stays("function k() { f() } k()");
});

describe("NO_SIDE_EFFECTS on a local function", () => {
  const { fires, stays } = only({ side_effects: true, reduce_vars: true }, { runs: false });
  fires("/*@__NO_SIDE_EFFECTS__*/ function k() { f() } k()", "function k() { f() }");
  stays("var k = /*@__NO_SIDE_EFFECTS__*/ () => f(); k = g; k()");
});

describe("INLINE", () => {
  const { fires, stays } = only({ inline: true, reduce_vars: true });
  fires(
    'var k = (p) => g(p, "text"); f(/*@__INLINE__*/ k(1), k(2))',
    'var k = (p) => g(p, "text"); f(g(1, "text"), k(2))',
  );
  stays('var k = (p) => g(p, "text"); f(k(1), k(2))');
  stays('var k = (p) => g(p, "text"); f(/*@__INLINE__*/ k(a))', { inline: false });
  behaves("function k(p) { var q = g(p); return () => q + p } log(/*@__INLINE__*/ k(1)(), /*#__INLINE__*/ k(2)())");
});

describe("NOINLINE", () => {
  const { fires, stays } = only({ inline: true, reduce_vars: true, reduce_funcs: true, unused: true });
  fires("function k() { return 1 } f(k())", "f(1)");
  stays("function k() { return 1 } f(/*@__NOINLINE__*/ k())");
  stays("f(/*#__NOINLINE__*/ (() => 1)())");
  prints(
    "id(() => { function k() {} function u(x) { f(x) } /*@__NOINLINE__*/ u(k) })",
    { mangle: false },
    /function k/,
  );
  stays("/*@__NOINLINE__*/ (function () { for (;;) f() })()");
});
