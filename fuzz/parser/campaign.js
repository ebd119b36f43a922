"use strict";

// Judges the parser on damaged copies of the fuzzer's programs.

const { Random } = require("../random.js");
const { makeCase, sourceOf } = require("../sources/index.js");
const { damage } = require("./damage.js");
const { judge } = require("./verdict.js");

const COPIES = 20;
/** A longer program takes longer, and shows no more around the damage. */
const LONGEST = 6000;

/**
 * @param {number} seed
 * @returns {(ReturnType<typeof judge> & { code: string, module: boolean })[]} for the program, and for each copy
 */
function judgeSeed(seed) {
  const random = new Random(seed);
  const { files, isModule: module } = makeCase(seed, sourceOf(seed));
  const program = random.pick(files);
  const copies = random.several(COPIES, COPIES, () => damage(program.slice(0, LONGEST), random));
  return [program, ...copies].map((code) => ({ ...judge(code, module), code, module }));
}

module.exports = { judgeSeed };
