"use strict";

const assert = require("node:assert/strict");
const fs = require("node:fs");
const { test } = require("node:test");
const vm = require("node:vm");
const terser = require("terser");
const { minify, minify_sync } = require("../..");
const { code } = require("./support.js");

const sharing = (nameCache) => ({
  compress: false,
  toplevel: true,
  mangle: { properties: { regex: /^_/ } },
  nameCache,
});

test("has terser's layout, and keeps other keys", () => {
  const [ours, theirs] = [{ minify: 1 }, { minify: 1 }];
  code("var first = { _one: 1 }", sharing(ours));
  terser.minify_sync("var first = { _one: 1 }", sharing(theirs));
  const layout = (cache) => JSON.stringify(cache, (key, value) => (key.startsWith("$") ? typeof value : value));
  assert.equal(layout(ours), layout(theirs));
});

test("is left alone when nothing is mangled, or when the call fails", async () => {
  const nameCache = {};
  code("var a", { mangle: false, nameCache });
  await assert.rejects(minify("var =", sharing(nameCache)));
  assert.deepEqual(nameCache, {});
  assert.match((await minify("var after", sharing(nameCache))).code, /^var \w;$/);
});

test("passes between terser and tersest, through JSON", () => {
  const ours = { minify_sync: (...args) => ({ code: code(...args) }) };
  for (const [writer, reader] of [
    [terser, ours],
    [ours, terser],
  ]) {
    const nameCache = {};
    const first = writer.minify_sync("var shared = { _count: 7 };", sharing(nameCache));
    const second = reader.minify_sync(
      "var other = { _more: 1 }; shared._count + other._more",
      sharing(JSON.parse(JSON.stringify(nameCache))),
    );
    assert.equal(vm.runInNewContext(first.code + second.code), 8);
  }
});

test("concurrent calls get the names of calls made in order", async () => {
  const files = Array.from(
    { length: 30 },
    (_, n) => `var v${n} = { _p${n}: v${n >> 1}._p0 };${"f();".repeat(3000 >> n)}`,
  );
  const [together, inOrder] = [{}, {}];
  const results = await Promise.all(files.map((file) => minify(file, sharing(together))));
  assert.deepEqual(
    results.map((result) => result.code),
    files.map((file) => code(file, sharing(inOrder))),
  );
  assert.equal(JSON.stringify(together), JSON.stringify(inOrder));
});

test("minify_sync does not hand out a name that a running call takes too", async () => {
  const nameCache = {};
  let interrupted = false;
  const comments = () => void (interrupted ||= code("var second = { _b: 1 }", sharing(nameCache)));
  await minify("/* now */ var second2 = { _b2: 1 }", { ...sharing(nameCache), format: { comments } });
  assert.equal(new Set(Object.values(nameCache.vars.props)).size, 2);
  assert.equal(new Set(Object.values(nameCache.props.props)).size, 2);
});

test("a stream of minify_sync calls does not keep a running call from ending", async () => {
  const nameCache = {};
  let [count, isDone] = [0, false];
  const running = minify(`var slow = { _slow: 1 };${"f();".repeat(50_000)}`, sharing(nameCache));
  running.finally(() => (isDone = true));
  for (; !isDone && count < 20_000; count++) {
    code(`var v${count} = { _p${count}: 1 }`, sharing(nameCache));
    await new Promise(setImmediate);
  }
  assert.ok(isDone);
  assert.equal(new Set(Object.values(nameCache.vars.props)).size, count + 1);
});

