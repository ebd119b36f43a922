"use strict";

const { describe } = require("node:test");
const { behaves, only } = require("../support.js");

describe("blocks", () => {
  const { fires, stays } = only({ join_vars: true });
  fires("{ f(); g() } h()", "f(); g(); h()");
  fires("{ f(); let p = g() }", "f(); let p = g()");
  stays("{ function k() {} } f(k)");
  stays('{ let p = f() } eval("p")');
  behaves("{ let x = g(); log(x, x) } log(x)");
  behaves("(function () { { const arguments = f(); log(arguments, arguments) } var arguments = 4 })()");
});

describe("blocks at the top level", () => {
  const { stays } = only({ join_vars: true }, { script: true });
  stays("{ let p = f() }");
});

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
