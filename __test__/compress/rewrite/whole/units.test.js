"use strict";

const { describe } = require("node:test");
const { only } = require("../../support.js");

describe("a store counts as a unit wherever it runs at most once", () => {
  const { fires, stays } = only({ unused: true, side_effects: true });
  fires("function P() {} f(), P.k = () => P, g()", "f(), g()");
  fires("function P() {} if (a) { P.k = () => P; f() }", "if (a) f()");
  stays("function P() {} try { P.k = () => P } catch (error) { f(error) }");
  stays("function P() {} with (y) P.k = () => P");
});
