"use strict";

// What the plugin makes of each script. esbuild-files.test.js has what it does with files and options.

const assert = require("node:assert/strict");
const { spawnSync } = require("node:child_process");
const { test } = require("node:test");
const { pathToFileURL } = require("node:url");
const { TraceMap, originalPositionFor, sourceContentFor } = require("@jridgewell/trace-mapping");
const acorn = require("acorn");
const { SOURCES, project } = require("./esbuild-project.js");

const run = (...args) => spawnSync(process.execPath, args, { encoding: "utf8" });

for (const minify of [false, true]) {
  test(`it minifies, with minify: ${minify}`, async (t) => {
    const folder = project(t);
    await folder.build({ minify, plugins: [] });
    const own = folder.read("dist/main.js");
    await folder.build({ minify });
    const code = folder.read("dist/main.js");
    assert.ok(code.length < own.length, code);
    assert.doesNotMatch(code, /somebody|ordinary|tersest/);
    assert.equal(code.split("greet 1.0 | MIT").length, 2);
    assert.equal(run(folder.at("dist/main.js")).stdout, "Hello, world\n");
  });
}

for (const [sourcemap, hasFile, comment] of [
  ["linked", true, /^main\.js\.map$/],
  ["inline", false, /^data:/],
  ["external", true, /^$/],
  ["both", true, /^data:/],
]) {
  test(`a map that is ${sourcemap} leads to the source`, async (t) => {
    const folder = project(t);
    await folder.build({ sourcemap, sourceRoot: "https://example.com/dist/", banner: { js: "/* two\nlines */" } });
    const code = folder.read("dist/main.js");
    const url = /\n\/\/# sourceMappingURL=(.*)\n$/.exec(code)?.[1] ?? "";
    assert.match(url, comment);
    assert.equal(folder.list().includes("main.js.map"), hasFile);

    const maps = [hasFile && folder.read("dist/main.js.map"), url.startsWith("data:") && atob(url.split(",")[1])];
    const [, line, column] = /main\.js:(\d+):(\d+)/.exec(run(folder.at("dist/main.js"), "nobody").stderr);
    for (const text of maps.filter(Boolean)) {
      assert.deepEqual(JSON.parse(text).sources.sort(), ["../greet.js", "../main.js"]);
      const map = new TraceMap(text);
      const place = originalPositionFor(map, { line: Number(line), column: column - 1 });
      assert.deepEqual([place.source, place.line], ["https://example.com/greet.js", 4]);
      assert.equal(sourceContentFor(map, place.source), SOURCES["greet.js"]);
    }
  });
}

test("a map has no sources' text if esbuild's has none", async (t) => {
  const folder = project(t);
  await folder.build({ sourcemap: true, sourcesContent: false });
  assert.equal(JSON.parse(folder.read("dist/main.js.map")).sourcesContent, undefined);
});

test("licence comments go where legalComments says", async (t) => {
  for (const [legalComments, inCode, inFile] of [
    ["inline", /greet 1\.0/, false],
    ["eof", /greet 1\.0 \| MIT \*\/\n$/, false],
    ["linked", /For license information please see main\.js\.LEGAL\.txt/, true],
    ["external", /^[^/]*$/, true],
    ["none", /^[^/]*$/, false],
  ]) {
    const folder = project(t);
    await folder.build({ legalComments });
    assert.match(folder.read("dist/main.js"), inCode);
    assert.equal(folder.list().includes("main.js.LEGAL.txt"), inFile);
  }
});

