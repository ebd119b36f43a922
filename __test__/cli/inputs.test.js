"use strict";

const assert = require("node:assert/strict");
const { once } = require("node:events");
const { test } = require("node:test");
const { setTimeout } = require("node:timers/promises");
const { project } = require("./project.js");

const SCRIPTS = { "a.js": "var a = 1;", "b.js": "var b = 2;", "c.js": "var c = 3;" };
const withConfig = (t, config) => project(t, { ...SCRIPTS, "config.json": JSON.stringify(config) });
const CONFIG = ["--config-file", "config.json"];

test("a config file's `files` take the place of other inputs", (t) => {
  assert.equal(withConfig(t, { files: ["a.js", "b.js"] }).succeeds(["c.js", ...CONFIG]), "var a=1,b=2;\n");
  assert.equal(withConfig(t, { files: "a.*" }).succeeds(CONFIG, { input: "other()" }), "var a=1;\n");
  assert.equal(withConfig(t, { files: [] }).succeeds(["c.js", ...CONFIG]), "var c=3;\n");
  const folder = withConfig(t, { files: ["a.js", "b.js"] });
  folder.succeeds([...CONFIG, "--out-dir", "dist"]);
  assert.deepEqual(folder.list("dist"), ["a.js", "b.js"]);
  withConfig(t, { files: { "a.js": "code" } }).fails(CONFIG, /config\.json: "files" must be a file name/);
});

test("a config file can give `keep_classnames` a pattern", (t) => {
  const input = "(function () { class Tea {} class Jam {} use(Tea, Tea, Jam, Jam) })()";
  const kept = (value) =>
    withConfig(t, { keep_classnames: value })
      .succeeds(CONFIG, { input })
      .match(/Tea|Jam/g);
  assert.deepEqual(kept("/^t/i"), ["Tea", "Tea", "Tea"]);
  assert.equal(kept("Tea"), null);
});

test("an input map is read once standard input has ended", async (t) => {
  const folder = project(t);
  const child = folder.start(["--source-map", "content=in.map", "-o", "out.js"]);
  const closed = once(child, "close");
  await setTimeout(500);
  folder.write("in.map", JSON.stringify({ version: 3, sources: ["late.ts"], names: [], mappings: "AAAA" }));
  child.stdin.end("a()");
  assert.deepEqual(await closed, [0, null]);
  assert.deepEqual(JSON.parse(folder.read("out.js.map")).sources, ["late.ts"]);
});
