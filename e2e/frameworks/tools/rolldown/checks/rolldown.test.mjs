import assert from "node:assert/strict";
import fs from "node:fs";
import { test } from "node:test";
import { build, rolldown } from "rolldown";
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

test("keepNames is for its own output only, in turn or at once", async () => {
  fs.writeFileSync("kind.js", "class Kind {} export default new Kind().constructor.name");
  const bundle = await rolldown({ input: "kind.js", plugins: [tersest()] });
  const keepsName = async (output) => (await bundle.generate(output)).output[0].code.includes("Kind");
  const outputs = [{}, { keepNames: true }, {}, { keepNames: true }, { keepNames: false }];
  const inTurn = [];
  for (const output of outputs) inTurn.push(await keepsName(output));
  assert.deepEqual(inTurn, [false, true, false, true, false]);
  assert.deepEqual(await Promise.all(outputs.map(keepsName)), inTurn);
});

test("under keepNames, each of an output's plugins runs once", async () => {
  const stamp = { name: "stamp", renderChunk: (code) => `${code};stamp()` };
  for (const options of [
    { plugins: [tersest()], output: { keepNames: true, plugins: [stamp] } },
    { output: { keepNames: true, plugins: [stamp, tersest()] } },
  ]) {
    const code = await codeOf(options);
    assert.equal(code.match(/stamp\(\)/g).length, 1, code);
    assert.match(code, /function f\(\w\)\{/);
  }
});

test("an error names the chunk, line and column", async () => {
  const breaker = { name: "breaker", renderChunk: () => "\n  var = 1" };
  await assert.rejects(codeOf({ plugins: [breaker, tersest()] }), /\[check\.js:2,6\]/);
});
