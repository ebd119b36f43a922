"use strict";

const { describe } = require("node:test");
const { behaves, only } = require("../../support.js");

describe("the test", () => {
  const { fires, stays } = only({ conditionals: true });
  fires("f(!a ? b : c)", "f(a ? c : b)");
  stays("f(~a ? b : c)");
  fires('f(1 ? a : b, "" ? a : b)', "f(a, b)");
  fires("f(g() ? a : a)", "f((g(), a))");
  stays("f(a ? 0 : -0)");
  fires("f(a ? a : b, a ? b : a)", "f(a || b, a && b)");
  stays("f(g() ? g() : b)");
  stays("f(a.p ? a.p : b)");
  behaves("(function self() { log((self = 1) ? self : 2) })()");
});

describe("boolean branches", () => {
  const { fires, stays } = only({ conditionals: true });
  fires("f(a ? true : b, a ? b : false)", "f(!!a || b, !!a && b)");
  fires("f(a ? false : b, a ? b : true)", "f(!a && b, !a || b)");
  fires("f(a ? true : false, a < b ? true : false)", "f(!!a, a < b)");
  fires("for (; a ? 1 : b; ) f()", "for (; a || b; ) f()");
  stays("f(a ? 1 : b)");
});

describe("shared branches", () => {
  const { fires, stays } = only({ conditionals: true });
  fires("f(a ? (b ? c : d) : d)", "f(a && b ? c : d)");
  fires("f(a ? d : b ? d : c)", "f(a || b ? d : c)");
  stays("f(a ? (b ? c : d) : 1)");
  fires("f(a ? b || c : c)", "f((a && b) || c)");
  stays("f(a ? b || c : b)");
  fires("f(a ? (g(), c) : (h(), c))", "f((a ? g() : h(), c))");
  fires("f(a ? (g(), c) : c)", "f((a && g(), c))");
  stays("f(a ? (g(), c) : (g(), d))");
});

describe("assignments", () => {
  const { fires, stays } = only({ conditionals: true });
  fires("a ? (x = 1) : (x = 2)", "x = a ? 1 : 2");
  // Either store can throw, and a stack trace must tell which.
  stays("a ? (b.p = 1) : (b.p = 2)");
  stays("'use strict'; a ? (x = 1) : (x = 2)");
  stays("a ? (x = 1) : (y = 2)");
  stays("a ? (x += 1) : (x -= 2)");
  stays("g() ? (x += 1) : (x += 2)");
  stays("(a = b) ? (a.p = 1) : (a.p = 2)");
});

describe("two calls stay two", () => {
  const { stays } = only({ conditionals: true });
  stays("a ? c(b, 1) : c(b, 2)");
  stays("return a ? c(b) : c(b)");
  stays("return a ? (b ? f() : c.p) : c.p");
});

describe("nullish operators", () => {
  const { fires, stays } = only({ conditionals: true, evaluate: true, target: "es2020" });
  fires("f(a == null ? b : a, a != null ? a : b)", "f(a ?? b, a ?? b)");
  stays("f(a === null ? b : a)");
  stays("f(a == null ? b : a)", { ecma: 2019 });
  fires("f(a == null ? void 0 : a.q.p)", "f(a?.q.p)");
  stays("f(a == null ? null : a.p)");
  stays("f(a == null ? void 0 : a.p)", { ecma: 2019 });
  behaves("log((a == null ? void 0 : a.m)(), delete (a == null ? void 0 : a.p))", { target: "es2020" });
  behaves('try { log((a == null ? void 0 : a.q).p) } catch { log("thrown") }', { target: "es2020" });
});
