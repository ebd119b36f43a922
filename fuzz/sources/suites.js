"use strict";

// Mutants of the programs in the suites of acceptance checks, where those stand beside the checkout.

const fs = require("node:fs");
const path = require("node:path");
const zlib = require("node:zlib");
const { chooseOptions } = require("../options.js");
const { Random } = require("../random.js");
const { OUT_OF_BOUNDS, mutate } = require("./mutate.js");

const SUITES_FOLDER = path.join(__dirname, "..", "..", "..", "shared", "suites");
const LARGEST_PROGRAM = 3000;

const files = fs.existsSync(SUITES_FOLDER) ? fs.readdirSync(SUITES_FOLDER).toSorted() : [];
const suiteFiles = files.filter((name) => /\.jsonl(\.gz)?$/.test(name));
const hasSuites = suiteFiles.length > 0;

/** What the suites' programs call. An assertion only logs, since a mutant is not expected to pass it. */
const HARNESS = `
  var global = this, id = (x) => x, leak = () => {}, pass = () => log("pass"), $DONE = log, compareArray = log;
  var Test262Error = function () {}, assert = (holds) => void log(holds);
  Test262Error.thrower = fail;
  assert.sameValue = assert.notSameValue = assert.compareArray = (first, second) => void log(first, second);
  assert.throws = (type, action) => attempt(action);
  var verifyProperty = (object, key) => void log(Object.getOwnPropertyDescriptor(object, key));`;

/** Each suite's lines, a suite standing once more for each thousand that it has, up to four. @type {string[][]} */
const suites = [];

function loadSuites() {
  for (const name of suiteFiles) {
    const bytes = fs.readFileSync(path.join(SUITES_FOLDER, name));
    const lines = String(name.endsWith(".gz") ? zlib.gunzipSync(bytes) : bytes)
      .trim()
      .split("\n");
    suites.push(...Array(1 + Math.min(4, Math.floor(lines.length / 1000))).fill(lines));
  }
}

/**
 * @param {Random} random
 * @returns {string}
 */
function pickProgram(random) {
  if (suites.length === 0) loadSuites();
  for (;;) {
    const { code } = JSON.parse(random.pick(random.pick(suites)));
    if (code.length <= LARGEST_PROGRAM && !OUT_OF_BOUNDS.test(code)) return code;
  }
}

/**
 * @param {number} seed
 * @returns {import("../case.js").Case}
 */
function suiteProgram(seed) {
  const random = new Random(seed);
  const pick = () => pickProgram(random);
  const code = mutate(random, pick(), 1 + random.below(5), pick);
  const mode = random.pick(/** @type {const} */ (["script", "toplevel", "toplevel"]));
  // With `toplevel` a program promises not to reach its own variables through the global object.
  const isWrapped =
    (mode === "toplevel" && /\b(this|global|globalThis|eval|Function|G)\b/.test(code)) || random.chance(30);
  const files = [isWrapped ? `(function () {\n${code}\n}).call(this);` : code];
  // A mangled name can pass for the right one, as when a mutant only compares it.
  const rounds = [{ ...chooseOptions(random, mode), ...(/\bname\b/.test(code) && { mangle: false }) }];
  return { files, rounds, isModule: false, isTame: false, mayNotEnd: true, before: HARNESS };
}

module.exports = { SUITES_FOLDER, hasSuites, suiteProgram };
