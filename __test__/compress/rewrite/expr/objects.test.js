"use strict";

const { describe } = require("node:test");
const { behaves, only } = require("../../support.js");

describe("spreads", () => {
  const { fires, stays } = only({ evaluate: true });
  fires("f(...[a, b], [...[c, d]])", "f(a, b, [c, d])");
  stays("f(...[a, , b])"); // a hole reads what arrays inherit
  stays("f(...a)");
  fires("f({ ...{ p: 1 }, ...null })", "f({ p: 1 })");
  stays('f({ ..."ab" })');
  stays("f({ ...{ get p() { return g() } } })");
  stays("f({ ...{ __proto__: a } })");
  stays("f({ ...a, ...{ p: 1, q: 2 }, p: 3 })");
  behaves("log(Object.keys({ ...id({}), ...{ p: 0, q: 0 }, p: a }))");
});

describe("methods and arrows", () => {
  const { fires, stays } = only({ arrows: true });
  fires("f({ m() { return a } })", "f({ m: () => a })");
  stays("f({ m() { return this } })");
  stays("f({ m() { return arguments } })");
  stays("f({ m() { return super.p } })");
  stays("f({ *m() { return a } })");
  stays("f({ get m() { return a } })");
  stays("f({ __proto__() { return a } })");
  stays("f({ m: () => { g() } })", { ecma: 2015 });
  fires("f({ m: () => { g() } })", "f({ m() { g() } })", { ecma: 2015, unsafe_methods: true });
  stays("f({ m: () => { g(this) } })", { ecma: 2015, unsafe_methods: true });
  behaves("(async function () { log({ m(await) { return await } }.m(1)) })()");
  behaves("(function* () { log({ m(yield) { return yield } }.m(1)) })().next()");
});

describe("names that nothing uses", () => {
  const { fires, stays } = only({ unused: true });
  fires("f(function named() {}, class Named {})", "f(function () {}, class {})");
  stays("f(function named() { g(named) }, class Named { m() { g(Named) } })");
});

describe("computed keys", () => {
  const { fires, stays } = only({ computed_props: true });
  fires('f({ ["p"]: 1, [2]: 3 }, class { ["m"]() {} })', "f({ p: 1, 2: 3 }, class { m() {} })");
  stays('f({ ["__proto__"]: a })');
  stays('f(class { ["constructor"]() {} })');
  behaves("var __proto__ = null; log(Object.keys({ __proto__ }))");
  behaves("log((function (__proto__) { return Object.keys({ __proto__ }) })(id({})))");
});

describe("defaults that change nothing", () => {
  const { fires, stays } = only({ evaluate: true });
  fires("var { p = void 0 } = a", "var { p } = a");
  stays("var { p = null } = a");
  stays("f(((p = void 0) => p).length)");
});

describe("class members", () => {
  const { fires, stays } = only({ side_effects: true });
  fires("f(class { p = void 0; static {} })", "f(class { p })");
  stays("f(class { p = null; static { g() } })");
});
