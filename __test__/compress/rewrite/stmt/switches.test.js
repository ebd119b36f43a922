"use strict";

const { describe } = require("node:test");
const { behaves, only } = require("../../support.js");

describe("a constant value", () => {
  const { fires, stays } = only({ switches: true, dead_code: true });
  fires("switch (2) { case 1: f(); case 2: g(); break; case 3: h() }", "2; g()");
  fires("switch (9) { case 1: f(); default: g(); case 3: h() }", "9; g(); h()");
  stays("switch (2) { case h(): f(); case 2: g(); case 3: h() }");
  behaves("switch (NaN) { case NaN: log(1); break; default: log(2) } switch (0) { case -0: log(3) }");
  behaves("switch (1) { case 0: var p = 1; function k() {} } log(p, typeof k)");
  behaves('try { switch (1) { case 0: let p = 0; default: p } } catch { log("thrown") }');
});

describe("cases with one body", () => {
  const { fires, stays } = only({ switches: true, dead_code: true });
  fires(
    "switch (a) { case 1: return b; case 2: return b; case 0: g() }",
    "switch (a) { case 1: case 2: return b; case 0: g() }",
  );
  stays("switch (a) { case 1: f(); break; case 2: f(); break; case 0: g() }");
  stays("switch (a) { case 1: f(); case 2: f(); break; case 0: g() }");
});

describe("cases that lead where default does", () => {
  const { fires, stays } = only({ switches: true, dead_code: true });
  fires(
    "switch (a) { case 1: f(); case 2: g(); case 0: default: h() }",
    "switch (a) { case 1: f(); case 2: g(); default: h() }",
  );
  fires("switch (a) { case 1: f(); case 2: g(); case 0: }", "switch (a) { case 1: f(); case 2: g() }");
  stays("switch (a) { case 1: f(); case 2: g(); case h(): }");
  stays("switch (a) { default: f(); case 2: g(); case 0: }");
});

describe("as an if", () => {
  const { fires, stays } = only({ switches: true, dead_code: true });
  fires("switch (a) { case 1: f(); break; default: g() }", "if (a === 1) f(); else g()");
  fires("switch (a) { case 1: f(); default: g() }", "if (a === 1) f(); g()");
  fires("switch (f()) {}", "f()");
  stays("switch (a) { case 1: if (b) break; f() }");
  stays("switch (a) { case 1: let p = f(); g(p) }");
  behaves('switch (a) { case ((a = 2), 1): log("one"); break; default: log("other") }');
  behaves('switch (a) { default: log("other"); case log(1): log("one"); break; case log(2): log("two") }');
});
