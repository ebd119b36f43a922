"use strict";

const { describe } = require("node:test");
const { behaves, only } = require("../../support.js");

const { fires, stays } = only({ reduce_vars: true, unused: true, conditionals: true, dead_code: true, evaluate: true });

describe("a flag that every call passes alike", () => {
  fires("function k(v, on) { on && g(); f(v) } k(a, false); k(b)", "function k(v) { f(v) } k(a); k(b)", {
    side_effects: true,
  });
  fires(
    "function k(v, on = true) { f(v, on) } k(a); k(b, true)",
    "function k(v, on = true) { f(v, true) } k(a); k(b, true)",
  );
  stays("function k(on) { f(on ? a : b) } k(false); k(true)");
  stays("function k(on) { f(on) } k(false); k(0)");
  stays("function k(on) { f(on ? a : b) } k(false); k(false); g(k)");
  stays("function k(on) { f(on ? a : b) } k(false); k(...c)");
  behaves("function k(on) { on ||= a; log(on) } k(false); k(false)");
  behaves("function k(on) { arguments[0] = a; log(on) } k(false); k(false)");
  behaves("function k(v) { log(1 / v) } k(0); k(-0)");
});

describe("an argument that is never read", () => {
  fires('function k(text, v) { f(v) } k("one", a); k("two", b)', "function k(text, v) { f(v) } k(0, a); k(0, b)");
  stays("function k(text, v) { f(v) } k(g(), a); k(h(), b)");
  stays('function k(text, v) { f(arguments) } k("one", a); k("two", b)');
});
