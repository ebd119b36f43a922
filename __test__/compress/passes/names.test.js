"use strict";

// The `name` of a function or class lasts wherever it does not come from a mangled variable.

const assert = require("node:assert/strict");
const { describe, test } = require("node:test");
const { minify_sync } = require("../../../index.js");
const { keeps, lacks, prints } = require("../support.js");

const inFunction = (code) => `(function () { ${code} })()`;
const VALUES = ["function () {}", "() => {}", "class {}"];

describe("from a key", () => {
  for (const value of VALUES) {
    keeps(inFunction(`var all = { save: ${value}, size: id(1) }; log(id(all.save).name, all.size, all.size)`));
    keeps(`log(id({ save: ${value} }.save).name)`);
  }
  keeps(inFunction("var all = { save() { return 1 } }; log(id(all.save).name)"));
  keeps(inFunction("var all = { save: function save() {} }; log(id(all.save).name)"));
  prints(inFunction("var all = { save: () => g() }; all.save()"), {}, /^g\(\);$/);
});

describe("none", () => {
  for (const value of VALUES) {
    keeps(inFunction(`var all = {}; all.save = ${value}; log(id(all).save.name)`));
    keeps(inFunction(`var made = (() => ${value})(); log(id(made).name, id(made).name)`));
    keeps(inFunction(`log(((v) => id({ save: v }))(${value}).save.name)`));
  }
});

test("a function keeps its variable when inlining gives it an alias", () => {
  const source = "const Entity = function () {}; var same = (x) => x, held = same(Entity); f(held)";
  const { code } = minify_sync(source, { module: true, compress: { collapse_vars: false } });
  assert.notEqual(new Function("f", `let name; f = (it) => name = it.name; ${code}; return name`)(), "");
});

describe("from a variable that keeps its name", () => {
  const kept = [
    { mangle: false },
    { keep_fnames: true },
    { mangle: { keep_fnames: true, keep_classnames: true } },
    { mangle: { reserved: ["handler"] } },
  ];
  for (const options of kept) {
    for (const value of VALUES) {
      keeps(inFunction(`var handler = ${value}; log(id(handler).name)`), options);
      keeps(inFunction(`let handler; handler = ${value}; log(id(handler).name)`), options);
      keeps(inFunction(`let handler; log(id(handler = ${value}).name)`), options);
      keeps(inFunction(`var { handler = ${value} } = id({}); log(id(handler).name)`), options);
      keeps(`log(id(function (handler = ${value}) { return handler })().name)`, options);
    }
    keeps(inFunction("function handler() {} log(id(handler).name)"), options);
    keeps(inFunction("class handler {} log(id(handler).name)"), options);
  }
  keeps("var handler; id(1) ? (handler = function () {}) : (handler = () => {}); log(handler.name)");
  prints(inFunction("function once() { g() } once()"), { mangle: false }, /^g\(\);$/);
});

describe("no function or class gets a suffix", () => {
  const wrapped = (declaration) => `(function () { ${declaration} f(Model, Model) })();`;
  const programs = [
    inFunction(wrapped("function Model() {}") + wrapped("function Model() {}")),
    inFunction(`${wrapped("class Model {}")} f(Model)`),
    inFunction(`${wrapped("var Model = () => {};")} var Model = g(); f(Model, Model)`),
    inFunction("var outer = Model; if (g()) { class Model {} f(Model, Model, outer) }"),
    inFunction(
      "function Model() {} var read = () => Model; f(function () { function Model() {} f(Model, Model, read()) }, Model)",
    ),
  ];
  for (const options of [
    { mangle: false },
    { keep_fnames: true },
    { mangle: { keep_fnames: true, keep_classnames: true } },
  ]) {
    for (const code of programs) {
      test(`${code} ${JSON.stringify(options)}`, () => {
        assert.doesNotMatch(minify_sync(code, options).code, /(function|class) Model\$|Model\$\d=\(\)=>/);
      });
    }
  }
});

