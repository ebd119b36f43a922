"use strict";

const assert = require("node:assert/strict");
const { execFileSync, spawnSync } = require("node:child_process");
const { createHash } = require("node:crypto");
const fs = require("node:fs");
const path = require("node:path");
const { test } = require("node:test");
const { runInNewContext } = require("node:vm");
const { gzipSync } = require("node:zlib");
const { TraceMap, eachMapping } = require("@jridgewell/trace-mapping");
const { minify_sync } = require("../../index.js");

const root = path.join(__dirname, "../..");
const file = require.resolve("acorn");
const source = fs.readFileSync(file, "utf8");
const gzip = (code) => gzipSync(code, { level: 9 }).length;
const most = minify_sync(source, { effort: "max", sourceMap: true });

function command(args, env) {
  const options = { encoding: "utf8", env: { ...process.env, ...env } };
  return execFileSync(process.execPath, [path.join(root, "bin/terser"), file, "-c", "-m", ...args], options).trimEnd();
}

test("max is smaller after gzip, and the library still works", () => {
  assert.ok(gzip(most.code) < gzip(minify_sync(source).code));
  const exports = {};
  new Function("exports", "module", most.code)(exports, {});
  const parse = (acorn) => JSON.stringify(acorn.parse(source, { ecmaVersion: "latest" }));
  assert.equal(parse(exports), parse(require("acorn")));
});

test("max is never larger, on small files too", () => {
  const folder = path.join(root, "lib");
  for (const name of fs.readdirSync(folder, { recursive: true }).filter((name) => name.endsWith(".js"))) {
    const code = fs.readFileSync(path.join(folder, name), "utf8");
    const [usual, best] = ["default", "max"].map((effort) => gzip(minify_sync(code, { effort, module: true }).code));
    assert.ok(best <= usual, name);
  }
});

test("each name in the map stands at its place in the source", () => {
  const lines = source.split("\n");
  let count = 0;
  eachMapping(new TraceMap(most.map), ({ name, originalLine, originalColumn }) => {
    if (name && lines[originalLine - 1].startsWith(name, originalColumn)) count++;
  });
  let usual = 0;
  eachMapping(new TraceMap(minify_sync(source, { sourceMap: true }).map), ({ name, originalLine, originalColumn }) => {
    if (name && lines[originalLine - 1].startsWith(name, originalColumn)) usual++;
  });
  assert.ok(usual > 10_000);
  assert.equal(count, usual);
});

test("a variable that stands in for its alias has the alias's name in the map", () => {
  const { map } = minify_sync("f(function () { var first = g(), second = first; h(first, second) })", {
    sourceMap: true,
  });
  const names = [];
  eachMapping(new TraceMap(map), ({ name }) => name && names.push(name));
  assert.deepEqual(names.slice(-2), ["first", "second"]);
});

test("no function passes a labelled one of its name", () => {
  const noise = (n) => createHash("sha512").update(String(n)).digest("hex");
  let others = "";
  for (let n = 0; n < 60; n++) {
    others += `function g${n}(x) { return log("${noise(n % 3)}", x) } id(g${n}, g${n}, ${(n * 7919) % 1000});`;
    const code = `var t = function () { function a() { return 1 } l: function a() { return 2 } log(a()); ${others} }; t()`;
    const logged = [];
    runInNewContext(minify_sync(code, { effort: "max" }).code, { id() {}, log: (value) => logged.push(value) });
    assert.deepEqual(logged, [2]);
  }
});

test("the flag and the variable give the same bytes, on any number of threads", () => {
  assert.equal(command(["--effort", "max"], { TERSEST_THREADS: "1" }), most.code);
  assert.equal(command([], { TERSEST_EFFORT: "max", TERSEST_THREADS: "8" }), most.code);
  assert.equal(command(["--effort", "default"], { TERSEST_EFFORT: "max" }), minify_sync(source).code);
});

test("a script's own functions keep their order, and so does a cache its names", () => {
  const nameCache = {};
  const options = { effort: "max", nameCache, mangle: { toplevel: true } };
  const { code } = minify_sync(`function first() {} ${source}; function last() {}`, options);
  assert.ok(code.startsWith(`function ${nameCache.vars.props.$first}(`));
});

test("another effort is refused by name", () => {
  assert.throws(() => minify_sync("", { effort: "high" }), /effort must be "default" or "max", not "high"/);
  const env = { ...process.env, TERSEST_EFFORT: "9" };
  const { stderr } = spawnSync(process.execPath, [path.join(root, "bin/terser"), file], { encoding: "utf8", env });
  assert.match(stderr, /TERSEST_EFFORT must be/);
});
