"use strict";

const assert = require("node:assert/strict");
const { test } = require("node:test");
const { TraceMap, eachMapping } = require("@jridgewell/trace-mapping");
const { minify_sync } = require("../..");
const { inProcess } = require("../api/support.js");
const { PROGRAMS } = require("./programs.js");

/** Each mapping, with the text that starts at either end of it. */
function mappings(files, options) {
  const { code, map } = minify_sync(files, { compress: false, sourceMap: true, ...options });
  const at = (text, line, column) => text.split(/\r\n|\n/)[line - 1].slice(column);
  const all = [];
  eachMapping(new TraceMap(map), ({ generatedLine, generatedColumn, source, originalLine, originalColumn, name }) =>
    all.push({
      name,
      to: at(code, generatedLine, generatedColumn),
      from: at(files[source], originalLine, originalColumn),
    }),
  );
  return all;
}

const HEAD = /^(\(|\}|=>|\*|(function|async|class|constructor|get|set)\b|\w+ ?=>)/;

for (const format of [{}, { beautify: true }, { max_line_len: 20 }, { semicolons: false, preamble: "/* 😀\n*/" }]) {
  test(`names map to themselves under ${JSON.stringify(format)}`, () => {
    const named = mappings(PROGRAMS, { mangle: false, format }).filter(({ name }) => name);
    assert.ok(named.length > 300);
    for (const { name, to, from } of named) {
      // The head and the end of a function carry the function's name.
      if (HEAD.test(to)) continue;
      for (const text of [to, from]) assert.ok(text.replace(/^["'#]/, "").startsWith(name), `${name} in ${text}`);
    }
  });
}

test("renamed variables, labels, private names and properties keep their source names", () => {
  const input = "function f(param) { outer: for (;;) break outer; return class { #secret = '😀' + param._prop } }";
  const names = mappings({ input }, { mangle: { properties: { regex: /^_/ } } }).flatMap(({ name }) => name ?? []);
  assert.deepEqual(names, ["f", "f", "param", "outer", "outer", "secret", "param", "_prop"]);
});

test("literals map back", () => {
  const all = mappings({ input: "f('😀', 1000, /a/, null, `t`, 1n)" });
  const pairs = all.map(({ from, to }) => [from.slice(0, 3), to.slice(0, 3)].join(" "));
  assert.deepEqual(pairs.slice(1), [`'😀 "😀`, "100 1e3", "/a/ /a/", "nul nul", "`t` `t`", "1n) 1n)"]);
});

test("code and map are the same bytes on any number of threads", () => {
  const digest = (tersest) => {
    const list = (piece, glue) => Array.from({ length: 9000 }, (_, i) => piece(i)).join(glue);
    const statements = list(
      (i) => `/*! ${i} */ if (a${i}) { b = /é${i}/ } //! after\n/*! next */ /x/.c; function f${i}() {}`,
      "\n",
    );
    const input = `(function () { ${statements}
      x = [${list((i) => `-${i}, "some text ${i}"`, ",")}]; x = { ${list((i) => `key${i}: function () {}`, ",")} };
      switch (a) { ${list((i) => `case ${i}: d(${i});`, "")} } class A { ${list((i) => `field${i} = ${i};`, "")} } })()`;
    const hash = require("node:crypto").createHash("sha256");
    for (const format of [{}, { max_line_len: 100 }]) {
      const { code, map } = tersest.minify_sync(input, { compress: false, sourceMap: true, format });
      hash.update(code).update(map);
    }
    // A function that has moved leaves a mark for the token after it, which may be in the next piece.
    const moved = `export default [${list((i) => `f${i}`, ",\n")}];
      ${list((i) => `function f${i}(a) { g(a, "some text ${i}") }`, "\n")}
      ${list((i) => `var v${i} = function (a) { g(a, ${i}) }; /*! ${i} */ export function e${i}() { h(v${i}, v${i}) }`, "\n")}`;
    const { code, map } = tersest.minify_sync(moved, { module: true, sourceMap: true });
    hash.update(code).update(map);
    console.log(hash.digest("hex"));
  };
  const [one, ...others] = ["1", "2", "8"].map((TERSEST_THREADS) => inProcess(digest, { env: { TERSEST_THREADS } }));
  assert.deepEqual(others, [one, one]);
});