test("a banner's and a footer's comments stay, and their code runs", async (t) => {
  const folder = project(t);
  await folder.build({ banner: { js: "#!/usr/bin/env node\n// first" }, footer: { js: "// last" } });
  assert.match(folder.read("dist/main.js"), /^#!\/usr\/bin\/env node\n\/\/ first\n.*\n\/\*! greet.*\n\/\/ last\n/);
  await folder.build({ banner: { js: "/* first */ try {" }, footer: { js: "} finally { console.log('last') }" } });
  assert.match(folder.read("dist/main.js"), /^\/\* first \*\//);
  assert.equal(run(folder.at("dist/main.js")).stdout, "Hello, world\nlast\n");
});

test("a banner is kept to the letter, and may share the top level", async (t) => {
  const folder = project(t, { "main.js": "const own = process.argv.length; console.log(own > 0, own > 0, e, t)" });
  const js = '#!/bin/sh\n":" //; exec node "$0" "$@"\nconst e = "$&", t = 2; /* Acme */';
  await folder.build({ banner: { js }, footer: { js: "console.log(typeof own)" }, format: "esm" });
  assert.ok(folder.read("dist/main.js").startsWith(`${js}\n`));
  assert.equal(run(folder.at("dist/main.js")).stdout, "true true $& 2\nnumber\n");
});

test("the code does not continue a banner that has no semicolon", async (t) => {
  const folder = project(t, { "main.js": "if (process.absent || process.pid) console.log(shim)" });
  await folder.build({ banner: { js: "const shim = 7" }, format: "esm" });
  assert.equal(run(folder.at("dist/main.js")).stdout, "7\n");
});

test("TypeScript that imports only types becomes a script, or nothing", async (t) => {
  const types = 'import type { X } from "x";';
  const folder = project(t, { "main.ts": `${types} function hello() { return 1 }`, "types.ts": types });
  await folder.build({ entryPoints: ["main.ts", "types.ts"], bundle: false });
  assert.deepEqual([folder.read("dist/main.js"), folder.read("dist/types.js")], ["function hello(){return 1}\n", ""]);
});

for (const minify of [false, true]) {
  test(`Node finds the exports of a CommonJS bundle, with minify: ${minify}`, async (t) => {
    const main = `export const one = 1; const two = 2; export { two as "t w o" }; export * from "node:os";`;
    const folder = project(t, { "main.js": main });
    await folder.build({ platform: "node", minify });
    const namespace = await import(pathToFileURL(folder.at("dist/main.js")));
    assert.deepEqual([namespace.one, namespace["t w o"], namespace.default.EOL], [1, 2, require("node:os").EOL]);
  });
}

test("a global name and a script's own globals stay", async (t) => {
  const folder = project(t, { "main.js": "var shared = 1; function use() { return shared }" });
  await folder.build({ bundle: false });
  assert.match(folder.read("dist/main.js"), /shared.*use|use.*shared/);
  await folder.build({ globalName: "library" });
  assert.match(folder.read("dist/main.js"), /var library=/);
});

test("no syntax is newer than the target", async (t) => {
  const main = `globalThis.f = function (a, b) {
    try { b() } catch (unused) {}
    if (a.x == null) a.x = 1;
    return { a: a, m: function () { return 1 }, c: a === null || a === void 0 ? b : a, d: a == null ? void 0 : a.b, e: "\\u{1F600}\\n\\n\\n" };
  }`;
  const folder = project(t, { "main.js": main });
  const lengths = [];
  for (const [target, ecmaVersion] of [
    ["es5", 5],
    ["es2015", 2015],
    ["chrome70", 2019],
    ["esnext", 2021],
  ]) {
    await folder.build({ target });
    acorn.parse(folder.read("dist/main.js"), { ecmaVersion });
    lengths.push(folder.read("dist/main.js").length);
  }
  assert.ok(lengths[3] < lengths[2] && lengths[2] < lengths[0], `newer syntax is used where it may be: ${lengths}`);
  await folder.build({ supported: { "nullish-coalescing": false } });
  assert.doesNotMatch(folder.read("dist/main.js"), /\?\?/);
});

test("charset and lineLimit hold", async (t) => {
  const folder = project(t, { "main.js": `console.log("é");`.repeat(100) });
  await folder.build({ lineLimit: 80 });
  assert.match(folder.read("dist/main.js"), /^([ -~]{0,100}\n)+$/);
  await folder.build({ charset: "utf8" });
  assert.match(folder.read("dist/main.js"), /é/);
});

test("keepNames holds", async (t) => {
  const folder = project(t, { "main.js": "function named() {} class Kind {} console.log(named.name, Kind.name)" });
  await folder.build({ keepNames: true });
  assert.equal(run(folder.at("dist/main.js")).stdout, "named Kind\n");
});

test("chunks share a name cache", async (t) => {
  const folder = project(t, {
    "main.js": `import("./lazy.js").then(({ read }) => console.log(read({ _other: 1, _secret: 2 })))`,
    "lazy.js": `export const read = (object) => object._secret`,
  });
  const options = { nameCache: {}, mangle: { properties: { regex: /^_/ } } };
  await folder.build({ format: "esm", splitting: true, outExtension: { ".js": ".mjs" } }, options);
  assert.equal(folder.list().length, 2);
  for (const name of folder.list()) assert.doesNotMatch(folder.read(`dist/${name}`), /_secret/);
  assert.equal(run(folder.at("dist/main.mjs")).stdout, "2\n");
});

test("an error names the chunk, line and column, and nothing is written", async (t) => {
  const folder = project(t);
  folder.write("view.jsx", "f();\n  g(<p />)");
  const jsx = { entryPoints: ["view.jsx"], jsx: "preserve", bundle: false };
  await assert.rejects(folder.build(jsx), /dist\/view\.js:2:2: ERROR: \[plugin: tersest\]/);
  await assert.rejects(folder.build({}, { mangel: true }), /mangel.*dist\/main\.js/);
  folder.write("greet.js", "export {");
  await assert.rejects(folder.build(), /with 1 error:\ngreet\.js:1:8/);
  assert.deepEqual(folder.list(), []);
});
