"use strict";

const assert = require("node:assert/strict");
const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const { test } = require("node:test");

const { version } = require("tersest/package.json");

test("no copy of real terser is left", () => {
  const { packages } = require("../package-lock.json");
  const copies = Object.keys(packages).filter((location) => location.endsWith("node_modules/terser"));
  assert.deepEqual(
    copies.map((location) => packages[location].name),
    ["tersest"],
  );
});

test("terser's entry points load by require and by import", async () => {
  const required = require("terser");
  const imported = await import("terser");
  for (const name of ["minify", "minify_sync"]) assert.equal(imported[name], required[name]);
  assert.equal((await imported.minify("var answer = 42 ;")).code, "var answer=42;");
  assert.equal(require("terser/package").version, version);
  assert.equal(require("terser/package.json").version, version);
  assert.match(fs.readFileSync(require.resolve("terser/bin/terser"), "utf8"), /^#!/);
});

test("the plugins load by require and by import", async () => {
  const pairs = [
    [require("tersest/webpack").tersestMinify, (await import("tersest/webpack")).tersestMinify],
    [require("tersest/node-minify").compressor, (await import("tersest/node-minify")).compressor],
  ];
  for (const name of ["tersest/rollup", "tersest/vite", "tersest/esbuild"]) {
    const imported = (await import(name)).default;
    pairs.push([require(name), imported], [require(name).default, imported]);
  }
  for (const [required, imported] of pairs) {
    assert.equal(typeof required, "function");
    assert.equal(imported, required);
  }
});

for (const [file, module, moduleResolution] of [
  ["imported.mts", "nodenext", "nodenext"],
  ["imported.mts", "esnext", "bundler"],
  ["required.cts", "nodenext", "nodenext"],
  ["required.cts", "commonjs", "node10"],
]) {
  test(`the types fit the consumers' in ${file} under ${moduleResolution} resolution`, () => {
    const settings = ["--module", module, "--moduleResolution", moduleResolution, "--target", "es2022"];
    const args = ["--noEmit", "--strict", "--skipLibCheck", "--esModuleInterop", "--types", "node", ...settings];
    const tsc = spawnSync(process.execPath, [
      require.resolve("typescript/bin/tsc"),
      ...args,
      path.join(__dirname, file),
    ]);
    assert.equal(tsc.status, 0, String(tsc.stdout));
  });
}
