"use strict";

// The same command lines through our bin and terser's.

const assert = require("node:assert/strict");
const { describe, test } = require("node:test");
const vm = require("node:vm");
const { TraceMap, originalPositionFor } = require("@jridgewell/trace-mapping");
const acorn = require("acorn");
const { project } = require("./project.js");

const TERSER_BIN = require.resolve("terser/bin/terser");

const PROGRAM = `/*! licence */
// remark
function outer(firstParameter, secondParameter) {
  function innerFunction() { return firstParameter + secondParameter; }
  class InnerClass { method() { return innerFunction; } }
  return [InnerClass, innerFunction, new InnerClass().method()()];
}
function unusedFunction() {}
var holder = { _hidden: 1, 'quotedKey': "é", shownKey: 0x10 };
console.log(outer(1, 2)[2], Object.values(holder), holder._hidden, typeof DEBUG);
console.info(outer, holder);
`;
const tree = (code) => JSON.stringify(acorn.parse(code, { ecmaVersion: "latest" }));
const INPUT_MAP = { version: 3, sources: ["original.ts"], names: [], mappings: "AAQA,IAAI" };

const FILES = {
  "a.js": PROGRAM,
  "src/b.js": "var b = 2;\n",
  "src/c.js": "var c = 3;\n",
  "src/long name é.js": "var d = 4;\n",
  "env.js": "console.log(process.env.MODE, LEVEL, FLAG);\n",
  "return.js": "if (done) return 1;\n",
  "data.json": '{"a": [1, 2]}',
  "bad.js": "var a = ;\n",
  "empty.js": "",
  "b.tree.json": tree("var b = /x/g;"),
  "c.tree.json": tree("let c = `t${b}`;"),
  "input.map": JSON.stringify(INPUT_MAP),
  "inline.js": `var b = 2;\n//# sourceMappingURL=data:application/json;base64,${btoa(JSON.stringify(INPUT_MAP))}\n`,
  "reprint.json": '{"compress": false, "mangle": false, "format": {"beautify": true, "comments": "all"}}',
  "defaults.json": "{}",
  "defined.json": '{"compress": {"global_defs": {"LEVEL": 1, "FLAG": "kept", "process.env.MODE": "old"}}}',
  "broken.json": "{compress: true}",
};

/** Runs both commands, each in a folder of its own, and compares what `observe` sees. */
function compare(t, args, observe, input) {
  const [ours, theirs] = [undefined, TERSER_BIN].map((bin) => {
    const folder = project(t, FILES);
    const { status, stdout } = folder.run(args, { bin, input });
    const written = folder.list().filter((name) => !(name in FILES));
    return { status, written, seen: observe(stdout, folder, written) };
  });
  assert.deepEqual(ours, theirs);
  return ours;
}

const words = (line) => line.match(/‹.*?›|\S+/g)?.map((word) => word.replace(/[‹›]/g, "")) ?? [];

describe("the same bytes when nothing is compressed or mangled", () => {
  const lines = [
    "a.js",
    "empty.js",
    "a.js src/b.js a.js",
    // terser takes files in the order in which they are listed, and Bun does not sort them.
    ...(process.versions.bun ? [] : ["src/*.js"]),
    "src/?.js",
    "‹src/long name é.js› -o ‹new folder/名前.js›",
    "a.js -o out.js",
    "a.js -b",
    "a.js -b beautify,indent_level=2",
    "a.js -f beautify -f quote_style=1",
    `a.js --format=ascii_only,keep_numbers,preamble="/*a,b\\u0021*/"`,
    "-f keep_quoted_props -- a.js",
    "a.js --comments",
    "a.js --comments all",
    "a.js --comments false",
    "a.js --comments /remark/",
    "a.js -f comments=/^!/,semicolons=false",
    "a.js --config-file reprint.json",
    "a.js --config-file reprint.json -f ascii_only",
    "a.js --ecma 6 --ie8 --safari10 --rename",
    "a.js --no-rename",
    "src/b.js -e",
    "src/b.js --enclose w,d:window,document",
    "src/b.js --wrap Library",
    "return.js -p bare_returns",
    "-p expression data.json",
    "-p acorn a.js",
    "-p spidermonkey b.tree.json c.tree.json",
    "src/b.js --verbose",
    "src/b.js --unknown src/c.js",
    "src/b.js --unknown=1 src/c.js",
  ];
  const bytes = (stdout, folder, written) => [stdout, ...written.map(folder.read)];
  for (const line of lines) test(line, (t) => assert.equal(compare(t, words(line), bytes).status, 0));
  test("standard input", (t) => assert.match(compare(t, [], bytes, PROGRAM).seen[0], /^\/\*! licence/));
});

