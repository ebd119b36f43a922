"use strict";

const assert = require("node:assert/strict");
const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { test } = require("node:test");
const { Supervisor } = require("../fuzz/judge/supervisor.js");
const { SOURCE_NAMES, makeCase } = require("../fuzz/sources/index.js");
const { hasSuites } = require("../fuzz/sources/suites.js");

const root = path.dirname(__dirname);

function fuzz(args, env) {
  const options = { encoding: "utf8", env: { ...process.env, ...env }, maxBuffer: Infinity };
  return spawnSync(process.execPath, [path.join(root, "fuzz", "run.js"), ...args], options);
}

/** An environment in which `minify` stands in for the minifier. It gets the code, and a way to really minify it. */
function withMinifier(t, minify) {
  const directory = fs.mkdtempSync(path.join(os.tmpdir(), "tersest-fuzz-test-"));
  t.after(() => fs.rmSync(directory, { recursive: true }));
  const preload = path.join(directory, "damage.js");
  fs.writeFileSync(
    preload,
    `const tersest = require(${JSON.stringify(path.join(root, "index.js"))});
    const { minify_sync } = tersest;
    tersest.minify_sync = (code, options) => ({ code: (${minify})(code, () => minify_sync(code, options).code) });`,
  );
  return { NODE_OPTIONS: `--require ${JSON.stringify(preload)}` };
}

function resultWith(t, minify, args = []) {
  const { status, stdout, stderr } = fuzz(["--seed=1", "--count=500", "--json", ...args], withMinifier(t, minify));
  assert.equal(status, 1, stderr);
  return JSON.parse(stdout);
}

const findingWith = (t, minify, source = "tame") => resultWith(t, minify, [`--source=${source}`]).findings[0];

/** A judge of programs that name their own output, after `//=>`. */
function judgeOfPairs(t) {
  const supervisor = new Supervisor(withMinifier(t, (code) => code.split("//=>")[1]));
  t.after(() => supervisor.stop());
  return async (source, output, options = { compress: false, mangle: false }) => {
    const subject = { files: [`${source}//=>${output}`], rounds: [options], isModule: false, isTame: false };
    return (await supervisor.judge({ subject })).ruling;
  };
}

for (const [source, count] of Object.entries({ tame: 1000, wild: 400, modules: 80, packages: 60, packed: 1 })) {
  test(`no ${source} program fails`, () => {
    const { stdout, stderr } = fuzz(["--seed=1", `--count=${count}`, `--source=${source}`, "--json"]);
    assert.equal(stderr, "");
    const { findings, sources } = JSON.parse(stdout);
    const { programs, same, unusable, events } = sources[source];
    assert.deepEqual(findings, []);
    assert.equal(programs, count);
    assert.ok(same > 0.75 * programs, `only ${same} behaved the same`);
    assert.ok(unusable < 0.05 * programs, `${unusable} were unusable`);
    assert.ok(events > 9 * programs, `they logged only ${events} events`);
  });
}

for (const rounds of [1, 2, 3]) {
  test(`output is right if the compressor stops after round ${rounds}`, () => {
    for (const source of ["tame", "wild"]) {
      const args = [`--seed=${rounds}000`, "--count=300", `--source=${source}`, `--rounds=${rounds}`, "--json"];
      const { findings, programs } = JSON.parse(fuzz(args).stdout);
      assert.deepEqual([findings, programs], [[], 300]);
    }
  });
}

test("a seed always gives the same program", () => {
  for (const source of SOURCE_NAMES.filter((name) => hasSuites || name !== "suites")) {
    assert.deepEqual(makeCase(7, source), makeCase(7, source));
    assert.notDeepEqual(makeCase(7, source).files, makeCase(8, source).files);
  }
});

test("a packed file is large enough for every parallel path", () => {
  assert.ok(makeCase(1, "packed").files[0].length > 100_000);
});

test("a wrong log is found and shrunk", (t) => {
  const { subject, failure, terser } = findingWith(t, (_, minify) => minify().replace("box.p", "box.q"));
  assert.equal(failure.kind, "wrong log");
  assert.match(subject.files[0], /box/);
  assert.ok(subject.files[0].length < 40, subject.files[0]);
  assert.equal(terser.standing, "right");
});

