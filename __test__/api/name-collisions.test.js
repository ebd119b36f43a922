"use strict";

const assert = require("node:assert/strict");
const { test } = require("node:test");
const vm = require("node:vm");
const { code } = require("./support.js");

const cached = (kind, names) => ({
  [kind]: { props: Object.fromEntries(Object.entries(names).map(([name, mangled]) => [`$${name}`, mangled])) },
});
const withVars = (names, options) => ({ compress: false, nameCache: cached("vars", names), ...options });
const withProps = (names) => ({
  compress: false,
  mangle: { properties: { regex: /^_/ } },
  nameCache: cached("props", names),
});

/** The messages of the warnings that `work` gives. */
function warningsOf(t, work) {
  const { mock } = t.mock.method(process, "emitWarning", () => {});
  work();
  mock.restore();
  return mock.calls.map((call) => call.arguments[0]);
}

test("a later file finds a cached variable, whatever else would keep its name", () => {
  const laterFiles = [
    ["with ({}) seen = count"],
    ["seen = (function () { with (Math) return max(count, 0) })()"],
    ["eval('1'); seen = count"],
    ["var count; eval('1'); seen = count"],
    ["var count; with ({}) seen = count"],
    ["var count = count || function () {}; seen = count", { keep_fnames: true }],
  ];
  for (const [later, extra] of laterFiles) {
    const options = { toplevel: true, compress: false, nameCache: {}, ...extra };
    assert.equal(vm.runInNewContext(code("var count = 3;", options) + code(later, options)), 3, later);
  }
});

test("reserved and exported names, and a module's kept ones, do not come from the cache", () => {
  assert.equal(code("use(count)", withVars({ count: "e" }, { mangle: { reserved: ["count"] } })), "use(count);");
  assert.equal(code("export var count", withVars({ count: "e" })), "export var count;");
  const module = withVars({ count: "e" }, { module: true, keep_fnames: true });
  assert.equal(code("function count() {}", module), "function count(){}");
});

test("two variables of one file under one name are an error", () => {
  const collisions = [
    ["use(count, e)"],
    ["var count, e"],
    ["var count, e", { toplevel: true, mangle: { reserved: ["e"] } }],
    ["function e() {} use(count)", { toplevel: true, keep_fnames: true }],
    ["function f(e) { eval(''); return count }"],
    ["use(count, twin)"],
  ];
  for (const [source, extra] of collisions) {
    const options = withVars({ count: "e", ...(source.includes("twin") && { twin: "e" }) }, extra);
    assert.throws(() => code(source, options), /name cache makes the variables .*`count`.* called `e`/, source);
  }
});

test("a collision is avoided where one of the two is private", () => {
  const run = (source, options) => vm.runInNewContext(code(source, options), { e: 5 });
  assert.equal(run("var count = 1; count + e", withVars({ count: "e" }, { module: true })), 6);
  assert.equal(run("var a = 1, b = 2; a + b", withVars({ a: "t", b: "t" }, { module: true })), 3);
  const reserving = withVars({ count: "e" }, { mangle: { reserved: ["e"] } });
  assert.equal(run("(function (e) { return count + e })(1)", reserving), 6);
  assert.equal(run("(function (e) { return eval('e') })(1) + count", withVars({ count: "e" })), 6);
});

test("a short name that one file uses is not handed out to a later one", () => {
  const options = { toplevel: true, compress: false, mangle: { properties: { regex: /^_/ } } };
  const later = "var count = { _size: 1 }";
  const [, variable, property] = /^var (\w+)=\{(\w+):/.exec(code(later, { ...options, nameCache: {} }));
  const nameCache = {};
  code(`use(${variable}, { ${property}: 1 })`, { ...options, nameCache });
  const output = code(later, { ...options, nameCache: JSON.parse(JSON.stringify(nameCache)) });
  assert.doesNotMatch(output, new RegExp(`var ${variable}=|\\{${property}:`));
});

test("two properties of one object under one name are an error", () => {
  const collisions = [
    "use({ _size: 1, t: 2 })",
    "var o = { _size: 1 }; o.t = 2",
    "function F() { this._size = 1; use(() => this.t) }",
    "class A { t() {} m() { this._size = 1 } }",
    "use({ _size: 1, _twin: 2 })",
  ];
  for (const source of collisions) {
    const options = withProps({ _size: "t", _twin: "t" });
    assert.throws(() => code(source, options), /name cache makes the properties .*`_size`.* called `t`/, source);
  }
});

test("a collision that may never happen is one warning", (t) => {
  const [variables, properties] = [withVars({ count: "e" }), withProps({ _size: "t" })];
  const warnings = warningsOf(t, () => {
    for (let call = 0; call < 2; call++) {
      assert.equal(code("use(e)", variables), "use(e);");
      assert.equal(code("use({ _size: 1 }, { t: 2 })", properties), "use({t:1},{t:2});");
    }
  });
  assert.equal(warnings.length, 2);
  assert.match(warnings.join("\n"), /variable `count` to `e`.*\n.*property `_size` to `t`/);
});

test("many such collisions are one warning for a build, whichever copy of the cache it uses", (t) => {
  const letters = [..."abcdefghij"];
  const names = Object.fromEntries(letters.map((letter) => [`_long_${letter}`, letter]));
  const warnings = warningsOf(t, () => {
    for (const options of [withProps(names), withProps(names)]) {
      code(`use({ ${letters.map((letter) => `${letter}: 1`)} })`, options);
      code("use({ j: 1 })", options);
    }
  });
  assert.equal(warnings.length, 1);
  assert.match(warnings[0], /`_long_a` to `a`.* `_long_b` \(`b`\).* and 4 more$/);
});

test("a cache that only this file filled gives the same output again, in silence", (t) => {
  const source = "var count = { _size: $, t: 1 }; function e() { with (count) eval('e') }";
  for (const text of [source, source.split(";")[0]]) {
    const options = { toplevel: true, compress: false, mangle: { properties: { regex: /^_/ } }, nameCache: {} };
    const warnings = warningsOf(t, () => assert.equal(code(text, options), code(text, options)));
    assert.deepEqual(warnings, []);
  }
});
