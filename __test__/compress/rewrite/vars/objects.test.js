"use strict";

const { describe } = require("node:test");
const { behaves, only, prints } = require("../../support.js");

describe("the constants of a literal that is only read", () => {
  const { fires, stays } = only({ reduce_vars: true, evaluate: true, properties: true });
  fires("var o = { k: 1, m: g() }; f(o.k, o[a])", "var o = { k: 1, m: g() }; f(1, o[a])");
  fires("var o = [5, 6]; f(o[1], o.length, o[a])", "var o = [5, 6]; f(6, 2, o[a])");
  stays("var o = { k: 1 }; o[a] = 2; f(o.k)");
  stays("var o = { k: 1 }; g(o); f(o.k)");
  stays("var o = { k: 1, m: g }; o.m(); f(o.k)");
  stays("var o = { k: 1, [a]: 2 }; f(o.k)");
  stays("var o = { k: 1, get m() { this.k = 2 } }; f(o.m, o.k)");
  behaves("var o = { k: 1 }; if (0) o.k; h(o.k); id((v) => (v.k = 2))(o); log(o.k, o[a])");
});

describe("a literal that is only stored into", () => {
  const { fires, stays } = only({ reduce_vars: true, unused: true, side_effects: true });
  fires("var o = []; f(() => { o[0] = !g() })", "f(() => { g() })");
  stays("var o = []; f(() => { o[0] = g() })"); // keeps an object alive
  fires("var o = {}; for (;;) o[x++] = g()", "for (;;) x++, g()");
  fires("var o = []; f(() => { o.push(!g()) })", "f(() => { g() })", { builtins_pure: true });
  fires("({ k: g() }).m = h()", "g(), h()");
  stays("var o = []; f(() => { o.push(g()) })");
  stays("var o = {}; f(() => { o[a] = b })");
  stays("var o = {}; f(() => { o.k = 1 }, () => o.k)");
  stays("var o = { set k(v) { g(v) } }; f(() => { o.k = 1 })");
  stays("({ set k(v) { g(v) } }).k = 1");
});

describe("new of a plain local class", () => {
  const { fires, stays } = only({ reduce_vars: true, side_effects: true });
  const TOKEN = "class T { constructor(v) { this.k = v } }";
  fires(`${TOKEN} new T(g()); f(T)`, `${TOKEN} g(); f(T)`);
  fires("class T { k = 1 } f(T); new T", "class T { k = 1 } f(T)");
  stays(`${TOKEN} f(T); new T(1)`);
  stays(`${TOKEN} f(new T(1)); new T(2)`);
  stays(`${TOKEN} new T(f(T))`);
  stays("class T { constructor() { f(this) } } new T");
  stays("class T { set k(v) { f(v) } constructor() { this.k = 1 } } new T");
  stays("class T extends a {} new T");
});

describe("an array that only an exported function writes", () => {
  prints(
    "const list = []; export function note(v) { list[0] = !v }",
    { module: true },
    /^export function note\(\w?\)\{\}$/,
  );
  prints("export const list = []; export function note(v) { list[0] = v }", { module: true }, /list\[0\]=/);
});

describe("a constructor or an array that has been changed first", () => {
  behaves("var list = []; list.push = function (v) { log(v) }; list.push(1)", { builtins_pure: true });
  behaves(
    "function F() { this.k = 1 } switch (id(1)) { default: new F; break; case F.prototype = { set k(v) { log(v) } }: }",
  );
  behaves("function F() { this.k = 1 } var o = {}; [(F.prototype = { set k(v) { log(v) } }, o).p = void new F] = []");
});
