"use strict";

// Imports run one way, and swc stays in its folder.

const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { test } = require("node:test");
const { byStage, circlesIn, javaScriptGraph, rustGraph, rustPaths } = require("./layout/graphs.js");

const root = path.dirname(__dirname);
const CRATES = ["src", ...fs.readdirSync(path.join(root, "crates")).map((name) => `crates/${name}/src`)];

/** The files' texts, by their paths under the folder. */
function read(folder, extension) {
  const names = fs.readdirSync(path.join(root, folder), { recursive: true }).filter((name) => name.endsWith(extension));
  return new Map(
    names.map((name) => [name.replaceAll("\\", "/"), fs.readFileSync(path.join(root, folder, name), "utf8")]),
  );
}

test("lib/ has no circle, and imports only package.json and the WebAssembly from outside", () => {
  const graph = javaScriptGraph(read("lib", ".js"));
  assert.deepEqual(circlesIn(graph), []);
  const outside = [...graph.values()].flatMap((imports) => [...imports]).filter((file) => !graph.has(file));
  assert.deepEqual([...new Set(outside)].toSorted(), ["../package.json", "../wasm/base64.js"]);
});

for (const crate of CRATES) {
  test(`${crate} has no circle of files or of stages`, () => {
    const graph = rustGraph(read(crate, ".rs"));
    assert.deepEqual(circlesIn(graph), []);
    assert.deepEqual(circlesIn(byStage(graph)), []);
  });
}

test("only parse/typescript names swc", () => {
  const namesSwc = (text) => rustPaths(text).some(([crate]) => crate === "swc_core");
  const files = CRATES.flatMap((crate) => [...read(crate, ".rs")].map(([file, text]) => [`${crate}/${file}`, text]));
  const naming = files.filter(([, text]) => namesSwc(text)).map(([file]) => file);
  assert.ok(naming.length > 0);
  assert.deepEqual(
    naming.filter((file) => !file.startsWith("crates/core/src/parse/typescript/")),
    [],
  );
});

test("a circle is found however it is spelled", () => {
  const circles = (b) =>
    circlesIn(
      rustGraph(
        new Map([
          ["lib.rs", "mod m;"],
          ["m/mod.rs", "mod a; mod b; pub use a::{A, Old as New}; struct Shared;"],
          ["m/a.rs", "use super::b::B;"],
          ["m/b.rs", b],
        ]),
      ),
    );
  for (const b of ["use super::a::A;", "use crate::m::{Shared, a::{self}};", "use super::New;", "crate::m::a::f()"]) {
    assert.deepEqual(circles(b), ["m/a.rs > m/b.rs > m/a.rs"], b);
  }
  for (const b of ["use super::Shared;", "// use super::a::A;", 'f("super::a")']) assert.deepEqual(circles(b), [], b);

  const scripts = { "index.js": 'require("./b/c.js")', "b/c.js": '() => require("..")' };
  assert.deepEqual(circlesIn(javaScriptGraph(new Map(Object.entries(scripts)))), ["index.js > b/c.js > index.js"]);
});
