"use strict";

const { describe } = require("node:test");
const { only } = require("../../support.js");

describe("small functions", () => {
  const { fires, stays } = only({ inline: true, reduce_vars: true });
  fires("function k(p) { return -p } f(k(a), k(b))", "function k(p) { return -p } f(-a, -b)");
  fires("var k = (p) => p; f(k(g(a, b, c)))", "var k = (p) => p; f(g(a, b, c))");
  stays('function k(p) { return g(p, p, p, "some text") } f(k(a), k(b))');
  stays("function k(p) { return p + p } f(k(g()))");
  stays("function k() { return k } f(k())");
  stays("function k() { return 1 } k = g; f(k())");
});
