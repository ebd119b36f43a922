"use strict";

const { createHash } = require("node:crypto");
const { inspect } = require("node:util");
const { version } = require("../../package.json");
const { readBrowserslist } = require("../browserslist.js");
const { targetNames } = require("../options/target.js");

/**
 * Changes with everything but the input that decides the minified text. Bundlers mix it into their hashes.
 * @param {import("../../index.js").MinifyOptions} options
 */
function fingerprint(options) {
  const engines = options.target && targetNames(options.target, readBrowserslist);
  const { TERSEST_EFFORT, TERSEST_KEEP_FRAMES } = process.env;
  const text = JSON.stringify([version, TERSEST_EFFORT, TERSEST_KEEP_FRAMES, engines, options], (_key, value) =>
    value instanceof RegExp || typeof value === "function" || typeof value === "bigint"
      ? String(value)
      : value instanceof Map || value instanceof Set
        ? inspect(value, { maxArrayLength: null })
        : value,
  );
  return createHash("sha256").update(text).digest("hex").slice(0, 16);
}

module.exports = { fingerprint };
