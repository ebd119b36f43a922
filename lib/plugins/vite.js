"use strict";

// A plugin for vite.

const { viteHooks } = require("./vite-hooks.js");

/**
 * @param {import("./rollup.js").Options} [options]
 * @returns {import("./rollup.js").Plugin}
 */
const tersest = (options = {}) => viteHooks(options);

module.exports = tersest;
module.exports.default = tersest;
