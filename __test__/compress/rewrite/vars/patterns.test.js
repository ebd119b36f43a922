"use strict";

const { describe } = require("node:test");
const { only } = require("../../support.js");

describe("a pattern over a literal", () => {
  const { fires, stays } = only({ reduce_vars: true, evaluate: true });
  fires("var [p, , q] = [f(), 1, g()]; h(p, q)", "var p = f(), q = g(); h(p, q)");
  fires("var { k: p, n: q = 2 } = { k: f(), n: 1 }; h(p, q)", "var p = f(), q = 1; h(p, 1)");
  stays("var { k: p, m: q = 2 } = { k: f(), n: 1 }; h(p, q)"); // `m` may be inherited
  stays("var [p, q] = [f(), p]; h(p, q)");
  stays("var [p, q] = [f(), g(() => p)]; h(p, q)");
  stays("g(Array.prototype, Symbol.iterator); var [p, q] = [1, 2]; h(p, q)");
  stays("var [p] = [f(), g()]; h(p)");
  stays("var [p = 1] = [f()]; h(p)");
  stays("var [p] = [() => {}]; h(p.name)");
  stays("var { k: p, m: q } = { m: f(), k: g() }; h(p, q)");
  stays("var { valueOf: p } = {}; h(p)");
});
