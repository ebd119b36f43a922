"use strict";

// A compressor for node-minify.

const { minify } = require("../minify.js");

/** @type {typeof import("./node-minify.js").compressor} */
async function compressor({ settings, content }) {
  if (typeof content !== "string" && !Buffer.isBuffer(content)) {
    throw new TypeError("tersest/node-minify needs JavaScript source as a string or a Buffer");
  }
  const { code = "", map } = await minify(content.toString(), settings?.options);
  // node-minify writes the map to a file as it is.
  return { code, map: typeof map === "object" ? JSON.stringify(map) : map };
}

module.exports = { compressor };
