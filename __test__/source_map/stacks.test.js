"use strict";

// A stack trace of the output, mapped back, is that of the source.

const assert = require("node:assert/strict");
const { spawnSync } = require("node:child_process");
const { describe, test } = require("node:test");
const vm = require("node:vm");
const { TraceMap, originalPositionFor } = require("@jridgewell/trace-mapping");
const { minify_sync } = require("../..");
const { project } = require("../cli/project.js");
const { NAMED_FRAMES } = require("./frames.js");

async function framesOf(code) {
  const globals = { id: (value) => value, fail: () => null.p, broken: new Proxy({}, { ownKeys: () => null.p }) };
  const error = await (async () => vm.runInNewContext(code, globals, { filename: "in.js" }))().then(
    assert.fail,
    (it) => it,
  );
  return [...error.stack.matchAll(/^ +at .*in\.js:(\d+):(\d+)/gm)].map(([, line, column]) => ({
    line: +line,
    column: column - 1,
  }));
}

/** The lines on the stack, before and after minifying. Each `|` of the source starts a line. */
async function linesOf(source, options) {
  const text = source.replaceAll(" | ", "\n");
  const { code, map } = minify_sync(text, { toplevel: true, sourceMap: true, ...options });
  const after = (await framesOf(code)).map((place) => originalPositionFor(new TraceMap(map), place).line);
  return { before: (await framesOf(text)).map(({ line }) => line), after, code };
}

describe("the top frame leads to its own line", () => {
  const bodies = [
    "if (a) | fail(1); | else | fail(2)",
    "return a ? | b.run(1) : | b.run(2)",
    "if (a) { id(1); | fail() } else { id(2); | fail() }",
    "switch (a) { case 1: | fail(); break; case 0: | fail(); break; case 2: id() }",
    "a ? | b.p.q = 1 : | b.p.q = 2",
    "const rows = b.rows; | for (const row of | rows) id(row)",
    "const rows = b.rows; | id(... | rows)",
    "const rows = b.rows; | return [... | rows]",
    "const rows = b.rows; | const [first] = | rows; return first",
    "const user = b.user; | const { name } = | user; return name",
    "const user = b.user; | return user | .name",
    "const user = b.user; | return user | [a]",
    "const run = b.run; | return run(1)",
    "const Kind = b.Kind; | return new | Kind(1)",
    "return id(b) | .first | .second | .third",
    "return id( | b | ).first.second",
    "return id(id) | (b.run) | (2)",
    "const big = id(1n); | return big | + a",
    "const holder = b.holder; | return 'p' | in holder",
    "const tag = b.tag; | return tag | `text`",
    "const value = | missing; | return value",
    "const value = | missing.p; | return !value",
    "id(a); | const value = missing.p += 1; | return ~value",
    "id(() => { | missing.run(); | return a | })()",
    "id((o) => { | o.count++; | return a | })()",
    "id((o) => { | o.count += 2; | return a | })()",
    "id((o) => { | a = o.count -= 1; | return b | })()",
    "id(() => { | a = missing.p; | return b | })()",
    "id(() => { | new Missing(); | return a | })()",
    "id(() => { | missing++; | return a | })()",
    "id(() => { | missing += 2; | return a | })()",
    "id(() => { | missing?.run(); | return a | })()",
    "id(() => { | delete missing.p; | return a | })()",
    "id((o) => { | a = { ...o }; | return b | })(broken)",
    "id(function (o) { | const copy = { ...o }; | return copy | })(broken)",
    "id(function (o) { | const copy = { ...o, a }; | o(copy) | })(broken)",
    "id(function (o) { | id(a); const copy = { ...o }; | b = copy.p | })(broken)",
    "function copy() { | ({ ...broken }) | } | let result = copy(); | id(result, result)",
    "const result = (function () { | missing.p ||= 0 | })(); | id(result, result)",
    "return (() => { | b.p.q ||= 0; | var unused | })()",
    "if ((() => { | b.p.q++ | })(), a) id(a)",
    "return (function () { | return missing.p | })()",
    "return bump(); | function bump() { | return b.p.q++ | }",
    "id(a); | missing?.run()",
    "(() => { | id(a); | missing?.run() | })()",
    "id((() => { | id(a); | return (--b.p.q)?.p | })())",
    "id((() => { | missing?.run() | })(id(a)))",
    "++missing.p; | with (b) id(a)",
    "++missing.p; | for (a in b) id(a)",
    "++missing.p; | for (; a; ) id(a)",
    "id(a); | return missing.p?.q",
    "const state = b.state; | state.count++",
    "const state = b.state; | state.list ??= []",
    "id(a); | if (b.p.q |= 1); else id(2)",
    "const run = fail, get = () => run; | get()()",
    "b.p.q = | b.p.q | + 1",
    "b = b.none; | id(() => b); | const count = b.p--; | a = count; | id(() => a)",
    "b = b.none; | for (id(() => a + b); a; ); | const count = b.p += 1; | return a = count",
    'const count = b.p.q++; | if (typeof count !== "function") return 0',
    'b = b.none; | id(() => b); | const count = b.p++; | if (typeof count !== "function") return 0',
    'id((o) => { | const count = o.p++; | if (typeof count !== "function") id(a) | })()',
    'id((o) => { | const count = o.p++; | return typeof count !== "function" | })()',
    "id((o) => { | const count = o.p++; | return count > 2 | })()",
    "id((o) => { | id(a); | const count = o.p++; | if (count < b) return 0 | })()",
    "id((o) => { | const first = missing; | o = first; | id(() => o) | })()",
    "id((o) => { | const first = missing.p; | o = first; | id(() => o) | })()",
    "b = b.none; | id(() => b); | (function () { | id(a); | var count = b.p--; | return count != 0 ? id(a) : 0 | })()",
    "id((o) => { | const count = o.p++; | return count === 2 | })()",
    "id((o) => { | const count = o.p++; | return count != 2 && a | })()",
    "id((o) => { | const count = o.p++; | if (2 * count) return 0 | })()",
    "id(() => { | var first = late; | id(0, | first) | })(); | const late = id(0)",
    "const pending = b.pending; | await | pending | .then()",
  ];
  for (const body of bodies) {
    test(body, async () => {
      for (const options of [{}, { compress: false }, { keep_frames: true }]) {
        const { before, after, code } = await linesOf(`id(async function (a, b) { | ${body} | })(0, {})`, options);
        assert.equal(after[0], before[0], code);
      }
    });
  }
});

