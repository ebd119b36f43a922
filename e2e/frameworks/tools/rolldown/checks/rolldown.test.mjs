import assert from "node:assert/strict";
import fs from "node:fs";
import { test } from "node:test";
import { build } from "rolldown";
import tersest from "tersest/rollup";

fs.writeFileSync("check.js", "export function f(localWithLongName) { if (localWithLongName) g(localWithLongName) }");

const codeOf = async ({ output, ...input }) =>
  (await build({ input: "check.js", write: false, ...input, output })).output[0].code;

test("rolldown does not print a chunk again, wherever the plugin is listed", async () => {
  for (const options of [
    { plugins: [tersest()] },
    { plugins: [tersest()], output: { minify: "dce-only" } },
    { output: { plugins: [tersest()] } },
  ]) {
    assert.match(await codeOf(options), /^[^\n]*\w&&g\(\w\)[^\n]*\n?$/);
  }
});

test("a minifier that the user asks for still runs", async () => {
  assert.doesNotMatch(await codeOf({ plugins: [tersest({ mangle: false })], output: { minify: true } }), /localWith/);
});

test("keepNames holds", async () => {
  fs.writeFileSync(
    "names.js",
    "class Kind {} function named() {} export default [new Kind().constructor.name, named.name]",
  );
  const code = await codeOf({ input: "names.js", plugins: [tersest()], output: { keepNames: true } });
  assert.deepEqual((await import(`data:text/javascript,${encodeURIComponent(code)}`)).default, ["Kind", "named"]);
});

test("an error names the chunk, line and column", async () => {
  const breaker = { name: "breaker", renderChunk: () => "\n  var = 1" };
  await assert.rejects(codeOf({ plugins: [breaker, tersest()] }), /\[check\.js:2,6\]/);
});
