"use strict";

// A `minify` function for terser-webpack-plugin and minimizer-webpack-plugin, and a plugin of our own.

const { version } = require("../../package.json");
const { isScript, minifyAsset } = require("./webpack-asset.js");
const { TersestPlugin } = require("./webpack-plugin.js");

/** @type {import("./webpack.js").MinifyAsset} */
async function minifyAlone(input, inputMap, options, extractComments) {
  if (options?.whole_program) {
    const advice = "Use TersestPlugin from tersest/webpack as the minimizer";
    throw new Error(`whole_program must see all chunks at once, and tersestMinify is given one at a time. ${advice}`);
  }
  return minifyAsset(input, inputMap, options, extractComments);
}

/** @type {typeof import("./webpack.js").tersestMinify} */
const tersestMinify = Object.assign(minifyAlone, {
  getMinimizerVersion: () => version,
  // The work runs on the addon's own threads, so a worker would only add copies of the code.
  supportsWorker: () => false,
  supportsWorkerThreads: () => false,
  prefersMainThread: () => true,
  getTypes: () => ["javascript"],
  filter: isScript,
});

module.exports = { TersestPlugin, tersestMinify };
