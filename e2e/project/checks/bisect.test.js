"use strict";

// `--bisect` under real bundlers, on a program whose `valueOf` has a side effect.

const assert = require("node:assert/strict");
const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const { test } = require("node:test");

const SOURCES = {
  "meter.js": `export const meter = { reads: 0, valueOf() { return ++this.reads; } };

export function touch(gauge) {
  gauge + 1;
  console.log("touched");
}
`,
  "main.js": `import { meter, touch } from "./meter.js";
for (const step of [touch, (value) => value * 2]) step(meter);
if (meter.reads !== 2) throw new Error("a read was lost");
`,
};

const withWebpack = (plugin, config = "") => `const { TWP, compile, minimizer } = require("../../builds/webpack.js");
  compile({ entry: "./main.js", devtool: false, ${config} ...minimizer(TWP, ${plugin}) }).then(() => require("./dist/main.js"));`;

const BUILDS = {
  "webpack, in terser's place in worker threads": withWebpack("{ parallel: true }"),
  "webpack, with tersestMinify": withWebpack('{ minify: require("tersest/webpack").tersestMinify }'),
  "rollup, in terser's place": `require("rollup")
    .rollup({ input: "main.js", treeshake: false, plugins: [require("@rollup/plugin-terser")()] })
    .then((bundle) => bundle.write({ file: "dist/main.js", format: "iife" }))
    .then(() => require("./dist/main.js"));`,
};

function bisect(build) {
  const cwd = path.resolve("dist/bisect");
  fs.rmSync(cwd, { recursive: true, force: true });
  fs.mkdirSync(cwd, { recursive: true });
  for (const [file, text] of Object.entries({ ...SOURCES, "build.js": build, "package.json": "{}" })) {
    fs.writeFileSync(path.join(cwd, file), text);
  }
  const command = [require.resolve("tersest/bin/terser"), "--bisect", "--", process.execPath, "build.js"];
  const { stdout, stderr } = spawnSync(process.execPath, command, { cwd, encoding: "utf8" });
  return stderr + stdout;
}

for (const [name, build] of Object.entries(BUILDS)) {
  test(name, () => {
    assert.match(bisect(build), /passes with compress\.side_effects: false\n.*\nFunction: touch, at meter\.js:3 /);
  });
}

test("webpack's cache is noticed", () => {
  const build = withWebpack("{}", 'cache: { type: "filesystem", cacheDirectory: __dirname + "/.cache" },');
  assert.match(bisect(build), /never calls tersest when it is run again/);
});
