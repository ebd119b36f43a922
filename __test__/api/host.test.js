"use strict";

// Whatever happens to a call, the process that made it goes on. `inProcess` fails on a crash, a hang or any stderr.

const assert = require("node:assert/strict");
const { spawnSync } = require("node:child_process");
const { test } = require("node:test");
const { minify, minify_sync } = require("../..");
const { ROOT, inProcess } = require("./support.js");

const ONE_THREAD = { env: { TERSEST_THREADS: "1" } };

test("thousands of concurrent calls each get their own answer", async () => {
  const call = (n) =>
    minify(n % 7 ? `/* ${n} */ f( ${n}.5 )` : "(", n % 3 ? {} : { format: { comments: () => false } });
  const results = await Promise.allSettled(Array.from({ length: 5000 }, (_, n) => call(n)));
  results.forEach(({ value, reason }, n) =>
    assert.equal(value?.code ?? reason.name, n % 7 ? `f(${n}.5);` : "SyntaxError"),
  );
});

test("what a callback throws reaches the caller as it is, and ends the callbacks", async () => {
  for (const thrown of [new RangeError("mine"), undefined, "text"]) {
    let calls = 0;
    const fail = () => {
      calls++;
      throw thrown;
    };
    for (const options of [{ format: { comments: fail } }, { mangle: { nth_identifier: { get: fail } } }]) {
      const source = "/* a */ /* b */ f(function (long) { return long; })";
      await minify(source, options).then(assert.fail, (error) => assert.equal(error, thrown));
      assert.throws(
        () => minify_sync(source, options),
        (error) => error === thrown,
      );
    }
    assert.equal(calls, 4);
  }
});

test("a callback may minify, even with one thread", () => {
  const output = inProcess(async ({ minify, minify_sync }) => {
    const later = [];
    const nested = (depth) => ({
      format: {
        comments() {
          if (depth === 0) return true;
          later.push(minify("/*c*/c()", nested(0)));
          return minify_sync("/*b*/b()", nested(depth - 1)).code === "/*b*/b();";
        },
      },
    });
    console.log(minify_sync("/*a*/a()", nested(3)).code, (await minify("/*a*/a()", nested(3))).code);
    console.log((await Promise.all(later)).map(({ code }) => code).join(""));
  }, ONE_THREAD);
  assert.equal(output, `/*a*/a(); /*a*/a();\n${"/*c*/c();".repeat(6)}`);
});

test("minify_sync returns while other calls wait for their callbacks", () => {
  const output = inProcess(async ({ minify, minify_sync }) => {
    const waiting = [1, 2, 3].map(() => minify("/*a*/a()", { format: { comments: () => true } }));
    console.log(minify_sync("b( )").code, (await Promise.all(waiting))[2].code);
  }, ONE_THREAD);
  assert.equal(output, "b(); /*a*/a();");
});

test("a worker that does not answer its callbacks holds up no other call", () => {
  const program = async ({ minify, minify_sync }) => {
    const { Worker } = require("node:worker_threads");
    const work = () => {
      const { parentPort, workerData } = require("node:worker_threads");
      for (let n = 0; n < 8; n++) require(workerData).minify("/*a*/a()", { format: { comments: () => true } });
      parentPort.postMessage("started");
      for (;;);
    };
    const worker = new Worker(`(${work})()`, { eval: true, workerData: globalThis.ROOT });
    await new Promise((resolve) => worker.once("message", resolve));
    const options = { format: { comments: () => true } };
    console.log(
      (await minify("b( )")).code,
      (await minify("/*c*/c( )", options)).code,
      minify_sync("d( )", options).code,
    );
    await worker.terminate();
  };
  assert.equal(inProcess(program, ONE_THREAD), "b(); /*c*/c(); d();");
});

