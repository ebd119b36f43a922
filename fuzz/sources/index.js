"use strict";

// Where programs come from.

const { Random } = require("../random.js");
const { adapted } = require("./adapt.js");
const { closedProgram } = require("./closed.js");
const { lifetimeProgram } = require("./lifetimes.js");
const { methodsProgram } = require("./methods.js");
const { moduleGraph } = require("./modules.js");
const { packageProgram } = require("./packages.js");
const { packedFile } = require("./packed.js");
const { page } = require("./pages.js");
const { SUITES_FOLDER, hasSuites, suiteProgram } = require("./suites.js");
const { tameProgram } = require("./tame.js");
const { wildProgram } = require("./wild.js");

/**
 * The shares are of 1,000 seeds. A local source is not run on other engines. Those lack a loader of modules and a
 * collection that leaves nothing to chance, and their judge is terser, which gets some part of a packed file wrong.
 * @type {Record<string, { share: number, make: (seed: number) => import("../case.js").Case, isLocal?: boolean }>}
 */
const SOURCES = {
  tame: { share: 339, make: tameProgram },
  wild: { share: 350, make: wildProgram },
  modules: { share: 60, make: moduleGraph, isLocal: true },
  closed: { share: 30, make: closedProgram },
  methods: { share: 30, make: methodsProgram },
  pages: { share: 30, make: page },
  lifetimes: { share: 40, make: lifetimeProgram, isLocal: true },
  suites: { share: 80, make: suiteProgram },
  packages: { share: 40, make: packageProgram },
  packed: { share: 1, make: packedFile, isLocal: true },
};
const SOURCE_NAMES = Object.keys(SOURCES);
const SHARES = SOURCE_NAMES.flatMap((name) => Array(SOURCES[name].share).fill(name));
/** Keeps the choice of a source apart from the choices that the source makes from the same seed. */
const SALT = 0x5bd1e995;

/**
 * Without the suites only their own seeds change.
 * @param {number} seed
 * @param {string} [engine]
 * @returns {string}
 */
function sourceOf(seed, engine) {
  const name = new Random(seed ^ SALT).pick(SHARES);
  if (engine && SOURCES[name].isLocal) return "tame";
  return name === "suites" && !hasSuites ? "wild" : name;
}

/**
 * @param {string} name
 * @param {string} [engine]
 */
function checkSource(name, engine) {
  if (!SOURCE_NAMES.includes(name)) throw new Error(`--source takes one of ${SOURCE_NAMES.join(", ")}, not "${name}".`);
  if (name === "suites" && !hasSuites) throw new Error(`--source suites needs the folder ${SUITES_FOLDER}.`);
  if (engine && SOURCES[name].isLocal) throw new Error(`--source ${name} cannot be used with --engine.`);
}

/** @type {(seed: number, source: string, engine?: string) => import("../case.js").Case} */
const makeCase = (seed, source, engine) => adapted(SOURCES[source].make(seed), seed, engine);

module.exports = { SOURCE_NAMES, checkSource, makeCase, sourceOf };
