"use strict";

const { describe } = require("node:test");
const { behaves, only } = require("../../support.js");

describe("keys", () => {
  const { fires, stays } = only({ properties: true });
  fires('f(a["p"], a["1"])', "f(a.p, a[1])");
  stays('f(a["p q"], a["01"], a["-0"], a[""])');
});

describe("reading from a literal", () => {
  const { fires, stays } = only({ properties: true, evaluate: true });
  fires('f("abc".length, "abc"[1])', 'f(3, "b")');
  stays('f("abc"[3])');
  fires("f([a, b][1], [a, b].length, { k: a }.k)", "f(b, 2, a)");
  stays("f([g(), b][1])");
  stays("f([...a, b][1])");
  stays("f([, b][0], { k: a }.other)");
  stays("f({ get k() { return g() } }.k)");
  stays("[f][0]()");
  behaves('log("\\ud83d\\ude00".length, "\\ud83d\\ude00"[0], { k: 1, k: 2 }.k, { __proto__: null }.__proto__)');
});

describe("arguments", () => {
  const { fires, stays } = only({ arguments: true });
  fires('f(arguments[0], arguments["1"])', "f(a, b)");
  stays("f(arguments[4], arguments.length, arguments[c])");
  stays("g(arguments); f(arguments[0])");
  stays("a = g(); f(arguments[0])");
  stays("arguments[0]()");
  behaves("log((function (p) { var arguments = 0; return arguments[0] })(1))", { arguments: true });
});

describe("a with object could hide the parameter that arguments[n] stands for", () => {
  const { stays } = only({ arguments: true });
  stays("with ({ a: 0 }) log(arguments[0])");
});
