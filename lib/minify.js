"use strict";

// `minify` and `minify_sync` for Node: on the addon, or else on WebAssembly.

const { loadAddon } = require("./addon.js");
const { minifiersOn } = require("./call.js");
const { nativeEngine } = require("./native.js");

function chooseEngine() {
  try {
    return nativeEngine(loadAddon());
  } catch (error) {
    return require("./wasm/fallback.js").fallBack(/** @type {import("./addon.js").AddonError} */ (error));
  }
}

const plain = minifiersOn(chooseEngine(), {
  resolvePath: (path) => require("node:path").resolve(path),
  readBrowserslist: () => require("./browserslist.js").readBrowserslist(),
});

// `tersest --bisect` sets this for the command that it runs.
const { TERSEST_BISECT } = process.env;
module.exports = TERSEST_BISECT ? require("./bisect/steering.js").steered(plain, TERSEST_BISECT) : plain;
