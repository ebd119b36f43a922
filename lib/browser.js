"use strict";

// The entry for bundlers that build for a browser. Nothing that it requires may name a module of Node.

const { bytesOf } = require("./base64.js");
const { minifiersOn } = require("./call.js");
const { minifyChunks } = require("./chunks.js");
const { sectionDefaults } = require("./options/defaults.js");
const { wasmEngine } = require("./wasm/engine.js");

/** @returns {never} */
function noFiles() {
  throw new Error("there are no files in a browser");
}

// As text in a script, the bytes need no set-up in any bundler, and are at hand for `minify_sync`.
// @ts-ignore `npm run build:wasm` writes the file.
const readBytes = () => bytesOf(require("../wasm/base64.js"));
const engine = wasmEngine(readBytes, { realPath: noFiles, read: noFiles, checkFile: noFiles });
const { minify, minify_sync, survey } = minifiersOn(engine, { resolvePath: (path) => path, readBrowserslist: noFiles });

exports.minify = minify;
exports.minify_sync = minify_sync;
exports.minifySync = minify_sync;
/** @type {(files: unknown, options?: import("../index.js").MinifyOptions) => Promise<object>} */
exports.minify_chunks = (files, options) => minifyChunks({ minify, survey }, files, options);
exports.version = require("../package.json").version;
exports._default_options = async () => sectionDefaults();
exports._run_cli = async () => noFiles();
