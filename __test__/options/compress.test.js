"use strict";

// The forms that the `compress` options take.

const assert = require("node:assert/strict");
const { test } = require("node:test");
const { inspect } = require("node:util");
const vm = require("node:vm");
const { _default_options, minify } = require("../..");
const { code } = require("../api/support.js");

const compressed = (source, compress, top) => code(source, { mangle: false, compress, ...top });

test("each option is accepted on and off", async () => {
  for (const key of Object.keys((await _default_options()).compress)) {
    const on = key === "top_retain" || key === "pure_funcs" ? ["g"] : true;
    for (const value of [on, false, undefined]) assert.equal(compressed("f()", { [key]: value }), "f();");
  }
});

const SOURCE = "var unusedVar = 1; function unusedFn() {} console.info(1); console.log(2); debugger; pure.call(3);";
const WORDS = ["unusedVar", "unusedFn", "info", "log", "debugger", "pure"];

for (const [compress, gone, top] of [
  [true, "debugger"],
  [undefined, ""],
  [{ drop_debugger: undefined }, ""],
  [{ defaults: false }, ""],
  [{ defaults: false, drop_debugger: 1 }, "debugger"],
  [{ drop_console: true }, "info log debugger"],
  [{ drop_console: ["info"] }, "info debugger"],
  [{}, "unusedVar unusedFn debugger", { toplevel: true }],
  [{ toplevel: false }, "debugger", { toplevel: true }],
  [{ toplevel: false }, "unusedVar unusedFn debugger", { module: true }],
  [{ toplevel: "funcs" }, "unusedFn debugger"],
  [{ toplevel: "vars" }, "unusedVar debugger"],
  [{ top_retain: "x,unusedFn" }, "unusedVar debugger"],
  [{ top_retain: ["unusedVar"] }, "unusedFn debugger"],
  [{ top_retain: /Fn$/ }, "unusedVar debugger"],
  [{ top_retain: ({ name }) => name === "unusedFn" }, "unusedVar debugger"],
  [{ top_retain: [], toplevel: false }, "debugger"],
  [{ pure_funcs: ["pure.call"] }, "debugger pure"],
  [{ pure_funcs: "pure.call" }, "debugger pure"],
  [{ pure_funcs: (node) => node.expression.print_to_string() !== "pure.call" }, "debugger pure"],
]) {
  test(`${inspect({ compress, ...top }, { breakLength: Infinity })} drops: ${gone}`, () => {
    const result = compressed(SOURCE, compress, top);
    assert.equal(WORDS.filter((word) => !result.includes(word)).join(" "), gone);
  });
}

test("a pure_funcs function can read a plain callee's name, and what it throws reaches the caller", async () => {
  assert.equal(compressed("a(); b()", { pure_funcs: (node) => node.expression.name !== "a" }), "b();");
  const error = new RangeError("mine");
  const pure_funcs = () => {
    throw error;
  };
  await assert.rejects(minify("a()", { compress: { pure_funcs } }), (thrown) => thrown === error);
});

test("the value of parse.expression is kept", () => {
  assert.equal(compressed("{ a: 1 + 1 }", {}, { parse: { expression: true } }), "{a:2}");
});

test("global_defs values mean in the output what they meant in the options", () => {
  const nested = JSON.parse('{ "__proto__": 1, "@key": "a()", "list": [1, null, { "deep": "\\"); b(\\"" }] }');
  for (const value of [1.5, -0, NaN, -Infinity, -3n, "a\n\u2028\ud800", true, null, undefined, /a\/b/gi, nested]) {
    const output = compressed("(value => value)(keep(NAME))", { global_defs: { NAME: value } });
    let seen;
    vm.compileFunction(output, ["keep"])((given) => (seen = given));
    assert.deepEqual(seen, value);
  }
});

test("a global_defs key with @ holds code, which is parsed and not run", () => {
  assert.equal(compressed("f(a.b)", { global_defs: { "@a.b": "process.exit(9)" } }), "f(process.exit(9));");
  assert.throws(() => compressed("", { global_defs: { "@A": "1 +" } }), { name: "SyntaxError", message: /`A`/ });
  assert.throws(() => compressed("", { global_defs: { "@A": 1 } }), /`@A` must be code in a string/);
});

test("global_defs values without an end, or without source text, are refused", () => {
  const cyclic = {};
  cyclic.self = [cyclic];
  let [deep, wide] = [[], []];
  for (let level = 0; level < 100_000; level++) deep = [deep];
  for (let level = 0; level < 60; level++) wide = [wide, wide];
  for (const [A, reason] of [
    [cyclic, /`A` is cyclic/],
    [deep, /`A` is nested more than 500 deep/],
    [wide, /`A` holds more than 1000000 values/],
    [() => {}, /`A` holds a function/],
  ]) {
    assert.throws(() => compressed("f(A)", { global_defs: { A } }), reason);
  }
});
