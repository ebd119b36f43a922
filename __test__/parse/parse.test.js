"use strict";

const assert = require("node:assert/strict");
const { test } = require("node:test");
const terser = require("terser");
const tersest = require("../..");
const { PLAIN, assertSameAsTerser, code } = require("../api/support.js");

const same = (input, options) => assertSameAsTerser(input, { ...PLAIN, ...options });
const print = (input, options) => code(input, { ...PLAIN, ...options });

function refusal({ minify_sync }, input, options) {
  try {
    minify_sync(input, { ...PLAIN, ...structuredClone(options) });
  } catch ({ name, message, filename, line, col, pos }) {
    return { name, message, filename, line, col, pos };
  }
  return assert.fail(`accepted: ${input}`);
}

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

test("valid code that swc's parser refuses is accepted", () => {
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

test("experimental_typescript removes types, and refuses what is more than a type", () => {
  const options = { parse: { experimental_typescript: true } };
  same("interface A { b: 1 } type C = 1; function f<T>(a: number, b?: T): string { g<T>(a as any) }", options);
  same("import type { A } from 'a'; import { type B, c } from 'b'; export type { A }", options);
  assert.equal(
    print(
      "declare var a: 1; abstract class B { abstract m(): void; declare x: 1; y!: 2; n(); n() { a?.b!.c } }",
      options,
    ),
    "class B{y;n(){a?.b.c}}",
  );
  for (const input of ["enum A { a }", "namespace A { a() }", "class A { constructor(public a) {} }"]) {
    assert.match(refusal(tersest, input, options).message, /unsupported TypeScript/);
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

test("common syntax errors are terser's, word for word", () => {
  for (const input of [
    { "a.js": "a()", "b.js": "var ok = '😀';\r\nlog('é😀') )" },
    "\ufeffa b",
    "var = 1",
    "a(",
    "{",
    "if (a",
    "x = { a: 1 b: 2 }",
    "'abc",
    "a; /* b",
    "`a",
    "a = /x",
    "1 = 2",
    "a?.b = 1",
    "break",
    "x: x: a",
    "return",
    "await a",
    "const a",
    "throw\na",
    "@a class B {}",
    "'use strict'; with (a);",
    "'use strict'; 010",
    "'use strict'; delete a",
  ]) {
    assert.deepEqual(refusal(tersest, input), refusal(terser, input));
  }
});

test("a real error is reported, and not the valid code before it that swc refuses", () => {
  assert.equal(refusal(tersest, "import.meta.a in b;\nc d").line, 2);
});

test("flags of a regular expression that are not ASCII are refused", () => {
  for (const flags of ["丸", "gé"])
    assert.throws(() => tersest.minify_sync(`x = /a/${flags}`), { name: "SyntaxError", col: 7 });
});
