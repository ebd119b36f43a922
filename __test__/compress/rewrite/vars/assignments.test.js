"use strict";

const { describe } = require("node:test");
const { behaves, only } = require("../../support.js");

describe("compound operators", () => {
  const { fires, stays } = only({ evaluate: true });
  fires("a = a + b", "a += b");
  fires("a.p = a.p * 2", "a.p *= 2");
  fires("a = 2 * a", "a *= 2");
  stays("a = 2 + a");
  stays("a = a < b");
  stays("g().p = g().p + 1");
  fires("b.p = b.p - 1", "b.p -= 1");
  stays("a += 1; b -= 1");
});

describe("a write to a function that nothing holds", () => {
  const { fires, stays } = only({ side_effects: true });
  fires("(function () {}).prototype.m = f(); (function () {}).p = g()", "f(); g()");
  stays("a.prototype.m = f()");
  stays("(function () {}).name = f()");
  stays("(() => {}).prototype.m = f()", { throws: true });
  stays("(class { static set p(value) { g() } }).p = f()");
});

describe("writes that nothing reads", () => {
  const { fires, stays } = only({ unused: true });
  fires("var p; p = f()", "f()");
  fires("var p = 0; p++; f()", "f()", { side_effects: true });
  stays("var p = 0; f(p++)");
  stays("x = f()");
  fires("a = a; f(a)", "a; f(a)");
  stays("x = x");
  behaves('const p = 1; try { p = p } catch { log("thrown") } try { p++ } catch { log("thrown") }');
});

describe("a sequence as the value", () => {
  const { fires, stays } = only({ sequences: true });
  fires("a = (f(), b)", "f(), (a = b)");
  stays("a.p = (f(), b)");
  stays("a += (f(), b)");
});

describe("a store on the way out", () => {
  const { fires, stays } = only({ dead_code: true });
  fires("return (a = f())", "return f()");
  fires("throw (a += b)", "throw a + b");
  stays("return (x = f())");
  stays("g(() => a); return (a = f())");
  stays("try { return (a = f()) } finally { g(a) }");
});