test("a chain that starts with a variable is joined to the statement before it", () => {
  assert.equal(minify_sync("id((o) => { id(); o?.run() })", { mangle: false }).code, "id(o=>{id(),o?.run()});");
});

test("a copy moves into its use once a step before its spread has a position", () => {
  const { code } = minify_sync("id((o) => { const copy = { ...o.p }; return [copy] })", { mangle: false });
  assert.equal(code, "id(o=>[{...o.p}]);");
});

describe("frames", () => {
  const CHAIN =
    "function c(n) { | id(n); fail(n) } | function b(n) { | c(n); id(n) } | const a = (n) => | b(n); | a(id(1))";
  const SMALL = "const name = (user) => | user.name; | id(function (u) { | (() => { | id(name(u)); id(1) | })() })()";

  test("of functions that call others stay by default", async () => {
    const { before, after, code } = await linesOf(CHAIN);
    assert.deepEqual(after, before, code);
    assert.equal(before.length, 4);
  });

  test("all stay with keep_frames, even against @__INLINE__", async () => {
    for (const source of [SMALL, CHAIN.replace("b(n);", "/*@__INLINE__*/ b(n);")]) {
      const [usual, kept] = [await linesOf(source), await linesOf(source, { keep_frames: true })];
      assert.ok(usual.after.length < usual.before.length, usual.code);
      assert.deepEqual(kept.after, kept.before, kept.code);
    }
  });

  test("that no stack could show go with keep_frames too", () => {
    const source = "const isSame = (a, b) => a === b; id((p, q) => isSame(p, q))";
    assert.doesNotMatch(minify_sync(source, { toplevel: true, keep_frames: true }).code, /=>.*=>/);
  });

  test("are not given up to Safari's tail calls with keep_frames", () => {
    const source = "export function load() { const result = read(); return result }";
    assert.match(minify_sync(source, { module: true }).code, /return read\(\)/);
    assert.doesNotMatch(minify_sync(source, { module: true, keep_frames: true }).code, /return read\(\)/);
  });

  test("keep_frames is also a flag and a variable", (t) => {
    const source = "(function () { f(); g() })()";
    const kept = `${minify_sync(source, { keep_frames: true }).code}\n`;
    const command = (args, TERSEST_KEEP_FRAMES) =>
      spawnSync(process.execPath, [require.resolve("../../bin/terser"), "-c", ...args], {
        input: source,
        encoding: "utf8",
        env: { ...process.env, TERSEST_KEEP_FRAMES },
      });
    assert.match(kept, /function/);
    assert.deepEqual([command(["--keep-frames"], "").stdout, command([], "1").stdout], [kept, kept]);
    const config = project(t, { "c.json": '{ "keep_frames": false }' }).at("c.json");
    assert.deepEqual(
      [command([], "0").stdout, command(["--config-file", config], "1").stdout],
      ["f(),g();\n", "f(),g();\n"],
    );
    assert.match(command([], "yes").stderr, /TERSEST_KEEP_FRAMES must be 1 or 0, not "yes"/);
  });
});

describe("node --enable-source-maps shows the source's names", { concurrency: 2 }, () => {
  // Node names a frame by its function's first token, which a parameter without parentheses needs for its own name.
  for (const [source, names] of NAMED_FRAMES.filter(([code]) => !code.includes("id =>"))) {
    test(source, (t) => {
      const { code, map } = minify_sync({ "in.js": source }, { toplevel: true, sourceMap: { url: "inline" } });
      const file = project(t, { "out.js": `${code.replace("\n", "\nfunction log() {}\n")}` }).at("out.js");
      const { stderr } = spawnSync(process.execPath, ["--enable-source-maps", file], { encoding: "utf8" });
      const shown = [...stderr.matchAll(/^ +at (?:.*[ .])?(\S+) \(.*in\.js:/gm)].map(([, name]) => name);
      assert.deepEqual(shown.slice(0, names.length), names, `${code}\n${stderr}`);
      assert.deepEqual(
        JSON.parse(map).names.filter((name) => !new RegExp(`\\b${name}\\b`).test(source)),
        [],
      );
    });
  }
});

test("an arrow loses its braces if its first step has a position of its own", () => {
  assert.equal(minify_sync("f((o) => { o.run(); return o })").code, "f(e=>(e.run(),e));");
});
