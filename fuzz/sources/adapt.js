"use strict";

// Fits a program from any source to the engine that will run it, and transpiles some that have no need of it.

const { transpile } = require("../dialect.js");
const { ENGINES } = require("../engines/catalogue.js");
const { chooseTarget } = require("../options.js");
const { Random } = require("../random.js");

/** @typedef {import("../case.js").Case} Case */
/** @typedef {import("../dialect.js").Feature} Feature */

/** The syntax that a minifier is tempted to put back. @type {Feature[]} */
const TEMPTING = ["?.", "??", "||=", "bare catch"];
/** Keeps these choices apart from those that the source made from the same seed. */
const SALT = 0x2c1b3c6d;

/**
 * @param {Case} subject
 * @param {number} seed
 * @param {string} [engine]
 * @returns {Case}
 */
function adapted(subject, seed, engine) {
  const random = new Random(seed ^ SALT);
  const lacks = engine ? ENGINES[engine].lacks : [];
  // A bundle that is partly transpiled shows the compressor both that the syntax is safe, and where to bring it in.
  const percent = random.pick(engine ? [0, 50, 100] : [0, 0, 0, 0, 0, 0, 50, 100]);
  if (!engine && percent === 0) return subject;

  /** @param {Feature} feature */
  const lowers = (feature) => lacks.includes(feature) || (TEMPTING.includes(feature) && random.chance(percent));
  let scripts = 0;
  /** @type {(code: string, isModule?: boolean) => string} */
  const rewrite = (code, isModule) => transpile(code, random, { lowers, isModule, prefix: `_t${scripts++}_` });
  const result = { ...subject, files: subject.files.map((code) => rewrite(code, subject.isModule)) };
  if (!engine) return result;

  for (const name of /** @type {const} */ (["before", "meaning", "neighbour"])) result[name] &&= rewrite(result[name]);
  const rounds = subject.rounds.map((options) =>
    options.target ? { ...options, target: chooseTarget(random, engine) } : options,
  );
  return { ...result, rounds, engine };
}

module.exports = { adapted };
