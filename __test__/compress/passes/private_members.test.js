"use strict";

const { describe } = require("node:test");
const { behaves, only } = require("../support.js");

describe("a private member that nothing uses", () => {
  const { fires, stays } = only({ unused: true });
  fires("f(class { #p = []; #q() { this.#p } m() {} })", "f(class { m() {} })");
  fires(
    "f(class { #p; m() { return class { #p; n() { g(this.#p) } } } })",
    "f(class { m() { return class { #p; n() { g(this.#p) } } } })",
  );
  fires("f(class extends Object { #p() {} #q = 1 })", "f(class extends Object { #p })");
  stays("f(class { #p = g() })");
  stays("f(class { #p; m(v) { return #p in v } })");
  stays("f(class { #p; #q() { this.#p } m() { this.#q() } })");
  stays("f(class { #p; m() { return class { n(v) { g(v.#p) } } } })");
  stays('f(class { #p; m() { eval("this.#p") } })');
});

behaves(
  "class B { constructor(o) { return o } } class A extends B { #p; #q } var o = {}; new A(o); try { new A(o) } catch { log(1) }",
);
