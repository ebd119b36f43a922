"use strict";

/** Between them these hold every type of node, and the places where a tree needs parentheses or spaces. */
const PROGRAMS = [
  `"use strict"; 'it"s'; function f() { "use asm"; ; "not one"; }`,
  "var a = 1, [b, , c = 2, ...d] = e, { f, g: h = 1, [i]: j, ...k } = l; let m; const n = [, 1, , ];",
  "x = [null, true, 1.5, 1e999, 0x10n, 'a\\ud800\\n', /[/]\\//giu, `a${b}\\`\\${`, t`\\u${c}`, this, ...z];",
  "x = { a, b: 1, 'c d': 2, 3: 4, [e]: 5, f() {}, get g() {}, set g(v) {}, async *h() {}, ...i, __proto__: j };",
  "x = { __proto__ };",
  "a = (b, c); a **= -1; (-a) ** b ** c; (a ** b) ** c; a - (b - c); (a ?? b) || c; a ?? (b && c); a / /b/; a - -b;",
  "(a ? b : c) ? (d, e) : f; - -a; + +a; typeof (a + b); (a++).b; --a.b; delete a[b]; void 0; (1).a; a ||= b;",
  "a?.b.c?.[d]?.(e); (a?.b).c; (a?.b)(); new (a())(); new (a.b())(c); new a().b; import(a, b); (a || b)`c`;",
  "(function () {})(); ({}).a; (class {}).b; ({ a } = b); (() => {})(); x = async (a, ...b) => ({}); y = () => (a, b);",
  "async function* f(a = 1, { b }) { yield; yield* (yield a); (await a) ** 2; new.target; for await (c of d); }",
  "class A extends (b, c) { constructor() { super(); super.a; } static #a = 1; get; 'b' = 2; static { c; } #m() { #a in this; this?.#a; } static get [d]() {} }",
  "for (var a = (b in c); ; ) break; for ((a in b); c; d) continue; for (a.b in c); for (const [a] of (b, c)); for ([a] of b);",
  "a: while (b) { do continue a; while (c); break a; } if (a) b; else if (c) { d; } else; with (a) debugger;",
  "switch (a) { case 1: b; default: } try { throw a; } catch ({ b }) {} finally {} try {} catch {} { using a = b; }",
  "import a, * as b from 'c'; import d, { e, f as g, 'h i' as j } from 'k' with { type: 'json' }; import 'l'; import.meta;",
  "export var a; export function b() {} export { a as c, b as 'd e' }; export { f as g } from 'h'; export * from 'i'; export * as j from 'k';",
  "export default function () {}",
  "export default class {}",
  "export default (function a() {});",
];

module.exports = { PROGRAMS };
