"use strict";

const assert = require("node:assert/strict");
const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { test } = require("node:test");
const { generate } = require("../fuzz/generate/program.js");

const root = path.dirname(__dirname);

function fuzz(args, nodeArgs = []) {
  return spawnSync(process.execPath, [...nodeArgs, path.join(root, "fuzz", "run.js"), ...args], { encoding: "utf8" });
}

/** Fuzzes a minifier whose output goes through `damage`, and gives the first finding. */
function findingWith(t, damage) {
  const directory = fs.mkdtempSync(path.join(os.tmpdir(), "tersest-fuzz-test-"));
  t.after(() => fs.rmSync(directory, { recursive: true }));
  const preload = path.join(directory, "damage.js");
  fs.writeFileSync(
    preload,
    `const tersest = require(${JSON.stringify(path.join(root, "index.js"))});
    const { minify_sync } = tersest;
    tersest.minify_sync = (code, options) => ({ code: (${damage})(minify_sync(code, options).code) });`,
  );
  const { status, stdout } = fuzz(["--seed=1", "--count=500", "--json"], ["--require", preload]);
  assert.equal(status, 1);
  return JSON.parse(stdout).findings[0];
}

test("generated programs log the same after one minification and after two", () => {
  const { stdout, stderr } = fuzz(["--seed=1", "--count=2000", "--json"]);
  assert.equal(stderr, "");
  const { findings, programs, completed, unusable, events } = JSON.parse(stdout);
  assert.deepEqual(findings, []);
  assert.equal(programs, 2000);
  assert.deepEqual(unusable, []);
  assert.ok(completed > 0.95 * programs, `only ${completed} ran to their end`);
  assert.ok(events > 10 * programs, `they logged only ${events} events`);
});

test("a seed always gives the same program", () => {
  assert.deepEqual(generate(7), generate(7));
  assert.notEqual(generate(7).code, generate(8).code);
});

test("a wrong log is found and shrunk", (t) => {
  const { subject, failure } = findingWith(t, (code) => code.replace("box.p", "box.q"));
  assert.equal(failure.kind, "wrong log");
  assert.match(subject.code, /box/);
  assert.ok(subject.code.length < 40, subject.code);
});

test("output that does not parse is found", (t) => {
  assert.equal(findingWith(t, (code) => `${code}\n)`).failure.kind, "unparsable output");
});

test("an error from the minifier is found", (t) => {
  const { failure } = findingWith(t, () => {
    throw new Error("broken");
  });
  assert.deepEqual([failure.kind, failure.detail], ["error", "Error: broken"]);
});

test("a count that is no number is refused", () => {
  const { status, stderr } = fuzz(["--count", "many"]);
  assert.equal(status, 2);
  assert.match(stderr, /--count takes a whole number/);
});
