"use strict";

// Programs that are also judged by which of their objects are in memory at the end.

const { keepScene, releaseScene } = require("../generate/wild/lifetimes.js");
const { createWildWriter } = require("../generate/wild/scenes.js");
const { wildCase } = require("./wild.js");

/**
 * Each has one scene, because one object that terser treats wrongly would hide the others.
 * @param {number} seed
 * @returns {import("../case.js").Case}
 */
function lifetimeProgram(seed) {
  const w = createWildWriter(seed);
  const mode = w.pick(/** @type {const} */ (["script", "toplevel", "module"]));
  w.place.isStrict = mode === "module";
  const code = w.chance(55) ? releaseScene(w, mode === "module") : keepScene(w);
  return { ...wildCase(w, [code], mode), watchesMemory: true };
}

module.exports = { lifetimeProgram };
