"use strict";

// What the esbuild plugin makes of its own options and esbuild's.

const { layered } = require("./chunks.js");
const { hasCode } = require("./esbuild-script.js");
const { fingerprint } = require("./fingerprint.js");
const { optionsForTarget } = require("./targets.js");

/** @typedef {import("esbuild").BuildOptions} BuildOptions */
/** @typedef {import("../../index.js").MinifyOptions} MinifyOptions */

/**
 * A line that esbuild puts at the end of each script that it prints. It is part of the hashes in file names, which so
 * change whenever the minified text may.
 * @param {MinifyOptions} options
 */
const markerFor = (options) => `//tersest:${fingerprint(options)}`;

/**
 * @param {BuildOptions} build
 * @param {MinifyOptions} options the user's
 */
function optionsFor({ banner, bundle, charset, footer, format, lineLimit, platform, supported, target }, options) {
  const written = format ?? (bundle && { browser: "iife", node: "cjs", neutral: "esm" }[platform ?? "browser"]);
  // Code in a banner or footer shares the top level, unseen.
  const isAlone = !hasCode(banner?.js) && !hasCode(footer?.js);
  return layered(
    optionsForTarget(target, supported),
    {
      ...(isAlone && written === "esm" && { module: true }),
      ...(isAlone && written === "cjs" && { toplevel: true }),
      format: { ascii_only: charset !== "utf8", max_line_len: lineLimit || false },
    },
    options,
  );
}

module.exports = { markerFor, optionsFor };
