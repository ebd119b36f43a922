"use strict";

// The ordinary grammar, with scenes among its statements. A scene is a few statements that pay no regard to what the
// compressor assumes.

const { grammars: ordinary } = require("../program.js");
const { inheritedScene } = require("./foreign.js");
const { globalScene } = require("./globals.js");
const { registryScene } = require("./identities.js");
const { lateScene } = require("./late.js");
const { nameScene } = require("./names.js");
const { probeScene } = require("./probes.js");
const { propertyScene } = require("./properties.js");
const { reachScene } = require("./reach.js");
const { recursionScene } = require("./recursion.js");
const { requestScene } = require("./requests.js");
const { unsafeScene } = require("./unsafe.js");
const { WildWriter } = require("./writer.js");

/** @typedef {import("../writer.js").Grammar} Grammar */

const scenes = /** @type {Grammar} */ ([
  [20, lateScene],
  [14, globalScene],
  [16, nameScene],
  [16, probeScene],
  [14, recursionScene],
  [14, unsafeScene],
  [10, requestScene],
  [7, propertyScene],
  [34, reachScene],
  [10, registryScene],
  [12, inheritedScene],
]);

/** @param {import("../writer.js").Writer} w */
const scene = (w) => w.choose(scenes);

/** @type {typeof ordinary} */
const grammars = { ...ordinary, statements: [...ordinary.statements, [20, scene]] };

/**
 * Programs are short, because one thing that terser gets wrong hides the rest.
 * @param {number} seed
 */
function createWildWriter(seed) {
  const w = new WildWriter(seed, grammars);
  w.budget = w.pick([0, 4, 8, 16, 30]);
  return w;
}

module.exports = { createWildWriter, scene };
