"use strict";

const { describe } = require("node:test");
const { behaves, only } = require("../../support.js");

describe("a function called where it is written", () => {
  const { fires, stays } = only({ inline: true });
  fires("f((() => a)())", "f(a)");
  fires("f((function (p) { return p.q })(g()))", "f(g().q)");
  fires("f((() => this)())", "f(this)");
  stays("f((function () { return this })())");
  stays("f((function () { return arguments })())");
  stays("f((function () { return new.target })())");
  stays("f((function self() { return self })())");
  stays("f((async () => a)(), (function* () {})())");
  stays("f(((p = 1) => p)(a), ((p) => p)(...a))");
  stays('f((function () { "use strict"; return (missing = 1) })())', { throws: true });
});

describe("with its variables", () => {
  const { stays } = only({ inline: true });
  // Assignments in an expression save bytes, and cost more after gzip.
  stays("f((function (p) { var q = g(p); return q + q })(h()))");
  stays("for (;;) f((function (p) { return () => p })(g()))");
  stays("f((q = (function (p) { return p + p })(g())) => q)");
  behaves("for (var i = 0; i < 2; i++) log((function () { var p; return i || (p = 1), log(p), p })())");
  behaves("for (var i = 0; i < 2; i++) log((function () { let p = void 0; return i || (p = 1), log(p), p })())");
});

describe("arguments run once, in order", () => {
  behaves("log(((p, q) => q + p)(f(), g()), ((p, q) => p && q)(0, h()), ((p) => p + p)(f()), (() => 1)(g()))");
  behaves("function k(p, q) { return q + p } var n = id(1); log(k(n, n++), k(n++, n))");
  behaves("function bump() { a = 9; return 0 } function k(p) { return bump() + p } log(k(a), k(1), bump)");
});

describe("the body means the same in its new place", () => {
  behaves("function tag(parts) { return parts } function k() { return tag`text` } log(k() === k())");
  behaves("var k = () => id`text`; log(/*@__INLINE__*/ k() === k())");
  behaves("function sloppy() { return typeof this } class A { static p = sloppy() } log(A.p)");
  behaves("function k() { return x } id(function () { var x = 2; with (y) log(x); log(k(), k()) })()");
  behaves(
    "class A { #p = 1; m(o) { var k = (q) => q.#p; return new (class { #p; n() { log(k(o), k(o)) } })() } } var o = new A(); o.m(o).n()",
  );
  behaves("class A { next = (function () { var n = id(0); return () => n++ })() } new A().next(); log(new A().next())");
  behaves('function sloppy() { created = 1 } id(function () { "use strict"; sloppy(); log(created) })()');
  behaves("id(async function () { log((function () { return (await) => await })()(1)) })()");
});

describe("an unused class that an arrow wraps and returns", () => {
  const { fires, stays } = only({ unused: true, side_effects: true });
  fires("(() => { class P { static k = () => P } return P })(); f()", "f()");
  fires("(() => { class P { static k = g(P) } return P })()", "(() => { class P { static k = g(P) } })()");
  stays("f((() => { class P { static k = g(P) } return P })())");
  stays("(async () => { class P { static then = g(P) } return P })()");
  stays("(function again(n) { class P { static k = n && f(again()) } return P })(1)");
});
