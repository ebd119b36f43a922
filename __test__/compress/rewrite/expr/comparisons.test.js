"use strict";

const { describe } = require("node:test");
const { behaves, only } = require("../../support.js");

describe("strict equality between values of one type", () => {
  const { fires, stays } = only({ comparisons: true });
  fires('f(typeof a === "string", !a !== !b)', 'f(typeof a == "string", !a != !b)');
  stays('f(a === "string", -a === -b)');
});

describe("undefined", () => {
  const { fires, stays } = only({ comparisons: true, evaluate: true });
  fires("f(a == void 0, a != void 0)", "f(a == null, a != null)");
  stays("f(a === void 0)");
});

describe("typeof", () => {
  const { fires, stays } = only({ comparisons: true, typeofs: true });
  fires('f(typeof a == "undefined", typeof a.p !== "undefined")', "f(a === void 0, a.p !== void 0)");
  stays('f(typeof a == "number")');
  behaves('log(typeof missing == "undefined", typeof missing !== "undefined")');
  behaves('try { log(((p) => typeof p == "undefined")(missing)) } catch { log("thrown") }');
});

describe("booleans", () => {
  const { fires, stays } = only({ comparisons: true });
  fires("f(a < b == true, a < b === false)", "f(a < b, !(a < b))");
  stays("f(a == true)");
});

describe("bits", () => {
  const { fires, stays } = only({ comparisons: true });
  fires("f((a & 1) == 0)", "f(!(a & 1))");
  fires("if ((a & 1) != 0) f()", "if (a & 1) f()");
  fires("f((a & 1) !== 0)", "f(!!(a & 1))");
  stays("f(a * 1 == 0)");
  stays("f((a & b) === 0)");
});

describe("types that settle the answer", () => {
  const { fires, stays } = only({ comparisons: true, evaluate: true });
  fires("f([] === 1, !a === null, {} == null)", "f(false, false, false)");
  stays("f([] == 1)");
  stays("f([g()] === 1)");
  behaves("var p = id(NaN); log(p == p, p === p, p !== p)");
});
