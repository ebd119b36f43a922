"use strict";

const { describe } = require("node:test");
const { behaves, only } = require("../../support.js");

describe("an else after a jump", () => {
  const { fires, stays } = only({ conditionals: true });
  fires("if (a) return 1; else f()", "if (a) return 1; f()");
  fires("if (a) f(); else return 1", "if (!a) return 1; f()");
  stays("if (a) for (;;) f(); else g()");
});

describe("a certain test", () => {
  const { fires, stays } = only({ conditionals: true, dead_code: true });
  fires("if (1) for (;;) f(); else g()", "for (;;) f()");
  fires("if ((f(), 0)) g(); else h()", "f(); h()");
  fires("if (0) { var p = 1 } f(p)", "var p; f(p)");
  stays("if (a) for (;;) f()");
  behaves("if (0) { function k() {} } log(k)");
});

describe("the order of branches", () => {
  const { fires, stays } = only({ conditionals: true });
  fires("if (a); else for (;;) f()", "if (!a) for (;;) f()");
  fires("if (!a) for (;;) f(); else g()", "if (a) g(); else for (;;) f()");
  stays("if (a < b) g(); else for (;;) f()");
});

describe("one branch", () => {
  const { fires, stays } = only({ conditionals: true });
  fires("if (a) f()", "a && f()");
  fires("if (f());", "f()");
  fires("if (a) if (b) return 1", "if (a && b) return 1");
  stays("if (a) { if (b) return 1; f() }");
});

describe("two branches", () => {
  const { fires, stays } = only({ conditionals: true });
  fires("if (a) f(); else g()", "a ? f() : g()");
  fires("if (a) { c = 1; d = 2 } else if (b) { c = 1; d = 2 } f(c, d)", "if (a || b) { c = 1; d = 2 } f(c, d)");
  stays("if (a) { f(); g() } else if (b) { f(); g() }");
  fires("if (a) { f(); c = 1 } else { g(); c = 1 } h(c)", "a ? f() : g(); c = 1; h(c)");
  stays("if (a) { f(); h() } else { g(); h() }");
  stays("if (a) { h(); f() } else { h(); g() }");
  behaves("if (a) { let p = g(); f(p, p); log(1) } else { let p = h(); f(p, p); log(1) }");
});

describe("a dropped function that a lexical name kept in its block", () => {
  behaves("(function () { if (0) { function C() {} } class C {} log(typeof C, id(C) === C) })()");
  behaves("(function () { if (1) function C() { C = 1 } else function C() {} let C = id(2); log(C, C) })()");
});
