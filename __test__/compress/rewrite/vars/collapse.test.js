"use strict";

const { describe } = require("node:test");
const { behaves, prints, only } = require("../../support.js");

describe("declarations", () => {
  const { fires, stays } = only({ collapse_vars: true, unused: true });
  fires("var p = f(); return p", "return f()");
  fires("var p = f(), q = g(); return p + q", "return f() + g()");
  fires("const p = f(); if (p) g()", "if (f()) g()");
  stays("var p = f(); return p + p");
  stays("var p = f(); return () => p");
  stays("var p = f(); for (;;) g(p)");
});

describe("the arguments of a call that an earlier link may skip", () => {
  const { fires, stays } = only({ collapse_vars: true, unused: true });
  stays("var p; p = 1; a?.m(p); f(p)");
  stays("var p; p = 1; a?.q.m()(p); f(p)");
  fires("var p; p = 1; g(p); f(p)", "var p; g(p = 1); f(p)");
});

describe("classes", () => {
  const { stays } = only({ collapse_vars: true, reduce_vars: true, unused: true }, { mangle: true });
  prints("function t() { class K {} return K }", {}, /return class \w\{\}/);
  stays("class K { m() { return K } } return K");
  stays("class K { static p = f() } g(); return K");
});

describe("assignments", () => {
  const { fires, stays } = only({ collapse_vars: true });
  fires("a = f(); return a + a", "return (a = f()) + a");
  fires("return (a = f()), a.p + a.q", "return (a = f()).p + a.q");
  fires("++a; return a + a", "return ++a + a");
  fires("a = f(); return a", "return f()", { unused: true });
  stays("x = f(); return x + x");
  stays("a = f(); return b && a + a");
  behaves("(function self() { self = 1; log(self) })()");
});
