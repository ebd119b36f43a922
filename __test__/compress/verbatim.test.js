"use strict";

// `/*@__NO_MINIFY__*/` leaves one function alone.

const assert = require("node:assert/strict");
const fs = require("node:fs");
const { describe, test } = require("node:test");
const vm = require("node:vm");
const acorn = require("acorn");
const { minify_sync } = require("../../index.js");
const { keeps, lacks, prints } = require("./support.js");

const MARK = "/*@__NO_MINIFY__*/";
const BODY = `{ const unused = 1000, first = 1 + 2; outer: for (;;) { if (true) { break outer } } console.log(1);
  function twice(value) { return value * 2 } return [twice(first), limit, { 'size': given._size, first, limit: limit }, undefined] }`;
const EVERYTHING = {
  toplevel: true,
  ecma: 2020,
  effort: "max",
  compress: {
    passes: 2,
    unsafe: true,
    unsafe_arrows: true,
    unsafe_methods: true,
    keep_fargs: false,
    drop_console: true,
  },
  mangle: { properties: { regex: /^_/ } },
};
const squeezed = (code) => code.replace(/\s/g, "");

describe("only its white space goes", () => {
  const head = "(given, spare)";
  const forms = {
    declaration: [`${MARK} function job${head} ${BODY} send(job)`, `function job${head} ${BODY}`],
    "called once": [`${MARK} function job${head} ${BODY} send(job(1))`, `function job${head} ${BODY}`],
    "called in place": [`send(${MARK} (function job${head} ${BODY})(1))`, `function job${head} ${BODY}`],
    variable: [`${MARK} const job = ${head} => ${BODY}; send(job(1))`, `job = ${head} => ${BODY}`],
    argument: [`send(${MARK} async function ${head} ${BODY})`, `async function ${head} ${BODY}`],
    "method of an object": [`const all = { ${MARK} job${head} ${BODY} }; send(all.job(1))`, `job${head} ${BODY}`],
    "method of a class": [`send(class { ${MARK} static job${head} ${BODY} })`, `job${head} ${BODY}`],
    directive: [
      'send(function (given) { "use no minify"; return given + 1000 }(1))',
      '(given) { "use no minify"; return given + 1000 }',
    ],
    "one return": [`send({ ${MARK} job${head} { return 1 + 2 } })`, `job${head} { return 1 + 2 }`],
    "private name": [`send(class { #spare; #size; ${MARK} job() { return this.#size } })`, "{ return this.#size }"],
    export: [`${MARK} export default function ${head} ${BODY}`, `function ${head} ${BODY}`],
  };
  for (const [name, [code, text]] of Object.entries(forms)) {
    test(name, () => {
      for (const options of [{}, { module: true }, { compress: false }, EVERYTHING]) {
        const output = minify_sync(`const limit = 5; ${code}`, options).code;
        assert.ok(squeezed(output).includes(squeezed(text)), output);
      }
    });
  }
});

test("it can be sent elsewhere as text", () => {
  const source = `(function () {
    function double(value) { return value * 2 }
    ${MARK} function work(input) { return double(input._size) }
    return [double, work].join(";") + ";work({ _size: 4 })";
  })()`;
  const { code } = minify_sync(`result = ${source}`, EVERYTHING);
  assert.equal(vm.runInNewContext(vm.runInNewContext(code)), 8);
});

describe("a global definition still applies, since nothing else gives that name a value", () => {
  prints(`${MARK} function job() { return DEBUG ? 1 : 2 }`, { compress: { global_defs: { DEBUG: 0 } } }, /0\?1:2/);
});

describe("the code around it is still minified", () => {
  prints(`${MARK} function a(given) {} function b(given) { return 1 + given }`, {}, /b\(\w\)\{return 1\+\w\}/);
  lacks(`id(function (given) { ${MARK} log(() => 1); return given })`, {}, /given/);
  // No other variable may hide a name that it keeps.
  keeps(`id(function (e) { log(id(function (other) { return (${MARK} () => e)() + other })(1)) })(2)`);
  keeps(
    `id(() => { var t = 1; const get = () => t; log(id(function () { var t = 2; return ${MARK} () => t + get() })()()) })()`,
  );
});

test("any function of a real program comes out as it does unminified", () => {
  const source = fs.readFileSync(require.resolve("acorn"), "utf8");
  const functions = (code) => {
    const found = [];
    JSON.stringify(acorn.parse(code, { ecmaVersion: "latest" }), (_, node) => {
      if (node?.type?.startsWith("Function") && node.end - node.start < 3000) found.push(node);
      return node;
    });
    return found.sort((a, b) => a.start - b.start);
  };
  const format = { keep_numbers: true, keep_quoted_props: true, quote_style: 3, comments: false };
  const plain = minify_sync(source, { compress: false, mangle: false, format }).code;
  const chosen = functions(plain).filter((_, index) => index % 5 === 0);
  const marked = chosen.reduceRight((code, { start }) => code.slice(0, start) + MARK + code.slice(start), plain);
  const output = minify_sync(marked, EVERYTHING).code;
  assert.ok(chosen.length > 50 && output.length < plain.length);
  for (const { start, end } of chosen) assert.ok(output.includes(plain.slice(start, end)), plain.slice(start, end));
});
