"use strict";

const assert = require("node:assert/strict");
const { test } = require("node:test");
const tersest = require("../..");
const { DEEP } = require("../api/support.js");
const { print, refusal, same } = require("./support.js");

const options = { parse: { experimental_typescript: true } };

test("types are removed as by terser", () => {
  same("interface A { b: 1 } type C = 1; function f<T>(a: number, b?: T): string { g<T>(a as any) }", options);
  same("import type { A } from 'a'; import { type B, c } from 'b'; export type { A }", options);
});

for (const [input, output] of [
  [
    "declare var a: 1; abstract class B { abstract m(): void; declare x: 1; y!: 2; n(); n() { a?.b!.c } }",
    "class B{y;n(){a?.b.c}}",
  ],
  [
    "export abstract class B<T> extends C<T> implements D, E<F> { private static readonly x?: 1; constructor(a?) {} }",
    "export class B extends C{static x;constructor(a){}}",
  ],
  ["class A { override async *m?<T>(this: B, ...r: T[]): any {} [k: string]: 1 }", "class A{async*m(...r){}}"],
  ["@a abstract class B { @b private c = 1; @d() public accessor e: 1 }", "@a class B{@b c=1;@d()accessor e}"],
  ["let x!: number, [a]: any = b; try {} catch (e: unknown) {}", "let x,[a]=b;try{}catch(e){}"],
  ["function f([a]?: any, [b]?, c?, d: 1 = 2) {} g((a?, b?: 1) => 1)", "function f([a],[b],c,d=2){}g((a,b)=>1);"],
  ["(a as any) = 1; a!.b++; [a as any] = b; f<T>; new A<T>(); a?.<T>()", "a=1;a.b++;[a]=b;f;new A;a?.();"],
  ["export function f(a); export function f(a) {} export default interface I {}", "export function f(a){}"],
  ["if (a) type B = 1; else c", "if(a);else c;"],
  // Without its types, each of these would mean something else as text.
  ["a = b as T\n(c); d = e satisfies F\n[1]", "a=b;c;d=e;[1];"],
  [
    "class A { a = 1\n private [b] = 2\n get: 1\n e() {} f = 1\n public *g() {} }",
    "class A{a=1;[b]=2;get;e(){}f=1;*g(){}}",
  ],
  ["x = async <T,>\n(a)\n:\nT => a; function f() { return <T>\na }", "x=async a=>a;function f(){return a}"],
  ["x = () => <any>{ a: 1 }; <any>function () {}()", "x=()=>({a:1});(function(){})();"],
  ["interface A {\n //! licence\n a: 'é😀' } b", "//! licence\nb;"],
]) {
  test(input, () => assert.equal(print(input, options), output));
}

test("what is more than a type is refused", () => {
  for (const input of [
    "enum A { a }",
    "namespace A { a() }",
    "class A { constructor(public a) {} }",
    "a + b as T * c",
  ]) {
    assert.match(refusal(tersest, input, options).message, /unsupported TypeScript/);
  }
});

test("code after a type keeps its place", () => {
  const input = "let a: {\n é: 1 } = 1; break";
  assert.deepEqual([refusal(tersest, input, options).line, refusal(tersest, input, options).col], [2, 18]);
  const { decoded_map } = tersest.minify_sync("f<\n'é'>(<T>a)", { ...options, sourceMap: true });
  assert.deepEqual(decoded_map.mappings[0].find(([column]) => column === 2).slice(2, 4), [1, 8]);
});

const DEEP_SHAPES = {
  brackets: ["x=", "[", "1", "]"],
  prefixes: ["x=", "!", "1", ""],
  assignments: ["", "a=", "1", ""],
  arrows: ["", "a=>", "1", ""],
  "type arguments": ["let a:", "A<B,", "1", ">"],
  "type operators": ["let a:", "keyof\n", "1", ""],
  "if statements": ["", "if(a)\n", "b", ""],
  "else if": ["", "if(a){}else ", "b", ""],
  labels: ["", "a:\n", "b", ""],
  sums: ["", "a+", "1", ""],
  calls: ["", "", "a", ".b()"],
  assertions: ["", "", "a", " as T"],
};

for (const [name, [head, open, middle, close]] of Object.entries(DEEP_SHAPES)) {
  const nest = (count) => head + open.repeat(count) + middle + close.repeat(count);

  test(`${name} of any depth are read, or refused by the name of the limit`, DEEP, () => {
    for (const count of [2000, 4900, 9900, 130_000, 390_000]) {
      try {
        print(nest(count), options);
      } catch (error) {
        assert.match(error.message, /Nesting is too deep|defined twice/);
      }
    }
    assert.match(refusal(tersest, nest(1_000_000), options).message, /Nesting is too deep: the limit is/);
  });
}

test("a long file is not a deep one", () => {
  for (const [line, output] of [
    ["f(a as T)\n", "f(a);"],
    ["function f(): T {}", "function f(){}"],
    ["let_ = new A<B, C>();", "let_=new A;"],
  ]) {
    assert.ok(print(line.repeat(20_000), options) === output.repeat(20_000));
  }
  assert.equal(print(`type A = ${"'a' | ".repeat(30_000)} 1; b`, options), "b;");
});
