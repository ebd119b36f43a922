"use strict";

const assert = require("node:assert/strict");
const { describe, test } = require("node:test");
const { minify_sync } = require("../../../index.js");
const { cases, keeps, only, prints } = require("../support.js");

describe("global_defs", () => {
  const { fires, stays } = only(
    { global_defs: { DEBUG: false, "env.mode": "fast", "@alert": "console.log" } },
    { runs: false },
  );
  fires("f(DEBUG, { DEBUG })", "f(false, { DEBUG: false })");
  fires('f(env.mode, env["mode"], env.mode.length)', 'f("fast", env["mode"], "fast".length)');
  fires("alert(1)", "console.log(1)");
  fires("f(LIST)", "f([1, { p: null }])", { global_defs: { LIST: [1, { p: null }] } });
  fires("f(ONE)", "f(ONE + 1)", { global_defs: { "@ONE": "ONE + 1" } });
  stays("f(env, env.other, a.DEBUG)");
  stays("var DEBUG = g(), env = g(); f(DEBUG, env.mode)");
  stays("DEBUG = 1; env.mode = 2; env.mode++; delete env.mode");
  stays("settings.p = 1", { global_defs: { settings: { p: 2 } } });
});

describe("global_defs at the top level", () => {
  const { fires } = only({ global_defs: { DEBUG: false, "import.meta.env.DEV": true } }, { script: true, runs: false });
  fires("var DEBUG = true; f(DEBUG)", "var DEBUG = true; f(false)");
  fires("f(import.meta.env.DEV)", "f(true)");
});

describe("drop_console", () => {
  const { fires, stays } = only({ drop_console: true }, { runs: false });
  fires('f(console.log(g()), console["warn"](1), console?.info(1))', "f(void 0, void 0, void 0)");
  fires("f(console.log.call(console, 1), console.log.apply(console, a))", "f(void 0, void 0)");
  fires("f(console.log.bind(console))", "f(function () {})");
  stays("f(console.log, window.console.log(1), new console.Console(a))");
  stays("var console = g(); console.log(1)");
});

describe("names that are kept", () => {
  const { behaves } = cases({ keep_fnames: true, keep_classnames: true });
  behaves("function k() {} class K {} log(k.name, K.name, (function j() {}).name, class J {}.name)");
  behaves("var k = function () {}, copy = k, K = class {}; log(copy.name, K.name)");
  behaves("var j; j = () => {}; var { k = () => {} } = {}; log(j.name, k.name)");
  behaves("var o = { k: function () {} }; log(o.k.name, { K: class {} }.K.name)");
});

test("no use moves under a parameter whose name is promised", () => {
  const input = "f(function () { function k() { return $ } return function ($) { return k() + k() + $ } })";
  for (const mangle of [{ reserved: ["$"] }, false])
    assert.match(minify_sync(input, { mangle }).code, /function\(\$\)/);
});

describe("an option reaches as far as terser's, and no further", () => {
  const listed = (pure_funcs) => ({ toplevel: true, compress: { pure_funcs } });
  prints("wrap(1); apply(2); other()", listed("wrap, apply"), /^other\(\);$/);
  prints('a["b"](1); other()', listed(["a.b"]), /^other\(\);$/);
  prints("function note(m) { emit(m) } var unused = note(1); other()", listed(["note"]), /^other\(\);$/);
  prints("var note = make(); note(1); note(2)", listed(["note"]), /^make\(\);$/);
  keeps("(function (note) { var alias = note; alias(1); alias(2) })(id(log))", listed(["note"]));
  keeps("var note = id(log); function pass(v) { return note(v) } pass(1); pass(2)", listed(["note"]));
  keeps("function pass(v) { return /*@__PURE__*/ log(v) } pass(1); pass(2)", { toplevel: true });

  keeps("function twice(v) { return v * 2 } globalThis.DOUBLE = twice; log(DOUBLE(1))", {
    toplevel: true,
    compress: { global_defs: { "@DOUBLE": "twice" } },
  });

  prints('console.group("a").line().end(); other()', { compress: { drop_console: true } }, /^other\(\);$/);
  prints("x = console[level].bind(console)", { compress: { drop_console: true } }, /^x=function\(\)\{\};$/);
  prints('console["log"](1)', { compress: { drop_console: ["log"] } }, /console/);

  const integers = { compress: { booleans_as_integers: true } };
  prints("f(a === true, !1)", integers, /^f\(a==1,0\);$/);
  keeps('function is(v) { var yes = true; return v === yes } log(is("1") ? "same" : "other")', integers);

  const unsafe = { compress: { unsafe: true } };
  keeps('function text(v) { return v.toString() } log(text({ valueOf: () => 1, toString: () => "a" }))', unsafe);
  keeps("function own(v) { try { Object.getPrototypeOf(v); return 1 } catch { return 0 } } log(own(null))", unsafe);
  keeps("function run() { Object.values({ get a() { log(1) } }) } run()", {
    compress: { unsafe: true, builtins_ecma: 2020 },
  });
  keeps("function text(v) { var make = String; return make(v) } log(text(Symbol()))", unsafe);
  prints('f(RegExp("(?s:.)"))', unsafe, /RegExp/);
  keeps("function make() { function Blank() {} return new Blank() } log(make())", {
    ecma: 2015,
    compress: { unsafe_arrows: true },
  });
  keeps("log(new (function () { function inner() { log(typeof this) } inner(); inner() })())", {
    ecma: 2015,
    compress: { unsafe_arrows: true },
  });
  keeps("log({ m(a, b) {} }.m.length)", { compress: { keep_fargs: false } });
  keeps("function test(a, b) { if (a < b) return; log(1) } test(NaN, 1)", { compress: { unsafe_comps: true } });
  keeps("var n = 0; function read(o) { return o.p ? o.p : 0 } log(read({ get p() { return ++n } }))", {
    compress: { pure_getters: true },
  });
});

