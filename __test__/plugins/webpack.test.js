"use strict";

const assert = require("node:assert/strict");
const { test } = require("node:test");
const { inspect } = require("node:util");
const { TraceMap, originalPositionFor } = require("@jridgewell/trace-mapping");
const { tersestMinify } = require("tersest/webpack");

const minifyAsset = (code, options, extractComments) =>
  tersestMinify({ "main.js": code }, undefined, options, extractComments);

const COMMENTED = "/*! bang */a();/* plain */b();// @license line\nc();/*! bang */d();/* @copyright me */e();";
const LICENCES = ["/*! bang */", "// @license line"];
const ALL = ["/*! bang */", "/* plain */", "// @license line", "/* @copyright me */"];

for (const [extractComments, extracted] of [
  [true, LICENCES],
  ["some", LICENCES],
  [{}, LICENCES],
  [{ condition: true }, LICENCES],
  ["all", ALL],
  ["pl[a]in", ["/* plain */"]],
  [/ (plain|@)/g, ALL.slice(1)],
  [{ condition: /plain/ }, ["/* plain */"]],
  [(_node, { type }) => type === "comment1", ["// @license line"]],
  [{ condition: false }, []],
]) {
  test(`extractComments ${inspect(extractComments)} moves comments out of the code, each once`, async () => {
    const result = await minifyAsset(COMMENTED, { compress: false }, extractComments);
    assert.deepEqual(result, { code: "a();b();c();d();e();", map: undefined, extractedComments: extracted });
  });
}

test("without extractComments, licences stay in the code", async () => {
  const { code, extractedComments } = await minifyAsset(COMMENTED, { compress: false }, false);
  assert.equal(code, "/*! bang */a();b();// @license line\nc();/*! bang */d();e();");
  assert.deepEqual(extractedComments, []);
});

for (const key of ["format", "output"]) {
  test(`${key}.comments says what stays, whatever is extracted`, async () => {
    const { code, extractedComments } = await minifyAsset(
      COMMENTED,
      { compress: false, [key]: { comments: /plain/ } },
      true,
    );
    assert.equal(code, "a();/* plain */b();c();d();e();");
    assert.deepEqual(extractedComments, LICENCES);
  });
}

test("a condition of the wrong type is refused by name", async () => {
  await assert.rejects(minifyAsset("", {}, { condition: 1 }), { name: "TypeError", message: /^extractComments/ });
  await assert.rejects(minifyAsset("", { format: { comments: {} } }), {
    name: "TypeError",
    message: /^format\.comments/,
  });
});

test("only false turns a stage off", async () => {
  const source = "function f(long){debugger;return long}";
  assert.match(
    (await minifyAsset(source, { compress: undefined, mangle: undefined })).code,
    /^function f\((\w)\)\{return \1\}$/,
  );
  assert.equal((await minifyAsset(source, { compress: false, mangle: false })).code, source);
});

test("the caller's options, which every asset shares, are not changed", async () => {
  const create = () => ({ ecma: 5, compress: {}, mangle: {}, parse: {}, format: {} });
  const options = create();
  await minifyAsset("f()", options, true);
  assert.deepEqual(options, create());
});

test("the map leads to the asset, not through the input map", async () => {
  const inputMap = { version: 3, sources: ["original.js"], names: [], mappings: ";;AASA" };
  const { map } = await tersestMinify({ "main.js": Buffer.from("\n\n  run();") }, inputMap, {});
  assert.deepEqual(originalPositionFor(new TraceMap(map), { line: 1, column: 0 }), {
    source: "main.js",
    line: 3,
    column: 2,
    name: "run",
  });
});

test("a syntax error has the fields that the plugins print", async () => {
  await assert.rejects(minifyAsset("\n  var = 1"), { filename: "main.js", line: 2, column: 6 });
});

test("embedded scripts are read as what they are", async () => {
  const options = { module: true, compress: false };
  assert.equal(
    (await minifyAsset("var long = 1; return long", { ...options, as: "event-handler" })).code,
    "var long=1;return long;",
  );
  assert.equal((await minifyAsset("var long = 1", { ...options, as: "script" })).code, "var long=1;");
  assert.match((await minifyAsset("var long = 1", { compress: false, as: "module" })).code, /^var \w=1;$/);
});

test("it takes scripts only, and reports the package's version", () => {
  const names = ["a.js", "a.MJS", "a.cjs?v=1", "a.js#top", "a.json", "a.css?from=b.js"];
  assert.deepEqual(names.filter(tersestMinify.filter), names.slice(0, 4));
  assert.equal(tersestMinify.getMinimizerVersion(), require("../../package.json").version);
});
