"use strict";

// @vitejs/plugin-legacy builds its polyfills apart, with no plugin of the user's, and adds them to the finished bundle.

const { minifyChunk } = require("./chunks.js");
const { rewriteWithMap } = require("./map-comments.js");
const { optionsForTarget } = require("./targets.js");

/** @typedef {{ type: string, code?: string, source?: string | Uint8Array, facadeModuleId?: string | null, map?: unknown }} File */
/** @typedef {Record<string, File>} Bundle */

const POLYFILLS = "\0vite/legacy-polyfills";

/**
 * The user's options are for the user's code: mangled properties would break these.
 * @param {Bundle} bundle
 */
async function minifyPolyfills(bundle) {
  for (const [fileName, chunk] of Object.entries(bundle)) {
    if (chunk.facadeModuleId !== POLYFILLS || chunk.code === undefined) continue;
    const mapFile = bundle[`${fileName}.map`];
    const before = { code: chunk.code, map: mapFile?.source && Buffer.from(mapFile.source).toString() };
    const options = { ...optionsForTarget("es5"), toplevel: true };
    const { code, map } = await rewriteWithMap(before, (source, sourceMap) =>
      minifyChunk(fileName, source, { ...options, sourceMap }),
    );
    chunk.code = code;
    if (map && mapFile) mapFile.source = JSON.stringify(map);
    if (map && chunk.map) chunk.map = Object.assign(Object.create(Object.getPrototypeOf(chunk.map)), map);
  }
}

module.exports = { minifyPolyfills };
