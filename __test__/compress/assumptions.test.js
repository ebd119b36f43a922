"use strict";

// An assumption may lose an error that ends the program. It never causes one, or changes a value.

const { describe } = require("node:test");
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
