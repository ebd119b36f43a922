"use strict";

const assert = require("node:assert/strict");
const { describe, test } = require("node:test");
const { TraceMap, eachMapping } = require("@jridgewell/trace-mapping");
const { minify_sync } = require("../../../index.js");
const { keeps, prints } = require("../support.js");

const inFunction = (body) => `id(function (c) { ${body} })(id(1))`;
const use = (name) => `log(${name}, ${name});`;
const twice = (word) => `${word} first = id(1); ${use("first")} ${word} second = id(2); ${use("second")}`;

describe("variables whose lives do not overlap", () => {
  for (const word of ["var", "let", "const"]) {
    prints(inFunction(twice(word)), { target: "es2015" }, /(\w)=id\(1\);log\(\1,\1\),\1=id\(2\)/);
    keeps(inFunction(twice(word)));
  }
  const lastIn = (end) =>
    inFunction(`log(c, c); if (id(3)) { var second = id(2); ${end} } log(4)`).replace(
      "function (c) {",
      "$& var first = id(1); log(first, first);",
    );
  for (const [end, pattern] of [
    ["return log(second, second)", /id\(3\)\)return \w=id\(2\),log/],
    ["if (second) for (;;) return log(second)", /id\(3\)\)if\(\w=id\(2\),\w\)/],
  ]) {
    prints(lastIn(end), {}, pattern);
    prints(lastIn(end), { compress: { sequences: false } }, /\{\w=id\(2\);/);
    keeps(lastIn(end));
  }
  prints(inFunction(twice("var")), { mangle: false }, /var second/);

  test("the map gives each use its own name", () => {
    const { map } = minify_sync(inFunction(twice("var")), { sourceMap: true });
    const names = [];
    eachMapping(new TraceMap(map), ({ name }) => /first|second/.test(name) && names.push(name));
    assert.deepEqual(names, ["first", "first", "first", "second", "second", "second"]);
  });
});

describe("lives that do overlap", () => {
  const second = `var q = id(2); ${use("q")}`;
  for (const body of [
    `var p = id(1); for (var i = 0; i < 2; i++) { ${use("p")} ${second} }`,
    `for (var i = 0, p; p = id(7), i < 2; i++, log(p, p)) { ${second} }`,
    `var p = id(1), k = () => log(p); ${second} k(); id(k)`,
    `var p = id(1); ${use("p")} if (!c) var q = id(2); ${use("q")}`,
    `var p = id(1), q; switch (c) { default: ${use("p")} break; case (q = id(2), log(q, q)): }`,
    `for (var i = 0; i < 2; i++) { var p; ${use("p")} p = id(1); ${second} }`,
    `{ let p = id(1); ${use("p")} id(function () {}) } ${second}`,
    `${use("c")} ${second} log(arguments[0])`,
  ]) {
    keeps(inFunction(body));
  }
});

keeps('globalThis.t = function (undefined) { "use strict"; var b = id(2); log(b, b); log(void 0) }; t()', {
  compress: { unsafe_undefined: true },
});
