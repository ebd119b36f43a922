"use strict";

// New syntax needs `ecma` to allow it, and evidence that the engine has it.

const assert = require("node:assert/strict");
const { describe, test } = require("node:test");
const terser = require("terser");
const { minify_sync } = require("../../index.js");
const { lacks, prints } = require("./support.js");

const inFunction = (code) => `function f(a, b) { ${code} }`;
const REWRITES = [
  { old: "g(a == null ? void 0 : a.p)", evidence: "h(b?.q)", ecma: 2020, result: /\?\.p/ },
  { old: "g(a != null ? a : 1)", evidence: "h(b ?? 2)", ecma: 2020, result: /\?\?1/ },
  { old: "a == null && g()", evidence: "h(b ?? 2)", ecma: 2020, result: /\?\?g/ },
  { old: "a || (a = 1); g(a, a)", evidence: "x &&= 2", ecma: 2021, result: /\|\|=/ },
  { old: "try { g() } catch (e) {}", evidence: "try { h() } catch { h() }", ecma: 2019, result: /catch\{\}/ },
];

for (const { old, evidence, ecma, result } of REWRITES) {
  describe(old, () => {
    lacks(inFunction(old), { ecma: 2025 }, result);
    lacks(inFunction(`${old}; ${evidence}`), { ecma: ecma - 1 }, result);
    prints(inFunction(`${old}; ${evidence}`), { ecma }, result);
    prints(inFunction(old), { target: `es${ecma}` }, result);
    lacks(inFunction(old), { target: `es${ecma - 1}`, ecma }, result);
  });
}

describe("let", () => {
  const constant = inFunction("const p = g(); h(p, p)");
  lacks(constant, { ecma: 2020 }, /let/);
  prints(`${constant} let q`, {}, /\{let /);
  prints("export function f() { const p = g(); h(p, p) }", {}, /let/);
  prints(constant, { target: "es2015" }, /let/);
});

test("ecma alone brings in ?? only where terser does", () => {
  const forms = [
    "a == null ? b : a",
    "null == a ? b : a",
    "a === null || a === void 0 ? b : a",
    "this == undefined ? b : this",
    "a != null ? a : b",
    "x == null ? b : x",
    "a.p == null ? b : a.p",
    "(a = a.p) == null ? b : a",
    "a !== null && a !== void 0 ? a : b",
    "a === null || a === null ? b : a",
  ];
  const rewritten = (minify) =>
    forms.filter((form) => minify(inFunction(`return ${form}`), { ecma: 2020 }).code.includes("??"));
  assert.deepEqual(rewritten(minify_sync), forms.slice(0, 4));
  assert.deepEqual(rewritten(terser.minify_sync).slice(0, 4), forms.slice(0, 4));
});
