"use strict";

// Minifies a finished file, which may end in a comment that names its source map or holds it.

const { fromBase64, toBase64 } = require("../base64.js");

const COMMENT = "//# sourceMappingURL=";
const INLINE = /^data:application\/json;(?:charset=utf-8;)?base64,/;

/** @typedef {import("../../index.js").MinifyOptions["sourceMap"]} MapOptions */
/** @typedef {(source: string, sourceMap: MapOptions) => Promise<{ code?: string, map?: any }>} Rewrite */

/**
 * `after` is the `//# debugId=` and `//# sourceURL=` lines that follow the map's.
 * @param {string} code
 */
function splitOffUrl(code) {
  const start = code.lastIndexOf(`\n${COMMENT}`);
  const [url, ...after] =
    start < 0
      ? []
      : code
          .slice(start + 1 + COMMENT.length)
          .trimEnd()
          .split(/\r?\n/);
  if (!url || !after.every((line) => line.startsWith("//# "))) return { source: code, url: "", after: [] };
  return { source: code.slice(0, start + 1), url, after };
}

/**
 * The map stays where it was, and leads back to the same sources.
 * @param {{ code: string, map?: string }} file with the text of its map, if that is in a file of its own
 * @param {Rewrite} rewrite
 * @returns {Promise<{ code: string, map?: Record<string, any> }>}
 */
async function rewriteWithMap({ code, map: mapText }, rewrite) {
  const { source, url, after } = splitOffUrl(code);
  const [inlinePrefix] = INLINE.exec(url) ?? [];
  const json = mapText || (inlinePrefix && fromBase64(url.slice(inlinePrefix.length)));
  // Chaining would join the root to each source's name.
  const { sourceRoot, ...content } = json ? JSON.parse(json) : {};
  const mapOptions = json ? { content, asObject: true, includeSources: "sourcesContent" in content } : false;
  const result = await rewrite(source, mapOptions);
  const map = json ? { ...result.map, file: content.file, sourceRoot, debugId: content.debugId } : undefined;
  const newUrl = inlinePrefix ? inlinePrefix + toBase64(JSON.stringify(map)) : url;
  const lines = [result.code, newUrl && COMMENT + newUrl, ...after];
  return {
    code: lines
      .filter(Boolean)
      .map((line) => `${line}\n`)
      .join(""),
    map,
  };
}

module.exports = { rewriteWithMap };
