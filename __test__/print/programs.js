"use strict";

const raw = String.raw;

/** Programs that between them use every kind of node, each of which terser prints correctly. */
const PROGRAMS = {
  statements: raw`
    for (var i = 0, j = ("a" in b); ; ); for (; i; i++) {} for (let k in o) a(); for (const k of (a, b)) { a() }
    for ((a in b) ? c : d; ; ); for (x = () => (a in b); ; ); for (var a = (b in c) in d);
    if (a) b(); else if (c) { d() } else { e() } if (a) { if (b) c() } else d(); if (a); else;
    if (a) do b(); while (c); else d(); do {} while (0); while (1); outer: for (;;) { continue outer; break }
    switch (a) {} switch (a) { case 1: case 2: a(); b(); break; case 3: { x } default: c() }
    try { a() } catch {} finally { b() } try {} catch ({ a }) {} with (a) b; { using u = a, v = b } debugger;
    x = 1; [b] = c; x = 2; +c; /re/.test(a); throw a;`,
  operators: raw`
    x = -(-a) + +b - -c + ++d + (a++ + b) - (a-- - --b) + - +a; x = typeof a + void 0; delete a.b; a < !(--b); a-- > b;
    x = (-a) ** b ** (c ** d); x = (a ** b) ** -c; x = (a ?? b) || c; x = a ?? (b && c); x = a && (b && c);
    x = (a, b); x = (a ? b : c) ? (d, e) : (f = g); x ||= a; x **= b; x >>>= (a + b) * c; (a = b).c; (-a).b; (a++).b;
    new A; new A(1); new (a()); new (a.b().c); (new A).b; (new A)(); new (new A); new (a?.b); new new A(1);
    a?.b?.[c]?.(d); (a?.b).c; (a?.b)(); (0, a.b)(); a[b, c]; f(...a, ...(b, c)); import("a", b); a / /b/ / c; /a/ in b;
    aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa(), bbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbb(), c(), d();`,
  functions: raw`
    "use strict"; 'it"s';
    function f(a, b = (1, 2), { c, d: e, g = 1, h: i = a ? b : c, ...r }, [x, , y, ...z], ...rest) { return new.target }
    (function () {})(); (function () {}).call(); (function () {} || a).b; x = function () {}.a; new function () {};
    f(function () {}, () => {}, async function* named() {}); (() => {})(); x = a || (() => {}); ({}).x; ({ a } = b);
    x = a => b; x = async a => ({}); x = () => { return a }; x = () => { return }; x = () => ({}).x; x = () => (a, b);
    function* g() { yield; yield* a; (yield a) + 1; x += yield a; (yield) ? yield : yield }
    async function h() { (await a)(); await (a + b); !await a; (await a) ** 2; await this; for await (a of b); }
    function asm() { "use asm"; return 1.0 + 1000 } function notDirective() { ("use asm"); "x" }`,
  objects: raw`
    x = { a: 1, b() {}, get c() { return 1 }, set c(v) {}, async *[d]() {}, ...e, f, g: g, "h": 1, 'i'() {}, if: 1 };
    x = { 1: 1, 1e21: 2, "1.5": 3, 0x10: 4, "01": 5, 1000000: 6, 1n: 7, "é": 8, "a-b": 9, "__proto__": a };
    x = [[], [,], [a, ,], [1, [2]], {}]; a.if; a.é; a.𐊧; (class {}).a; x = class extends (a, b) {};
    class A extends B.c { static x = 1; y; 'z' = 2; static { a(); b() } static async *m() {} get 1() {}
      constructor() { super(); super.a } }`,
  privates: "class P { #p = 3; static #q() {} get #r() { return #p in this && a?.#p } }",
  literals:
    raw`
    x = [0, 100, 1000, 12000, 1.5e21, 123456789e20, 0.50, .0001, 1.5e-7, 1.2345e-10, 0xffffffffffff, 1.0, 010, 1_000];
    x = [0b11, 10n, 0xFFn, 1_0n, 1..a, 1.5.a, 1e3.a, 0..a, 0xffffffffffff.a, 1 in a, true, false, null];
    x = ["\0", "\x001", "\x01\x7f\xff\b\f\v\t\r\n\u2028\ufeff\ud800 😀é", '"\'\'', '""', "</SCRIPT>", "<!-- -->"];
    x = [/é😀\//yg, /[</script>]/, a < /script>/.x];` +
    "x = `\\0é\n\"'\\`\\${${a}$${b, c}</script>`; x = t`é\\u\r\n${a}`;",
  modules: raw`
    import a, { b as c, default as d, "x y" as e, f } from 'm'; import * as n from "m" with { type: "json" };
    import {} from "q"; import "z"; import g, {} from "g"; import source s from "s"; import defer * as h from "d";
    export * from "a"; export * as ns from "a"; export { a, c as "k k" }; export {}; export { x as y, "z" } from "w";
    export var v = 1, w = import.meta.url; export class K {} export async function k() {} export default (function () {})();`,
};

module.exports = { PROGRAMS };