describe("the same behaviour, and the same names kept", () => {
  const NAMES =
    /firstParameter|innerFunction|InnerClass|unusedFunction|holder|_hidden|quotedKey|shownKey|console\.info/g;
  function behaviour(stdout) {
    const printed = [];
    const console = { log: (...values) => printed.push(JSON.stringify(values)), info() {} };
    vm.runInNewContext(stdout, { console, process: { env: {} }, LEVEL: "unset", FLAG: "unset" });
    return { printed, names: [...new Set(stdout.match(NAMES))].sort() };
  }
  const lines = [
    "a.js -m",
    "a.js -cm",
    "-c -m -- a.js",
    "a.js -c passes=2,pure_funcs=[console.info,'f'] -m",
    "a.js -c drop_console=[info] -m",
    "a.js -c -m --toplevel",
    "a.js -c -m --module",
    "a.js -m toplevel -m reserved=['holder',firstParameter]",
    "a.js -m --keep-fnames",
    "a.js -m --keep-classnames",
    "a.js -m keep_fnames=/^inner/",
    "a.js --mangle-props",
    "a.js --mangle-props regex=/^_/",
    "a.js --mangle-props keep_quoted,domprops,reserved=[shownKey]",
    "a.js --config-file defaults.json",
    "a.js -m -d DEBUG=false",
    `env.js -d process.env.MODE="y,z" -d LEVEL=[1+2,{a:-1}],FLAG`,
    `env.js --config-file defined.json -d process.env.MODE='new'`,
  ];
  for (const line of lines) {
    test(line, (t) => assert.equal(compare(t, words(line), behaviour).seen.printed.length, 1));
  }
});

describe("the same source map, apart from how densely it maps", () => {
  function mapped(stdout, folder, written) {
    const [code, json] = stdout ? [stdout] : written.map(folder.read);
    const map = JSON.parse(json ?? atob(code.split("base64,")[1]));
    const { file, sources, sourceRoot, sourcesContent } = map;
    const { source, line, column } = originalPositionFor(new TraceMap(map), { line: 1, column: 4 });
    return { code: code.split("base64,")[0], file, sources, sourceRoot, sourcesContent, source, line, column };
  }
  const lines = [
    "src/b.js src/c.js -o out.js --source-map",
    "src/b.js -o out.js --source-map base=src,url=out.js.map,filename='out.js',root='https://example.com/s'",
    "src/b.js -o out.js --source-map includeSources,url=inline",
    "src/b.js --source-map url=inline",
    "src/b.js -o out.js --source-map content=input.map",
    "inline.js -o out.js --source-map content=inline,url=a.map",
  ];
  for (const line of lines) test(line, (t) => assert.ok(compare(t, words(line), mapped).seen.source));
  test("standard input", (t) => {
    assert.deepEqual(compare(t, words("--source-map url=inline"), mapped, "var b = 2;").seen.sources, ["0"]);
  });
});

test("-o spidermonkey prints the same tree", (t) => {
  const KEPT = ["type", "body", "declarations", "id", "init", "name", "value", "kind"];
  const shape = (stdout) => JSON.stringify(JSON.parse(stdout), KEPT);
  assert.match(compare(t, words("src/b.js -o spidermonkey"), shape).seen, /VariableDeclarator/);
});

test("--name-cache saves the same keys", (t) => {
  const keys = (_, folder) => {
    const { vars, props } = JSON.parse(folder.read("cache.json"));
    return [vars, props].map((names) => Object.keys(names.props).sort());
  };
  const line = "a.js -m toplevel --mangle-props regex=/^_/ --name-cache cache.json";
  assert.deepEqual(compare(t, words(line), keys).seen[1], ["$_hidden"]);
});

describe("the same failures", () => {
  const lines = [
    "missing.js",
    "src",
    "src/*.none",
    "bad.js -o out.js",
    "return.js",
    "a.js -o",
    "--unknown a.js",
    "-cm a.js",
    "a.js -c no_such_option",
    "a.js -c passes=2,",
    "a.js -d A=)",
    "a.js --ecma new",
    "a.js --source-map",
    "a.js -o out.js --source-map content=missing.map",
    "a.js --config-file broken.json",
    "a.js --config-file missing.json",
    "a.js --name-cache broken.json",
    "-p spidermonkey a.js",
  ];
  for (const line of lines) test(line, (t) => assert.equal(compare(t, words(line), (stdout) => stdout).status, 1));
});
