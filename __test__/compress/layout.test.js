"use strict";

// The compressor's rooms, and its one way to edit the tree. The compiler cannot hold these rules.

const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { test } = require("node:test");
const { MUTANTS } = require("../../fuzz/mutants.js");

const core = path.join(__dirname, "../../crates/core/src");
const read = (file) => fs.readFileSync(path.join(core, file), "utf8");

/** Each line of code in the rooms that matches, with its file. */
function linesMatching(rooms, pattern) {
  const files = fs
    .readdirSync(path.join(core, "compress"), { recursive: true })
    .map((file) => file.replaceAll("\\", "/"));
  const chosen = files.filter((file) => file.endsWith(".rs") && rooms.test(file));
  assert.ok(chosen.length > 0);
  return chosen.flatMap((file) =>
    read(`compress/${file}`)
      .split("\n")
      .filter((line) => pattern.test(line.replace(/\/\/.*/, "")))
      .map((line) => `${file}: ${line.trim()}`),
  );
}

test("imports run one way", () => {
  assert.deepEqual(linesMatching(/^analysis/, /compress::(tools|rewrite|walk|passes)/), []);
  assert.deepEqual(linesMatching(/^tools/, /compress::(rewrite|walk|passes)/), []);
  assert.deepEqual(linesMatching(/^rewrite/, /compress::(walk|passes)/), []);
  assert.deepEqual(linesMatching(/^(walk|passes)/, /compress::(walk|passes)/), []);
});

test("each file of rewrites has a test file", () => {
  const files = fs.readdirSync(path.join(core, "compress/rewrite"), { recursive: true });
  const rewrites = files.filter((file) => file.endsWith(".rs") && path.basename(file) !== "mod.rs");
  assert.ok(rewrites.length > 0);
  const hasTests = (file) => fs.existsSync(path.join(__dirname, "rewrite", file.replace(/rs$/, "test.js")));
  assert.deepEqual(
    rewrites.filter((file) => !hasTests(file)),
    [],
  );
});

test("no rewrite assigns a node by itself", () => {
  const field =
    /\.(kind|value|left|right|test|yes|no|body|init|callee|object|prop|target|args|decls) = (?!VarKind|FunctionKind)/;
  // These hold a flag, a number or a text.
  const slot = /(^|[ {(|,])\*(?!optional|may_nest|left|last|name|label)\w+ = |\w\[\w+\] = /;
  const counted = /^(walk|rewrite\/(?!whole))/;
  assert.deepEqual(linesMatching(counted, new RegExp(`${field.source}|${slot.source}`)), []);
  assert.notDeepEqual(linesMatching(/^passes/, field), []);
});

test("no function is passed a bare true or false", () => {
  const call = /(?<![\w:])(?!replace|push|fold|then_some)[a-z_]+\(([^()|]*, )?(true|false)[,)]/;
  assert.deepEqual(linesMatching(/./, call), []);
});

test("each condition that the fuzzer's teeth remove is in the source once", () => {
  for (const { file, text } of MUTANTS) assert.equal(read(file).split(text).length, 2, text);
});
