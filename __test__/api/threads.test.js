"use strict";

// The pool starts threads as they are needed, and goes on with those that the system allows.

const assert = require("node:assert/strict");
const { spawnSync } = require("node:child_process");
const { describe, test } = require("node:test");
const { DEEP, ROOT, inProcess } = require("./support.js");

/** These tests read /proc and set Linux's limits, and an emulator has threads and memory of its own. */
const ON_LINUX = { skip: DEEP.skip || process.platform !== "linux" || process.arch !== "x64" };
const MANY = { TERSEST_THREADS: "64" };

test("a small call starts one thread, and a large one more", ON_LINUX, () => {
  const program = async ({ minify }) => {
    const fs = require("node:fs");
    const nameOf = (task) => fs.readFileSync(`/proc/self/task/${task}/comm`, "utf8");
    const count = () =>
      new Set(
        fs
          .readdirSync("/proc/self/task")
          .map(nameOf)
          .join("")
          .match(/tersest-\d+/g),
      ).size;
    await minify("a()");
    const few = count();
    await minify("a(1);".repeat(200_000));
    console.log(few, count() > 4 && count() < 16);
  };
  assert.equal(inProcess(program, { env: MANY }), "1 true");
});

describe("under a cap on memory", ON_LINUX, () => {
  // Deno reserves this much more than Node before it runs a line.
  const reserved = process.versions.deno ? 510_000 : 0;

  function capped(kilobytes, program) {
    const node = [process.execPath, "-e", `(${program})(require(${JSON.stringify(ROOT)}))`];
    const options = { env: { ...process.env, ...MANY }, encoding: "utf8", timeout: 300_000 };
    const run = spawnSync("sh", ["-c", `ulimit -d ${reserved + kilobytes}; exec "$@"`, "sh", ...node], options);
    assert.deepEqual([run.signal, run.status, run.stderr], [null, 0, ""]);
    return run.stdout.trim();
  }

  for (const kilobytes of [1_000_000, 400_000]) {
    test(`of ${kilobytes} kB, many calls at once all end`, () => {
      const program = async ({ minify }) => {
        const results = await Promise.all(Array.from({ length: 200 }, () => minify("a( 1 );".repeat(2000))));
        console.log(new Set(results.map(({ code }) => code)).size);
      };
      assert.equal(capped(kilobytes, program), "1");
    });

    test(`of ${kilobytes} kB, calls with callbacks all end`, () => {
      const program = async ({ minify, minify_sync }) => {
        const options = { format: { comments: () => true } };
        const waiting = Array.from({ length: 100 }, () => minify("/*a*/a( )", options));
        const { code } = minify_sync("/*b*/b( )", options);
        console.log(code, ...new Set((await Promise.all(waiting)).map((result) => result.code)));
      };
      assert.equal(capped(kilobytes, program), "/*b*/b(); /*a*/a();");
    });
  }

  test("a callback that needs a second thread gets an error where there is none", () => {
    const program = ({ minify, minify_sync }) =>
      minify("/*a*/a()", { format: { comments: () => minify_sync("b()") } }).catch(({ message }) =>
        console.log(message),
      );
    assert.match(capped(400_000, program), /cannot start a thread for a call of minify_sync inside a callback/);
  });
});