test("workers can be ended in mid-call, with callbacks pending", () => {
  const program = async () => {
    const { Worker } = require("node:worker_threads");
    const work = () => {
      const { parentPort, workerData } = require("node:worker_threads");
      const { minify, minify_sync } = require(workerData.root);
      const source = "/* c */ f(function (a) { return a + 1; });".repeat(200);
      const spin = () => {
        parentPort.postMessage("inside");
        for (;;);
      };
      const comments = [() => true, spin, () => process.exit()][workerData.round % 3];
      for (let n = 0; n < 20; n++) minify(source, n % 2 ? { format: { comments } } : {});
      if (workerData.round % 2) minify_sync(source, { format: { comments } });
      if (workerData.round % 3 === 0) parentPort.postMessage("started");
    };
    for (let round = 0; round < 12; round++) {
      const worker = new Worker(`(${work})()`, { eval: true, workerData: { root: globalThis.ROOT, round } });
      await new Promise((resolve) => worker.once("message", resolve).once("exit", resolve));
      await worker.terminate();
    }
    console.log((await require(globalThis.ROOT).minify("f( )")).code);
  };
  assert.equal(inProcess(program), "f();");
  assert.equal(inProcess(program, ONE_THREAD), "f();");
});

test("workers that follow each other can load it, where the main thread never has", () => {
  const program = async (root) => {
    const { Worker } = require("node:worker_threads");
    const work = 'require(require("node:worker_threads").workerData).minify("f( )")';
    for (let round = 0; round < 8; round++) {
      await new Promise((resolve) => new Worker(work, { eval: true, workerData: root }).once("exit", resolve));
    }
  };
  const { signal, status } = spawnSync(process.execPath, ["-e", `(${program})(${JSON.stringify(ROOT)})`]);
  assert.deepEqual([signal, status], [null, 0]);
});

test("process.exit ends the process with work in flight, also from a callback", () => {
  const busy = ({ minify }) => {
    for (let n = 0; n < 200; n++) minify("f(function (a) { return a; });".repeat(2000));
    setTimeout(() => process.exit(7), 20);
  };
  inProcess(busy, { status: 7 });
  inProcess(({ minify }) => minify("/**/a", { format: { comments: () => process.exit(8) } }), { status: 8 });
  inProcess(({ minify_sync }) => minify_sync("/**/a", { format: { comments: () => process.exit(9) } }), { status: 9 });
});

test("a running call keeps Node alive, and an idle pool does not", () => {
  const output = inProcess(async ({ minify }) => {
    await minify("a()");
    await new Promise((resolve) => setTimeout(resolve, 20));
    console.log((await minify("f();".repeat(50_000), { compress: false })).code.length);
  });
  assert.equal(output, "200000");
});

test("memory does not grow over 10,000 calls", () => {
  const program = async ({ minify, minify_sync }) => {
    // Keeping each call's input alone would add 200 MB.
    const source = `/* ${"c".repeat(20_000)} */ f(function (value) { return value + 1; })`;
    const options = { sourceMap: { includeSources: true }, format: { comments: () => true } };
    const rssAfter = async (calls) => {
      for (let n = 0; n < calls; n += 4) {
        minify_sync(source, options);
        await Promise.allSettled([minify(source), minify(source, options), minify(`${source})`)]);
        if (n % 500 === 0) globalThis.gc();
      }
      return process.memoryUsage.rss();
    };
    // Deno's own heap takes some thousands of calls to reach its size, which adds 22 MB.
    const before = await rssAfter(10_000);
    console.log(((await rssAfter(10_000)) - before) / 2 ** 20);
  };
  const growth = Number(inProcess(program, { flags: ["--expose-gc"], env: { TERSEST_THREADS: "2" } }));
  assert.ok(growth < 30, `grew by ${growth} MB`);
});

test("code and map are the same bytes on 1, 2 and 8 threads", () => {
  const program = async ({ minify, minify_sync }) => {
    const source = require("node:fs").readFileSync(require.resolve("terser", { paths: [globalThis.ROOT] }), "utf8");
    for (const run of [minify, minify_sync]) {
      const { code, map } = await run(source, { sourceMap: true, toplevel: true });
      console.log(code.length, require("node:crypto").createHash("sha256").update(code).update(map).digest("hex"));
    }
  };
  const lines = ["1", "2", "8"].flatMap((TERSEST_THREADS) =>
    inProcess(program, { env: { TERSEST_THREADS } }).split("\n"),
  );
  assert.match(lines[0], /^\d{6} /);
  assert.deepEqual(lines, Array(6).fill(lines[0]));
});

test("a TERSEST_THREADS that is no count is an error", () => {
  const program = ({ minify }) => minify("").catch((error) => console.log(error.message));
  assert.match(inProcess(program, { env: { TERSEST_THREADS: "many" } }), /TERSEST_THREADS must be .* not "many"/);
});
