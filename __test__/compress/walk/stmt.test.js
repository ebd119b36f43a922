"use strict";

const { describe } = require("node:test");
const { only } = require("../support.js");

describe("return", () => {
  const { fires, stays } = only({});
  fires("f(); return undefined", "f(); return");
  stays("g(async function* () { return void 0 })", { evaluate: true });
});

describe("braces", () => {
  const { fires, stays } = only({});
  fires("if (a) { f() }", "if (a) f()");
  stays("if (a) { let p = f() }");
  stays("if (a) { if (b) f() } else g()");
});
