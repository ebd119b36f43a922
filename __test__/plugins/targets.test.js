"use strict";

const assert = require("node:assert/strict");
const { test } = require("node:test");
const { readTarget } = require("../../lib/options/target.js");
const { optionsForTarget } = require("../../lib/plugins/targets.js");

const ecmaOf = (...settings) => readTarget(optionsForTarget(...settings).target).ecma;

test("a bundler with no target builds for the newest engines", () => {
  assert.deepEqual(
    [undefined, false, "es2019"].map((target) => ecmaOf(target)),
    [2021, 2021, 2019],
  );
});

test("a feature that esbuild is told to do without lowers the edition", () => {
  assert.equal(ecmaOf("esnext", { "optional-chain": false, bigint: false, arrow: true }), 2019);
  assert.equal(ecmaOf(["chrome111"], { arrow: false }), 5);
});
