"use strict";

const { describe } = require("node:test");
const { behaves, cases, only } = require("../support.js");

describe("booleans", () => {
  const { fires, stays } = only({ booleans: true });
  fires("f(true, false)", "f(!0, !1)");
  stays("f(1, 0)");
});

describe("literals go first", () => {
  const { fires, stays } = only({ lhs_constants: true });
  fires("f(a == 1, g() !== null)", "f(1 == a, g() !== null)");
  stays("f(a + 1, a - 1, a < 1, a == b)");
});

describe("unless that is asked for, they go last in comparisons", () => {
  const { fires, stays } = cases({});
  fires("f(1 == a, null !== g(), b * 2)", "f(a == 1, g() !== null, 2 * b)");
  fires('f(typeof a == "string")', 'f("string" == typeof a)');
  stays("f(1 == a, b == 1)", { lhs_constants: false });
});

describe("typeof", () => {
  const { fires, stays } = only({ typeofs: true, comparisons: true });
  fires('f(typeof missing == "undefined", typeof x != "undefined")', 'f(typeof missing > "u", typeof x < "u")');
  stays('f(typeof missing == "undefined")', { ie8: true });
});

describe("NaN and Infinity", () => {
  const { fires, stays } = only({ evaluate: true });
  fires("f(0 / 0, Infinity)", "f(NaN, 1 / 0)");
  stays("var NaN = g(), Infinity = g(); f(0 / 0, Infinity)");
  behaves("with ({ NaN: 1 }) log(0 / 0)");
  behaves('eval("var NaN = 1"); log(0 / 0)');
});

describe("a call at the start of a statement", () => {
  const { fires, stays } = only({ negate_iife: true });
  fires("(function () { f() })()", "!(function () { f() })()");
  stays("x = (function () { f() })()");
  stays("(() => { f() })()");
});

describe("variables with no value go first", () => {
  const { fires, stays } = only({ join_vars: true });
  fires("var p = f(), q", "var q, p = f()");
  stays("let p = f(), q");
});
