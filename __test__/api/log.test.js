"use strict";

// The two ways in which a build can show that it ran tersest: `version` and TERSEST_LOG.

const assert = require("node:assert/strict");
const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { test } = require("node:test");
const { version } = require("../../package.json");
const { ROOT, inProcess } = require("./support.js");

const engine = process.env.NODE_OPTIONS?.includes("--no-addons") ? "wasm" : "addon";

function logFile(t) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "tersest-log-")));
  t.after(() => fs.rmSync(folder, { recursive: true }));
  return path.join(folder, "calls.log");
}

/** The lines, without the fields that are checked here. */
function readLog(file) {
  const lines = fs.readFileSync(file, "utf8").split("\n");
  assert.equal(lines.pop(), "");
  return lines.map((line) => {
    const { ms, engine: loggedEngine, version: loggedVersion, ...rest } = JSON.parse(line);
    assert.deepEqual([typeof ms, loggedEngine, loggedVersion], ["number", engine, version]);
    return rest;
  });
}

function logOf(t, program) {
  const file = logFile(t);
  const printed = inProcess(program, { env: { TERSEST_LOG: file } });
  return { printed, lines: readLog(file) };
}

test("require and named import give the version, which terser lacks", async () => {
  assert.equal(require("../..").version, version);
  assert.equal((await import("../../index.js")).version, version);
  assert.equal(require("terser").version, undefined);
});

test("each call is a line, with its name and its sizes in bytes", (t) => {
  const { printed, lines } = logOf(t, async ({ minify, minify_sync }) => {
    console.log((await minify({ 'a\n"b".js': "f( 'é' )" })).code, minify_sync("g( )").code);
    minify_sync({ "a.js": "a( )", "b.js": "b( )" }, { compress: false });
    const { ast } = minify_sync(["a()", "b()"], { compress: false, format: { spidermonkey: true, code: false } });
    await minify(ast, { compress: false, parse: { spidermonkey: true } });
  });
  assert.equal(printed, 'f("é"); g();');
  assert.deepEqual(lines, [
    { name: 'a\n"b".js', bytesIn: 9, bytesOut: 8 },
    { name: null, bytesIn: 4, bytesOut: 4 },
    { name: "a.js, b.js", bytesIn: 8, bytesOut: 8 },
    { name: null, bytesIn: 6, bytesOut: null },
    { name: null, bytesIn: null, bytesOut: 8 },
  ]);
});

test("a call that fails is a line too, and its caller gets the same error", (t) => {
  const { printed, lines } = logOf(t, async ({ minify, minify_sync }) => {
    await minify({ "a.js": "\nf(" }).catch(({ name, line }) => console.log(name, line));
    await minify(null).catch(({ name }) => console.log(name));
    const comments = () => {
      throw undefined;
    };
    try {
      minify_sync("/**/f()", { format: { comments } });
    } catch (thrown) {
      console.log(thrown);
    }
  });
  assert.equal(printed, "SyntaxError 2\nTypeError\nundefined");
  assert.deepEqual(
    lines.map(({ name, bytesOut }) => [name, bytesOut]),
    [
      ["a.js", null],
      [null, null],
      [null, null],
    ],
  );
  assert.match(lines.map(({ error }) => error).join("|"), /^Unexpected token.*\|The code must be.*\|undefined$/);
});

test("workers add whole lines to what the file holds", (t) => {
  const file = logFile(t);
  const program = () => {
    const work = `for (let n = 0; n < 50; n++) require(${JSON.stringify(globalThis.ROOT)}).minify({ "w.js": "f( )" })`;
    for (let n = 0; n < 2; n++) new (require("node:worker_threads").Worker)(work, { eval: true });
  };
  for (let run = 0; run < 2; run++) inProcess(program, { env: { TERSEST_LOG: file } });
  assert.deepEqual(
    readLog(file),
    Array.from({ length: 200 }, () => ({ name: "w.js", bytesIn: 4, bytesOut: 4 })),
  );
});

test("the command logs its call, to a path that is relative to where it started", (t) => {
  const file = logFile(t);
  const cwd = path.dirname(file);
  for (const name of ["a.js", "b.js"]) fs.writeFileSync(path.join(cwd, name), "f( 1 )");
  const args = [path.join(ROOT, "bin/terser"), "a.js", "b.js", "-o", "out.js"];
  assert.equal(spawnSync(process.execPath, args, { cwd, env: { ...process.env, TERSEST_LOG: "calls.log" } }).status, 0);
  assert.deepEqual(readLog(file), [{ name: "a.js, b.js", bytesIn: 12, bytesOut: 10 }]);
});

test("a log that cannot be written is named once, and costs no output", (t) => {
  const file = path.join(logFile(t), "in-no-folder.log");
  const script = `const { minify_sync } = require(${JSON.stringify(ROOT)}); minify_sync("a"); minify_sync("f( )").code`;
  const options = { encoding: "utf8", env: { ...process.env, TERSEST_LOG: file } };
  const { stdout, stderr } = spawnSync(process.execPath, ["-p", script], options);
  assert.equal(stdout, "f();\n");
  assert.equal(stderr, `tersest cannot write to ${file}, which TERSEST_LOG names: ENOENT: no such file or directory\n`);
});

test("loading the package loads neither the log nor the doctor", () => {
  const loaded = inProcess(() => console.log(Object.keys(require.cache).join("\n")), { env: { TERSEST_LOG: "" } });
  assert.match(loaded, /lib.minify\.js$/m);
  assert.doesNotMatch(loaded, /lib.(log\.js|doctor)/);
});
