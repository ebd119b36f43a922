"use strict";

const { describe } = require("node:test");
const { behaves, cases, lacks, only, prints } = require("../../support.js");

describe("unused declarations", () => {
  const { fires, stays } = only({ unused: true });
  fires("var p = f(), q; let r = 1", "f()");
  fires("function k() {} class K {} f()", "f()");
  fires("function k() { j() } function j() { k() } f()", "f()");
  fires("class K extends f { m() { k() } } function k() { g(K) }", "f");
  stays("class K { static p = f() }");
  stays('var p = 1; eval("p")');
  stays("function k() {} f(k)");
  behaves("const p = log(1), unused = log(2), q = log(3); log(p, p, q, q)");
  behaves("for (var unused = log(1), i = 0; i < 1; i++);");
  behaves("first: function k() { j() } function j() {} log(1)");
});

describe("a compiled enum", () => {
  const { fires, stays } = only({ unused: true, side_effects: true }, { runs: false });
  fires("var E = /*@__PURE__*/ f(E || {})", "");
  stays("var E = f(E || {})");
  stays("var E = /*@__PURE__*/ f(E || {}); g(E)");
});

describe("unused parts of a pattern", () => {
  const { fires, stays } = only({ unused: true, side_effects: true }, { runs: false });
  fires("var [p, q] = [1, 2]; f(q)", "var [, q] = [1, 2]; f(q)");
  fires("var { p, q } = a; f(q)", "var { q } = a; f(q)", { pure_getters: true });
  stays("var { p, q } = a; f(q)");
  stays("var { p, ...rest } = a; f(rest)", { pure_getters: true });
  for (const use of ["var {} = held", "var get = () => held, copy = get()"]) {
    prints(`f(function (o) { var held = o.p; ${use} })`, { compress: { pure_getters: true } }, /\.p/);
  }
  lacks("f(function (o) { var held = o.p, get = () => held.q })", { compress: { pure_getters: true } }, /\.p/);
  fires("var { p } = a; var copy = p", "var { p } = a", { pure_getters: true });
  fires("var { p } = { p: a.p }; var copy = p", "a.p", { pure_getters: true, side_effects: true });
  stays("var { p = g(), q } = a; f(q)", { pure_getters: true });
  behaves('const [p] = { [Symbol.iterator]: () => ({ next: () => ({ get value() { log("value") } }) }) }');
});

describe("unused catch parameters", () => {
  const { fires, stays } = only({ unused: true, side_effects: true });
  fires("try { f() } catch (error) {}", "try { f() } catch {}", { target: "es2019" });
  stays("try { f() } catch (error) {}", { target: "es2018" });
  stays("try { f() } catch (error) { g(error) }", { target: "es2019" });
  stays("try { f() } catch ({ message: text }) {}", { target: "es2019" });
});

describe("unused imports", () => {
  const { fires, stays } = only({ unused: true, module: true }, { script: true });
  fires('import p, { q } from "m"; import * as r from "n"', 'import "m"; import "n"');
  fires('import { p, q } from "m"; f(q)', 'import { q } from "m"; f(q)');
  stays('import { p } from "m"; export { p }');
  stays("export var p = 1; export function k() {}");
});

describe("a name that leaves a pattern, and is declared again", () => {
  const { fires } = cases({});
  fires("try { var [p = 0, ...q] = [] } catch (e) { var p = 0 }", "try { var [, ...q] = [] } catch (e) {}");
});
