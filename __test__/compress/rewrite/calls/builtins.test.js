"use strict";

const { describe } = require("node:test");
const { behaves, only } = require("../../support.js");

describe("constructors", () => {
  const { fires, stays } = only({ unsafe: true });
  fires("f(new Error(a).message, new Array(a, b))", "f(Error(a).message, [a, b])");
  stays("f(new String(a), new Date(0))");
  stays("f(new RegExp(a))");
  fires('f(Array(), Array("1"), Array(2))', 'f([], ["1"], [, ,])');
  stays("f(Array(c), Array(100))");
  fires("f(Object(), String(a), Boolean(a))", 'f({}, a + "", !!a)');
  stays("f(Object(a), Number(a))");
  fires("f(Number(a))", "f(+a)", { unsafe_math: true });
  fires('f(RegExp("a+", "g").flags)', "f(/a+/g.flags)");
  stays('f(RegExp("/"), RegExp("a", "y"))');
  stays('f(RegExp("["))');
  stays("var Array = f; g(Array(1, 2))");
  behaves('try { RegExp(1, 2) } catch { log("thrown") } try { Array(NaN) } catch { log("thrown") }', { unsafe: true });
});

describe("methods", () => {
  const { fires, stays } = only({ unsafe: true });
  fires("f((a | 1).toString())", 'f((a | 1) + "")');
  stays("f(a.toString())");
  stays("f(a.toString(2))");
  fires("f(Array.from([a]))", "f([a])");
  stays("f(Array.from([, a]), Array.from([a], g))");
  fires('f(["a", 1, null].join("-"))', 'f("a-1-")');
  stays("f([a].join(b))");
  stays("f.call(void 0, a)");
  stays("f.call(b, a)");
  stays("a.m.call(void 0, a)", { evaluate: true });
  fires("f.apply(a, [b, c])", "f.call(a, b, c)");
  stays("f.apply(a, b)");
});

describe("constant calls", () => {
  const { fires, stays } = only({ unsafe: true, evaluate: true });
  fires('f(Math.floor(1.5), Math.max(1, 2), "abc".substr(1), "abc".charCodeAt(0))', 'f(1, 2, "bc", 97)');
  stays("f(Math.sin(1), Math.sqrt(2), Math.floor(a))");
  fires("f(Number.NaN)", "f(NaN)");
  stays("f(Math.PI)");
  behaves('log(Math.round(-0.2), Math.round(2.5), Math.min(0, -0), "a".charAt(-1), "abc".slice(-2, 9))', {
    unsafe: true,
  });
});

describe("literals that are only read", () => {
  const { fires, stays } = only({ unsafe: true, evaluate: true, reduce_vars: true, properties: true });
  fires("var o = { p: 1 }; f(o.p)", "var o = { p: 1 }; f(1)");
  stays("var o = { p: 1 }; g(o); f(o.p)");
  stays("var o = [1]; o.pop(); f(o.length)");
  behaves("var o; (o = { p: 1 }).p = 2; log(o.p)", { unsafe: true });
});

describe("unused calls on literals, under builtins_pure", () => {
  const { fires, stays } = only({ builtins_pure: true, builtins_ecma: 2020, side_effects: true });
  fires('new Map([["k", f()]]); new Set([1]); Symbol.for("k"); new Uint8Array(4)', "f()");
  fires("Object.freeze({ k: f() }); Object.assign({}, { k: 1 }); Object.create(null)", "f()");
  stays("new Set(a); new Map([a]); new Uint8Array(a)");
  stays("Object.freeze(a); Object.assign(a, { k: 1 }); Object.assign({}, a)");
});
