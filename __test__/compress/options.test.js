"use strict";

// Each `compress` option, on and off, in each of its value forms.

const assert = require("node:assert/strict");
const { describe, test } = require("node:test");
const { _default_options } = require("../../index.js");
const { cases, only } = require("./support.js");

const covered = new Set();

function option(name, define) {
  covered.add(name);
  describe(name, define);
}

/** An option that is on by default. It works with only `needs` beside it, and nothing does its work when it is off. */
function onByDefault(name, input, expected, needs) {
  option(name, () => {
    only(needs).fires(input, expected, { [name]: true });
    only(needs).stays(input);
    cases({}).stays(input, { [name]: false });
  });
}

/** An option that is off by default. `more` states further cases. */
function offByDefault(name, input, expected, { needs = {}, runs = true, more } = {}) {
  option(name, () => {
    const state = only(needs, { runs });
    state.fires(input, expected, { [name]: true });
    state.stays(input, { [name]: false });
    cases(needs).stays(input);
    more?.(state);
  });
}

onByDefault("arrows", "f({ m() { return a } })", "f({ m: () => a })");
onByDefault("booleans", "f(true)", "f(!0)");
onByDefault("collapse_vars", "var p = f(); return p.q", "return f().q", { unused: true });
onByDefault("comparisons", "f(!a && !b && !c && !d)", "f(!(a || b || c || d))");
onByDefault("computed_props", 'f({ ["p"]: 1 })', "f({ p: 1 })");
onByDefault("conditionals", "if (a) f(); else g()", "a ? f() : g()");
onByDefault("dead_code", "throw a; f()", "throw a");
onByDefault("directives", '"unknown"; f()', "f()");
onByDefault("drop_debugger", "debugger", "");
onByDefault("evaluate", "f(1 + 2)", "f(3)");
onByDefault("hoist_props", "var o = [f()]; g(o[0], o[0])", "var o_0 = f(); g(o_0, o_0)", { reduce_vars: true });
onByDefault("if_return", "for (;;) { f(); continue }", "for (;;) f()");
onByDefault("join_vars", "var p = f(); var q = g(); h(p, p, q, q)", "var p = f(), q = g(); h(p, p, q, q)");
onByDefault("lhs_constants", "f(a == 1)", "f(1 == a)");
onByDefault("loops", "while (f());", "for (; f(); );");
onByDefault("negate_iife", "(function () { f(this) })()", "!function () { f(this) }()");
onByDefault("properties", 'f(a["p"])', "f(a.p)");
onByDefault("reduce_vars", "var p = 1; f(p, p)", "f(1, 1)", { evaluate: true, unused: true });
onByDefault("side_effects", "[f()]", "f()");
onByDefault("switches", "switch (a) { case 1: return 2 }", "if (a === 1) return 2", { dead_code: true });
onByDefault("typeofs", "f(typeof [])", 'f("object")', { evaluate: true });
onByDefault("reduce_funcs", "function k() { g(this) } f(() => k())", "f(() => function () { g(this) }())", {
  reduce_vars: true,
  unused: true,
});

