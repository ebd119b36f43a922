"use strict";

const assert = require("node:assert/strict");
const vm = require("node:vm");
const { minify_sync } = require("../../index.js");

/** Mangles without compressing. */
const mangled = (code, options = {}) => minify_sync(code, { compress: false, ...options }).code;

/** Runs scripts one after another in a new realm, and gives what they passed to `log`. */
function run(...scripts) {
  const lines = [];
  const context = vm.createContext({ log: (...values) => void lines.push(values.map(String).join(" ")) });
  for (const script of scripts) vm.runInContext(script, context);
  return lines;
}

/** Checks that the minified program logs what the original does, and returns it. */
function assertBehaves(code, options) {
  const expected = run(code);
  assert.notDeepEqual(expected, [], "the program logs nothing");
  const output = mangled(code, options);
  assert.deepEqual(run(output), expected, output);
  return output;
}

/** Those of the space-separated `words` that stand in `code`. */
function surviving(code, words) {
  const present = new Set(code.match(/[\w$]+/g));
  return words
    .split(" ")
    .filter((word) => present.has(word))
    .join(" ");
}

/** Names in plain order, so that a test can spell out the whole output. */
const numbered = { get: (n) => `v${n}` };

module.exports = { assertBehaves, mangled, numbered, run, surviving };
