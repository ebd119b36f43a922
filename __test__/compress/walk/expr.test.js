"use strict";

const { describe } = require("node:test");
const { behaves, only } = require("../support.js");

describe("a callee keeps or lacks its this", () => {
  const { fires, stays } = only({ side_effects: true });
  fires("(0, f)()", "f()");
  stays("(0, a.m)()");
  stays('(0, eval)("x")');
  stays("with (y) (0, m)()");
  behaves("log((yes ? y.m : y.m)(), (0 || y.m)(), (1 && y.m)(), (null ?? y.m)(), [y.m][0](), (() => y.m)()())");
  behaves("(1 ? y.m : 0)`text`; (y?.m)(); var m = y.m; m()");
  behaves("with (y) { (1 && m)(); let copy = m; copy() }");
  behaves("with (y) ((callee) => callee())(m)");
});

describe("eval stays direct or indirect", () => {
  behaves('var own = 1, copy = eval; log(copy("typeof own"), (1 && eval)("typeof own"), eval?.("typeof own"))');
  behaves('var own = 1; log(((run) => run("typeof own"))(eval), eval("typeof own"))');
  behaves('id(function (eval) { var own = 1; log((0, eval)("typeof own")) })(eval)');
});

describe("typeof and delete keep their operand's form", () => {
  behaves('try { log(typeof (0, missing)) } catch { log("thrown") }');
  behaves('try { log(typeof (1 ? missing : 0)) } catch { log("thrown") }');
  behaves('try { log(typeof (() => missing)()) } catch { log("thrown") }');
  behaves("log(delete (0, y.p), delete (1 ? y.p : 0), delete (() => y.p)(), y.p)");
  behaves("var p = 1; log(delete p, p, delete NaN, delete (0 / 0), delete undefined)");
});

describe("yield", () => {
  const { fires, stays } = only({ evaluate: true });
  fires("f(function* () { yield void 0 })", "f(function* () { yield })");
  stays("f(function* () { yield null })");
});
