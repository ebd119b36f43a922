"use strict";

// One way to call every minifier: its defaults for full compression, with no comments kept.

const { createRequire } = require("node:module");
const path = require("node:path");
const zlib = require("node:zlib");
const { ROOT, installPinned } = require("./setup.js");

/** @typedef {{ module: boolean, map?: boolean, timings?: boolean, concurrent?: boolean, effort?: "max" }} Request */
/** @typedef {{ code: string, map?: unknown, timings?: Record<string, number> }} Result */
/** @typedef {(library: any, code: string, request: Request) => Promise<Result>} Call */

/** @type {Call} */
const callLikeTerser = (library, code, { module, map = false, timings, effort }) =>
  library.minify(code, {
    module,
    sourceMap: map,
    format: { comments: false },
    ...(timings && { timings }),
    ...(effort && { effort }),
  });

/** @type {Record<string, { npmName: string, call: Call }>} */
const MINIFIERS = {
  tersest: { npmName: "tersest", call: callLikeTerser },
  oxc: {
    npmName: "oxc-minify",
    async call(oxc, code, { module, map = false, concurrent }) {
      const options = { module, sourcemap: map, mangle: { toplevel: module }, codegen: { legalComments: "none" } };
      // For one file, oxc gets the benefit of its synchronous call.
      const result = await oxc[concurrent ? "minify" : "minifySync"](module ? "in.mjs" : "in.js", code, options);
      if (result.errors.length > 0) throw new Error(result.errors[0].message);
      return result;
    },
  },
  esbuild: {
    npmName: "esbuild",
    call: (esbuild, code, { module, map = false }) =>
      esbuild.transform(code, {
        minify: true,
        legalComments: "none",
        sourcemap: map,
        format: module ? "esm" : undefined,
      }),
  },
  swc: {
    npmName: "@swc/core",
    call: (swc, code, { module, map = false }) =>
      swc.minify(code, { compress: true, mangle: true, module, sourceMap: map, format: { comments: false } }),
  },
  terser: { npmName: "terser", call: callLikeTerser },
  // The built-in minimizer. In a build it gets `passes: 2` as well.
  webpack: {
    npmName: "webpack",
    call: (webpack, code, { module, map = false }) =>
      webpack.javascript.jsMinify({ "in.js": code }, map, { module, format: { comments: false } }, false),
  },
};

const PEERS = Object.keys(MINIFIERS).filter((who) => who !== "tersest");

/**
 * Installs the peers if need be.
 * @param {string} who
 * @param {string} [subpath]
 * @returns {string} the file to require
 */
function entryOf(who, subpath = "") {
  const project = who === "tersest" ? ROOT : installPinned(path.join(ROOT, "bench"));
  return createRequire(path.join(project, "package.json")).resolve(MINIFIERS[who].npmName + subpath);
}

/**
 * @param {string} who
 * @param {string} [entry]
 * @returns {(code: string, request: Request) => Promise<Result>}
 */
function loadMinifier(who, entry = entryOf(who)) {
  const library = require(entry);
  return (code, request) => MINIFIERS[who].call(library, code, request);
}

/** @param {string} who */
function nameAndVersion(who) {
  const { npmName } = MINIFIERS[who];
  /** @type {Record<string, string>} */
  const versions = { ...require("../package.json").dependencies, tersest: require("../../package.json").version };
  return `${npmName} ${versions[npmName]}`;
}

/** @param {string} code */
function sizesOf(code) {
  return { bytes: Buffer.byteLength(code), gzip: zlib.gzipSync(code, { level: 9 }).length };
}

module.exports = { PEERS, entryOf, loadMinifier, nameAndVersion, sizesOf };