offByDefault("arguments", "f(arguments[0])", "f(a)");
offByDefault("booleans_as_integers", "f(!0, !1)", "f(1, 0)", {
  needs: { evaluate: true, booleans: true },
  runs: false,
  more: ({ fires }) => fires("f(a === true, a !== false)", "f(a == 1, a != 0)", { booleans_as_integers: true }),
});
offByDefault("builtins_pure", "Math.sin(f())", "f()", { needs: { side_effects: true } });
offByDefault("hoist_funs", "f(k, k); function k() {}", "function k() {} f(k, k)");
offByDefault(
  "hoist_vars",
  "var p = f(); try { var q = g() } finally { h(p, q) }",
  "var p, q; p = f(); try { q = g() } finally { h(p, q) }",
);
offByDefault("pure_new", "new f(g())", "g()", {
  needs: { side_effects: true },
  runs: false,
  more: ({ stays }) => stays("f(); x = new g()", { pure_new: true }),
});
offByDefault("unsafe", "f(new Array(a, b))", "f([a, b])");
offByDefault("unsafe_arrows", "f(function () { return a })", "f(() => a)", {
  needs: { ecma: 2015 },
  more: ({ stays }) => {
    stays("f(function () { return a })", { unsafe_arrows: true, ecma: 5 });
    stays("f(new (function () {})())", { unsafe_arrows: true, ecma: 2015 });
    stays("f(function () { return this }, function* () {}, function (p, p) {})", { unsafe_arrows: true });
  },
});
offByDefault("unsafe_comps", "f(a <= b ? 1 : 2)", "f(a > b ? 2 : 1)", {
  needs: { booleans: true, conditionals: true, comparisons: true },
  runs: false,
  more: ({ fires, stays }) => {
    fires("f(a < b)", "f(b > a)", { unsafe_comps: true });
    stays("f(g() < h())", { unsafe_comps: true });
    stays("f(!(a >= b))", { unsafe_comps: true });
    fires("if (!(a <= b)) f()", "a > b && f()", { unsafe_comps: true });
    stays("f(a <= b ? 1 : 2)", { unsafe_comps: true, comparisons: false });
  },
});
offByDefault("unsafe_Function", 'f(Function("return  1 ;")())', 'f(Function("return 1")())');
offByDefault("unsafe_math", "f(2 * a * 4)", "f(8 * a)", {
  needs: { evaluate: true },
  more: ({ stays }) => stays("f(a + 1 + 2)", { unsafe_math: true }),
});
offByDefault("unsafe_methods", "f({ m: function () {} })", "f({ m() {} })", {
  needs: { ecma: 2015 },
  more: ({ fires, stays }) => {
    fires("f({ m: function () {}, n: function () {} })", "f({ m() {}, n: function () {} })", { unsafe_methods: /^m/ });
    stays("f({ m: function () {} })", { unsafe_methods: true, ecma: 5 });
  },
});
offByDefault("unsafe_proto", "f(Array.prototype.slice.call(a))", "f([].slice.call(a))", {
  more: ({ fires, stays }) => {
    fires("f(RegExp.prototype.test, Object.prototype.toString)", "f(/t/.test, {}.toString)", { unsafe_proto: true });
    stays("f(Array.prototype); Array.prototype.extra = 1", { unsafe_proto: true });
  },
});
offByDefault("unsafe_regexp", "var p = /a/; f(() => g(p))", "f(() => g(/a/))", {
  needs: { reduce_vars: true, unused: true },
  more: ({ stays }) => {
    stays("var p = /a/g; f(() => p.test(a))", { unsafe_regexp: true });
    stays("var p = /a/g; f(p, p)", { unsafe_regexp: true });
  },
});
offByDefault("unsafe_symbols", 'f(Symbol("name"))', "f(Symbol())", {
  needs: { unsafe: true },
  runs: false,
  more: ({ stays }) => stays('f(Symbol(g()), Symbol.for("name"))', { unsafe_symbols: true }),
});
offByDefault("unsafe_undefined", "f(function (undefined) { g(void 0) })", "f(function (undefined) { g(undefined) })", {
  needs: { evaluate: true },
});

option("builtins_ecma", () => {
  const { fires, stays } = only({ builtins_pure: true, side_effects: true });
  stays("Math.trunc(a)");
  fires("Math.trunc(a)", "", { builtins_ecma: 2015 });
  fires("Math.trunc(a)", "", { builtins_ecma: 6 });
  stays("Math.trunc(a)", { builtins_ecma: 2015, builtins_pure: false });
  stays("Math.random(); Object.freeze(a)", { builtins_ecma: 2022 });
});

option("defaults", () => {
  cases({}).fires("if (a) f(1 + 2)", "a && f(3)", { defaults: true });
  cases({}).stays("if (a) f(1 + 2)", { defaults: false });
});

describe("directives", () => {
  const { fires, stays } = only({ directives: true });
  fires('"use strict"; f(function () { "use strict" })', '"use strict"; f(function () {})');
  fires('f(class { m() { "use strict" } })', "f(class { m() {} })");
  stays('f(function () { "use strict" })');
  cases({}).stays('f(function () { "use asm"; var p = 1 + 2; return { p: +p } })');
});