describe("a computed key that is constant", () => {
  keeps(`(function () { const o = { ["Widget"]: () => {} }; log(o.Widget.name) })()`);
  keeps(`(function () { const k = "Widget", o = { [k]: class {} }; log(o.Widget.name) })()`);
});

describe("an own name that the place around a wrapper repeats", () => {
  keeps("(function (Widget = (() => class Widget {})()) { log(Widget.name) })()", { mangle: false });
  keeps("let Widget; log(id(Widget = 1 ? function Widget() {} : 0).name)", { mangle: false, toplevel: true });
  keeps("var o = {}; o.render = (() => function render() {})(); log(id(o.render).name)", { toplevel: true });
});
keeps("(function (w) { (() => { var { w = [class w {}][0] } = 0; log(w.name, w.name) })(); log(w) })(id(1))", {
  mangle: false,
});
keeps("(function () { let render = [function* render() {}][0], o = { render }; log((o.p ?? render).name) })()", {
  mangle: { keep_fnames: true },
});
keeps("function make() { return class Model {} } var Model = make(); log(0); log(Model.name)", {
  toplevel: true,
  mangle: { reserved: ["Model"] },
});

describe("mangled names still tell functions and classes apart", () => {
  const distinct = (code) =>
    keeps(`const seen = []; globalThis.note = (it) => (log(it.name === "", seen.includes(it.name)), seen.push(it.name), it);
      id((base) => { ${code} })({ Model: class {} })`);
  distinct("let A = class A {}; A = note(A); id(A, A); let B = class B {}; B = note(B); id(B, B)");
  distinct("var a = () => 1; note(a); id(a); var b = function () {}; note(b); id(b)");
  distinct("class A extends base.Model {} note(A); class B extends base.Model {} note(B)");
  lacks("let A = class A {}, B = class B {}; f(A, B)", { toplevel: true, compress: false }, /class (\w)\{.*class \1\{/);
  distinct("var a; a = function () {}; let held = a; note(held); a");
  distinct("const A = class extends base.Model {}; note(A); const B = class Own {}; note(B)");
  distinct("var last; class A {} last = A; note(last); id(last); class B {} last = B; note(last); id(last)");
  distinct("var last; function a() {} last = a; note(last); id(last); function b() {} last = b; note(last); id(last)");
  distinct("class A {} note(A); id(A); if (id(0)) return; class B {} note(B); id(B)");
  prints("id(class Own {})", {}, /class\{\}/);
});

describe("a function whose text may be taken stays a declaration", () => {
  for (const use of ["same.toString()", "String(same)", "'' + same", "`${same}`"]) {
    prints(`function same(x) { return x } send(${use})`, { toplevel: true }, /^function \w\(/);
  }
  prints("function same(x) { return x } send([same], same(y))", { toplevel: true }, /^function \w\(/);
  prints("function same(x) { return x } send(same)", { toplevel: true }, /^send\(function\(/);
});

describe("a function keeps the variable that names it", () => {
  keeps("id(() => { const a = () => 1, b = a; id(); log(id(b).name !== '') })()");
  keeps("id(() => { function a() {} var b = a; var [c] = [b]; log(id(c).name !== '') })()");
  lacks("f(() => { const a = () => g(), b = a; h(); b() })", {}, /const|let/);
  keeps("id(() => { let a; a = function () {}; log(((it) => it.name !== '')(id(a))) })()");
  keeps("id(() => { var a = function () {}; log(id(a).name !== ''); log(1) || a })()");
});

describe("in a scope that holds a `with`, where terser renames nothing", () => {
  keeps(inFunction("function save() {} log(id(save).name); with ({});"));
  keeps(inFunction("var save = () => {}; log(id(save).name); id(function () { with ({}); })"));
  lacks("f(function () { function save() {} g(save) }); with (a) b()", {}, /save/);
});

describe("mangle.properties leaves the key that gives a function the name of its variable", () => {
  const mangle = { reserved: ["Widget"], properties: {} };
  keeps("id(() => { let Widget; log((Widget = async function Widget() {}).name) })()", { mangle });
  keeps("id(() => { let Widget; log((Widget = () => {}).name, id({ Widget: 1 }).Widget) })()", { mangle });
});
