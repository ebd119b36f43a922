import assert from "node:assert/strict";
import fs from "node:fs";
import { test } from "node:test";
import tersest from "tersest/rollup";
import { build } from "tsdown";

const LIBRARY = `export const table: unknown = /* @__PURE__ */ (globalThis as any).make();
/** Gives a default. */
export function orElse(localWithLongName?: string): string {
  return localWithLongName === null || localWithLongName === undefined ? "nothing" : localWithLongName;
}`;

async function buildLibrary(options) {
  fs.writeFileSync("library.ts", LIBRARY);
  await build({
    config: false,
    entry: "library.ts",
    outDir: "out",
    logLevel: "silent",
    plugins: [tersest()],
    ...options,
  });
  return (extension) => fs.readFileSync(`out/library.${extension}`, "utf8");
}

test("a library is minified, and keeps its annotations and declarations", async () => {
  const read = await buildLibrary({ format: ["esm", "cjs"], dts: { oxc: true } });
  for (const code of [read("mjs"), read("cjs")]) assert.doesNotMatch(code, /localWithLongName|\n./);
  assert.match(read("mjs"), /__PURE__/);
  assert.match(read("d.mts"), /Gives a default\. \*\/\n.*orElse\(localWithLongName\?: string\): string/);
});

test("no syntax is newer than the target, and newer is used where it may be", async () => {
  assert.doesNotMatch((await buildLibrary({ target: "es2018" }))("mjs"), /\?\?/);
  assert.match((await buildLibrary({ target: "node20" }))("mjs"), /\?\?/);
});
