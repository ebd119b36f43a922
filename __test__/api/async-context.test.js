"use strict";

const assert = require("node:assert/strict");
const { AsyncLocalStorage } = require("node:async_hooks");
const { test } = require("node:test");
const { minify } = require("../..");
const rollupPlugin = require("../../lib/plugins/rollup.js");

const SOURCE = "/* note */ f(function (long) { return long; })";
const STORES = ["first", "second", undefined, "third"];
const storage = new AsyncLocalStorage();

/** Starts a call in each store at once, and returns the stores that each call's callbacks saw. */
function storesSeenBy(call) {
  const observe = async () => {
    const seen = new Set();
    const note = (answer) => {
      seen.add(storage.getStore());
      return answer;
    };
    await call({ format: { comments: () => note(true) }, mangle: { nth_identifier: { get: (n) => note(`v${n}`) } } });
    return [...seen];
  };
  return Promise.all(STORES.map((store) => (store ? storage.run(store, observe) : observe())));
}

const nameCache = {};
const CALLS = {
  minify: (options) => minify(SOURCE, options),
  "calls that take turns for a name cache": (options) => minify(SOURCE, { ...options, nameCache }),
  "the rollup plugin": (options) => rollupPlugin(options).renderChunk.call({}, SOURCE, { fileName: "a.js" }, {}),
};

for (const [name, call] of Object.entries(CALLS)) {
  test(`callbacks run in their caller's AsyncLocalStorage store: ${name}`, async () => {
    assert.deepEqual(
      await storesSeenBy(call),
      STORES.map((store) => [store]),
    );
  });
}
