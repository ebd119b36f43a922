"use strict";

const assert = require("node:assert/strict");
const { test } = require("node:test");
const terser = require("terser");
const tersest = require("../..");
const { print, refusal, same } = require("./support.js");

test("sloppy code, and code that only terser and engines differ on, is accepted", () => {
  for (const input of [
    "export { a }; with (a) var await = 010, yield = 08.5, static = '\\8'; import.meta.url",
    "await(a); label: function f() {} a <!-- b\n--> c\nd",
    "'use strict'; var static, public; new.target; super.a; a ?? b || c",
    "class A { constructor() {} constructor() {} x = arguments; get a(b) {} }",
    "import a from 'a' assert { type: 'json' }",
    "\ufeffvar a = `x\r\ny`;\r\nb\u2028c\u00a0= 1",
    "x = ['\ud800', `\udc00`, /\ud800/, '\ue000\\ue001', { '\udbff': 1 }]",
    "",
  ]) {
    same(input);
  }
});

test("`in` and `using` are read by their place", () => {
  for (const input of [
    "(function () { for (var a = b in c); }); for (a[`${b}-${c}`] in d); for (a[() => { for (var e = 0; ; ); }] in d);",
    "(function () { for (var a = ++b in c); for (var a = (b, 1) in c = a, d in (e)); for (var d = e ? f in g : h; ; ); for (i.in in j) k instanceof l })()",
    "import.meta.hot && 'a' in b; import('a'), 'b' in c; class A { #a; in() { return #a in { in: 1 } } }",
    "async function f() { for (using a = b; ; ); for (await using c = d; ; ); for (const e = f; ; ); }",
  ]) {
    same(input);
  }
  assert.equal(print("a: { class C { static { a: b } } }"), "a:{class C{static{a:b}}}");
  assert.equal(print("if (a) function f() {} else function g() {}"), "if(a){function f(){}}else{function g(){}}");
});

test("a long else-if chain comes out whole", () => {
  same(Array.from({ length: 300 }, (_, i) => `if (a == ${i}) b(${i});\n/*! ${i} */`).join("else ") + "else c()");
});

test("several inputs are joined", () => {
  same(["#!a\n'use strict'; a // end", "#!b\n'use strict'; (b)()"]);
  same(["", "'use strict'; b"]);
});

test("each parse option acts as in terser", () => {
  for (const [input, parse] of [
    ["if (a) return b; return", { bare_returns: true }],
    ["/*a*/ a <!--b; //c\nx-->y", { html5_comments: false }],
    ["{ a: 1 }", { expression: true }],
    ["a in b, function () {}", { expression: true }],
    ["await a; for await (b of c);", { module: true }],
    ["var await; function f() { await(a) }", { module: true }],
  ]) {
    same(input, { parse });
  }
  assert.equal(refusal(tersest, "#!a\nb", { parse: { shebang: false } }).pos, 0);
  assert.equal(refusal(tersest, "with (a);", { parse: { module: true } }).pos, 0);
  for (const input of ["a\nb", "[a,];", "x = {a,};"]) {
    const options = { parse: { strict: true } };
    assert.deepEqual(refusal(tersest, input, options), refusal(terser, input, options));
  }
});

test("wrap and enclose act as in terser", () => {
  for (const options of [
    { wrap: "Lib" },
    { enclose: true },
    { enclose: "w,d:window,document" },
    { wrap: "L", enclose: "a" },
  ]) {
    same("'use strict'; exports.a = 1", options);
    same("/*! licence */ a", options);
  }
});

test("a lone surrogate comes out as it went in", () => {
  for (const ascii_only of [false, true]) {
    same(["#!\udc01\n/*! 😀\ufffd\ud800\ue000 */ t`\udfff`", "//! \ue001 \ud801\nb"], { format: { ascii_only } });
  }
});

test("a word that only strict code reserves is a name there too, as in terser", () => {
  same("'use strict'; var package; package; function static(public) {} eval = arguments++");
});
