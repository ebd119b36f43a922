"use strict";

// What the package exports. index.js and plugins/terser/index.js both give this one object.

const minifiers = require("./minify.js");

const { minify, minify_sync } = minifiers;

/**
 * @param {unknown} files
 * @param {import("../index.js").MinifyOptions} [options]
 */
async function minify_chunks(files, options) {
  return require("./chunks.js").minifyChunks(minifiers, files, options);
}

/** The defaults of each section of the options. */
async function _default_options() {
  return require("./options/defaults.js").sectionDefaults();
}

/**
 * Runs the command line.
 * @param {any} [host]
 */
async function _run_cli(host) {
  return require("./cli/index.js").runCli(host);
}

/** Read on demand, since most callers never ask. */
const manifest = {
  get version() {
    return require("../package.json").version;
  },
};

// Node finds the names for `import` by reading these lines.
exports.minify = minify;
exports.minify_sync = minify_sync;
exports.minifySync = minify_sync;
exports.minify_chunks = minify_chunks;
exports._default_options = _default_options;
exports._run_cli = _run_cli;
Object.defineProperty(exports, "version", {
  enumerable: true,
  get() {
    return manifest.version;
  },
});
