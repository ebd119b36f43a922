"use strict";

const { describe } = require("node:test");
const { behaves, only } = require("../../support.js");

describe("a store after the last read", () => {
  const { fires, stays } = only({ unused: true });
  fires('"use strict"; g(a); a = f()', '"use strict"; g(a); f()');
  fires('"use strict"; g((a += 2))', '"use strict"; g(a + 2)');
  stays('"use strict"; g(a); a = f(); g(a)');
  stays('"use strict"; for (;;) { g(a); a = f() }');
  stays('"use strict"; g(() => a); a = f()');
  stays("g(a); a = f(); g(arguments[0])");
  behaves("g(a); (a = y.m)()");
  behaves("var p = 1; try { p = 2; id(null).q; p = 3 } catch { log(p) }");
  behaves("var p = id(0); switch (id(1)) { default: log(p); break; case (p = 2): }");
  behaves("var p = id(0), q; [q = p] = [void (p = 1)]; log(q)");
});
