"use strict";

// `whole_program` under the bundlers that hash their chunks.

const assert = require("node:assert/strict");
const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const { test } = require("node:test");
const { rollup } = require("rollup");
const tersest = require("tersest/rollup");
const { TersestPlugin } = require("tersest/webpack");
const { compile } = require("../builds/webpack.js");

const folder = path.resolve("dist/whole-program");
const [entry, outDir] = [path.join(folder, "main.mjs"), path.join(folder, "out")];

const BOX = `/*! box 1.0 | MIT */
class Box {
  openLid() { return "open"; }
  shutLid() { return "shut"; }
}
export const make = () => new Box();
`;

const webpack = (hash, optimization) => async (options) => {
  const output = { path: outDir, filename: "main.cjs", chunkFilename: `box-[${hash}].cjs` };
  const minimizer = [new TersestPlugin(options)];
  const stats = await compile({ entry, target: "node", output, optimization: { minimizer, ...optimization } });
  if (stats.hasErrors()) throw new Error(stats.toString("errors-only"));
};
const NAMES = { format: "es", entryFileNames: "main.mjs", chunkFileNames: "box-[hash].mjs" };

const bundlers = {
  async rollup(options) {
    await (await rollup({ input: entry, plugins: [tersest(options)] })).write({ dir: outDir, ...NAMES });
  },
  async vite(options) {
    const build = { outDir, ssr: entry, rollupOptions: { output: NAMES } };
    await (await import("vite")).build({ configFile: false, logLevel: "silent", plugins: [tersest(options)], build });
  },
  webpack: webpack("contenthash"),
  "webpack with [chunkhash]": webpack("chunkhash"),
  "webpack without realContentHash": webpack("contenthash", { realContentHash: false }),
};

async function build(bundler, call, options) {
  fs.rmSync(folder, { recursive: true, force: true });
  fs.mkdirSync(folder, { recursive: true });
  fs.writeFileSync(path.join(folder, "box.mjs"), BOX);
  fs.writeFileSync(entry, `import("./box.mjs").then(({ make }) => console.log(${call}));`);
  await bundlers[bundler](options);
  const [name, main] = [/^box-.*js$/, /^main.*js$/].map((pattern) =>
    fs.readdirSync(outDir).find((file) => pattern.test(file)),
  );
  const { stdout, stderr } = spawnSync(process.execPath, [path.join(outDir, main)], { encoding: "utf8" });
  return { name, code: fs.readFileSync(path.join(outDir, name), "utf8"), stdout, stderr };
}

for (const bundler of Object.keys(bundlers)) {
  test(`${bundler}: a chunk whose text changes for the sake of another gets a new name`, async () => {
    const open = await build(bundler, "make().openLid()", { whole_program: true });
    const shut = await build(bundler, "make().shutLid()", { whole_program: true });
    assert.deepEqual([open.stdout, shut.stdout], ["open\n", "shut\n"]);
    assert.doesNotMatch(open.code, /Lid|"shut"/);
    assert.notEqual(open.name, shut.name);
  });

  test(`${bundler}: a trap names the method's place in the source`, async () => {
    const call = 'Function("box", atob("cmV0dXJuIGJveC5zaHV0TGlkKCk="))(make())';
    const { stdout, stderr } = await build(bundler, call, { whole_program: "check" });
    assert.equal(stdout, "shut\n");
    // webpack's own map knows only lines.
    assert.match(stderr, /`Box\.shutLid` \(\S*dist\/whole-program\/box\.mjs:4:[13]\) is used by its name/);
  });
}

test("TersestPlugin moves licences to a file, and refuses to leave a chunk out", async () => {
  const { name, code } = await build("webpack", "1, make", {});
  assert.match(code, /openLid[^]*\/\*! Licences: box-\w+\.cjs\.LICENSE\.txt \*\//);
  assert.equal(fs.readFileSync(path.join(outDir, `${name}.LICENSE.txt`), "utf8"), "/*! box 1.0 | MIT */\n");
  await assert.rejects(build("webpack", "make", { whole_program: true, exclude: /box/ }), /leaves out box-/);
});

test("rollup: an earlier plugin's error ends the build", async () => {
  await build("rollup", "make", {});
  const failing = { name: "failing", renderChunk: (_code, { isEntry }) => assert.ok(isEntry, "no lazy chunks") };
  const bundle = await rollup({ input: entry, plugins: [failing, tersest({ whole_program: true })] });
  await assert.rejects(bundle.generate({}), /no lazy chunks/);
});
