"use strict";

const { describe } = require("node:test");
const { behaves, only } = require("../../support.js");

describe("concatenation", () => {
  const { fires, stays } = only({ evaluate: true });
  fires('f("" + typeof a, typeof a + "")', "f(typeof a, typeof a)");
  stays('f("" + a, a + "")');
  fires('f(a + "b" + "c", a + "b" + 1)', 'f(a + "bc", a + "b1")');
  stays('f(a + 1 + "b")');
  fires('f(a + ("b" + c))', 'f(a + "b" + c)');
  stays("f(a + (b + c))");
  stays('f(a + ("b" + g()))');
  fires('f("" + a + "b")', 'f(a + "b")');
  stays('f("" + a + b)');
  behaves('var list = id([1]); log(list + ("" + list.push(2)))');
  behaves('log("\\ud83d" + "\\ude00", ("\\ud83d" + "\\ude00").length)');
});

describe("templates", () => {
  const { fires, stays } = only({ evaluate: true });
  fires("f(`a${1}b`)", 'f("a1b")');
  fires("f(`a${1}${b}`)", "f(`a1${b}`)");
  fires("f(`a${`b${c}`}d`)", "f(`ab${c}d`)");
  fires("f(`${typeof a}`)", "f(typeof a)");
  stays("f(`${a}`)");
  stays("f`a${1}b`");
  fires('f("a" + `b${c}`, `${a}b` + "c")', "f(`ab${c}`, `${a}bc`)");
  stays('f(a + `b${c}`, "a" + g`b`)');
  fires("f(`a${b}` + `${c}d`)", "f(`a${b}${c}d`)");
  stays("f(`a${b}` + g`${c}d`)");
});

describe("text that is merged into a template stays text", () => {
  behaves('log(`${"$"}{a}`, `a${"`"}${id(1)}`, `${"\\\\"}n${id(1)}`, `$${""}{${id(1)}}`)');
  behaves('log(`\\0${"1"}${id(1)}`, `${"\\r"}${id(1)}`, "$" + `{${id(1)}`, `\\ud83d${"\\ude00"}`)');
});

describe("a string does not become a directive", () => {
  behaves('id(function () { "use " + "strict"; log(this === undefined) })()', { side_effects: false });
  behaves('id(function () { ("use strict"); log(this === undefined) })()', { side_effects: false });
  behaves("id(function () { `use strict`; log(this === undefined) })()", { side_effects: false });
  behaves('id(function () { ; "use strict"; log(this === undefined) })()', { defaults: false });
});
