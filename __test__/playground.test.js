"use strict";

// How the playground's controls edit the text of the options. e2e/playground.test.js uses the page itself.

const assert = require("node:assert/strict");
const { test } = require("node:test");
const { parseOptions, withOption } = require("../playground/options-text.js");

const edits = (before, option, value, after) => assert.equal(withOption(before, option.split("."), value), after);

test("an option is added in the text's own layout", () => {
  edits("", "module", true, "{\n  module: true,\n}");
  edits("// mine", "module", true, "// mine\n{\n  module: true,\n}");
  edits("{ a: 1 }", "module", true, "{ a: 1, module: true }");
  edits("{ a: (1), };", "effort", "max", '{ a: (1), effort: "max", };');
  edits("{\n\ta: 1 // one\n}", "ecma", 2020, "{\n\ta: 1, // one\n\tecma: 2020,\n}");
  edits("{ compress: {} }", "compress.passes", 2, "{ compress: { passes: 2 } }");
  edits("{ ...others }", "format.beautify", true, "{ ...others, format: { beautify: true } }");
});

test("the entry that counts is the one that is replaced", () => {
  edits("{ a: 1, 'a': f() }", "a", false, "{ a: 1, a: false }");
  edits("{ mangle: true }", "mangle.properties", true, "{ mangle: { properties: true } }");
  edits("{ format: { comments() {} } }", "format.comments", "all", '{ format: { comments: "all" } }');
});

test("an option goes with its comma, its line and a section that it leaves empty", () => {
  edits("{ a: 1, b: 2 }", "a", undefined, "{ b: 2 }");
  edits("{ a: 1, b: 2 }", "b", undefined, "{ a: 1 }");
  edits("{\n  a: 1,\n  b: { c: 2 },\n}", "b.c", undefined, "{\n  a: 1,\n}");
  edits("{\n  a: 1, // one\n  b: 2 }", "b", undefined, "{\n  a: 1, // one\n }");
  edits("{ a: true }", "a.b", undefined, "{ a: true }");
});

test("any edit of valid options gives valid options that differ in that alone", () => {
  const texts = [
    "{}",
    "{/**/}",
    "{// c\n}",
    "{a:1/*,*/}",
    "{a:1//,\n}",
    "{a:1\n,b:{c:2,d:/,}/}\n}",
    "{b:{c:`}`},a:1,}",
  ];
  for (const text of texts) {
    for (const path of [["a"], ["b", "c"], ["e"]]) {
      for (const value of [7, undefined]) {
        const edited = withOption(text, path, value);
        assert.ok("root" in parseOptions(edited), edited);
        const [before, after] = [text, edited].map((each) => new Function(`return ${each}`)());
        const read = (options) => ({ a: options.a, c: options.b?.c, d: options.b?.d, e: options.e });
        assert.deepEqual(read(after), { ...read(before), [path.at(-1)]: value }, edited);
      }
    }
  }
});

test("text that is no object is left alone", () => {
  for (const text of ["{ a", "makeOptions()"]) edits(text, "a", true, text);
});
