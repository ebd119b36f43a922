"use strict";

// Programs that keep every assumption, minified twice with safe options.

const { generate } = require("../generate/program.js");
const { chooseOptions } = require("../options.js");
const { Random } = require("../random.js");

/**
 * @param {number} seed
 * @returns {import("../case.js").Case}
 */
function tameProgram(seed) {
  const { mode, code, neighbour } = generate(seed);
  const random = new Random(~seed);
  const rounds = [chooseOptions(random, mode), chooseOptions(random, mode)];
  return { files: [code], rounds, isModule: mode === "module", isTame: true, neighbour };
}

module.exports = { tameProgram };
