"use strict";

const { describe } = require("node:test");
const { behaves, only } = require("../../support.js");

describe("statements", () => {
  const { fires, stays } = only({ inline: true });
  fires("(function (p) { for (;;) f(p) })(g())", "var p = g(); for (;;) f(p)");
  fires("return (function () { for (;;) if (f()) return 1 })()", "for (;;) if (f()) return 1; return");
  fires("var p = (function () { for (; f(); ); return 1 })()", "for (; f(); ); var p = 1");
  stays("(function () { for (;;) if (f()) return })(); g()");
  stays('(function () { "use strict"; for (;;) f() })()');
  stays("(function () { for (;;) f(this) })()");
  stays("for (;;) (function (p) { for (; g(); ) f(() => p) })(h())");
  stays("for (;;) (function () { var p; for (; g(); ) p = f(p) })()");
  stays('(function () { var p; for (;;) eval("f(p)") })()');
  behaves(
    "outer: for (;;) { (function () { outer: for (;;) for (;;) if (f()) break outer })(); if (g()) break outer }",
  );
  behaves('"use strict"; for (var i of [1]) (function (k) { function k() {} for (; log(k), no; ); log(k) })(id(1))');
  behaves('"use strict"; for (var i of [1]) (function () { function k() {} function k() {} for (; log(k), no; ); })()');
  behaves("for (var i of [1]) (function () { function k() {} for (; log(k, k), no; ); })(); log(typeof k)");
  behaves(
    '"use strict"; switch (id(1)) { case 1: (function () { function k() {} var k = id(1); for (; log(k), no; ); })() }',
  );
});

describe("no new globals", () => {
  const { stays } = only({ inline: true }, { script: true });
  stays("(function (p) { for (;;) f(p) })(g())");
  stays("(function () { function k() {} for (;;) f(k) })()", { toplevel: "vars" });
});

describe("fixed arguments move inside", () => {
  const { fires, stays } = only({ inline: true, reduce_vars: true, unused: true, evaluate: true });
  fires("(function (p, q) { f(this, p, q) })(1, g())", "(function (q) { f(this, 1, q) })(g())");
  stays("(function (p) { f(this, p++, p) })(1)");
  stays("(function (p) { f(p, arguments) })(1)");
  behaves(
    "var all = []; for (var i = 0; i < 2; i++) { var p = id(i); ((q) => { all.push(() => q) })(p) } log(all[0]())",
  );
});
