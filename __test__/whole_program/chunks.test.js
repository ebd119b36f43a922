"use strict";

// Several chunks at once: through the API, the command and the plugins. e2e/ has the tests with rollup and webpack.

const assert = require("node:assert/strict");
const { execFileSync } = require("node:child_process");
const { describe, test } = require("node:test");
const { tersestMinify } = require("tersest/webpack");
const { minify_chunks } = require("../../index.js");
const { project } = require("../cli/project.js");
const { project: esbuildProject } = require("../plugins/esbuild-project.js");
const { run } = require("./support.js");

const CHUNKS = {
  "main.mjs": 'import { Box } from "./lib/box.mjs"; import("./lazy.mjs").then(({ show }) => show(new Box()));',
  "lazy.mjs": "export function show(box) { console.log(box.openLid()) }",
  "lib/box.mjs": 'export class Box { openLid() { return "open" } shutLid() { return "shut" } }',
};
const WHOLE = { module: true, whole_program: true };
const codeOf = (results) => Object.fromEntries(Object.entries(results).map(([name, { code }]) => [name, code]));
const node = (file) => execFileSync(process.execPath, [file], { encoding: "utf8" });

describe("minify_chunks", () => {
  test("decides for all chunks together, in any order", async (t) => {
    const results = await minify_chunks(CHUNKS, WHOLE);
    assert.deepEqual(Object.keys(results), Object.keys(CHUNKS));
    assert.equal(node(project(t, codeOf(results)).at("main.mjs")), "open\n");
    assert.doesNotMatch(Object.values(codeOf(results)).join(), /Lid|shut/);
    assert.deepEqual(
      Object.values(results).map(({ report }) => report.dropped.length),
      [0, 0, 1],
    );
    assert.deepEqual(await minify_chunks(Object.fromEntries(Object.entries(CHUNKS).reverse()), WHOLE), results);
  });

  test("a class that passes through `export *` keeps its methods", async () => {
    const files = {
      "a.js": CHUNKS["lib/box.mjs"],
      "b.js": 'export * from "./a.js"',
      "c.js": 'import { Box } from "./a.js"; f(Box)',
    };
    assert.match((await minify_chunks(files, WHOLE))["a.js"].code, /shutLid/);
  });

  test("scripts share their top-level names", async () => {
    const files = { a: "class Box { openLid() { return 1 } shutLid() {} }", b: "log(new Box().openLid())" };
    const all = Object.values(codeOf(await minify_chunks(files, { whole_program: true }))).join("\n");
    assert.deepEqual([run(all).lines, /Lid/.test(all)], [["1"], false]);
  });

  test("properties get the same names in all chunks", async () => {
    const files = { a: "var box = { _other: 0, _width: 1 }; box._other++", b: "var box; log(box._width)" };
    const all = Object.values(codeOf(await minify_chunks(files, { mangle: { properties: true } }))).join("\n");
    assert.deepEqual([run(all).lines, /_width/.test(all)], [["1"], false]);
  });

  test("each chunk has its own map", async () => {
    const map = { version: 3, sources: ["a.ts"], names: [], mappings: "AAAA" };
    const sourceMap = { url: "[name].map", asObject: true };
    const results = await minify_chunks({ "js/a.js": { code: "f()", map }, "js/b.js": "g()" }, { sourceMap });
    assert.deepEqual(
      Object.values(results).map((result) => result.map.sources),
      [["a.ts"], ["js/b.js"]],
    );
    assert.equal(results["js/b.js"].code, "g();\n//# sourceMappingURL=b.js.map");
    await assert.rejects(minify_chunks({ a: "" }, { sourceMap: { content: map } }), /Give each as \{ code, map \}/);
  });

  test("an error names its chunk", async () => {
    for (const options of [WHOLE, {}]) {
      await assert.rejects(minify_chunks({ c: "var", a: "f()", b: "\nvar = 1" }, options), { filename: "b", line: 2 });
    }
    await assert.rejects(minify_chunks("f()"), /The chunks must be an object/);
    await assert.rejects(minify_chunks({ a: 1 }), /The chunk "a" must be a string/);
    assert.deepEqual(await minify_chunks({}, WHOLE), {});
  });
});

describe("the command", () => {
  const inSrc = Object.fromEntries(Object.entries(CHUNKS).map(([name, code]) => [`src/${name}`, code]));

  test("--out-dir reads the inputs together, and writes a report", (t) => {
    const folder = project(t, inSrc);
    folder.succeeds(["src", "--out-dir", "dist", "-c", "-m", "--whole-program", "report=report.json"]);
    assert.equal(node(folder.at("dist/main.mjs")), "open\n");
    const { dropped, renamed } = JSON.parse(folder.read("report.json"));
    assert.deepEqual(
      [...dropped, ...renamed].map(({ name, file }) => `${name} ${file}`),
      ["shutLid src/lib/box.mjs", "openLid src/lib/box.mjs"],
    );
  });

  test("a file that does not parse stops all", (t) => {
    const files = { ...inSrc, "src/bad.js": "var = 1" };
    const folder = project(t, files);
    folder.fails(["src", "--out-dir", "src", "-c", "-m", "--whole-program"], /bad\.js:1/);
    folder.holds(files);
  });

  test("one output takes the option's list", (t) => {
    const input = "class Box { openLid() {} shutLid() {} } f(new Box())";
    const output = project(t).succeeds(["-c", "--whole-program", "reserved=[shutLid]"], { input });
    assert.equal(output, "class Box{shutLid(){}}f(new Box);\n");
  });

  test("--bisect names the option", (t) => {
    const code = "class Box { openLid() {} } host(new Box())";
    const build = `const host = (box) => box.openLid();
      require(${JSON.stringify(require.resolve("../../index.js"))}).minify_chunks({ a: "${code}" }, { whole_program: true }).then(({ a }) => eval(a.code));`;
    const { stdout, stderr } = project(t, { "build.js": build }).run(["--bisect", "--", process.execPath, "build.js"]);
    assert.match(stdout, /passes with whole_program: false$/m, stderr);
  });
});

test("tersestMinify refuses it, and names the plugin", async () => {
  await assert.rejects(tersestMinify({ "main.js": "f()" }, undefined, { whole_program: true }), /Use TersestPlugin/);
});

test("esbuild: a chunk whose text changes for the sake of another gets a new name", async (t) => {
  const main = (method) => `import("./box.js").then(({ make }) => console.log(make().${method}()));`;
  const box = "class Box { openLid() { return 1 } shutLid() { return 2 } } export const make = () => new Box();";
  const folder = esbuildProject(t, { "box.js": box, "package.json": '{ "type": "module" }' });
  async function build(method) {
    folder.write("main.js", main(method));
    const options = { format: "esm", splitting: true, sourcemap: true, metafile: true };
    const { metafile } = await folder.build(options, { whole_program: true });
    const name = Object.keys(metafile.outputs).find((file) => /box-\w{8}\.js$/.test(file));
    assert.ok(
      folder.read(name).includes(`sourceMappingURL=${name.slice("dist/".length)}.map`) && folder.read(`${name}.map`),
    );
    assert.doesNotMatch(folder.read(name), /Lid/);
    return [name, node(folder.at("dist/main.js"))];
  }
  const [open, shut, again] = [await build("openLid"), await build("shutLid"), await build("openLid")];
  assert.deepEqual([open[1], shut[1]], ["1\n", "2\n"]);
  assert.notEqual(open[0], shut[0]);
  assert.deepEqual(again, open);
});
