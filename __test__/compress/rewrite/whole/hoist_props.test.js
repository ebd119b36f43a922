"use strict";

const { describe } = require("node:test");
const { behaves, only } = require("../../support.js");

describe("splitting a literal", () => {
  const { fires, stays } = only({ hoist_props: true, reduce_vars: true });
  fires("var o = { p: f(), q: g() }; h(o.p, o.q)", "var o_p = f(), o_q = g(); h(o_p, o_q)");
  fires("var o = [f(), -g()]; h(() => o[0], o[1])", "var o_0 = f(), o_1 = -g(); h(() => o_0, o_1)");
  stays("var o = [f(), g()]; h(() => o[0], o[1])"); // the closure keeps both alive
  fires("const o = { p: f() }; o.p++; h(o.p)", "let o_p = f(); o_p++; h(o_p)", { target: "es2015" });
  stays("const o = { p: f() }; o.p++; h(o.p)"); // the engine may lack `let`
  fires("var o = { m: () => f() }; o.m()", "var o_m = () => f(); o_m()");
  stays("var o = { p: f() }; h(o, o.p)");
  stays("var o = { p: f() }; h(o[a])");
  stays("var o = { p: f() }; h(o.q)");
  stays("var o = { p: f() }; delete o.p; h(o.p)");
  stays("var o = { m: f }; o.m()");
  stays("var o = { m: function () { f(this) } }; o.m()");
  stays("var o = { get p() { return f() } }; h(o.p)");
  stays("var o = [f()]; o.length = 0; h(o[0])");
  stays("if (a) var o = { p: f() }; h(o.p)");
  behaves('const o = { p: 1 }, fixed = 2; o.p = id(2); try { fixed = 3 } catch { log("thrown") } log(o.p, fixed)');
  behaves("var all = []; for (const o = { p: 0 }; o.p < 2; o.p++) all.push(() => o.p); log(all[0]())");
  behaves("var all = []; for (var i = 0; i < 2; i++) { var o = { p: id(i) }; all.push(() => o.p) } log(all[0]())");
});

describe("methods, later properties and frozen literals", () => {
  const { fires, stays } = only({ hoist_props: true, reduce_vars: true });
  fires("var o = { k() { g() }, m() {} }; o.k()", "var o_k = function () { g() }; o_k()");
  fires("var o = { __proto__: null }; o.k = f(); g(o.k)", "var o_k; o_k = f(); g(o_k)");
  stays("var o = {}; if (a) o.k = f(); g(o.k)"); // `k` may be inherited
  fires("var o = Object.freeze({ __proto__: null, k: f() }); g(o.k)", "var o_k = f(); g(o_k)", { builtins_pure: true });
  stays("var o = { k() { g(this) } }; o.k()");
  stays("var o = { k() {} }; g(o.k)");
  stays("var o = {}; o.k = f; o.k()");
  stays("var o = {}; g(o.toString); o.toString = 1");
  stays("for (;;) { var o = {}; g(o.k); o.k = 1 }");
  stays("var o = Object.freeze({ k: f() }); o.k = 1; g(o.k)", { builtins_pure: true });
});

behaves("var o = { m() {}, k: id(1) }; o.m = id(2); log(o.k)");
