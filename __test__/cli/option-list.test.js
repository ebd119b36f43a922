"use strict";

const assert = require("node:assert/strict");
const { test } = require("node:test");
const { CommandError } = require("../../lib/cli/errors.js");
const { readOptionList } = require("../../lib/cli/option-list.js");

const read = (list, dialect = "values") => Object.fromEntries(readOptionList("flag", list, dialect));

test("literals are values, and anything else is its own text", () => {
  assert.deepEqual(read(" a, b = false,c=null,d=-0x1_0,e=.5e1"), { a: true, b: false, c: null, d: -16, e: 5 });
  assert.deepEqual(read(String.raw`a='x,\'\x41\101\u{1F600}\n',b=/[,/]\//i`), { a: "x,'AA😀\n", b: /[,/]\//i });
  assert.deepEqual(read("a=[$,'b',c.d,/e/,1,],b=[]"), { a: ["$", "b", "c.d", /e/, 1], b: [] });
  assert.deepEqual(read("a=undefined,b=f(1, 2),c=[./x/y.d.ts]"), { a: "undefined", b: "f(1, 2)", c: ["./x/y.d.ts"] });
});

test("paths and URLs need no quotes", () => {
  const options = { root: "/src/", url: "https://example.com/a.map?v=1", base: "../2024", content: "007" };
  assert.deepEqual(read("root=/src/,url=https://example.com/a.map?v=1,base=../2024,content=007", "paths"), options);
});

test("definitions keep their source text", () => {
  const code = ["`a,${{ b: `}` }.b},`", "1 / 2", "() => { return /[),]/ }", "void 0", "'1'"];
  const list = code.map((text, index) => `a.b${index}=${text}`).join();
  assert.deepEqual(Object.values(read(`${list},c`, "code")), [...code, "true"]);
});

test("__proto__ is just a name", () => {
  assert.deepEqual(Object.entries(read("__proto__=[1]")), [["__proto__", [1]]]);
});

test("a mistake is named", () => {
  const mistakes = {
    "": /expected name or name=value/,
    "a,,b": /expected name or name=value/,
    "a+=1": /found 'a\+=1'/,
    "a=": /a value is missing/,
    "a=[,b]": /a value is missing/,
    "a=1 b": /expected a comma before b/,
    "a=[b c]": /expected a comma before c/,
    "a='b": /a string is not closed/,
    "a=`${b}": /a template is not closed/,
    "a=/b": /a regular expression is not closed/,
    "a=/(/": /Invalid regular expression/,
    "a=[b)": /unexpected \)/,
    "a='\\u{110000}'": /invalid escape/,
    "a='C:\\users'": /invalid escape \\u/,
  };
  for (const [list, message] of Object.entries(mistakes)) assert.throws(() => read(list), message, list);
});

function seededPicker(seed) {
  return (choices) => {
    seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
    return choices[Math.floor((seed / 2 ** 32) * choices.length)];
  };
}

const FRAGMENTS = [..."a1,=[](){}'\"`/\\ \n.-é😀\ud800", "${", "\\u", "\\u{", "0x", "true", "a=", "globalThis.ran=1"];
const randomText = (pick) => Array.from({ length: pick([0, 1, 2, 3, 5, 8, 13]) }, () => pick(FRAGMENTS)).join("");

test("random text is read or refused, and never run", () => {
  const pick = seededPicker(1);
  const outcomes = { read: 0, refused: 0 };
  for (let round = 0; round < 30_000; round++) {
    const list = pick(["", "a=", "a=["]) + randomText(pick);
    try {
      read(list, pick(["values", "paths", "code"]));
      outcomes.read++;
    } catch (error) {
      assert.ok(error instanceof CommandError, `${JSON.stringify(list)}: ${error.stack}`);
      outcomes.refused++;
    }
  }
  assert.ok(outcomes.read > 1000 && outcomes.refused > 1000, JSON.stringify(outcomes));
  assert.equal(globalThis.ran, undefined);
});

test("random values are read back as they were written", () => {
  const pick = seededPicker(2);
  const scalar = () => pick([randomText(pick), randomText(pick), true, false, null, -1.5, 1e21, /,[/']/g, /\/"/]);
  const write = (value) => {
    if (Array.isArray(value)) return `[${value.map(write).join(pick([",", " , "]))}]`;
    return value instanceof RegExp ? String(value) : JSON.stringify(value);
  };
  for (let round = 0; round < 5000; round++) {
    const entries = ["a", "b_c", "$"].map((name) => [name, pick([scalar(), [scalar(), scalar()]])]);
    const list = entries.map(([name, value]) => `${name}=${write(value)}`).join();
    assert.deepEqual(readOptionList("flag", list, "values"), entries, list);
  }
});

test("deep nesting needs no stack", () => {
  const nested = "[".repeat(60_000) + "]".repeat(60_000);
  assert.deepEqual(read(`a=[${nested}]`), { a: [nested] });
});
