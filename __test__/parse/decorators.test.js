"use strict";

// Node runs no decorators, so esbuild compiles them away, before and after minifying.

const assert = require("node:assert/strict");
const { test } = require("node:test");
const vm = require("node:vm");
const esbuild = require("esbuild");
const tersest = require("../..");
const { code } = require("../api/support.js");
const { print, refusal } = require("./support.js");

test("decorators and accessor are printed back", () => {
  for (const input of [
    "@a@b.c.d@e(1)@f.g(2)@(h[0])@(i().j)@(k?.l)class A{}",
    "x=@a class{};(@a class{}).b;",
    'class A{@a m(){}@a static async*n(){}@a get o(){}@a#p=1;@a[q];@a.#p"r s"}',
    "class A{accessor a;static accessor#b=1;accessor[c];@d accessor;accessor(){}accessor=1}",
    "export@a class A{}export default@b class{}",
  ]) {
    assert.equal(print(input), input);
  }
  assert.equal(print("@a export class A {} @b export default class {}"), "export@a class A{}export default@b class{}");
  assert.equal(print("class A { accessor\na }"), "class A{accessor;a}");
  assert.equal(
    print("@a.b() class A { @c static accessor d }", { format: { beautify: true } }),
    "@a.b() class A {\n    @c static accessor d;\n}",
  );
});

test("a decorator must stand before a class or its member", () => {
  for (const input of [
    "@a function f() {}",
    "@a export const b = 1",
    "@a export @b class A {}",
    "class A { @a static {} }",
  ]) {
    assert.equal(refusal(tersest, input).name, "SyntaxError");
  }
});

test("they go out as ESTree, and come back", () => {
  const input = "@a.b(1)class A{@c m(){}@d static accessor e=1}";
  const { ast } = tersest.minify_sync(input, { compress: false, mangle: false, format: { spidermonkey: true } });
  assert.equal(ast.body[0].decorators[0].expression.type, "CallExpression");
  assert.equal(ast.body[0].body.body[1].type, "AccessorProperty");
  assert.equal(print(ast, { parse: { spidermonkey: true } }), input);
});

function logOf(source) {
  const lines = [];
  vm.runInNewContext(esbuild.transformSync(source, { target: "es2022" }).code, {
    log: (...all) => void lines.push(all.join()),
  });
  return lines;
}

const NOTE = "function note(value, { kind }) { log(kind) }";

for (const [name, program] of Object.entries({
  "an unused class": `${NOTE} @note class Unused {} const unused = @note class {}; class Other { @note m() {} }`,
  "an unused private member": `${NOTE} new class { @note #a = 1; @note #b() {} @note accessor #c }`,
  "a replaced class": `const swap = () => class { constructor() { log("new") } static set a(v) { log(v) } static b = 2 };
    @swap class A { static b = 1 } new A; A.a = 3; log(A.b); const B = @swap class { static b = 1 }; new B; B.a = 4; log(B.b)`,
  "a field's initializer": `class A { @((_, context) => (value) => log("set", value)) a = undefined } new A`,
  "variables in a decorator": `const size = 3, one = (n) => () => log(n); let count = 0; const table = { a: 1 };
    @one(size) @one(count++) @one(table.a) class A {} log(count)`,
  "a decorator's receiver": `const tools = { id: 7, mark() { log(this?.id) } }, loose = tools.mark; @tools.mark @loose class A {}`,
  "a class expression's own name": `const outer = () => log("outer"); const B = @outer class outer { m() { return outer } }; log(new B().m() === B)`,
  "the order of effects": `let a = log(1); const step = (n) => (log(n), () => {}); @step(2) class A { @step(3) [(log(4), "m")]() {} } log(a)`,
  "an outer private name": `class A { static #d() { log("outer") } static m() { return @A.#d class { static #d = 1 } } } A.m()`,
  "an accessor": `class A { static accessor a = 1; accessor b = 2 } class B extends A {} const b = new B; b.b++; log(b.b, Object.keys(b), A.a)`,
})) {
  test(`compression keeps ${name}`, () => {
    const whole = `"use strict"; (function () { ${program} })()`;
    assert.ok(logOf(whole).length > 0);
    for (const options of [
      {},
      { module: true, compress: { passes: 3 } },
      { mangle: { properties: { regex: /^[ab]$/ } } },
    ]) {
      assert.deepEqual(logOf(`"use strict"; ${code(whole, options)}`), logOf(whole));
    }
  });
}

test("the names in a decorator are mangled, and the code in a decorated class is compressed", () => {
  const output = code("export function f(decorator) { return @decorator class { @decorator m() { return 1 + 2 } } }");
  assert.match(output, /^export function f\((\w)\)\{return@\1 class\{@\1 m\(\)\{return 3\}\}\}$/);
});
