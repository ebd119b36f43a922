"use strict";

// Where programs come from.

const { Random } = require("../random.js");
const { moduleGraph } = require("./modules.js");
const { packageProgram } = require("./packages.js");
const { packedFile } = require("./packed.js");
const { SUITES_FOLDER, hasSuites, suiteProgram } = require("./suites.js");
const { tameProgram } = require("./tame.js");
const { wildProgram } = require("./wild.js");

/**
 * The shares are of 1,000 seeds.
 * @type {Record<string, { share: number, make: (seed: number) => import("../case.js").Case }>}
 */
const SOURCES = {
  tame: { share: 399, make: tameProgram },
  wild: { share: 400, make: wildProgram },
  modules: { share: 70, make: moduleGraph },
  suites: { share: 90, make: suiteProgram },
  packages: { share: 40, make: packageProgram },
  packed: { share: 1, make: packedFile },
};
const SOURCE_NAMES = Object.keys(SOURCES);
const SHARES = SOURCE_NAMES.flatMap((name) => Array(SOURCES[name].share).fill(name));
/** Keeps the choice of a source apart from the choices that the source makes from the same seed. */
const SALT = 0x5bd1e995;

/**
 * Without the suites only their own seeds change.
 * @param {number} seed
 * @returns {string}
 */
function sourceOf(seed) {
  const name = new Random(seed ^ SALT).pick(SHARES);
  return name === "suites" && !hasSuites ? "wild" : name;
}

/** @param {string} name */
function checkSource(name) {
  if (!SOURCE_NAMES.includes(name)) throw new Error(`--source takes one of ${SOURCE_NAMES.join(", ")}, not "${name}".`);
  if (name === "suites" && !hasSuites) throw new Error(`--source suites needs the folder ${SUITES_FOLDER}.`);
}

/** @type {(seed: number, source: string) => import("../case.js").Case} */
const makeCase = (seed, source) => SOURCES[source].make(seed);

module.exports = { SOURCE_NAMES, checkSource, makeCase, sourceOf };
