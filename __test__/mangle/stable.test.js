"use strict";

const assert = require("node:assert/strict");
const { test } = require("node:test");
const { minify_sync } = require("../../index.js");
const { assertBehaves, run } = require("./support.js");

const COUNT = 150;

/** A line for each function in the output. `edits` has a statement for the start of some. */
function program(edits = {}) {
  const each = (index) => `function step${index}(first, second) {
    ${edits[index] ?? ""}
    var total = first * ${index} + shared${index % 7};
    for (var index = 0; index < second; index++) total += twice${index % 3}(index);
    return total;
  }
  log(step${index}(1, 2), step${index}(3, 4));`;
  const shared = Array.from({ length: 7 }, (_, index) => `var shared${index} = log() || ${index};`);
  const helpers = [0, 1, 2].map(
    (index) => `function twice${index}(value) { ${edits[`twice${index}`] ?? ""} return value * 2 }`,
  );
  return [...shared, ...helpers, ...Array.from({ length: COUNT }, (_, index) => each(index))].join("\n");
}

function changedFunctions(edits, options) {
  const functions = (code) =>
    minify_sync(code, { toplevel: true, ...options }).code.match(/function \w+\(.*?return[^}]*\}/g);
  const before = new Set(functions(program()));
  return functions(program(edits)).filter((text) => !before.has(text)).length;
}

const STABLE = { mangle: { stable: true } };

test("an edit changes only its own function", () => {
  for (const edit of [
    "var extra = log(); log(extra, extra);",
    "log(shared5, shared5, shared5);".repeat(20),
    "log(step5, step5);".repeat(9),
  ]) {
    assert.equal(changedFunctions({ 5: edit }, STABLE), 1, edit);
    assert.equal(changedFunctions({ 5: edit }, { ...STABLE, effort: "max" }), 1, edit);
  }
  assert.ok(changedFunctions({ 5: "log(step5, step5);".repeat(9) }, {}) > 10, "without the option, others change too");
});

test("a function that is no longer inlined shifts no name", () => {
  assert.equal(changedFunctions({ twice0: "log(value);" }, STABLE), 1 + COUNT / 3);
});

test("the names are right with the other options", () => {
  for (const mangle of [{}, { reserved: ["e", "ee", "te"] }, { ie8: true, safari10: true }]) {
    assertBehaves(`${program()} var ee; ne = 1; log(ne)`, { toplevel: true, mangle: { stable: true, ...mangle } });
  }
  const options = { compress: false, toplevel: true, nameCache: {}, ...STABLE };
  const scripts = [program(), program().replaceAll("step", "later"), "log(step1(1, 1), later2(1, 1))"];
  assert.deepEqual(run(...scripts.map((code) => minify_sync(code, options).code)), run(...scripts));
});