test("a fault in a cycle of modules is found and shrunk", (t) => {
  const { subject } = findingWith(t, (code) => code.replace("export var", "export let"), "modules");
  assert.match(subject.files.join(), /export var/);
  assert.ok(subject.files.join().length < 400, subject.files.join("\n"));
});

test("output that does not parse is found", (t) => {
  assert.equal(findingWith(t, (code) => `${code}\n)`).failure.kind, "unparsable output");
});

test("a refusal is found", (t) => {
  const { failure } = findingWith(t, () => {
    throw new Error("broken");
  });
  assert.deepEqual([failure.kind, failure.detail], ["refusal", "Error: broken"]);
});

test("a hang is reported with its seed, and the run goes on", (t) => {
  const { length } = makeCase(2, "tame").files[0];
  const spin = `(code) => { while (code.length === ${length}); return code; }`;
  const { findings, sources } = resultWith(t, spin, ["--source=tame", "--count=3", "--failures=2", "--no-shrink"]);
  assert.deepEqual(
    findings.map(({ seed, failure }) => [seed, failure.kind]),
    [[2, "hang"]],
  );
  assert.equal(sources.tame.same, 2);
});

test("a crash is found and shrunk", (t) => {
  const crash = (code) => (code.includes("debugger") ? process.kill(process.pid, "SIGKILL") : code);
  const { subject, failure } = findingWith(t, crash);
  assert.deepEqual([failure.kind, subject.files], ["crash", ["debugger;"]]);
});

test("--rounds reaches the minifier's process", (t) => {
  const report = () => {
    throw new Error(process.env.TERSEST_ROUNDS);
  };
  const { findings } = resultWith(t, report, ["--rounds=2", "--source=tame", "--no-shrink"]);
  assert.equal(findings[0].failure.detail, "Error: 2");
});

test("a difference fails only if terser has none", async (t) => {
  const judge = judgeOfPairs(t);
  const [source, output] = ["(function () { function Widget() {} log(Widget.name); })();", 'log("t");'];
  assert.equal(await judge(source, output), "failed");
  assert.equal(await judge(source, output, { compress: false }), "terser too");
});

test("the loss of an engine's error is excused, unless the program catches it", async (t) => {
  const judge = judgeOfPairs(t);
  for (const [source, output, ruling] of [
    ["log(1); null.p; log(2);", "log(1); log(2);", "excused"],
    ["try { null.p; log(1); } finally { log(2); }", "log(1); log(2);", "excused"],
    ["(async () => { null.p; log(1); })(); log(2);", "log(1); log(2);", "excused"],
    ["later(() => { null.p; log(1); });", "later(() => { log(1); });", "excused"],
    ["log(1); null.p;", "log(2);", "failed"],
    ["log(1); null.p;", "null.p; log(1);", "failed"],
    ["try { null.p; } catch { log(1); }", "", "failed"],
    ["try { null.p; } catch (error) { log(1); throw error; }", "", "failed"],
    ["throw new TypeError();", "", "failed"],
    ["log(1);", "log(1); null.p;", "failed"],
  ]) {
    assert.equal(await judge(source, output), ruling, source);
  }
});

test("a program that shows the depth of the stack is not judged", async (t) => {
  const source = "var depth = 0; function dive() { depth++; dive(); } try { dive(); } catch { log(depth); }";
  assert.notEqual(await judgeOfPairs(t)(source, "log(0);"), "failed");
});

test("a program reaches nothing of Node, and its damage ends with it", async (t) => {
  const judge = judgeOfPairs(t);
  const probe = 'log(typeof require, this.constructor.constructor("return typeof process")(), typeof Map);';
  assert.equal(await judge("delete globalThis.Map; Object = JSON = 0; log({ p: 1 });", "log({ p: 1 });"), "same");
  assert.equal(await judge(probe, 'log("undefined", "undefined", "function");'), "same");
});

test("a count that is no number is refused", () => {
  const { status, stderr } = fuzz(["--count", "many"]);
  assert.equal(status, 2);
  assert.match(stderr, /--count takes a whole number/);
});
