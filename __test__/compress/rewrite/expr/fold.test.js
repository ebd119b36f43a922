"use strict";

const { describe } = require("node:test");
const { behaves, only } = require("../../support.js");

describe("operators on constants", () => {
  const { fires, stays } = only({ evaluate: true });
  fires("f(2 * 3, 7 % 4, 1 << 4, -1 >>> 28, 2 ** 8)", "f(6, 3, 16, 15, 256)");
  fires('f("a" + 1, 1 + null, "3" * "4", "0x10" - 0, " " * 1)', 'f("a1", 1, 12, 16, 0)');
  fires('f(1 < 2, "10" < "9", null == 0, null >= 0, "1" === 1)', "f(true, true, false, true, false)");
  fires('f(~5, +"7", !"", void 1)', "f(-6, 7, true, void 0)");
  stays("f(1 / 3)");
  stays("f(2 ** 0.5)");
  stays("f(a * 2, 1 + a)");
  stays("f(1n + 1)", { throws: true });
  behaves('log(1 / -0, 0 * -1, -0 + "", 1e21 + "", 1e-7 + "", 5 % -5, -5 % 5, 2 ** -1, 1 << 32, 2 ** 53 + 1)');
  behaves('log("0x" - 0, "1e" * 1, "+" * 1, "." * 1, "1_0" * 1, "infinity" * 1, "-0x1" * 1, "1." * 1, ".5" * 1)');
  behaves('log("\\uffff" < "\\ud83d\\ude00", "\\u0085" * 1, "\\ufeff1" * 1, NaN === NaN, 0 === -0)');
  behaves('log(1n + 2n, -1n, typeof (1n * 2n), 1n == 1, 1n === 1, 0n ? 1 : 2, !0n, 0x10n + "", 0n || 3)');
});

describe("void", () => {
  const { fires, stays } = only({ side_effects: true });
  fires("f(void a)", "f(void 0)");
  fires("f(void [g()])", "f(void g())");
  stays("f(void g())");
});

describe("typeof", () => {
  const { fires, stays } = only({ evaluate: true, typeofs: true });
  fires("f(typeof [], typeof (() => a), typeof !a, typeof null)", 'f("object", "function", "boolean", "object")');
  stays("f(typeof [g()])");
  stays("f(typeof -a, typeof new f())");
});

describe("arithmetic identities", () => {
  const { fires, stays } = only({ evaluate: true });
  fires("f(+(a * 2))", "f(a * 2)");
  stays("f(+a, +(a * b), +(a + 2))");
  fires("f(a | 1 | 0)", "f(a | 1)");
  stays("f((a >>> 1) | 0, a | 0)");
  fires("f((a - 1) * 1)", "f(a - 1)");
  stays("f(a * 1, a / 1)");
  fires("f(a - 1 + -2)", "f(a - 1 - 2)");
  stays("f(a + -2)");
  fires("f(a & 6 & 3)", "f(a & 2)");
  stays("f((a & 6) | 3, 2 * a * 3)");
  behaves("var p = id(2n); log(p * p === 4n, typeof -p, typeof ~p, (p & p) == 0, (p & p) === 0, (p | p) !== 0)");
});
