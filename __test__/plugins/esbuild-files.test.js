"use strict";

// The plugin writes esbuild's files, and has to do so as esbuild does.

const assert = require("node:assert/strict");
const { execFileSync } = require("node:child_process");
const { EventEmitter, once } = require("node:events");
const fs = require("node:fs");
const path = require("node:path");
const { test } = require("node:test");
const esbuild = require("esbuild");
const tersest = require("tersest/esbuild");
const { SOURCES, project } = require("./esbuild-project.js");

const SPLIT = { format: "esm", splitting: true };
const LAZY = { ...SOURCES, "main.js": `import("./greet.js").then(console.log)` };

async function contextFor(t, options) {
  const context = await esbuild.context(options);
  t.after(() => context.dispose());
  return context;
}

test("with write: false the result has the files, and otherwise only the disk", async (t) => {
  const folder = project(t);
  const { outputFiles, metafile } = await folder.build({ write: false, sourcemap: true });
  assert.deepEqual([folder.list(), metafile], [[], undefined]);
  const written = await folder.build({ sourcemap: true });
  assert.deepEqual([written.outputFiles, written.metafile], [undefined, undefined]);
  assert.equal(outputFiles.length, 2);
  for (const file of outputFiles) {
    assert.equal(file.text, fs.readFileSync(file.path, "utf8"));
    assert.equal(Buffer.from(file.contents).toString(), file.text);
  }
});

for (const minify of [false, true]) {
  test(`the metafile has the final sizes, with minify: ${minify}`, async (t) => {
    const filler = `console.log("${"x".repeat(500)}");`;
    const folder = project(t, { ...SOURCES, "main.js": `${SOURCES["main.js"]}${filler}` });
    const { metafile } = await folder.build({ metafile: true, sourcemap: true, minify });
    for (const [name, { bytes }] of Object.entries(metafile.outputs)) {
      assert.equal(bytes, fs.statSync(folder.at(name)).size);
    }
    const { bytes, inputs } = metafile.outputs["dist/main.js"];
    const [main, greet] = [inputs["main.js"].bytesInOutput, inputs["greet.js"].bytesInOutput];
    assert.ok(main > 500 && greet > 50 && greet < 120 && main + greet <= bytes, JSON.stringify({ bytes, inputs }));
  });
}

test("styles, and scripts that are only copied, are left as they are", async (t) => {
  const asset = "var  untouched = 1 ;\n";
  const folder = project(t, {
    "main.js": `import "./look.css"; import url from "./asset.cjs"; console.log(url)`,
    "look.css": "a { color: red }",
    "asset.cjs": asset,
  });
  await folder.build({ loader: { ".cjs": "file" }, assetNames: "[name]" });
  assert.equal(folder.read("dist/asset.cjs"), asset);
  assert.equal(folder.read("dist/main.css"), "/* look.css */\na {\n  color: red;\n}\n");
});

test("a hash in a name changes with the plugin's options", async (t) => {
  const folder = project(t);
  const nameWith = async (options) =>
    (await folder.build({ write: false, entryNames: "[hash]" }, options)).outputFiles[0].path;
  assert.equal(await nameWith({ keep_fnames: /a/ }), await nameWith({ keep_fnames: /a/ }));
  assert.notEqual(await nameWith({ keep_fnames: /a/ }), await nameWith({ keep_fnames: /b/ }));
});

test("a rebuild writes what changed, and deletes the chunks of the last one", async (t) => {
  const folder = project(t, LAZY);
  const context = await contextFor(t, folder.options(SPLIT));
  await context.rebuild();
  const [oldChunk] = folder.list();
  fs.utimesSync(folder.at("dist/main.js"), 1000, 1000);
  await context.rebuild();
  assert.equal(fs.statSync(folder.at("dist/main.js")).mtimeMs, 1_000_000);

  folder.write("greet.js", "export const changed = 1 + 1");
  await context.rebuild();
  const [newChunk, ...rest] = folder.list();
  assert.notEqual(newChunk, oldChunk);
  assert.deepEqual(rest, ["main.js"]);
  assert.match(folder.read(`dist/${newChunk}`), /^[^\n]*=2[^\n]*\n$/);
});

