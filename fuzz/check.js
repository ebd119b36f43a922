"use strict";

const { minify_sync } = require("../index.js");
const { generate } = require("./generate/program.js");
const { chooseOptions } = require("./options.js");
const { Random } = require("./random.js");
const { execute } = require("./realm.js");

/**
 * A program, and the options of each minification in turn.
 * @typedef {import("./generate/program.js").Program & { rounds: Record<string, any>[] }} Case
 */

/**
 * @typedef {object} Failure
 * @property {"wrong log" | "error" | "unparsable output" | "endless output"} kind
 * @property {string} detail
 * @property {number} round
 * @property {string} input
 * @property {string} output
 */

/**
 * Filled in as the check goes, so that it holds the right verdict if the time runs out.
 * @typedef {object} Verdict
 * @property {import("./realm.js").Outcome} [original] Missing if the program itself did not end.
 * @property {Failure} [failure]
 */

/**
 * @param {number} seed
 * @returns {Case}
 */
function makeCase(seed) {
  const program = generate(seed);
  const random = new Random(~seed);
  return { ...program, rounds: [chooseOptions(random, program.mode), chooseOptions(random, program.mode)] };
}

/**
 * @param {string[]} expected
 * @param {string[]} actual
 */
function firstDifference(expected, actual) {
  for (let index = 0; index < Math.max(expected.length, actual.length); index++) {
    if (expected[index] !== actual[index])
      return `expected ${expected[index] ?? "the end"}, got ${actual[index] ?? "the end"}`;
  }
  return undefined;
}

/**
 * @param {Case} subject
 * @param {Verdict} verdict
 */
function check(subject, verdict) {
  const original = (verdict.original = execute(subject, subject.code));
  if (original.syntaxError) return;
  let input = subject.code;
  for (const [round, options] of subject.rounds.entries()) {
    /** @type {Failure} */
    const failure = { kind: "endless output", detail: "it ran out of time", round, input, output: "" };
    /** @type {(kind: Failure["kind"], detail: string) => void} */
    const fail = (kind, detail) => void Object.assign(failure, { kind, detail });
    verdict.failure = failure;
    try {
      failure.output = minify_sync(input, options).code ?? "";
    } catch (error) {
      return fail("error", String(error));
    }
    if (failure.output !== input) {
      const { syntaxError, lines } = execute(subject, failure.output);
      if (syntaxError) return fail("unparsable output", syntaxError);
      // Which getters V8 runs for `{ a, ...rest }` depends on the shapes that it has seen, so a difference must repeat.
      const difference =
        firstDifference(original.lines, lines) &&
        firstDifference(execute(subject, subject.code).lines, execute(subject, failure.output).lines);
      if (difference) return fail("wrong log", difference);
    }
    input = failure.output;
  }
  verdict.failure = undefined;
}

module.exports = { check, makeCase };
