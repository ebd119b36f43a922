"use strict";

const { describe } = require("node:test");
const { behaves, only } = require("../support.js");

describe("unused values", () => {
  const { fires, stays } = only({ side_effects: true });
  fires("1; a; this; () => f(); g()", "g()");
  fires("[f(), 1 + a]; ({ p: g() }); `${h()}`", "f(); g(); h()");
  fires("!f(); g() + h()", "f(); g(), h()");
  fires("typeof missing; f()", "f()");
  stays("missing", { throws: true });
  stays("a.p");
  stays("delete a.p");
  stays('"p" in a');
  stays("a instanceof b");
  stays("[...a]");
  stays("({ ...a })");
  stays("f`text`");
  stays("1n + a");
  fires("f() && a", "f()");
  stays("a && f()");
  fires("a ? f() : 1", "a && f()");
  fires("a ? 1 : f()", "a || f()");
  stays("a ? f() : g()");
});

describe("effects that are easy to miss", () => {
  behaves('var o = { get p() { log("get") } }; o.p; var { p } = o; ({ ...o })');
  behaves("class A { static p = log(1) } class B { static { log(2) } } class C { [log(3)]() {} }");
  behaves("class A extends (log(1), Object) {}");
  behaves("(function (p = log(1)) {})(); (function* (p = log(2)) {})(); (async function () { log(3) })()");
  behaves("(function () {})(...{ [Symbol.iterator]() { log(1); return [].values() } })");
  behaves('function take({ p }) {} try { take() } catch { log("thrown") }');
  behaves('try { var {} = null } catch { log("thrown") } try { [...1] } catch { log("thrown") }');
  behaves('try { new (() => {})() } catch { log("thrown") } try { (class {})() } catch { log("thrown") }');
  behaves('try { p = 1; let p } catch { log("thrown") } try { typeof q; let q } catch { log("thrown") }');
  behaves('var Math = { get PI() { log("mine") } }; Math.PI');
});