option("drop_console", () => {
  const { fires, stays } = only({ side_effects: true }, { runs: false });
  const input = "console.log(f()); console.info(1); console.warn(2)";
  fires(input, "", { drop_console: true });
  fires(input, "console.warn(2)", { drop_console: ["log", "info"] });
  stays(input, { drop_console: [] });
  stays(input, { drop_console: false });
  stays(input);
});

option("ecma", () => {
  const { fires, stays } = only({ conditionals: true });
  for (const ecma of [2020, 11, 2025]) fires("f(a == null ? b : a)", "f(a ?? b)", { ecma });
  for (const ecma of [5, 6, 2019, undefined]) stays("f(a == null ? b : a)", { ecma });
});

option("expression", () => {
  const { fires, stays } = cases({}, { script: true });
  stays("a + 1", { expression: true });
  fires("a + 1", "a", { expression: false });
});

option("global_defs", () => {
  const { fires, stays } = cases({}, { runs: false });
  fires("if (DEBUG) f(); g()", "g()", { global_defs: { DEBUG: false } });
  fires("f(NAME)", 'f("g()")', { global_defs: { NAME: "g()" } });
  fires("f(NAME)", "f(g())", { global_defs: { "@NAME": "g()" } });
  fires("f(NAME)", "f(/a/g)", { global_defs: { NAME: /a/g } });
  fires("f(NAME ** a)", "f((-1) ** a)", { global_defs: { NAME: -1 } });
  fires("f(NAME, OTHER)", "f(null, void 0)", { global_defs: { NAME: null, OTHER: undefined } });
  fires("f(process.env.MODE)", "f(1)", { global_defs: { "process.env.MODE": 1 } });
  fires("f(process.env.MODE)", "f(1)", { global_defs: { process: { env: { MODE: 1 } } } });
  stays("f(NAME)", { global_defs: {} });
  stays("f(NAME)", { global_defs: false });
});

option("ie8", () => {
  const { fires, stays } = only({ typeofs: true, comparisons: true });
  fires('f(typeof a.p == "undefined")', "f(a.p === void 0)", { ie8: false });
  stays('f(typeof a.p == "undefined")', { ie8: true });
});

option("inline", () => {
  const { fires, stays } = only({});
  const levels = [
    ["f(function () { return a }())", "f(a)"],
    ["return function (p) { return p + p }(g())", "var p = g(); return p + p"],
    ["return function () { var p = g(); return p + p }()", "var p = g(); return p + p"],
  ];
  for (const inline of [false, 0, 1, 2, 3, true]) {
    for (const [index, [input, expected]] of levels.entries()) {
      if (inline === true || index < inline) fires(input, expected, { inline });
      else stays(input, { inline });
    }
  }
  cases({}).stays(levels[0][0], { inline: false });
});

option("keep_classnames", () => {
  const { fires, stays } = cases({});
  stays("f(class A {}, class B {})", { keep_classnames: true });
  fires("f(class A {}, class B {})", "f(class A {}, class {})", { keep_classnames: /A/ });
  fires("f(class A {}, class B {})", "f(class {}, class {})", { keep_classnames: false });
  fires("f(function k() {})", "f(function () {})", { keep_classnames: true });
});

option("keep_fargs", () => {
  const { fires, stays } = only({ unused: true }, { script: true });
  stays("f(function (p, q) { g(p) })");
  stays("f(function (p, q) { g(p) })", { keep_fargs: true });
  fires("f(function (p, q) { g(p) })", "f(function (p) { g(p) })", { keep_fargs: false });
  fires("f((p, q = 1, ...rest) => 1)", "f(() => 1)", { keep_fargs: false });
  stays("f((p = g()) => 1, ({ p }) => 1, { set p(value) {} })", { keep_fargs: false });
});

