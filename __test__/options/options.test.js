"use strict";

// How options are read. What each one does to code is tested with the stage that it belongs to.

const assert = require("node:assert/strict");
const { test } = require("node:test");
const { inspect } = require("node:util");
const vm = require("node:vm");
const terser = require("terser");
const { minify } = require("../..");
const { PLAIN, assertSameAsTerser, code } = require("../api/support.js");

const label = (value) => inspect(value, { depth: 4, breakLength: Infinity });
const thrownBy = (promise) => promise.then(assert.fail, (error) => error);

const SECTIONS = {
  top: (section) => section,
  parse: (parse) => ({ parse }),
  compress: (compress) => ({ compress }),
  mangle: (mangle) => ({ mangle }),
  properties: (properties) => ({ mangle: { properties } }),
  format: (format) => ({ format }),
  sourceMap: (sourceMap) => ({ sourceMap }),
};

for (const [name, within] of Object.entries(SECTIONS)) {
  test(`${name}: has terser's keys and defaults, and refuses others`, async () => {
    const ours = await thrownBy(minify("f()", within({ nope: undefined })));
    const theirs = await thrownBy(terser.minify("f()", within({ nope: undefined })));
    const comparable = ({ nth_identifier: _source, reserved_from: _files, ...defs }) => defs;
    assert.equal(ours.name, "DefaultsError");
    assert.ok(ours.message.startsWith("`nope` is not a supported option"));
    assert.deepEqual(comparable(ours.defs), comparable(theirs.defs));
    assert.match(code("f()", within(theirs.defs)), /^f\(\);$/);
  });
}

test("an unknown key's error names the nearest one, if any is near", () => {
  assert.throws(() => code("", { sourcemap: true }), /did you mean `sourceMap`/);
  assert.throws(() => code("", { compress: { dropConsole: true } }), /did you mean `drop_console`/);
  assert.throws(() => code("", { format: { zzzzzzzz: 1 } }), { message: "`zzzzzzzz` is not a supported option" });
  assert.throws(() => code("", { toString: 1 }), { name: "DefaultsError" });
});

test("format and output exclude each other", () => {
  assert.throws(() => code("", { format: {}, output: {} }), /either output or format/);
  assert.equal(code("f('a')", { format: undefined, output: { quote_style: 1 } }), "f('a');");
});

test("options are read once, when the call is made, and are not changed", async () => {
  let reads = 0;
  const format = Object.freeze({
    get quote_style() {
      return ++reads;
    },
  });
  const options = { toplevel: true, format, parse: Object.freeze({}), mangle: Object.freeze({ properties: true }) };
  const pending = minify("f('a')", options);
  options.format = {};
  assert.equal((await pending).code, "f('a');");
  assert.equal(reads, 1);
});

test("an options object that terser has written into is accepted", async () => {
  const options = { parse: {}, compress: {}, mangle: { properties: {} }, format: {}, toplevel: true, nameCache: {} };
  await terser.minify("var a = b.cde", options);
  assert.equal(code("g( )", options), "g();");
});

const SAMPLE = `"use strict"; /*! licence */ // note
var a = { a: a, "b": 'é', if: 1000 }; if (a) f(function () {}); (function () { return "</script>\\v"; })();
async function g() { return -(await a); }`;

for (const options of [
  ...[5, 6, 11, "2015", 2030, 3, null, "x"].map((ecma) => ({ ecma })),
  { ecma: 2015, format: { ecma: 5 } },
  { ecma: 2015, format: { shorthand: false } },
  { ecma: 2015, format: { shorthand: undefined } },
  { ie8: true },
  { ie8: true, format: { ie8: undefined } },
  { safari10: true },
  { warnings: true, rename: true, spidermonkey: false, parse: { ecma: 2017, filename: "x" } },
  { parse: null, format: null },
  ...[true, 1, "a", "a,b:c?d:e,f", ":x"].map((enclose) => ({ enclose })),
  { wrap: "Lib" },
  { wrap: "Lib", enclose: true },
  ...[undefined, null, 0, 1, "all", "some", "", "/NOTE/i", /note/, /ote/y, / n/y].map((comments) => ({
    format: { comments },
  })),
  ...["ascii_only", "beautify", "braces", "inline_script", "keep_numbers", "keep_quoted_props", "quote_keys"]
    .concat("semicolons", "shorthand", "webkit", "wrap_func_args", "wrap_iife", "preamble", "max_line_len")
    .map((key) => ({ format: { [key]: undefined } })),
  { format: { braces: 1, ascii_only: "yes", quote_style: 7, max_line_len: "60" } },
]) {
  test(`as terser: ${label(options)}`, () => assertSameAsTerser(SAMPLE, { ...PLAIN, ...options }));
}

const NAMES =
  "var outer = f(class Klass {}, function named(param) { return param + o.prop + o['quoted']; }, { prop: 1 });";
const surviving = (minifier, options) => {
  const result = minifier.minify_sync(NAMES, { compress: false, ...options }).code;
  return ["outer", "Klass", "named", "param", "prop", "quoted"].filter((name) => result.includes(name));
};

for (const options of [
  { mangle: undefined },
  { mangle: null },
  { toplevel: true },
  { toplevel: true, mangle: { toplevel: undefined } },
  { module: true, mangle: { toplevel: false } },
  { mangle: { module: true } },
  { keep_fnames: true },
  { keep_fnames: /^K/ },
  { keep_fnames: true, keep_classnames: false },
  { keep_fnames: true, mangle: { keep_fnames: false } },
  { mangle: { keep_fnames: true } },
  { mangle: { reserved: ["param", 1] } },
  { mangle: { reserved: new Set(["param"]) } },
  { mangle: { reserved: "param" } },
  { mangle: { properties: { regex: "^q" } } },
  { mangle: { properties: { keep_quoted: 1 } } },
]) {
  test(`keeps the names that terser keeps: ${label(options)}`, () => {
    assert.deepEqual(
      surviving(require("../.."), options),
      surviving(terser, require("../api/support.js").copy(options)),
    );
  });
}

test("a RegExp from another realm is a RegExp", () => {
  const foreign = vm.runInNewContext("/^named|keep/");
  const result = code("/* keep */ /* drop */ f(function named() {})", {
    keep_fnames: foreign,
    format: { comments: foreign },
  });
  assert.match(result, /keep.*named/s);
  assert.doesNotMatch(result, /drop/);
});

test("values that cannot be used are refused by name", () => {
  assert.throws(() => code("f()", { enclose: "a b" }), { name: "SyntaxError", message: /^enclose: /, filename: null });
  assert.throws(() => code("f()", { wrap: "a b" }), { name: "SyntaxError", message: /^wrap: / });
  assert.throws(() => code("", { mangle: { nth_identifier: {} } }), /mangle\.nth_identifier must have a get/);
  assert.throws(() => code("", { mangle: { properties: { reserved: 1 } } }), /properties\.reserved must be an array/);
  assert.throws(() => code("", { mangle: { properties: { reserved_from: [1] } } }), /reserved_from must list/);
  assert.throws(() => code("", { format: { indent_level: 1e9 } }), /format\.indent_level must be at most/);
});
