"use strict";

// One-line cases for `whole_program`. Each is a script that calls `log`, and must log the same once it is minified.

const assert = require("node:assert/strict");
const { test } = require("node:test");
const vm = require("node:vm");
const { minify_sync } = require("../../index.js");

/** `hidden` decodes a name that no string spells, and `outside` stands for a third party's library. */
function run(code, globals = {}) {
  const [lines, errors] = [[], []];
  const context = {
    log: (...values) => void lines.push(values.map((value) => JSON.stringify(value) ?? typeof value).join(" ")),
    hidden: (text) => [...text].reverse().join(""),
    outside: { fetchRows: () => "rows", Base: class {}, call: (object, name) => object[name]() },
    console: { error: (error) => errors.push(error.message) },
    ...globals,
  };
  vm.runInNewContext(code, context);
  return { lines, errors, context };
}

function minified(code, options) {
  const result = minify_sync({ "app.js": code }, { toplevel: true, whole_program: true, ...options });
  assert.notDeepEqual(run(code).lines, [], "the case shows nothing");
  assert.deepEqual(run(result.code).lines, run(code).lines, result.code);
  return result;
}

/** A correct program also runs with traps, and springs none. */
function fateOf(name, code, options) {
  const checked = minified(code, { ...options, whole_program: { ...Object(options?.whole_program), check: true } });
  assert.deepEqual(run(checked.code).errors, []);
  const { code: output, report } = minified(code, options);
  const fate = ["dropped", "renamed"].find((list) => report[list].some((entry) => entry.name === name)) ?? "stays";
  assert.equal(new RegExp(`\\b${name}\\b`).test(output), fate === "stays", output);
  return fate;
}

const expecting = (fate) => (name, code, options) =>
  test(`${name} ${fate}: ${code}`, () => assert.equal(fateOf(name, code, options), fate));

module.exports = {
  dropped: expecting("dropped"),
  minified,
  renamed: expecting("renamed"),
  run,
  stays: expecting("stays"),
};
