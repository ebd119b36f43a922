"use strict";

// The hooks, called as rollup calls them. e2e/ has the tests with rollup and vite themselves.

const assert = require("node:assert/strict");
const { test } = require("node:test");
const { setImmediate: tick } = require("node:timers/promises");
const tersest = require("tersest/rollup");
const { ChunkOrder, LimitedQueue } = require("../../lib/plugins/chunk-queue.js");

function render(options, source, outputOptions) {
  return tersest(options).renderChunk.call({ meta: {} }, source, { fileName: "chunk.js" }, outputOptions);
}

test("top-level names are mangled for es and cjs only, unless the options say otherwise", async () => {
  const keepsName = async (format, options) =>
    (await render({ compress: false, ...options }, "var long", { format })).includes("long");
  assert.deepEqual(await Promise.all(["es", "cjs", "iife", "umd"].map((format) => keepsName(format))), [
    false,
    false,
    true,
    true,
  ]);
  assert.equal(await keepsName("es", { module: false }), true);
  assert.equal(await keepsName("cjs", { toplevel: false }), true);
});

test("there is a map when the output has one", async () => {
  assert.equal(await render({}, "f ( )", { sourcemap: false }), "f();");
  for (const sourcemap of [true, "inline", "hidden"]) {
    assert.deepEqual(JSON.parse((await render({}, "f ( )", { sourcemap })).map).names, ["f"]);
  }
});

test("a chunk can become empty", async () => {
  assert.equal(await render({}, "// nothing", {}), "");
});

test("errors name their place or option", async () => {
  await assert.rejects(render({}, "\n  var = 1", {}), {
    name: "SyntaxError",
    message: /\[chunk\.js:2,6\]$/,
    line: 2,
    col: 6,
  });
  await assert.rejects(render({ mangel: true }, "", {}), /mangel/);
  assert.throws(() => tersest({ maxWorkers: -1 }), /maxWorkers/);
});

test("a limited queue runs that many tasks at once, also after one fails", async () => {
  const queue = new LimitedQueue(2);
  const counts = [];
  let running = 0;
  async function task(index) {
    counts.push(++running);
    await tick();
    running--;
    assert.notEqual(index, 0);
  }
  const results = await Promise.allSettled([0, 1, 2, 3, 4].map((index) => queue.run(() => task(index))));
  assert.deepEqual(
    results.map(({ status }) => status),
    ["rejected", ...Array(4).fill("fulfilled")],
  );
  assert.equal(Math.max(...counts), 2);
});

function recordingOrder(outputs) {
  const order = new ChunkOrder();
  const finished = [];
  for (const outputOptions of outputs) order.startOutput(outputOptions);
  const arrive = (outputOptions, fileName) =>
    order.run({ outputOptions, fileName, chunks: { b: {}, a: {} } }, async () =>
      finished.push(outputOptions.format + ":" + fileName),
    );
  return { order, finished, arrive };
}

test("chunks take turns by output, then by file name", async () => {
  const [es, cjs] = [{ format: "es" }, { format: "cjs" }];
  const { finished, arrive } = recordingOrder([es, cjs]);
  await Promise.all([arrive(cjs, "b"), arrive(cjs, "a"), arrive(es, "b"), arrive(es, "a")]);
  assert.deepEqual(finished, ["es:a", "es:b", "cjs:a", "cjs:b"]);
});

test("no chunk waits for a build that failed, or for an output without chunks", async () => {
  const [failed, empty, next] = [{ format: "failed" }, { format: "empty" }, { format: "next" }];
  const { order, finished, arrive } = recordingOrder([failed]);
  const waiting = arrive(failed, "b");
  order.abandon();
  await waiting;

  order.startOutput(empty);
  order.startOutput(next);
  order.endOutput(empty);
  await arrive(next, "a");
  assert.deepEqual(finished, ["failed:b", "next:a"]);
});
