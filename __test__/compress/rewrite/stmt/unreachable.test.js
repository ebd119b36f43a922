"use strict";

const { describe } = require("node:test");
const { only } = require("../../support.js");

describe("unreachable code", () => {
  const { fires, stays } = only({ dead_code: true });
  fires("return f(); g()", "return f()");
  fires("throw f(p); var p = 1", "var p; throw f(p)");
  fires("return f(() => p); const p = g()", "return f(() => p); let p", { target: "es2015" });
  fires("return f(() => p); const p = g()", "return f(() => p); const p = 0");
  stays("return k(); function k() {}");
  stays("if (a) return; f()");
  stays("try { return f() } catch (error) {} g()");
});
