"use strict";

// Damaged options, trees, caches and maps must give valid code or a deliberate error.
// FUZZ_ROUNDS and FUZZ_SEED make a longer or a different run.

const assert = require("node:assert/strict");
const { test } = require("node:test");
const { inspect } = require("node:util");
const acorn = require("acorn");
const { _default_options, minify_sync } = require("../..");
const { PROGRAMS } = require("../estree/programs.js");
const { PLAIN } = require("./support.js");

const ROUNDS = Number(process.env.FUZZ_ROUNDS ?? 1500);
let state = Number(process.env.FUZZ_SEED ?? 1);
const below = (limit) => Math.floor(((state = (state * 48271) % 2147483647) / 2147483647) * limit);
const pick = (list) => list[below(list.length)];

const SOURCE = "/*! a */ var first = { _key: 'é' }; // b\nfunction f(value) { return value + first._key + A; } f(1);";
const PRIMITIVES = [undefined, null, true, false, 0, 1, -1, 2.5, 7, 2020, 1e21, NaN, Infinity, 1n];
const STRINGS = ["", "a", "a b", "if", "strict", "inline", "\ud800", "*/\n", "`${", "__proto__", "AAAA;;C", "/(/"];
const newArrays = () => [[], [null], ["a", "\udc00"], [[[0, 0, 0, 0]]]];
const newObjects = () => [{}, { props: {} }, { get: (n) => `n${n}` }, new Map(), () => {}, /a/y, /\p{L}/u];
const junk = () => pick([...PRIMITIVES, ...STRINGS, ...newArrays(), ...newObjects()]);

/** Every object in a tree of data. */
function objectsOf(root) {
  const found = new Set([root]);
  for (const object of found) {
    for (const value of Object.values(object)) if (typeof value === "object" && value) found.add(value);
  }
  return [...found].filter((object) => !(object instanceof RegExp));
}

function damage(root) {
  const objects = objectsOf(root);
  for (let changes = 1 + below(3); changes > 0; changes--) {
    const target = pick(objects);
    const key = pick(Object.keys(target));
    if (key !== undefined) target[key] = below(3) === 0 ? pick(objects) : junk();
  }
  return root;
}

// The engine's words for a value that nobody checked, and the addon's for settings that lib/ should not have sent.
const ACCIDENT =
  /Internal error|Invalid options|invalid type|Cannot (?:read|destructure|use 'in')|is not (?:a function|iterable)|call stack/;

function fuzz(makeCall, checkCode) {
  let accepted = 0;
  for (let round = 0; round < ROUNDS; round++) {
    const call = makeCall();
    let result;
    try {
      result = minify_sync(...call);
    } catch (error) {
      if (ACCIDENT.test(error.message)) assert.fail(`${error.stack}\n${inspect(call, { depth: 9 })}`);
      continue;
    }
    accepted++;
    if (result.decoded_map) assert.ok(result.decoded_map.mappings.flat(2).every((field) => field >= 0));
    assert.doesNotThrow(() => checkCode(result.code ?? "", call), `${result.code}`);
  }
  assert.ok(accepted > ROUNDS / 20 && accepted < ROUNDS, `${accepted} of ${ROUNDS} were accepted`);
}

const parses = (code) => acorn.parse(code, { ecmaVersion: "latest" });

test("options", async () => {
  const defaults = await _default_options();
  const make = () => {
    const properties = {
      regex: "^_",
      debug: false,
      reserved: [],
      keep_quoted: false,
      cache: null,
      nth_identifier: null,
    };
    const options = { ...structuredClone(defaults), wrap: false, enclose: false, ecma: 5, module: false };
    options.mangle.properties = properties;
    options.compress.global_defs = { A: { b: [1] }, "@B": "c" };
    return [SOURCE, damage(options)];
  };
  // A preamble is copied as it is.
  fuzz(make, (code, [, options]) => options.format?.preamble || parses(code));
});

test("name caches", () => {
  const cache = () => ({ vars: { props: { $first: "a", $f: "b" } }, props: { props: { $_key: "c" } } });
  fuzz(() => [SOURCE, { mangle: { toplevel: true, properties: true }, nameCache: damage(cache()) }], parses);
});

test("input maps", () => {
  const { map, decoded_map } = minify_sync(SOURCE, { ...PLAIN, sourceMap: { includeSources: true, root: "r" } });
  const section = (line, part) => ({ offset: { line, column: 0 }, map: part });
  const content = () => ({ sections: [section(0, JSON.parse(map)), section(1, structuredClone(decoded_map))] });
  fuzz(() => [SOURCE, { ...PLAIN, sourceMap: { includeSources: true, content: damage(content()) } }], parses);
});

test("ESTree", () => {
  const tree = (source) => {
    const sourceType = /^(?:import|export)\b/.test(source) ? "module" : "script";
    return acorn.parse(source, { ecmaVersion: "latest", sourceType, locations: below(4) === 0 });
  };
  const options = { ...PLAIN, parse: { spidermonkey: true }, sourceMap: true };
  fuzz(
    () => [damage(tree(pick(PROGRAMS))), options],
    (code) => minify_sync(code, { ...PLAIN, parse: { bare_returns: true } }),
  );
});
