"use strict";

const { describe } = require("node:test");
const { behaves, only } = require("../../support.js");

describe("declarations", () => {
  const { fires, stays } = only({ join_vars: true });
  fires("var p = f(); var q = g()", "var p = f(), q = g()");
  fires("let p = f(); let q = g()", "let p = f(), q = g()");
  stays("var p = f(); let q = g()");
  fires("var p = f(); for (; g(); );", "for (var p = f(); g(); );");
  fires("var p = f(); for (var q = 0; g(); );", "for (var p = f(), q = 0; g(); );");
  stays("let p = f(); for (; g(); );");
  stays("var p = f(); for (let q = 0; g(); );");
  fires("var p = f(); g(); var q; h(q)", "var q, p = f(); g(); h(q)");
  stays("let p = f(); g(); let q; h(q)");
  behaves('var p = "p" in y; for (; log(p), no; );');
});

describe("exports", () => {
  const { fires, stays } = only({ join_vars: true }, { script: true });
  fires("export let p = f(); export let q = g()", "export let p = f(), q = g()");
  stays("export let p = f(); let q = g()");
});

describe("assignments that join a declaration", () => {
  const { fires, stays } = only({ join_vars: true });
  fires("var p, q; p = f(); g(p, q)", "var q, p = f(); g(p, q)");
  fires("let p; p = f(); g(p)", "let p = f(); g(p)");
  stays("let p; p = f(p)");
  stays("g(() => p); let p; p = f()");
  fires("var p; f(); p = g(); var q = h(); f(p, q)", "f(); var p = g(), q = h(); f(p, q)", { unused: true });
  stays("x = g(); var q = h()");
  behaves("function peek() { var copy = p; if (copy) return [copy]; return 0 } let p; p = peek(); log(p, peek)");
});

describe("properties that join a literal", () => {
  const { fires, stays } = only({ join_vars: true });
  fires("var o = {}; o.p = 1; o[2] = f(); g(o)", "var o = { p: 1, 2: f() }; g(o)");
  stays("var o = {}; o.p = o");
  stays("var o = { set p(value) { f() } }; o.p = 1");
  stays("var o = {}; o.__proto__ = a");
  stays("var o = {}; o[a] = 1");
  stays("g(() => o); var o = {}; o.p = f()");
  behaves("var o = {}; o.p = /*@__PURE__*/ id(() => o)(); log(o.p === o)");
  behaves("var o = {}; o.p = class {}; log(o.p.name, o)", { keep_classnames: true });
});

describe("expressions", () => {
  const { fires, stays } = only({ sequences: true });
  fires("f(); g()", "f(), g()");
  fires("f(); return a", "return f(), a");
  fires("f(); throw a", "throw (f(), a)");
  fires("f(); if (a) return", "if ((f(), a)) return");
  fires("f(); switch (a) {}", "switch ((f(), a)) {}");
  fires("f(); for (; g(); );", "for (f(); g(); );");
  fires("b(); for (var key in a);", "for (var key in (b(), a));");
  stays("f(); for (var key in a);");
  stays("f(); for (let key in a);");
  stays("f(); while (g());");
  stays("f(); var p = g()");
});
