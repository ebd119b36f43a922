"use strict";

const { describe } = require("node:test");
const { behaves, only } = require("../../support.js");

describe("a jump that the end implies", () => {
  const { fires, stays } = only({ if_return: true });
  fires("f(); return", "f()");
  fires("return void f()", "f()");
  fires("for (;;) { f(); continue }", "for (;;) f()");
  fires("switch (a) { case 1: f(); break }", "switch (a) { case 1: f() }");
  stays("for (;;) { f(); return }");
  stays("try { f() } finally { return }");
  stays("g(async function* () { return void f() })");
});

describe("guards", () => {
  const { fires, stays } = only({ if_return: true, conditionals: true });
  fires("if (a) return c; if (b) return c; for (;;) f()", "if (a || b) return c; for (;;) f()");
  stays("if (a) return c; if (b) return d; for (;;) f()");
  fires("if (a) return b; return c", "return a ? b : c");
  fires("if (a) throw b; throw c", "throw a ? b : c");
  stays("if (a) throw b; return c");
  fires("if (a) return 1; if (b) return 2", "return a ? 1 : b ? 2 : void 0");
  stays("if (a) return 1");
});

describe("what follows a guard moves into its else", () => {
  const { fires, stays } = only({ if_return: true, conditionals: true });
  fires("if (a) return; f()", "a || f()");
  fires("if (a) { f(); return } g()", "a ? f() : g()");
  fires("for (;;) { if (f()) continue; g() }", "for (;;) f() || g()");
  fires("if (a) { f(); return b } g(); return b", "a ? f() : g(); return b");
  stays("for (;;) { if (f()) return; g() }");
  stays("g(() => p); if (a) return; let p = f()");
  behaves("x = id(k); if (no) return; let p = id(1); log(p, x()); function k() { return p }");
  behaves("x = id(() => k()); if (no) return; const p = id(1); log(p, x()); function k() { for (; no; ); return p }");
});

describe("a block-level function after a jump is not reached", () => {
  behaves("for (var i of [1]) { if (i) continue; function k() {} } log(typeof k)");
  behaves("done: { if (yes) break done; function k() {} } log(typeof k)");
  behaves("switch (id(1)) { case 1: if (yes) break; function k() {} } log(typeof k)");
  behaves("id(function () { x = () => k; if (yes) { if (yes) return; function k() {} } })(); log(x())");
});

describe("return in an async generator awaits only a value", () => {
  behaves(
    "id(async function* () { return undefined })().next().then(() => f()); id(async () => { await 0; g(); await 0; h() })()",
  );
  behaves(
    "id(async function* () { if (yes) return; return 1 })().next().then(() => f()); id(async () => { await 0; g(); await 0; h() })()",
  );
});

describe("a return in a derived constructor's try, which V8 lets throw there", () => {
  const { stays } = only({ if_return: true, dead_code: true });
  stays("f(class extends Object { constructor() { try { return } catch (e) { g() } } })");
});
