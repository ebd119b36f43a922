"use strict";

// After an upgrade of tersest, webpack must not serve what the old version left in its cache.

const assert = require("node:assert/strict");
const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const { test } = require("node:test");
const { MWP, TWP } = require("../builds/webpack.js");

const { version } = require("tersest/package.json");

const MARK = "/* from the changed minifier */";
const MARKING = `
const unmarked = module.exports.minify;
module.exports.minify = async (...args) => {
  const { code, map } = await unmarked(...args);
  return { code: code + "${MARK}", map };
};`;

/** Changes a file of an installed package until the test ends. */
function edit(t, packageName, name, change) {
  const file = path.join("node_modules", packageName, name);
  const original = fs.readFileSync(file, "utf8");
  t.after(() => fs.writeFileSync(file, original));
  fs.writeFileSync(file, change(original));
}

function build(settings) {
  const hash = execFileSync(process.execPath, ["builds/cached.js", JSON.stringify(settings)], { encoding: "utf8" });
  const script = fs.readdirSync("dist/cached/output").find((file) => file.endsWith(".js"));
  return { hash, marked: fs.readFileSync(path.join("dist/cached/output", script), "utf8").includes(MARK) };
}

const setups = [
  { webpackPackage: "webpack-5.104" },
  { pluginPackage: TWP },
  { pluginPackage: MWP },
  { pluginPackage: MWP, direct: true },
  // This plugin leaves the version out of its own cache keys, so one of these two must bring it in.
  { pluginPackage: TWP, direct: true, tracksConfig: true },
  { pluginPackage: TWP, direct: true, filename: "[contenthash].js" },
];

for (const settings of setups) {
  test(`an upgrade invalidates the cache with ${JSON.stringify(settings)}`, (t) => {
    const packageName = settings.direct ? "tersest" : "terser";
    fs.rmSync("dist/cached", { recursive: true, force: true });
    const first = build(settings);

    edit(t, packageName, "lib/minify.js", (code) => code + MARKING);
    assert.deepEqual(build(settings), first, "while the version is the same, the cache answers");

    for (const manifest of ["package.json", "lib/plugins/terser/package.json"]) {
      edit(t, packageName, manifest, (text) => text.replace(`"${version}"`, `"${version}1"`));
    }
    const upgraded = build(settings);
    assert.notEqual(upgraded.hash, first.hash, "the plugin knows the version");
    assert.equal(upgraded.marked, true, "the new version minifies");
  });
}
