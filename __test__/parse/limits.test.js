"use strict";

const assert = require("node:assert/strict");
const { test } = require("node:test");
const { PLAIN, code } = require("../api/support.js");

const nest = ([open, close], count) => `${open.repeat(count)}a${close.repeat(count)}`;

const CHAINS = { sum: ["a+", ""], member: ["", ".b"], call: ["", ".b(c)"], chain: ["", "?.b"], tag: ["", "`t`"] };
const RIGHT_CHAINS = { "else if": ["if(a)b;else ", ""], conditional: ["a?b:", ""], assignment: ["a=", ""] };
const NESTS = {
  array: ["[", "]"],
  block: ["{", "}"],
  not: ["!", ""],
  arrow: ["x=>", ""],
  if: ["if(a)", ""],
  template: ["`${", "}`"],
  function: ["f(function(){", "})"],
  class: ["x=class{y=", "}"],
  object: ["x={y:", "}"],
};

for (const [shapes, count] of [
  [{ ...CHAINS, ...RIGHT_CHAINS }, 100_000],
  [NESTS, 2000],
]) {
  for (const [name, shape] of Object.entries(shapes)) {
    test(`${name}, ${count} deep, is printed back`, () => {
      const input = nest(shape, count);
      assert.ok(code(input, { ...PLAIN, sourceMap: true }).replace(/;$/, "") === input);
    });

    test(`${name}, 2,000,000 deep, is refused by the name of the limit`, () => {
      assert.throws(() => code(nest(shape, 2_000_000), PLAIN), /Nesting is too deep: the limit is/);
    });
  }
}

test("the deepest statements that are accepted can be compressed", () => {
  for (const shape of [NESTS.block, ["try{", "}catch(e){}"], ["for(;b;)", ""], ["switch(b){case 1:", "}"]]) {
    assert.match(code(nest(shape, 133_000)), /\ba\b/);
    assert.throws(() => code(nest(shape, 134_000)), /Nesting is too deep/);
  }
});

test("chains inside chains count together", () => {
  const input = nest(["(", `)${".b".repeat(300_000)}`], 8);
  assert.throws(() => code(input, PLAIN), /Nesting is too deep/);
});

test("a syntax error after the longest chain is reported", () => {
  for (const shape of [CHAINS.sum, CHAINS.member, RIGHT_CHAINS["else if"]]) {
    assert.throws(() => code(`function f(){${nest(shape, 399_000)} b}`, PLAIN), /Unexpected token/);
  }
});

test("many statements without semicolons are not a chain", () => {
  assert.equal(code("a.b(c) + d\n".repeat(450_000), PLAIN).length, "a.b(c)+d;".length * 450_000);
});
