"use strict";

// What runs the core in Node: the addon, or else WebAssembly.

const { loadAddon } = require("./addon.js");
const { nativeEngine } = require("./native.js");

function chooseEngine() {
  try {
    return nativeEngine(loadAddon());
  } catch (error) {
    return require("./wasm/fallback.js").fallBack(/** @type {import("./addon.js").AddonError} */ (error));
  }
}

module.exports = { engine: chooseEngine() };
