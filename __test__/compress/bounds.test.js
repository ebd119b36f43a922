"use strict";

// Folding makes no output much longer than its source, and no call that engines refuse.

const assert = require("node:assert/strict");
const { describe, test } = require("node:test");
const { minify_sync } = require("../../index.js");
const { keeps, lacks, prints } = require("./support.js");

const steps = (step) =>
  Array.from({ length: 40 }, (_, index) => `const s${index + 1} = ${step(`s${index}`)};`).join("");
const LONG = JSON.stringify("x".repeat(5000));
const UNSAFE = { compress: { unsafe: true } };

describe("the output is not much longer than the source", () => {
  const sources = {
    "a string that doubles": `const s0 = "x"; ${steps((s) => `${s} + ${s}`)} return s40.length`,
    "a template that doubles": `const s0 = "x"; ${steps((s) => `\`\${${s}}\${${s}}\``)} return s40`,
    "assignments that double": `var ${Array.from({ length: 41 }, (_, index) => `s${index}`)}; s0 = "x";
      ${steps((s) => `${s} + ${s}`).replaceAll("const ", "")} return s40`,
    "a few assignments that double": `var a, b, c, d, e, h; a = "abcdefghijklmnopq"; b = a + a; c = b + b; d = c + c; e = d + d; h = e + e; return h + h`,
    "a function that doubles": `const d = (s) => s + s; return ${"d(".repeat(40)}"x"${")".repeat(40)}`,
    "a join that doubles": `const s0 = "x"; ${steps((s) => `[${s}, ${s}].join(${s})`)} return s40`,
    "a long string in many sums": `const s = ${LONG}; ${"g(s + 1);".repeat(50)}`,
    "a long string in many conversions": `const s = ${LONG}; ${"g(String(s), [1, 2].join(s));".repeat(50)}`,
  };
  for (const [name, body] of Object.entries(sources)) {
    test(name, () => {
      const source = `function f() { ${body} }`;
      for (const options of [{}, UNSAFE, { compress: { hoist_vars: true } }])
        assert.ok(minify_sync(source, options).code.length < source.length + 300);
    });
  }
  prints("const a = 4 / 11; export const f = (t) => t < a, g = (t) => t - a", { module: true }, /<4\/11,.*-4\/11/);
  lacks("const a = 1 / 3, b = a * 2; export const f = () => g(a, a, b, b)", { module: true }, /333|666/);
  keeps("id(() => { const a = 4 / 11; log(() => a, a, 1 / a, a ** 2, a.toFixed(2)) })()");
});

test("a literal argument is not copied to every read", () => {
  const source = `f(((s) => [${"s,".repeat(100)}])("${"text".repeat(35)}"))`;
  assert.ok(minify_sync(source).code.length <= source.length);
});

describe("a function that calls itself gets no more variables from an array", () => {
  const body = "const t = [g(1), g(2)]; return t[0] * t[0] + t[1] * t[1]";
  prints(`function f() { ${body} + f() }`, {}, /\[g/);
  lacks(`function f() { ${body} }`, {}, /\[g/);
});

describe("a long list does not become arguments", () => {
  const items = (count) => Array.from({ length: count }, (_, index) => index % 10).join();
  const isFlat = (code, options) => !minify_sync(code, options).code.includes("[");
  test("by a spread", () => {
    assert.ok(isFlat(`f(...[${items(500)}])`));
    assert.ok(!isFlat(`f(...[${items(70_000)}])`));
    assert.ok(!isFlat(`new F(${`...[${items(500)}],`.repeat(200)})`));
  });
  test("by apply", () => {
    assert.ok(isFlat(`f.apply(a, [${items(500)}])`, UNSAFE));
    assert.match(minify_sync(`f.apply(a, [${items(70_000)}])`, UNSAFE).code, /^f\.apply\(a,\[/);
  });
});

describe("a variable that is used too far in to be followed", () => {
  const far = (code) => `${"id(() => { id(0); return ".repeat(140)}${code}${" })()".repeat(140)}`;
  const programs = {
    "a constant": `const a = 1; log(${far("a")})`,
    "a parameter": `function f(unused, a) { return ${far("a")} } log(f(1, 2))`,
    "an assigned variable": `var a = 1; ${far("a = 2")}; log(a)`,
    "a function with one near use": `function f() { return 1 } log(f(), ${far("f()")})`,
    "a function's own name": `log((function f(n) { return n ? ${far("f(0)")} : 7 })(1))`,
    "an object": `var o = { p: 1 }; ${far("o.p++")}; log(o.p)`,
    "a variable whose name could be shared": `var a = id(1); const get = () => ${far("a")}; var b = id(2); log(b, b, get())`,
    "a variable of each call": `const all = []; for (const n of [1, 2]) (function (a) { all.push(() => ${far("a")}) })(n); log(all[0](), all[1]())`,
    "a variable in its dead zone": `try { log(f()) } catch { log("early") } const a = 1; function f() { return ${far("a")} }`,
    arguments: `log((function () { return ${far("arguments[0]")} })(3))`,
  };
  for (const [name, body] of Object.entries(programs)) {
    test(name, () => {
      const run = (code) => {
        const logged = [];
        new Function("id", "log", code)(
          (value) => value,
          (...values) => logged.push(values),
        );
        return logged;
      };
      const source = `(function () { ${body} })()`;
      assert.deepEqual(run(minify_sync(source).code), run(source));
    });
  }
});
