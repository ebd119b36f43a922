"use strict";

// Words and strings whose meaning depends on what stands around them.

const assert = require("node:assert/strict");
const { test } = require("node:test");
const { PLAIN, code } = require("../api/support.js");
const { print, same } = require("./support.js");

test("strict code may await at the top level", () => {
  for (const prologue of [`"use strict";`, `#!x\n/* a */ 'use client'\n'use strict'\n`]) {
    for (const rest of ["await a()", "x = await (await a).b", "await [a]", "await using a = b()", "await\na"]) {
      same(`${prologue}${rest}; export {}`);
    }
  }
  same(`"use strict"; function f(await) { return await }`);
  same("if (a) await\nb(); c.await\nd()", { module: true });
});

test("a file that imports or exports may await at the top level", () => {
  for (const [input, output] of [
    ["import a from 'a'; await (a)", 'import a from"a";await a;'],
    ["if (await [/'/]) x = `${await a}`; export {}", "if(await([/'/]))x=`${await a}`;export{};"],
    ["await using a = b; export {}", "await using a=b;export{};"],
    [
      "await (a); import('b'); x = { export: 1 }; x.import; function f() { import.meta }",
      'await(a);import("b");x={export:1};x.import;function f(){import.meta}',
    ],
    ["export {}; function f() { await (a) }", "export{};function f(){await(a)}"],
  ]) {
    assert.equal(print(input), output);
  }
});

test("`let`, `async` and a class's modifiers are names where they can mean nothing else", () => {
  for (const [input, output] of [
    ["let = 1; let.a; for (let in a); if (a) let\nb", "let=1;(let).a;for(let in a);if(a)(let);b;"],
    ["async\nfunction f() {} async\na => 1; async(a); async => 1", "async;function f(){}async;a=>1;async(a);async=>1;"],
    [
      "class A { get\n*a() {} async\nb() {} static static; static\nc }",
      "class A{get;*a(){}async;b(){}static static;static c}",
    ],
    ["l\\u0065t = a.\\u0069f; () => {}\n+a", "let=a.if;()=>{};+a;"],
  ]) {
    assert.equal(print(input), output);
  }
});

test("a string that starts a longer expression is no directive", () => {
  for (const rest of [".length", "\n.length", ", 1", "\n+ 1", "\nin a", " ? a : b", "\n!= a", "\n(a)", " /**/\n`a`"]) {
    const body = `"use strict"${rest}; with (a) b = 010`;
    for (const input of [body, `function f() { ${body} }`, `f(() => { ${body} })`]) {
      assert.match(code(input, PLAIN), /with\(a\)b=8/);
    }
  }
  same(`"a".b; "use strict"; with (a);`);
  same(`x = /"use strict"/.source`);
});

test("a directive needs no semicolon", () => {
  for (const rest of [";", "\n++a;", "\n!a;", "\n.5;", "\ninner;", "/*\n*/", "<!-- a\n"]) {
    const body = `"use strict"${rest} with (a);`;
    for (const input of [body, `function f() { ${body} }`]) assert.throws(() => code(input), /Strict mode/);
  }
});

test("`using` is a name unless it declares something", () => {
  const statements = [
    "await using.ready, b",
    "await using[0] ? a : b",
    "await using(a), b",
    "await using in a, b",
    "for (using in of);",
    "for (using; of; );",
    "await using a = b; using c = d; for (using e of f); await using?.g ? 1 : 2",
  ];
  for (const statement of statements) {
    same(`async function f() { ${statement} }`);
    same(statement, { module: true });
  }
});

test("a key has no quotes only if old engines know its letters", () => {
  const names = ["é", "a\u200c", "a\u30fb", "a\uff65", "\u0870", "\u{1e900}", "a\u1ac0"];
  for (const ecma of [5, 2020]) same(`x = { ${names.map((name) => `"${name}": 1`)} }; x.é; x.a\u30fb`, { ecma });
});

test("ascii_only keeps the names of a regular expression's groups valid", () => {
  for (const literal of ["/(?<é>é)\\k<é>/", "/(?<=é)(?<añ𐐀>é)/u", "/(?<é𐐀>é)(?<!ü)\\k<é𐐀>/"]) {
    const output = code(`x = ${literal}`, { format: { ascii_only: true } });
    assert.match(output, /^[ -~]+$/);
    const groups = (text) => ({ ...new Function(`let x; return ${text}`)().exec("ééé").groups });
    assert.deepEqual(groups(output), groups(literal));
  }
});
