"use strict";

const { describe } = require("node:test");
const { behaves, only } = require("../../support.js");

describe("blocks", () => {
  const { fires, stays } = only({ join_vars: true });
  fires("{ f(); g() } h()", "f(); g(); h()");
  fires("{ f(); let p = g() }", "f(); let p = g()");
  stays("{ function k() {} } f(k)");
  stays('{ let p = f() } eval("p")', { throws: true });
  behaves("{ let x = g(); log(x, x) } log(x)");
  behaves("(function () { { const arguments = f(); log(arguments, arguments) } var arguments = 4 })()");
});

describe("blocks at the top level", () => {
  const { stays } = only({ join_vars: true }, { script: true });
  stays("{ let p = f() }");
});
