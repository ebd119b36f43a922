"use strict";

// Functions and small files of the packages in node_modules, as they are or mutated, with stubs for all that they use.

const acorn = require("acorn");
const fs = require("node:fs");
const path = require("node:path");
const { chooseOptions } = require("../options.js");
const { Random } = require("../random.js");
const { installStubs } = require("../realm/stubs.js");
const { OUT_OF_BOUNDS, mutate } = require("./mutate.js");

const MODULES_FOLDER = path.join(__dirname, "..", "..", "node_modules");
/** The lock file pins these on every platform, so a seed gives the same program everywhere. */
const PACKAGES = ["@jridgewell", "acorn", "prettier", "source-map", "source-map-support", "typescript"];
const SMALLEST_FILE = 3000;
const LARGEST_WHOLE_FILE = 12_000;
const LARGEST_FUNCTION = 2000;
/** How far from a function its callees are looked for. */
const NEIGHBOURHOOD = 60_000;

/** Each file stands once more for each doubling of its size. @type {{ file: string, size: number }[]} */
const files = [];

function listFiles() {
  for (const name of PACKAGES) {
    const folder = path.join(MODULES_FOLDER, name);
    for (const entry of fs.readdirSync(folder, { recursive: true, encoding: "utf8" }).toSorted()) {
      const file = path.join(folder, entry);
      const size = /\.c?js$/.test(entry) ? fs.statSync(file).size : 0;
      for (let bytes = SMALLEST_FILE; bytes < size; bytes *= 2) files.push({ file, size });
    }
  }
}

/**
 * @param {Random} random
 * @param {number} [largest]
 * @returns {string} a file, or a stretch of a large one
 */
function readSome(random, largest = Infinity) {
  if (files.length === 0) listFiles();
  const { file, size } = random.pick(files.filter((entry) => entry.size <= largest));
  const bytes = Buffer.alloc(Math.min(size, NEIGHBOURHOOD));
  const descriptor = fs.openSync(file, "r");
  try {
    fs.readSync(descriptor, bytes, 0, bytes.length, random.below(size - bytes.length + 1));
  } finally {
    fs.closeSync(descriptor);
  }
  return bytes.toString();
}

/**
 * The function or class that starts at `start`, if it is small and stands on its own.
 * @param {string} text
 * @param {number} start
 */
function definitionAt(text, start) {
  const stretch = text.slice(start, start + LARGEST_FUNCTION);
  try {
    const parser = /** @type {any} */ (new /** @type {any} */ (acorn.Parser)({ ecmaVersion: "latest" }, stretch));
    parser.nextToken();
    const { end, id } = parser.parseExprAtom();
    const code = stretch.slice(0, end);
    return OUT_OF_BOUNDS.test(code) ? undefined : { code, name: /** @type {string | undefined} */ (id?.name) };
  } catch {
    return undefined;
  }
}

/**
 * A function, some of those that it calls, and some of theirs.
 * @param {Random} random
 * @returns {string}
 */
function functionWithCallees(random) {
  const text = readSome(random);
  const starts = [...text.matchAll(/\b(?:function\b\s*|class\s+)([\w$]*)\s*(?:\(|\{|extends)/g)];
  const first = starts.length > 0 && definitionAt(text, random.pick(starts).index);
  if (!first || first.code.length < 60) return functionWithCallees(random);
  const entry = first.name ?? "entry";
  const taken = new Map([[entry, first.name ? first.code : `var entry = ${first.code};`]]);
  const limit = 1 + random.below(5);
  for (const code of taken.values()) {
    for (const [, name] of code.matchAll(/(?<![.\w$])([\w$]+)\(/g)) {
      const start = taken.size < limit && !taken.has(name) && starts.find((match) => match[1] === name);
      const callee = start && definitionAt(text, start.index);
      if (callee) taken.set(name, callee.code);
    }
  }
  const use = random.chance(70)
    ? entry
    : `function (a, b) { return ${entry}(a, ${random.pick(["b", "0", '"a"', "true"])}); }`;
  return `${[...taken.values()].join("\n")}\ndrive(${use});`;
}

/**
 * @param {Random} random
 * @returns {string}
 */
function wholeFile(random) {
  const code = readSome(random, LARGEST_WHOLE_FILE);
  return OUT_OF_BOUNDS.test(code) || code.startsWith("#!")
    ? functionWithCallees(random)
    : `${code}\ndrive(module.exports);`;
}

/**
 * @param {number} seed
 * @returns {import("../case.js").Case}
 */
function packageProgram(seed) {
  const random = new Random(seed);
  const original = random.chance(4) ? wholeFile(random) : functionWithCallees(random);
  const code = random.chance(40)
    ? original
    : mutate(random, original, 1 + random.below(3), () => functionWithCallees(random));
  const names = [...new Set(code.match(/(?<![\w$])(?<![^.]\.)[A-Za-z_$][\w$]*/g))];
  return {
    files: [`(function () {\n${code}\n})();`],
    rounds: [chooseOptions(random, "script")],
    isModule: false,
    isTame: false,
    mayNotEnd: true,
    before: `(${installStubs})(${random.next()}, ${JSON.stringify(names)});`,
  };
}

module.exports = { packageProgram };
