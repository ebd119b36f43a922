"use strict";

const { describe } = require("node:test");
const { only } = require("../../support.js");

describe("grouping", () => {
  const { fires, stays } = only({ conditionals: true });
  fires("f(a && (b && c), a ?? (b ?? c))", "f(a && b && c, a ?? b ?? c)");
  stays("f(a && (b || c))");
});

describe("a left side that always decides the same", () => {
  const { fires, stays } = only({ evaluate: true });
  fires("f(1 && a, 0 && a, 0 || a, null ?? a, 0 ?? a)", "f(a, 0, a, a, 0)");
  fires("f([g()] && a)", "f((g(), a))");
  stays("f(a && 1, a ?? 1)");
});

describe("a right side that changes nothing", () => {
  const { fires, stays } = only({ booleans: true });
  fires("if (a && 1) f()", "if (a) f()");
  fires("if (g() && 0) f()", "if (g(), !1) f()");
  stays("f(a && 1)");
  stays("if (a && [g()]) f()");
  fires("f(a < b && true)", "f(a < b)");
  stays("f(a && !0)");
  fires("f(a || a)", "f(a)");
  stays("f(g() || g())");
});

describe("null or undefined", () => {
  const { fires, stays } = only({ comparisons: true, evaluate: true });
  fires("f(a === null || a === void 0)", "f(a == null)");
  fires("f(b && a !== void 0 && a !== null)", "f(b && a != null)");
  fires("f((a = g()) === null || a === void 0)", "f((a = g()) == null)");
  stays("f(a === null || b === void 0)");
  stays("f(a === null || a === null)");
  stays("f(a.p === null || a.p === void 0)");
});

describe("an object that is not null", () => {
  const { fires, stays } = only({ comparisons: true, evaluate: true });
  fires('f(typeof a == "object" && a !== null)', 'f(typeof a == "object" && !!a)');
  fires('f(typeof a != "object" || a === null)', 'f(typeof a != "object" || !a)');
  fires('if (typeof a == "object" && a !== null) f()', 'if (typeof a == "object" && a) f()');
  stays('f(typeof a == "string" && a !== null)');
  stays('f(typeof a == "object" && b !== null)');
  stays('f(typeof a == "object" && a !== void 0)');
});

describe("guards", () => {
  const { fires, stays } = only({ conditionals: true });
  fires("!a && f()", "a || f()");
  stays("g(!a && f())");
  fires("a == null && f()", "a ?? f()", { target: "es2020" });
  stays("a == null && f()", { target: "es2019" });
  stays("g(a == null && f())", { target: "es2020" });
  fires("a != null && a.m()", "a?.m()", { target: "es2020" });
  stays("a != null && a.m()", { target: "es2019" });
  stays("g(a != null && a.m())", { target: "es2020" });
  stays("a && a.m()", { target: "es2020" });
  fires("f(a || (a = b), a)", "f(a ||= b, a)", { target: "es2021" });
  stays("f(a || (a = b), a)", { target: "es2020" });
  stays("f(a || (b = a), b)", { target: "es2021" });
});
