"use strict";

// Import graphs, read from the text of the source. A graph maps each file to the set of files that it imports.

const { posix } = require("node:path");

/** `files` maps paths to their text. Types in comments are no imports. */
function javaScriptGraph(files) {
  const importsOf = (file, text) =>
    [...text.matchAll(/\brequire\("(\.[^"]*)"\)/g)].map(([, specifier]) => {
      const target = posix.join(posix.dirname(file), specifier);
      return [`${target}.js`, posix.join(target, "index.js")].find((candidate) => files.has(candidate)) ?? target;
    });
  return new Map([...files].map(([file, text]) => [file, new Set(importsOf(file, text))]));
}

const RUST_COMMENT_OR_LITERAL = /\/\/.*|\br(#*)"[^]*?"\1|"(?:\\[^]|[^"\\])*"|'(?:\\.|[^'\\])'/g;
const USE = /\b(pub(?:\([^)]*\))? )?use ([^;]+);/g;

/** Without comments, literals, and the tests at the end of the file. */
const rustCode = (text) => text.replace(RUST_COMMENT_OR_LITERAL, "").replace(/#\[cfg\(test\)\]\s*mod \w+ \{[^]*/, "");

/** `a::{b, c::{d, e as f}}` gives `a::b`, `a::c::d` and `a::c::e as f`. */
function expandUse(tree) {
  const prefixes = [""];
  const paths = [];
  for (const [, part, end] of tree.matchAll(/\s*([^{},]*?)\s*([{},]|$)/g)) {
    if (end === "{") prefixes.push(prefixes.at(-1) + part);
    else if (part) paths.push(prefixes.at(-1) + part);
    if (end === "}") prefixes.pop();
  }
  return paths;
}

/** Each path that a file names, as a list of segments. */
function rustPaths(text) {
  const code = rustCode(text);
  const used = [...code.matchAll(USE)].flatMap(([, , tree]) => expandUse(tree));
  const inline =
    code
      .replace(USE, "")
      .replace(/pub\(in [^)]*\)/g, "")
      .match(/\w+(?:::\w+)+/g) ?? [];
  return [...used, ...inline].map((path) => path.split(" as ")[0].split("::"));
}

const moduleOf = (file) => file.replace(/(^lib|\/mod)?\.rs$/, "");

/**
 * `files` maps paths under one crate's src/ to their text. An import leads through `pub use` to the file that defines
 * the item. One from a module's own ancestor is left out: a parent holds what its children share.
 */
function rustGraph(files) {
  const fileOf = new Map([...files.keys()].map((file) => [moduleOf(file), file]));
  const childOf = (module, name) => (module ? `${module}/${name}` : name);

  function reexport(module, name) {
    const trees = [...rustCode(files.get(fileOf.get(module))).matchAll(USE)].filter(([, isPublic]) => isPublic);
    const path = trees.flatMap(([, , tree]) => expandUse(tree)).find((path) => path.split(/::| as /).at(-1) === name);
    return path && resolve(module, path.split(" as ")[0].split("::"));
  }

  /** Undefined for a path outside the crate. */
  function resolve(from, path) {
    if (!["crate", "super", "self"].includes(path[0]) && !fileOf.has(childOf(from, path[0]))) return undefined;
    let module = from;
    for (const name of path) {
      if (name === "crate") module = "";
      else if (name === "super") module = module.replace(/\/?[^/]*$/, "");
      else if (fileOf.has(childOf(module, name))) module = childOf(module, name);
      else if (name !== "self") return reexport(module, name) ?? module;
    }
    return module;
  }

  function importsOf(file, text) {
    const from = moduleOf(file);
    const isAncestor = (module) => module === "" || `${from}/`.startsWith(`${module}/`);
    const modules = rustPaths(text).map((path) => resolve(from, path));
    return modules.filter((module) => module !== undefined && !isAncestor(module)).map((module) => fileOf.get(module));
  }
  return new Map([...files].map(([file, text]) => [file, new Set(importsOf(file, text))]));
}

/** The graph of a crate's top-level modules. */
function byStage(graph) {
  const stageOf = (file) => moduleOf(file).split("/")[0];
  const stages = new Map([...graph.keys()].map((file) => [stageOf(file), new Set()]));
  for (const [file, imports] of graph) {
    for (const other of imports) if (stageOf(other) !== stageOf(file)) stages.get(stageOf(file)).add(stageOf(other));
  }
  return stages;
}

/** At least one circle from each knot, as `a > b > a`. */
function circlesIn(graph) {
  const [finished, circles] = [new Set(), []];
  function visit(node, trail) {
    if (trail.includes(node)) return void circles.push([...trail.slice(trail.indexOf(node)), node].join(" > "));
    if (finished.has(node)) return;
    for (const next of graph.get(node) ?? []) visit(next, [...trail, node]);
    finished.add(node);
  }
  for (const node of graph.keys()) visit(node, []);
  return circles;
}

module.exports = { byStage, circlesIn, javaScriptGraph, rustGraph, rustPaths };
