"use strict";

const { describe } = require("node:test");
const { behaves, only } = require("../../support.js");

describe("constants", () => {
  const { fires, stays } = only({ reduce_vars: true, evaluate: true, unused: true });
  fires("var p = 1; f(p, p)", "f(1, 1)");
  fires("var p; p = 1; f(p)", "1; f(1)");
  fires("const p = 1; f(() => p)", "f(() => 1)");
  fires("var p; f(p)", "f(void 0)");
  stays('var p = "a piece of text that is too long to repeat"; f(p, p, p)');
  stays("f(p); var p = 1; f(p)");
  stays("if (a) var p = 1; f(p)");
  stays("var p = 1; g(() => p++); f(p)");
  stays('var p = 1; eval("p = 2"); f(p)');
  stays("var p = 1; with (y) f(p)");
  behaves("k(); var p = 1; k(); function k() { log(p); log(p) }");
  behaves("for (var i = 0; i < 2; i++) { if (i) log(p); else log(p); var p = 5 }");
  behaves("switch (a) { case 1: var p = 1; case 0: log(p) }");
  behaves("log(typeof k); { function k() {} } log(typeof k)");
  behaves("var NaN = 1, undefined = 2, Infinity = 3; log(NaN, undefined, Infinity, 0 / 0, 1 / 0, void 0)");
});

describe("constants at the top level", () => {
  const { fires, stays } = only({ reduce_vars: true, evaluate: true, unused: true }, { script: true });
  fires("const LIMIT = 1; f(LIMIT)", "const LIMIT = 1; f(1)");
  fires("const ON = 1; function k() { f(ON) }", "const ON = 1; function k() { f(1) }");
  stays("let limit = 1; var other = 2; f(limit, other)");
});

describe("an importer in a cycle can call an exported function first", () => {
  const { fires, stays } = only({ reduce_vars: true, evaluate: true, module: true }, { script: true });
  fires("const p = 1; export function k() { f(p) }", "const p = 1; export function k() { f(1) }");
  fires("var p = 1; export const k = () => f(p)", "var p = 1; export const k = () => f(1)");
  stays("var p = 1; export function k() { f(p) }");
  stays("var p = 1; export default function () { f(p) }");
  stays("export const k = () => f(p); g(); var p = 1");
  stays("var p; export function k() { f(p) } g(); p = 1");
  stays("const p = 1; export function k() { try { f(p) } catch {} }");
  stays('import "m"; var p = 1; function j() { f(p) } export function k() { j() }');

  const unused = only({ side_effects: true, module: true }, { script: true });
  unused.fires("let p = f(); export function k() { p }", "let p = f(); export function k() {}");
  unused.stays('import "m"; let p = f(); export function k() { p }');
});

describe("aliases", () => {
  const { fires, stays } = only({ reduce_vars: true, evaluate: true, unused: true });
  fires("var p = a; f(p, p)", "f(a, a)");
  stays("var p = a; a = g(); f(p, p, a)");
  stays("var p = x; f(p, p)");
  behaves("var p, q; (p = id(1)), (q = p); log(q); log(q)");
  behaves("var p, q; if (((p = id(1)), (q = p))) log(q, q)");
  behaves("for (var p = id(1), q = p; log(q, q), no; );");
  behaves("let p, all = []; for (const item of [1, 2]) { p = item; all.push(() => p) } log(all[0]())");
  behaves("var p = a; arguments[0] = 9; log(p, a)");
  behaves("var p = a; (() => { arguments[0] = 9 })(); log(p, a)");
  behaves("var all = []; for (const item of [1, 2]) { var p = item; all.push(() => p) } log(all[0]())");
  behaves("var p; for (let q = id(1), r = (p = q); log(r), no; ); log(p, p)");
  behaves('var public = id(1), p = public; id(function () { "use strict"; log(p, p) })()');
  behaves("var static = id(1); id(function () { var p = static; log(new (class { m() { return p + p } })().m()) })()");
  behaves("class A { static m() { return A } } var B = A; A = null; log(B.m() === B)");
});

describe("the scope of parameters", () => {
  behaves("var p = 1; log((function (q = p) { var p = 2; return [q, p] })())");
  behaves("log((function (p, read = () => p) { var p = 2; return [p, read()] })(1))");
});

describe("a read before the only definition", () => {
  const { fires, stays } = only({ reduce_vars: true });
  fires("f(p); var p = g(); h(() => p)", "f(void 0); var p = g(); h(() => p)");
  stays("for (;;) { f(p); var p = g(); h(() => p) }");
  stays("k(); f(p); var p = g(); function k() { p = 1 } h(k)");
  behaves("var o = { q: p }; var p = 1; log(o.q | p, o.q); f(() => p)");
  behaves("try { throw 0 } catch (e) { var q = 0; p = 0 } (function () { p }); var p; log(p, q)");
  behaves("var p, q = p; p = 1; log(q, p, q); f(() => p)");
});
behaves("log(p); var { p } = id({ p: 1 }); log(p); f(() => p)");
behaves("log(p); var [p, q = p] = id([3]); log(p, q); f(() => p)");
behaves("log(p); for (var p = 3 in {}); log(p); f(() => p)", { join_vars: false, sequences: false });
behaves("var k = () => arguments[0]; for (let arguments of [1]) log(k())");

describe("a derived class whose type is all that is used", () => {
  behaves(
    "function k(x) { var C = class extends x {}, get = () => C; log(typeof get()) } try { id(k)() } catch { log(1) }",
  );
  behaves("function k(x) { class C extends x {} log(typeof C, !C) } try { id(k)() } catch { log(1) }");
});