option("keep_fnames", () => {
  const { fires, stays } = cases({});
  stays("f(function j() {}, function k() {})", { keep_fnames: true });
  fires("f(function j() {}, function k() {})", "f(function j() {}, function () {})", { keep_fnames: /j/ });
  fires("f(function j() {}, function k() {})", "f(function () {}, function () {})", { keep_fnames: false });
});

option("keep_infinity", () => {
  const { fires, stays } = cases({});
  stays("f(Infinity, -Infinity)", { keep_infinity: true });
  fires("f(Infinity, -Infinity)", "f(1 / 0, -1 / 0)", { keep_infinity: false });
});

option("module", () => {
  const { fires, stays } = only({ directives: true, unused: true }, { script: true });
  fires('"use strict"; function k() {} f()', "f()", { module: true });
  stays('"use strict"; function k() {} f()', { module: false });
});

option("passes", () => {
  const input = "var p = 1, q = p + 1; function k(r) { return r * q } f(k(3))";
  for (const passes of [0, 1, 2, 100]) cases({}).fires(input, "f(6)", { passes });
});

option("pure_funcs", () => {
  const { fires, stays } = only({ side_effects: true }, { runs: false });
  const input = "f(g()); Math.floor(a); h()";
  fires(input, "g(); h()", { pure_funcs: ["f", "Math.floor"] });
  fires(input, "f(g()); h()", { pure_funcs: "Math.floor" });
  // The function returns true for a call that has side effects.
  fires(input, "f(g()); Math.floor(a)", { pure_funcs: (call) => call.expression.name !== "h" });
  stays(input, { pure_funcs: null });
  stays("x = f(); a.f()", { pure_funcs: ["f"] });
});

option("pure_getters", () => {
  const { fires, stays } = only({ side_effects: true }, { runs: false });
  fires("a.p.q; b[f()]; [].p", "f()", { pure_getters: true });
  fires("a.p; [].p", "a.p", { pure_getters: "strict" });
  stays("a.p; [].p", { pure_getters: false });
  stays("null.p", { pure_getters: true });
  cases({}).fires("[].p; a.p", "a.p");
});

option("sequences", () => {
  const { fires, stays } = cases({});
  const input = "f(1); f(2); f(3); f(4)";
  for (const sequences of [true, 1, 4]) fires(input, "f(1), f(2), f(3), f(4)", { sequences });
  fires(input, "f(1), f(2); f(3), f(4)", { sequences: 2 });
  for (const sequences of [false, 0]) stays(input, { sequences });
});

const TOP_LEVEL = "var p = 1; let q = 2; function k() {} class K {}";

option("toplevel", () => {
  const { fires, stays } = only({ unused: true }, { script: true });
  fires(TOP_LEVEL, "", { toplevel: true });
  fires(TOP_LEVEL, "", { toplevel: "funcs,vars" });
  fires(TOP_LEVEL, "var p = 1; let q = 2", { toplevel: "funcs" });
  fires(TOP_LEVEL, "function k() {} class K {}", { toplevel: "vars" });
  stays(TOP_LEVEL, { toplevel: false });
  stays(TOP_LEVEL);
});

option("top_retain", () => {
  const { fires, stays } = only({ unused: true }, { script: true });
  for (const top_retain of ["p,k", ["p", "k"], /^[pk]$/, ({ name }) => name === "p" || name === "k"]) {
    fires(TOP_LEVEL, "var p = 1; function k() {}", { top_retain });
  }
  stays(TOP_LEVEL, { top_retain: null });
});

option("unused", () => {
  const { fires, stays } = cases({});
  const input = "var p; function k() {} f(), p = g()";
  only({}).fires(input, "f(), g()", { unused: true });
  fires(input, "var p; f(), p = g()", { unused: "keep_assign" });
  stays(input, { unused: false });
  cases({}).fires("var p; p = g()", "var p = g()", { unused: false });
  only({ join_vars: true }).stays("var p; p = g()", { unused: "keep_assign" });
});

option("warnings", () => {
  for (const warnings of [true, false]) cases({}).fires("f(1 + 2)", "f(3)", { warnings });
});

test("every option has cases", async () => {
  assert.deepEqual([...covered].sort(), Object.keys((await _default_options()).compress).sort());
});
