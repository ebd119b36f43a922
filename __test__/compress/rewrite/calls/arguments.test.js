"use strict";

const { describe } = require("node:test");
const { behaves, only } = require("../../support.js");

describe("arguments that the function cannot see", () => {
  const { fires, stays } = only({ unused: true, evaluate: true });
  fires("(function (p) { f(p) })(a, 1)", "(function (p) { f(p) })(a)");
  fires("(function (p) { f(p) })(void 0)", "(function (p) { f(p) })()");
  stays("(function (p) { f(p) })(a, g())");
  stays("(function (p) { f(p) })(...a, 1)");
  stays("(function () { f(arguments) })(a, void 0)");
  stays("(function (...rest) { f(rest) })(a, void 0)");
  fires("function k(p) { f(p) } k(a, 1); k(b, 2)", "function k(p) { f(p) } k(a); k(b)", { reduce_vars: true });
});

describe("parameters that nothing can count", () => {
  const { fires, stays } = only({ unused: true, evaluate: true });
  fires("(function (p, q) { f(p) })(a)", "(function (p) { f(p) })(a)");
  stays("f(function (p, q) { g(p) })");
  stays("(function self(p, q) { f(self.length) })()");
  behaves("function k(p, q) {} log(k.length, k())");
  behaves("new (function (p, q) { log(new.target.length) })()");
});
