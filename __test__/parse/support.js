"use strict";

const assert = require("node:assert/strict");
const { PLAIN, assertSameAsTerser, code } = require("../api/support.js");

const same = (input, options) => assertSameAsTerser(input, { ...PLAIN, ...options });
const print = (input, options) => code(input, { ...PLAIN, ...options });

function refusal({ minify_sync }, input, options) {
  try {
    minify_sync(input, { ...PLAIN, ...structuredClone(options) });
  } catch ({ name, message, filename, line, col, pos }) {
    return { name, message, filename, line, col, pos };
  }
  return assert.fail(`accepted: ${input}`);
}

module.exports = { print, refusal, same };
