"use strict";

const { describe } = require("node:test");
const { behaves, only } = require("../../support.js");

describe("repeated declarations", () => {
  const { fires, stays } = only({ unused: true });
  fires("var p = f(); g(p); var p = h(); g(p)", "var p = f(); g(p); p = h(); g(p)");
  fires("var p; var p = f(); g(p)", "var p = f(); g(p)");
  fires("var a = f(a); g(a)", "a = f(a); g(a)");
  fires("var key = f(); g(key); for (var key in a) g(key)", "var key = f(); g(key); for (key in a) g(key)");
  stays("var p = f(); var q = h(); g(p, q)");
  behaves("var async = f(); g(async); for (var async of [1]) log(async)");
});

describe("const and let", () => {
  const { fires, stays } = only({ join_vars: true, target: "es2015" });
  fires("const p = f(); let q = g()", "let p = f(), q = g()");
  fires("for (const key in a) f(key)", "for (let key in a) f(key)");
  stays("const p = f(); p = 1", { throws: true });
  stays('const p = f(); eval("p = 1")', { throws: true });
});

describe("a first value of undefined", () => {
  const { fires, stays } = only({ evaluate: true });
  fires("let p = void 0; f(p)", "let p; f(p)");
  stays("for (;;) { var p = void 0; f(p); p = 1 }");
});
