"use strict";

const assert = require("node:assert/strict");
const { test } = require("node:test");
const terser = require("terser");
const tersest = require("../..");
const { PLAIN, assertSameAsTerser, code } = require("./support.js");

const { minify, minify_sync } = tersest;

test("require and named import give the same functions", async () => {
  const imported = await import("../../index.js");
  for (const name of ["minify", "minify_sync", "minifySync", "_default_options", "_run_cli"]) {
    assert.equal(typeof tersest[name], "function");
    assert.equal(imported[name], tersest[name]);
  }
  assert.equal(tersest.__esModule, undefined);
});

test("the result has only code, from either function", async () => {
  assert.deepEqual(await minify("log( 1 )"), { code: "log(1);" });
  assert.deepEqual(minify_sync("log( 1 )", null), { code: "log(1);" });
  assert.deepEqual(minify_sync("// nothing"), { code: "" });
  assert.deepEqual(minify_sync("log(1)", { sourceMap: true, format: { code: false } }), {});
});

test("files are a string, an array or an object", () => {
  for (const files of ["a()", ["a()", "b()"], { "x.js": "a() // end", TYPE: "b()" }]) {
    assertSameAsTerser(files, PLAIN);
  }
  assert.equal(code(JSON.parse('{"__proto__": "a()"}')), "a();");
});

test("text outside ASCII crosses in both directions, wherever it stands", () => {
  for (let padding = 110; padding < 135; padding++) {
    const source = `f("${"x".repeat(padding)}😀é€");`;
    assert.equal(code(source, { ...PLAIN, ecma: 2015 }), source);
    assertSameAsTerser(`f("${"x".repeat(padding)}\ud800y\udc00")`, PLAIN);
  }
});

test("output is intact whether its characters fit in one byte or not", () => {
  for (const text of ["a", "\u00a1", "é\u00ff", "é\u0100", "€"]) {
    assert.equal(minify_sync(`f( "${text}" )`).code, `f("${text}");`);
  }
});

test("input of the wrong type is a TypeError, and minify rejects with it", async () => {
  for (const files of [undefined, null, 1, [1], { a: null }, Buffer.from("a"), Promise.resolve("a")]) {
    await assert.rejects(minify(files), { name: "TypeError", message: /must be a string/ });
  }
  assert.throws(() => minify_sync({}), /no source file given/);
  assert.throws(() => minify_sync("", "fast"), { name: "TypeError", message: /options must be an object/ });
  const { ast } = terser.minify_sync("a()", { format: { ast: true } });
  assert.throws(() => minify_sync(ast), /terser's own syntax trees/);
});

test("a syntax error has terser's fields, all enumerable", async () => {
  const error = await minify({ "a.js": "a()", "b.js": "'😀';\nvar = 1" }).catch((thrown) => thrown);
  const { message, ...rest } = error;
  assert.ok(error instanceof Error);
  assert.deepEqual(rest, { name: "SyntaxError", filename: "b.js", line: 2, col: 4, pos: 10 });
  assert.equal(error.stack.split("\n")[0], `SyntaxError: ${message}`);
  assert.throws(() => code("let a;\nlet a"), { name: "SyntaxError", filename: "0", line: 2 });
});

test("timings has terser's keys, in seconds", () => {
  const { total, ...stages } = minify_sync("f(1)", { timings: true }).timings;
  const expected = Object.keys(terser.minify_sync("f(1)", { timings: true }).timings);
  assert.deepEqual([...Object.keys(stages), "total"], expected);
  assert.ok(stages.parse > 0 && stages.format > 0);
  assert.ok(Math.abs(Object.values(stages).reduce((a, b) => a + b) - total) < 1e-9);
});

test("_default_options gives defaults that change nothing, and a new copy each time", async () => {
  const { sourceMap, ...defaults } = await tersest._default_options();
  const source = "/*! kept */ function f(value) { if (value) { return 1 + 1; } debugger; }";
  assert.equal(code(source, defaults), code(source));
  assert.equal(sourceMap.asObject, false);
  defaults.mangle.reserved.push("value");
  assert.deepEqual((await tersest._default_options()).mangle.reserved, []);
});

test("a panic becomes an error that names the stage, and the pool goes on", async () => {
  // No input is known to cause one, so a callback breaks its contract with the addon.
  const engine = require("../../lib/native.js").nativeEngine(require("../../lib/addon.js").loadAddon());
  const request = JSON.stringify({ files: ["0"], settings: { format: {}, comments: { callback: "comments" } } });
  const answer = await engine.run(request, ["/* a */ f()"], () => '"no list"');
  assert.throws(() => require("../../lib/result.js").checkAnswer(answer, { names: ["0"] }), {
    code: "TERSEST_INTERNAL",
    message: /^Internal error in the format stage of tersest [\d.]+: .*callbacks\.rs:\d+.*\nPlease report it/,
  });
  assert.equal((await minify("f( )")).code, "f();");
});