test("watch mode minifies each build, also after one that failed", async (t) => {
  const folder = project(t);
  const builds = new EventEmitter();
  const listener = { name: "listener", setup: ({ onEnd }) => onEnd((result) => void builds.emit("end", result)) };
  const context = await contextFor(t, folder.options({ plugins: [tersest(), listener] }));
  const errorsAfter = async (action) => (await Promise.all([once(builds, "end"), action()]))[0][0].errors.length;
  const replace = (text) => () => {
    folder.write("next.tmp", text);
    fs.renameSync(folder.at("next.tmp"), folder.at("main.js"));
  };
  assert.equal(await errorsAfter(() => context.watch()), 0);
  assert.match(folder.read("dist/main.js"), /"Hello, "\+/);
  assert.equal(await errorsAfter(replace("export {")), 1);
  assert.equal(await errorsAfter(replace("console.log( 6 * 7 )")), 0);
  assert.equal(folder.read("dist/main.js"), "console.log(42);\n");
});

test("an input is overwritten only with allowOverwrite", async (t) => {
  const folder = project(t);
  await assert.rejects(folder.build({ outdir: "." }), /Refusing to overwrite input file "main\.js"/);
  assert.equal(folder.read("main.js"), SOURCES["main.js"]);
  await folder.build({ outdir: ".", allowOverwrite: true });
  assert.match(folder.read("main.js"), /"Hello, "\+/);
});

test("a file that cannot be written is an error", async (t) => {
  await assert.rejects(project(t, { ...SOURCES, dist: "a file" }).build(), /Failed to write to output file.*dist/);
});

test("a command is executable", { skip: process.platform === "win32" }, async (t) => {
  const folder = project(t, { "main.js": "#!/usr/bin/env node\nconsole.log( 1 )" });
  await folder.build();
  assert.equal(execFileSync(folder.at("dist/main.js"), { encoding: "utf8" }), "1\n");
});

test("without an output file, the code goes to standard output", () => {
  const options = `{ stdin: { contents: "console.log( 6 * 7 )" }, plugins: [require("tersest/esbuild")()] }`;
  const where = { cwd: path.join(__dirname, "../.."), encoding: "utf8" };
  assert.equal(
    execFileSync(process.execPath, ["-e", `require("esbuild").build(${options})`], where),
    "console.log(42);\n",
  );
});

test("the caller's options are as before, and serve several builds at once", async (t) => {
  const folder = project(t);
  const options = folder.options({ footer: { js: "// last" } });
  const before = { ...options };
  await Promise.all([esbuild.build(options), esbuild.build({ ...options, outdir: "other" })]);
  assert.deepEqual(options, before);
  assert.match(folder.read("dist/main.js"), /^[^\n]*\n\/\*! greet.*\n\/\/ last\n/);
  assert.equal(folder.read("other/main.js"), folder.read("dist/main.js"));
});

test("a later plugin sees the minified files", async (t) => {
  const folder = project(t);
  let seen;
  const reader = { name: "reader", setup: ({ onEnd }) => onEnd(() => void (seen = folder.read("dist/main.js"))) };
  await folder.build({ plugins: [tersest(), reader] });
  assert.match(seen, /"Hello, "\+/);
});

test("what a later plugin sets is honoured", async (t) => {
  const folder = project(t, { "main.js": "console.log( 6 * 7 )" });
  const buildWith = (change) =>
    folder.build({
      plugins: [tersest(), { name: "later", setup: ({ initialOptions }) => void change(initialOptions) }],
    });

  const result = await buildWith((options) => Object.assign(options, { write: false, metafile: true }));
  assert.deepEqual([result.outputFiles[0].text, folder.list()], ["console.log(42);\n", []]);
  assert.equal(result.metafile.outputs["dist/main.js"].bytes, 17);
  for (const change of [
    (options) => (options.footer = { js: "last()" }),
    (options) => (options.footer.js = "last()"),
    (options) => (options.footer = { ...options.footer, js: `${options.footer?.js ?? ""}last()` }),
  ]) {
    await buildWith(change);
    assert.equal(folder.read("dist/main.js"), "console.log(42);\nlast()\n");
  }
});

test("an input is safe wherever the working directory is", { skip: process.platform === "win32" }, async (t) => {
  const folder = project(t);
  fs.symlinkSync(folder.at("."), folder.at("link"));
  await assert.rejects(folder.build({ absWorkingDir: folder.at("link"), outdir: "." }), /Refusing to overwrite/);

  const directory = process.cwd();
  t.after(() => process.chdir(directory));
  process.chdir(path.dirname(directory));
  const absolute = { absWorkingDir: undefined, entryPoints: [folder.at("main.js")], outdir: folder.at(".") };
  await assert.rejects(folder.build(absolute), /Refusing to overwrite/);
  assert.equal(folder.read("main.js"), SOURCES["main.js"]);
});