test("a change that the caller makes between calls is seen", () => {
  const changes = {
    "a new entry": (cache) => (cache.vars.props.$b = "Q"),
    "another result": (cache) => (cache.vars.props.$a = "Q"),
    "another key": (cache) => (cache.vars.props = { $b: cache.vars.props.$a }),
    "a removed entry": (cache) => delete cache.vars.props.$a,
    "a removed table": (cache) => delete cache.vars,
    "a Map": (cache) => (cache.vars.props = new Map([["a", "Q"]])),
    "more unchanged names": (cache) => (cache.vars.unchanged = [..."etnriaosulcfdphmgvybxwES"]),
  };
  for (const [name, change] of Object.entries(changes)) {
    const nameCache = {};
    code("var a", sharing(nameCache));
    change(nameCache);
    const expected = code("var b, a, c", sharing(structuredClone(nameCache)));
    assert.equal(code("var b, a, c", sharing(nameCache)), expected, name);
  }
});

test("a cache that the core has forgotten, or that a failed call has had, is sent again", async () => {
  const caches = Array.from({ length: 40 }, () => ({}));
  const first = caches.map((nameCache) => code("var a = { _p: 1 }", sharing(nameCache)));
  assert.throws(() => code("var (", sharing(caches.at(-1))), { name: "SyntaxError" });
  for (const [index, nameCache] of caches.entries()) {
    const result = await (index % 2 ? minify : minify_sync)("var b = { _q: 2 }, a = { _p: 1 }", sharing(nameCache));
    assert.ok(result.code.endsWith(first[index].replace("var ", ",")), result.code);
  }
});

test("thousands of files never get one name twice", () => {
  const nameCache = {};
  for (let file = 0; file < 500; file++) {
    const names = Array.from({ length: 10 }, (_, index) => `n${file}_${index}`);
    code(`var ${names.map((name) => `${name} = { _${name}: 1 }`)}`, sharing(nameCache));
  }
  for (const { props } of [nameCache.vars, nameCache.props]) {
    assert.equal(new Set(Object.values(props)).size, 5000);
    assert.ok(Object.values(props).every((name) => name.length <= 3));
  }
});

test("__proto__ is just a name", () => {
  const nameCache = {};
  const first = code("var __proto__ = 3, constructor = 4;", sharing(nameCache));
  assert.deepEqual(Object.keys(nameCache.vars.props), ["$__proto__", "$constructor"]);
  assert.equal(vm.runInNewContext(first + code("__proto__ + constructor", sharing(nameCache))), 7);
});

test("a section's own cache is a Map, and goes before nameCache", () => {
  const [vars, props, nameCache] = [{ props: { $abc: "Q" } }, { props: new Map([["_d", "Z"]]) }, {}];
  const mangle = { toplevel: true, cache: vars, properties: { cache: props } };
  assert.match(code("var abc = { _d: 1, _e: 2 }", { compress: false, mangle, nameCache }), /^var Q=\{Z:1,\w:2\};$/);
  assert.deepEqual([...props.props.keys()], ["_d", "_e"]);
  assert.deepEqual(Object.keys(nameCache.props.props), ["$_d", "$_e"]);
  const empty = {};
  code("var abc", { compress: false, mangle: { toplevel: true, cache: empty } });
  assert.deepEqual([...empty.props.keys()], ["abc"]);
});

test("a broken cache is refused", () => {
  assert.throws(() => code("", sharing("cache.json")), /nameCache must be an object/);
  assert.throws(() => code("", sharing({ vars: { props: { $a: 1 } } })), /nameCache\.vars has no name for `a`/);
  assert.throws(() => code("var a", sharing({ vars: { props: { $a: "b;f()" } } })), /name cache .*`a`/);
});

for (const effort of ["default", "max"]) {
  test(`a second build with the same cache gives the same bytes, at effort ${effort}`, () => {
    const code = fs.readFileSync(require.resolve("acorn").replace(/\.js$/, ".mjs"), "utf8");
    for (const mangle of [true, { properties: { regex: /^parse/ } }]) {
      const options = { module: true, nameCache: {}, mangle, effort };
      const first = minify_sync(code, options).code;
      const stored = JSON.stringify(options.nameCache);
      assert.ok(minify_sync(code, options).code === first);
      assert.equal(JSON.stringify(options.nameCache), stored);
    }
  });
}
