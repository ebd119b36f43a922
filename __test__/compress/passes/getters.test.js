"use strict";

const { describe } = require("node:test");
const { lacks, prints } = require("../support.js");

const OPTIONS = { module: true, compress: { pure_getters: true, passes: 2 } };
const inFunction = (code) => `export function f(el) { ${code} }`;

describe("pure_getters drops a read that the source does not use", () => {
  for (const code of [
    "el.height",
    "void el.style.height",
    "el.height + 1, g()",
    "el?.height",
    "var unused = el.height",
    "var first = el.height, second = first.top",
    "var { height } = el",
    "var size = el.height; function unused() { return size }",
    "class Unused extends el.height {}",
    "/*@__PURE__*/ g(el.height)",
  ]) {
    lacks(inFunction(code), OPTIONS, /height/);
  }
});

describe("it keeps one that only other rewrites leave unused", () => {
  for (const code of [
    "let size = el.top; g(size, size); size = el.height",
    "let size; size = el.height",
    "const sizes = {}; sizes.a = el.height; sizes.b = 1",
    "const sizes = { a: el.height, count: 0 }; g(sizes.count++)",
    "const reflow = (it) => it.height; reflow(el); g(); var unused = reflow(el)",
    "function take(a, b) { g(a); g(a) } take(1, el.height); take(2)",
    "let last = g(); h(last, last); const size = el.height; g(); last = size",
  ]) {
    prints(inFunction(code), OPTIONS, /\.height/);
  }
});
