"use strict";

// An assumption may lose an error that ends the program. It never causes one, or changes a value.

const assert = require("node:assert/strict");
const { describe, test } = require("node:test");
const terser = require("terser");
const tersest = require("../../index.js");
const { cases, keeps, prints } = require("./support.js");

const inFunction = (code) => `(function () { ${code} })()`;

describe("a read stays behind what may initialise it", () => {
  for (const declaration of ["const late = id(log)", "let late = id(log)", "class late { static call = log }"]) {
    keeps(inFunction(`async function run() { const v = await 1; late.call(0, v) } run(); ${declaration}`));
    keeps(
      inFunction(
        `function* run() { const v = yield; late.call(0, v) } const it = run(); it.next(); ${declaration}; it.next(1)`,
      ),
    );
  }
  keeps(inFunction("async function run() { const v = await 1; log([late, v]) } run(); let late"));
  keeps(`function* body() { yield () => { const v = it.next().value; return [late, v] }; const late = id(1); yield 2 }
    const it = body(); log(it.next().value())`);
  keeps(
    "new (class extends Object { constructor() { const init = id(() => super()); const v = init(); log([this, v]) } })()",
  );
  keeps(
    "new (class extends Object { constructor() { (async () => { const v = await 1; log([this, v]) })(); super() } })()",
  );
  prints("class A extends B { constructor() { super(); const v = f(); this.p = v } }", {}, /this\.p=f\(\)/);
  prints(
    "const early = f(); export const run = async () => { const v = await g(); early.p = v }",
    { module: true },
    /\.p=await g\(\)/,
  );
});

describe("a hoisted function can run before its place", () => {
  keeps(inFunction("log(read()); var v = 1; function read() {} function read() { return v }"));
});

describe("standard globals are variables", () => {
  keeps(inFunction("var real = JSON; globalThis.JSON = 1; log(JSON); globalThis.JSON = real; log(typeof JSON)"));
  keeps(inFunction("const real = Math; id(() => (globalThis.Math = 1))(); log(typeof real, typeof real)"));
  keeps(
    "function swap() { globalThis.String = () => 2; return 1 } function run() { var v = swap(); return String(v) } log(run())",
  );
  keeps("globalThis.Math = { get PI() { log(1) } }; Math.PI");
  cases({}).stays("Map", { ecma: 2020 });
});

describe("what a try may catch is still thrown", () => {
  const probes = [
    ["v + 1", "Symbol()"],
    ["`${v}`", "Object.create(null)"],
    ["var unused = +v", "1n"],
    ["v -= 1; id(v, v)", "1n"],
    ["({ [v]: 1 })", "Object.create(null)"],
    ["var skipped = v * 2; if (id(0)) log(skipped)", "Symbol()"],
    ["late", "0"],
    ["late = v", "0"],
  ];
  for (const [probe, value] of probes) {
    const report = 'log("passed") } catch (error) { log(error.name) } let late = 1';
    keeps(inFunction(`var v = id(${value}); try { ${probe}; ${report}`));
    keeps(inFunction(`function probe(v) { ${probe} } try { probe(id(${value})); probe(id(${value})); ${report}`));
  }
  keeps(inFunction("try { class Unused extends id(1) {} log(1) } catch { log(2) }"));
  keeps(inFunction("var v = id(1); try { class Unused extends v { m() { return v } } log(1) } catch { log(2) }"));
  keeps("delete globalThis.Promise; try { Promise; log(1) } catch { log(2) }");
  keeps("try { new (class extends Object { constructor() { this; super() } })(); log(1) } catch { log(2) }");
  prints("function f(v) { v + 1 }", {}, /\{\}$/);
  prints("function f(v) { /*@__PURE__*/ g(v + 1) } try { f() } catch {}", {}, /^function f\(\w\)\{\}/);
});

describe("a closure that runs before its variable is initialised", () => {
  const probe = "try { log(x) } catch (e) { log(e.name) }";
  keeps(`function t() { return [(() => { id(() => { ${probe} })(); let x = id(1); return x })()] } t(); id(t)`);
  keeps(
    `function t() { l: { var f = () => x; if (id(1)) break l; const x = 1; log(x) } try { log(f()) } catch { log(0) } } t()`,
  );
  keeps('function t(x) { x.toString = () => typeof a; let a; a = x + ""; log(a, a) } t({}); id(t)');
  keeps('function t(x) { x.toString = () => typeof o; var o = {}; o.k = x + ""; log(o) } t({}); id(t)');
  prints('import "b"; export function f() { x = 1 } let x', { module: true }, /=1/);
  for (const head of ["export function f()", "export default function ()"]) {
    prints(`${head} { log(x) } const x = 2`, { module: true }, /log\((\w)\).*\1=2/);
    prints(`function g() { log(x) } const x = 2; ${head} { g(); g(g) }`, { module: true }, /log\((\w)\).*\1=2/);
    prints(`const x = 2; ${head} { log(x) }`, { module: true }, /log\(2\)/);
  }
});

