"use strict";

const assert = require("node:assert/strict");
const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { test } = require("node:test");
const browserslist = require("browserslist");
const esbuild = require("esbuild");
const { minify_sync } = require("../../index.js");
const { BUGS } = require("../../lib/options/engines.js");
const { readTarget } = require("../../lib/options/target.js");

const root = path.join(__dirname, "../..");
const GUARDED = "function f(a) { try { g(a == null ? void 0 : a.b) } catch (error) {} }";
const ecmaOf = (target) => readTarget(target).ecma;

test("the oldest engine decides", () => {
  assert.deepEqual(
    ["ESNext", "es2024", "es2020", "es2018", "es6", "es5"].map(ecmaOf),
    [2021, 2021, 2020, 2015, 2015, 5],
  );
  assert.equal(ecmaOf(["chrome111", "safari13"]), 2019);
  assert.equal(ecmaOf("node20.1.0, firefox75"), 2020);
  assert.deepEqual(
    ["ios_saf 15.2-15.3", "ios_saf 13.3", "ios13.4", "safari TP", "edge 18"].map(ecmaOf),
    [2021, 2019, 2020, 2021, 2015],
  );
});

test("an engine that is not known counts as the oldest", () => {
  for (const unknown of ["ie11", "hermes0.12", "op_mini all", "kaios 3.0-3.1", "chrome", "constructor1"]) {
    assert.deepEqual(readTarget(["chrome120", unknown]), readTarget("es5"));
  }
  assert.deepEqual(readTarget("es5").bugs, Object.keys(BUGS));
});

test("browserslist's names for the main engines are all known", () => {
  const recent = browserslist("last 1 version").filter(
    (name) => !/^(and_qq|and_uc|baidu|bb|ie|ie_mob|kaios|op_mini) /.test(name),
  );
  assert.ok(recent.length > 9);
  for (const name of recent) assert.equal(ecmaOf(name), 2021, name);
});

test("a bug counts until its fix", () => {
  const has = (bug) => (target) => readTarget(target).bugs.includes(bug);
  const safaris = ["safari17.3", "ios_saf 17.3", "es2021", "safari17.4", "safari17.10", "chrome60", "esnext"];
  assert.deepEqual(safaris.filter(has("REDECLARED_PARAMETER")), safaris.slice(0, 3));
  const v8s = ["chrome90", "edge 90", "node16.8", "samsung 15", "chrome91", "node16.9", "opera77", "firefox74"];
  assert.deepEqual(v8s.filter(has("OPTIONAL_SPREAD_CALL")), v8s.slice(0, 4));
  assert.ok(has("OPERAND_REASSIGNED")("esnext"));
});

test("the addon knows each bug of the table, and no other", () => {
  const flags = fs.readFileSync(path.join(root, "crates/core/src/options/target.rs"), "utf8").match(/\w+(?= = 1 << )/g);
  assert.deepEqual(flags, Object.keys(BUGS));
});

test("Safari 10's faults are worked around where it may be meant", () => {
  const targets = ["safari10.1", "ios11", "es2017", "safari12", "es2020", "chrome50"];
  assert.deepEqual(
    targets.filter((target) => readTarget(target).safari10),
    targets.slice(0, 3),
  );
});

test("esbuild agrees that each engine has the syntax of its edition", () => {
  // It lowers `?.` for the V8s that have a bug in it, so that is left out.
  const syntax = [
    [2015, "x=()=>({x,m(){}});"],
    [2019, "try{x()}catch{}"],
    [2020, "x=x??z;"],
    [2021, "x??=y,x||=y;"],
  ];
  const versions = (name, last) =>
    Array.from({ length: last }, (_, index) => [`${name}${index + 1}`, `${name}${index + 1}.9`]).flat();
  const engines = { chrome: 95, deno: 2, edge: 95, firefox: 80, ios: 15, node: 17, opera: 80, safari: 15 };
  const oldestOfEach = new Map();
  for (const [name, last] of Object.entries(engines)) {
    for (const target of versions(name, last).reverse()) oldestOfEach.set(name + ecmaOf(target), target);
  }
  assert.ok(oldestOfEach.size > 30);
  for (const target of oldestOfEach.values()) {
    for (const [, code] of syntax.filter(([edition]) => edition <= ecmaOf(target))) {
      assert.equal(esbuild.transformSync(code, { target, minifyWhitespace: true }).code.trim(), code, target);
    }
  }
});

test("the lower of target and ecma counts", () => {
  const written = (options) =>
    minify_sync(GUARDED, options)
      .code.match(/\?\.|catch\{/g)
      ?.join(" ");
  assert.equal(written({ target: "es2020" }), "?. catch{");
  assert.equal(written({ target: "es2020", ecma: 2019 }), "catch{");
  assert.equal(written({ target: "chrome70", compress: { ecma: 2020 } }), "catch{");
  assert.equal(written({ target: [], ecma: 2020 }), undefined);
  assert.equal(
    minify_sync("x = { a: a, m() { return 1 } }", { target: "es5", ecma: 2020 }).code,
    "x={a:a,m(){return 1}};",
  );
});

test("nothing is transpiled", () => {
  assert.equal(minify_sync("x = a?.b ?? 1", { target: "es5" }).code, "x=a?.b??1;");
});

test("a target of another type is refused", () => {
  assert.throws(() => minify_sync("", { target: ["chrome80", 5] }), { name: "TypeError", message: /^target must be/ });
});

test("browserslist means the config of the working directory", (t) => {
  const cwd = fs.mkdtempSync(path.join(os.tmpdir(), "tersest-target-"));
  t.after(() => fs.rmSync(cwd, { recursive: true }));
  const run = (config) => {
    fs.writeFileSync(path.join(cwd, ".browserslistrc"), config);
    const args = [path.join(root, "bin/terser"), "-c", "--target", "browserslist"];
    return spawnSync(process.execPath, args, { cwd, input: GUARDED, encoding: "utf8" });
  };
  assert.match(run("chrome 100\r\nsafari 15\r\n").stdout, /a\?\.b/);
  assert.match(run("chrome 100\nsafari 12").stdout, /void 0:a\.b\)\}catch\{/);
  assert.match(run("netscape 4").stderr, /Unknown browser netscape/);
});
