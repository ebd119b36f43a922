"use strict";

const assert = require("node:assert/strict");
const fs = require("node:fs");
const { test } = require("node:test");
const { inspect } = require("node:util");
const { PLAIN, assertSameAsTerser, code } = require("../api/support.js");
const { PROGRAMS } = require("./programs.js");

const print = (input, format) => code(input, { ...PLAIN, format });
const printAll = (format) => Object.values(PROGRAMS).map((program) => print(program, format));

for (const [name, program] of Object.entries(PROGRAMS)) {
  test(`${name} are printed as terser prints them`, () => assertSameAsTerser(program, PLAIN));
}

// Each row is an option, and the options that it is added to.
for (const [option, base = {}] of [
  [{ ascii_only: true }],
  [{ ecma: 2015 }, { ascii_only: true }],
  [{ beautify: true }],
  [{ indent_level: 3 }, { beautify: true }],
  [{ indent_start: 2 }, { beautify: true }],
  [{ width: 20 }, { beautify: true }],
  [{ braces: true }],
  [{ ecma: 2020 }],
  [{ ie8: true }],
  [{ inline_script: false }],
  [{ keep_numbers: true }],
  [{ keep_quoted_props: true }],
  [{ max_line_len: 30 }],
  [{ max_line_len: 100 }],
  [{ preamble: "// a\r\n// b" }],
  [{ quote_keys: true }],
  [{ quote_style: 1 }],
  [{ quote_style: 2 }],
  [{ quote_style: 3 }, { keep_quoted_props: true }],
  [{ safari10: true }, { ecma: 2020 }],
  [{ semicolons: false }],
  [{ shorthand: true }],
  [{ shorthand: false }, { ecma: 2020 }],
  [{ webkit: true }],
  [{ wrap_func_args: true }],
  [{ wrap_iife: true }],
]) {
  const format = { ...base, ...option };
  test(`format ${inspect(format)} acts as in terser`, () => {
    assert.notDeepEqual(printAll(format), printAll(base));
    // terser quotes private names too, which no engine reads.
    const valid = Object.entries(PROGRAMS).filter(([name]) => !(format.quote_keys && name === "privates"));
    for (const [, program] of valid) assertSameAsTerser(program, { ...PLAIN, format });
  });
}

test("a real library is printed as terser prints it", () => {
  const library = fs.readFileSync(require.resolve("acorn"), "utf8");
  for (const format of [{}, { beautify: true }]) assertSameAsTerser(library, { ...PLAIN, format });
});

test("the shebang comes before the preamble, unless it is turned off", () => {
  assert.equal(print("#!/bin/node\na", { preamble: "//p" }), "#!/bin/node\n//p\na;");
  assert.equal(print("#!/bin/node\na", { shebang: false }), "a;");
});

test("code that terser misprints keeps its meaning", () => {
  for (const [input, output, format] of [
    ["x = { __proto__ }", "x={__proto__};"],
    ["x = { __proto__: __proto__ }", "x={__proto__:__proto__};", { ecma: 2020 }],
    ["for ((async) of a);", "for((async)of a);"],
    ["f(g([1]), ([a] = b))", "f(g([1]),([a]=b));"],
    ["new F(n %= 2, ...([a] = b))", "new F(n%=2,...([a]=b));"],
    ["f(1, ([a] = b))", "f(1,[a]=b);"],
    ["(let)[a] = 1", "(let)[a]=1;"],
    ["new (import('a'))", 'new(import("a"));'],
    ["export default (class {}).a", "export default(class{}.a);"],
    ["export default (function f() {})", "export default(function f(){});"],
    ["x = () => { ('use strict') }", 'x=()=>{;"use strict"};'],
    ["'\\n'; ('use strict')", ';"\\n";"use strict";'],
    ["'\\x41'; 'use strict'", "'\\x41';\"use strict\";"],
    ["x = 1e999.a", "x=(1/0).a;"],
    ["𐊧 in a", "\\u{102a7} in a;", { ascii_only: true }],
    ["class A { #é }", "class A{#é}"],
    ["class A { #a }", "class A{#a}", { quote_keys: true }],
    ["class A { get; a() {} b = 1; in() {} }", "class A{get;a(){}b=1;in(){}}", { semicolons: false }],
  ]) {
    assert.equal(print(input, format), output);
  }
});

test("a renamed __proto__ shorthand still defines a property", () => {
  const output = code("(function (__proto__) { return Object.keys({ __proto__ }) })({})", { compress: false });
  assert.deepEqual([...require("node:vm").runInNewContext(output)], ["__proto__"]);
});

test("nothing in the output can end an inline script or open an HTML comment", () => {
  const input =
    "/*! </script> <!-- */ x = ['</script> <!--', `</script> <!--`, /[</script>]<!--/, a < /script>/, a < !--b, '<script>']";
  assert.doesNotMatch(print(input), /<\/script|<!--/i);
});

test("a regular expression matches the same after its <!-- is escaped", () => {
  for (const pattern of [/<!--/, /(?<!--)a/, /[<!--]/]) {
    const printed = require("node:vm").runInNewContext(print(`(${pattern}) || "<script>"`));
    assert.notEqual(printed.source, pattern.source);
    for (const text of ["<!--", "--a", "a", "#", "."]) assert.equal(printed.test(text), pattern.test(text));
  }
});

test("numbers that only the compressor makes keep their meaning wherever they stand", () => {
  const run = (source) => require("node:vm").runInNewContext(source, { x: 2 });
  for (const value of ["1 - 2", "-0", "0 / 0", "1 / 0", "-1 / 0", "void 1", "1 - 0.5"]) {
    for (const use of ["(V) ** x", "x - (V)", "x / (V)", "x % (V)", "(V)?.a", "`${(V)?.toFixed(x)}`", "-(V) + x"]) {
      const input = `result = (function (NaN, Infinity, undefined) { return [${use.replace("V", value)}, NaN, Infinity][0] })(x, x, x)`;
      assert.equal(run(code(input)), run(input), input);
    }
  }
});
