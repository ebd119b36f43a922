"use strict";

const { describe } = require("node:test");
const { behaves, only } = require("../../support.js");

describe("functions", () => {
  const { fires, stays } = only({ hoist_funs: true });
  fires("f(k); function k() {}", "function k() {} f(k)");
  stays("f(k); { function k() {} }");
  behaves("log(k()); function k() { return 1 } function k() { return 2 }", { hoist_funs: true });
});

describe("variables", () => {
  const { fires, stays } = only({ hoist_vars: true });
  fires("f(); var p = g(); if (p) var [q] = [h()]", "var p, q; f(); p = g(); if (p) [q] = [h()]");
  stays("f(); var p = g(); let q = h()");
  behaves("var p = 1; try { throw 0 } catch (error) { var error = 3 } log(p, error)", { hoist_vars: true });
});

describe("a var that has lost its place", () => {
  behaves("var k; { var p = id(0); function k() {} } log(p, p, typeof k)");
  behaves("{ function k() {} var {} = 0 } var k; log(k)");
  behaves("let p = (() => { { var q = 0 } var q, q = 0 })(); log(p)");
});
