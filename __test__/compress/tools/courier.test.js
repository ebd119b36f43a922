"use strict";

const { describe } = require("node:test");
const { behaves, only } = require("../support.js");

describe("a value passes only what it commutes with", () => {
  const { fires, stays } = only({ collapse_vars: true, unused: true });
  fires("var p = f(); return [a, 1, p]", "return [a, 1, f()]");
  fires("var p = !a; f(); return p", "f(); return !a");
  stays("var p = f(); g(); return p");
  stays("var p = f(); return [g(), p]");
  stays("var p = x; f(); return p");
  stays("var p = a.p; b.p = 1; return p");
  stays("var p = a; f(a++); return [a, p]");
  stays("var p = a++; return [a, p]");
  stays("var p = a + b; f(); return p");
  stays("g(() => a++); var p = a; f(); return p");
});

describe("into a branch only if it may be skipped", () => {
  const { fires, stays } = only({ collapse_vars: true, unused: true });
  fires("var p = [a]; if (b) return p", "if (b) return [a]");
  stays("var p = f(); if (b) return p");
  stays("var p = f(); return b && p");
  stays("var p = f(); return b?.[p]");
  stays("var p = f(); try { return p } catch (error) {}");
});

describe("other code runs in between", () => {
  behaves("id(async function () { var p = x; await 0; log(p) })(); x = 2");
  behaves("var steps = id(function* () { var p = x; log(yield, p) })(); steps.next(); x = 2; steps.next()");
  behaves("var p = id(1), q = p; class A { static { p = 2 } } log(q, A, p)");
  behaves("var p = id(1); class A { q = p } p = 2; log(new A().q)");
  behaves("var list = id([1]), text = `${list}`; list[0] = 2; log(text)");
  behaves("var p = id(1); try { try { throw 0 } catch { p = 2; throw 1 } finally { log(p) } } catch {}");
  behaves(
    "var steps = id(function* () { var p = 1; try { p = 2; yield; p = 3 } finally { log(p) } })(); steps.next(); steps.return()",
  );
});