describe("a string that was no key is not mangled as one", () => {
  for (const properties of [true, { keep_quoted: true }]) {
    const options = { toplevel: true, mangle: { properties } };
    keeps('const field = "first_name"; log(JSON.parse(\'{"first_name":1}\')[field])', options);
    keeps(
      'const field = "first_name", row = id({ first_name: 1 }); log(row[field], row[field], row[field], row[field])',
      options,
    );
    keeps('const read = (row, key) => row[key]; log(read(id({ first_name: 1 }), "first_name"))', options);
    keeps('log(Object.keys({ ["first" + "_name"]: 1 })[0])', options);
    prints('f({ first_name: 1 }, "first_name")', options, /\{\w:1\}/);
  }
});

keeps("globalThis.console = { log }; log(typeof console.log.toString())", { compress: { drop_console: true } });
prints("f(function (req) { REQ(1) })", { compress: { global_defs: { "@REQ": "req" } } }, /function\((\w)\)\{\1\(1\)/);
keeps('try { log(RegExp("\\\\b+")) } catch { log(2) }', { compress: { unsafe: true } });
keeps("var o = { k: 1, __proto__: { get g() { this.k = 2 } } }; log(o.g, o.k)", {
  toplevel: true,
  compress: { unsafe: true },
});
keeps("try { String(id(Symbol.iterator)); log(1) } catch { log(2) }", { compress: { unsafe: true } });
keeps("try { (class { static { if (isNaN(id(1n))); } }) } catch { log(2) }", { compress: { unsafe: true } });
keeps("(function () { const off = false; log([true].includes(!off)) })()", {
  compress: { booleans_as_integers: true },
});
prints("(0, P)(4); f()", { compress: { pure_funcs: ["P"] } }, /^f\(\);$/);
keeps("log(id(0) !== !1)", { compress: { evaluate: false, booleans_as_integers: true } });
for (const code of [
  'var o = {}; o["hue"] = 0; log("hue" in o)',
  "var o = id({}); o.hue = 1; log(o[`hue`])",
  'log(id({ hue: 1 })["h" + "ue"])',
]) {
  keeps(code, { mangle: { properties: { keep_quoted: "strict" } } });
}
keeps('function f(x) { return x > 0 } log([f(1)].includes(f(id(1))) ? "y" : "n")', {
  toplevel: true,
  compress: { booleans_as_integers: true },
});
prints('f(function () { var local = 3; E("local") })', { compress: { global_defs: { "@E": "eval" } } }, /local=3/);
prints("[G.z] = a; f((p?.e).M)", { compress: { global_defs: { "@G": "self", "p.e.M": 1 } } }, /\[self\.z\]=a,f\(1\)/);

test("a name that a string keeps unmangled stays so in later files of one cache", () => {
  const options = { nameCache: {}, mangle: { properties: true } };
  const first = minify_sync('var key = "_limit", o = { _limit: 1 }; f(o[key])', options).code;
  assert.match(first + minify_sync("var p = o; f(p._limit)", options).code, /_limit:1.*\._limit/);
});
