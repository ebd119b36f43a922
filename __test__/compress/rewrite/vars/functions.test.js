"use strict";

const { describe } = require("node:test");
const { behaves, cases, only } = require("../../support.js");

describe("a function with one use", () => {
  const { fires, stays } = only({ reduce_vars: true, reduce_funcs: true, unused: true }, { mangle: true });
  fires("var k = function () {}; f(k)", "f(function () {})");
  fires("f(k); function k() {}", "f(function () {})");

  stays("function k() { g(k) } f(k)");
  stays('"use strict"; if (a) { function k() {} f(k) }');
  fires("function k() { g() } f(() => k())", "f(() => (function () { g() })())");
  stays("function k() {} f(k, k)");
  stays("function k() {} for (;;) f(k)");
  stays("function k() {} f(() => k)");
  stays("var k = () => this; f(function () { k() })");
  stays('function k() { g(this) } f(function () { "use strict"; k() })');
  behaves("function k() {} class A { p = k } log(new A().p === new A().p)");
  behaves("function k() {} var all = []; for (var { p = k } of [{}, {}]) all.push(p); log(all[0] === all[1])");
  behaves(
    "class A { #p = 1; m(o) { var k = () => o.#p; return new (class { #p; n() { log(k()) } })() } } var o = new A(); o.m(o).n()",
  );
  behaves("function k() { for (; no; ); return x } id(function () { var x = 2; with (y) log(x); log(k()) })()");
  behaves("var k = function self() { return self }, get = id(() => k()); log(get() === get())");
  behaves("var all = []; for (let p of [1, 2]) { var k = () => log(p); all.push(() => k()) } all[0]()");
  behaves("var all = []; for (let p of [1, 2]) { var k = () => p; all.push(() => k() + k()) } log(all[0]())");
  behaves("var k; for (let p = id(1), q = (k = () => p); log(q), no; ); log(k(), k())");
  behaves("for (let p = 0, first = () => p, turns = 0; turns++ < 2; p = 1) log(first())");
});

describe("a top-level arrow keeps the arguments around it", () => {
  const { behaves } = cases({ toplevel: true }, { script: true });
  behaves("this.arguments = 1; var k = () => { for (; no; ); return arguments }; id(function () { log(k()) })()");
});

describe("a chain of single-use functions arrives whole, with no inlining to prompt another round", () => {
  const { behaves } = only({ reduce_vars: true, reduce_funcs: true, unused: true });
  behaves("function i() { log(1) } function j() { i() } function k() { j() } id(function () { k() })()");
  behaves("var i = () => log(1), j = () => i(), k = () => j(); id(() => k())()");
});
