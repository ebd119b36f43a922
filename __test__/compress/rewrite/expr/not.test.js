"use strict";

const { describe } = require("node:test");
const { behaves, only } = require("../../support.js");

describe("not", () => {
  const { fires, stays } = only({ booleans: true, comparisons: true });
  fires("f(!(a == b), !(a !== b))", "f(a != b, a === b)");
  stays("f(!(a < b))");
  fires("f(!![])", "f(!0)");
  stays("f(![g()])");
  fires("if (!!a) f()", "if (a) f()");
  stays("f(!!a)");
  fires("if (!(!a || !b)) f()", "if (a && b) f()");
  stays("if (!(a && b && c)) f()");
  behaves("var p = id(NaN); log(!(p < 1), !(p >= 1), !(!p || !p))");
});

describe("De Morgan's law", () => {
  const { fires, stays } = only({ comparisons: true });
  fires("f(!a && !b && !c && !d)", "f(!(a || b || c || d))");
  stays("f(!a && !b)");
  stays("f(!a || !b || c)");
});
