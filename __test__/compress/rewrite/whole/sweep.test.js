"use strict";

const { describe } = require("node:test");
const { behaves, only } = require("../../support.js");

const { fires, stays } = only({ unused: true, side_effects: true });

describe("declarations that only use each other", () => {
  fires("const p = { m: () => q }, q = { p }; f()", "f()");
  fires("class P { m() { return new Q } } class Q extends P {} f()", "f()");
  fires("const p = /*@__PURE__*/ id(() => q), q = /*@__PURE__*/ id(p); f()", "f()");
  fires("if (a) { const p = [() => q], q = [p]; f() }", "if (a) f()");
  stays("const p = { m: () => q }, q = { p }; f(q)");
  stays("const p = g(() => q), q = /*@__PURE__*/ h(p)");
  stays("const p = { m: () => q }, q = { p }; f(() => p)");
});

describe("stores into them", () => {
  fires('const P = () => P.k; P.label = "p"; f()', "f()");
  fires("function P() {} P.prototype.m = function () { return new P }; f()", "f()");
  fires("function P() {} P.prototype = { m: () => P }; P.prototype.n = 1; f()", "f()");
  fires("class P { static { this.k = 1 } m() { P } } f()", "f()");
  fires("class P {} class Q extends P {} Q.k = () => Q; f()", "f()");
  stays("function P() {} P.k = g()");
  stays("class P { static set k(v) { f(v) } } P.k = 1");
  stays("class P { set k(v) { f(v) } } P.prototype.k = 1");
  stays("class P { static { f(this) } }");
  stays("function P() {} P.prototype = a; P.prototype.k = 1");
  stays("const P = /*@__PURE__*/ g(() => P); P.k = 1");
  behaves("class P { static set k(v) { log(v) } } class Q extends P {} Q.k = 1");
  behaves('class P {} Object.defineProperty(P, "k", { set: log }); class Q extends P {} Q.k = 1');
  behaves("const p = { m: () => p }; p.__proto__ = { set k(v) { log(v) } }; p.k = 1");
});

describe("reads of each other's properties", () => {
  const { fires, stays } = only({ unused: true, side_effects: true, pure_getters: "strict" });
  fires("class P extends Object { static k = {}; m() {} } class Q extends P { static k = P.k } f()", "f()");
  fires("const p = { k: () => 1 }, q = { k: [p.k] }; f()", "f()");
  stays("class P extends a { m() {} } class Q { static k = P.k }");
  stays("class P { static get k() { f() } } class Q { static k = P.k }");
  behaves('class P { static k = 1 } Object.defineProperty(P, "k", { get: () => log(1) }); class Q { static k = P.k }');
});

describe("a class whose statics are made from each other by pure calls", () => {
  const { fires, stays } = only({ unused: true, side_effects: true, pure_getters: "strict" });
  fires("class P { static k = () => P; static d = /*@__PURE__*/ id({ p: P, k: P.k }) } f()", "f()");
  fires("class P { static { this.k = () => P; this.d = /*@__PURE__*/ id(P.k) } } f()", "f()");
  fires("class P {} P.k = () => P; P.d = /*@__PURE__*/ id({ k: P.k }); f()", "f()");
  fires("class Q {} class P extends Q { static k = () => P; static d = /*@__PURE__*/ id(P.k) } f()", "f()");
  stays("class Q { static get k() { f() } } class P extends Q { static k = P.k }");
  stays("class P { static k = () => P; static d = g(P.k) }");
  stays("class P { static get k() { f() } static d = /*@__PURE__*/ id(P.k) }");
  stays("class Q { static get k() { f() } } class P extends Q { static m() {} static d = /*@__PURE__*/ id(P.k) }");
});
