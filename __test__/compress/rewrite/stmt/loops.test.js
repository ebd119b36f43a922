"use strict";

const { describe } = require("node:test");
const { behaves, only } = require("../../support.js");

describe("while and do", () => {
  const { fires, stays } = only({ loops: true });
  fires("while (f()) g()", "for (; f(); ) g()");
  fires("do f(); while (1)", "for (;;) f()");
  fires("do f(); while (0)", "f()");
  stays("do f(); while (g())");
  stays("do { if (f()) break; g() } while (0)");
  stays("do { if (f()) continue; g() } while (0)");
});

describe("the test", () => {
  const { fires, stays } = only({ loops: true });
  fires("for (; 1; ) f()", "for (;;) f()");
  stays("for (; [g()]; ) f()");
  fires("for (; f(); ) { if (a) break; g() }", "for (; f() && !a; ) g()");
  stays("for (; f(); ) { g(); if (a) break }");
  stays("for (;;) { if (f(() => p)) break; let p = g() }");
  behaves(
    '"use strict"; for (;;) { if (((x = id(k)), no)) break; let p = id(1); log(p, x()); function k() { return p } if (yes) break }',
  );
});

describe("no second turn", () => {
  const { fires, stays } = only({ loops: true, dead_code: true });
  fires("for (f(); 0; ) g()", "f()");
  fires("for (f(); a; h()) { g(); break }", "f(); if (a) g()");
  stays("for (;;) { g(); if (f()) continue; break }");
});
