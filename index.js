"use strict";

const { minify, minify_sync } = require("./lib/minify.js");

/** The defaults of each section of the options. */
async function _default_options() {
  const { defaultsOf } = require("./lib/options/defaults.js");
  return {
    parse: defaultsOf("parse"),
    compress: defaultsOf("compress"),
    mangle: defaultsOf("mangle"),
    format: defaultsOf("format"),
    sourceMap: defaultsOf("sourceMap"),
  };
}

/**
 * Runs the command line.
 * @param {any} [host]
 */
async function _run_cli(host) {
  return require("./lib/cli/index.js").runCli(host);
}

// Node finds the names for `import` by reading these lines.
exports.minify = minify;
exports.minify_sync = minify_sync;
exports.minifySync = minify_sync;
exports._default_options = _default_options;
exports._run_cli = _run_cli;
