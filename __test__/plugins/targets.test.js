"use strict";

const assert = require("node:assert/strict");
const { test } = require("node:test");
const esbuild = require("esbuild");
const { optionsForTarget } = require("../../lib/plugins/targets.js");

test("the oldest target decides", () => {
  const ecmaOf = (...target) => optionsForTarget(...target).ecma;
  assert.deepEqual(
    [undefined, false, "ESNext", "es2024", "es2020", "es6", "es5"].map((target) => ecmaOf(target)),
    [2021, 2021, 2021, 2021, 2020, 2015, 5],
  );
  assert.equal(ecmaOf(["chrome111", "safari13"]), 2019);
  assert.equal(ecmaOf("node20.1.0, firefox75"), 2020);
  assert.equal(ecmaOf("esnext", { "optional-chain": false, bigint: false, arrow: true }), 2019);
  for (const unknown of ["ie11", "hermes0.12", "rhino1.7"]) assert.equal(ecmaOf(unknown), 5);
});

test("Safari 10's faults are worked around where it may be meant", () => {
  const targets = ["safari10.1", "ios11", "es2017", "safari12", "es2018", "chrome50"];
  assert.deepEqual(
    targets.filter((target) => optionsForTarget(target).safari10),
    targets.slice(0, 3),
  );
});

test("esbuild agrees that each engine has the syntax of its edition", () => {
  const syntax = [
    [2015, "x=()=>({x,m(){}});"],
    [2019, "try{x()}catch{}"],
    [2020, "x=x?.y??z;"],
    [2021, "x??=y,x||=y;"],
  ];
  const versions = (name, last) =>
    Array.from({ length: last }, (_, index) => [`${name}${index + 1}`, `${name}${index + 1}.9`]).flat();
  const engines = { chrome: 95, deno: 2, edge: 95, firefox: 80, ios: 15, node: 17, opera: 80, safari: 15 };
  const oldestOfEach = new Map();
  for (const [name, last] of Object.entries(engines)) {
    for (const target of versions(name, last).reverse()) oldestOfEach.set(name + optionsForTarget(target).ecma, target);
  }
  assert.ok(oldestOfEach.size > 30);
  for (const target of oldestOfEach.values()) {
    for (const [, code] of syntax.filter(([edition]) => edition <= optionsForTarget(target).ecma)) {
      assert.equal(esbuild.transformSync(code, { target, minifyWhitespace: true }).code.trim(), code, target);
    }
  }
});