describe("code in the head of a class or a loop", () => {
  keeps("var f, C = class A extends (f = () => A, Object) {}; log(f() === C, f() === C)", { toplevel: true });
  keeps("for (let i = 0, g = () => i; i < 1; ) { i++; log(g(), i); break }");
  keeps("function t(B, c) { class A extends B {} if (c) return A } try { log(t(1, 0)) } catch { log(0) } id(t)", {
    compress: { unused: false },
  });
  keeps("function t(B) { log(typeof class extends B {}) } try { t(1) } catch { log(0) } id(t)");
});

describe("a store that looks dead", () => {
  keeps("function t(a) { log(a); a = 2; return t.arguments[0] } log(t(1)); id(t)");
  keeps('function t(a) { "use strict"; var [[b = a] = (a = 2, [])] = []; a = 3; return b } log(t(1)); id(t)');
});

describe("names that cannot give way", () => {
  keeps('function t(y, a) { a = y.p; for (const y of a) log(y, a, eval("y")) } t({ p: [1] }); id(t)');
  keeps('function t(e) { var a; log(0); a = eval("e"); for (const item of a) log(item, a) } t([1]); id(t)');
  keeps("function t() { var a = arguments[0]; for (const arguments of a) log(arguments) } t([1])");
  keeps('function t() { (function (eval) { log(eval, eval) })(id(2)); log((0, eval)("1")) } t()');
  keeps('function t() { { let eval = id(2); log(eval, eval) } log((0, eval)("1")) } t()');
  keeps('function t() { var o = { "+1": id(1) }; log(o["+1"], o["+1"]) } t()', { mangle: false });
  keeps('var seen = 1; log(eval?.("seen"))', { toplevel: true });
});

keeps(`function t(f) { var x, y = 0; try { throw {} } catch ({ a = (x = f(), y = 1, [x]) }) { log(a) } finally { log(y) } }
  try { t() } catch {} id(t)`);
keeps("function t(B) { switch (class extends B {}) {} } try { t(1); log(1) } catch { log(0) } id(t)");

describe("a module that does the same in sloppy code still does", () => {
  const copiesArguments = `function f(first) {
    log(first); for (var index = 0; index < arguments.length; index++) log(arguments[index]);
  } id(f)(7, 8)`;
  for (const code of [
    copiesArguments,
    "function f(a) { var first = a; [].shift.call(arguments); log(first, arguments[0]) } id(f)(1, 2)",
    `function outer() { log(1) } id(outer); function f(a) {
      outer(); if (a) { function inner() { log(2) } id(inner)(); id(inner) } } id(f)(1)`,
  ]) {
    keeps(`"use strict"; ${code}`, { module: true });
  }
  const twoLives = "export function f(a) { log(a); var b = id(1); log(b, b) }";
  prints(twoLives, { module: true }, /\((\w)\)\{log\(\1\),\1=id\(1\)/);
});

describe("terser makes each assumption that the docs list", () => {
  const both = (name, code, pattern, options = {}) =>
    test(name, () => {
      for (const { minify_sync } of [terser, tersest])
        assert.match(minify_sync(code, { mangle: false, ...options }).code, pattern);
    });
  const isEmptied = /^function f\(\w?\)\{\}$/;
  both("a conversion does nothing else, and its error may be lost", "function f(a) { a + 1 }", isEmptied);
  both("undefined and Infinity are as they were", "g(undefined, Infinity)", /g\(void 0,1\/0\)/);
  both("no function asks for its caller", "(function () { g(g.caller) })()", /^g\(g\.caller\)/);
  both("a function's text may change", "g(function () { return 1 + 1 })", /return 2/);
  both("a store into an object meets no inherited setter", "function f() { var o = {}; o.a = 1; g(o) }", /\{a:1\}/);
  both("nor does one into a function", "function f() { function h() {} h.route = 1 }", isEmptied);
  both("nor does one into an array", "function f() { var list = []; list[0] = 1 }", isEmptied);
  both("a read from a literal meets no inherited getter", "function f() { [].p; 'a'.p; ({}).p }", isEmptied);
  both(
    "document.all is not compared with null",
    "function f(a) { g(a === null || a === void 0) }",
    /g\((null==a|a==null)\)/,
  );
  both("an error's message may change", "function f(long) { long.p }", /\(\w\)\{\w\.p/, { mangle: true });
  both("arrays have their standard iterator", "g(...[a, b])", /g\(a,b\)/);
  both("strings have theirs", "function f() { [...'ab'] }", isEmptied);
  both("a call may become a tail call", '"use strict"; function f() { var r = f(); return r }', /\{return f\(\)\}/);
  both("reading a global does nothing else", "f(g ? g : b)", /g\|\|b/);
  both("a nested function's early use may go", "function f() { g(() => { x }); let x = h(); g(x, x) }", /\(\)=>\{\}/);
  both("this before super() may go", "class A extends B { constructor() { this; super() } }", /\{super/);
  both("a class that extends no constructor may go", "function f(B) { class A extends B {} }", isEmptied);
  both("six globals exist", "function f() { Array; Function; Number; Object; Promise; String }", isEmptied);
  both("the arguments of a pure call may go", "function f(a) { /*@__PURE__*/ g(a + 1) }", isEmptied);
  both("a default export may be hoisted", "const f = function () {}; export default f", /^export default function/, {
    module: true,
    mangle: true,
  });
});
