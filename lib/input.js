"use strict";

// The `files` argument and the input source map, as text.

const { describe, wellFormed } = require("./options/values.js");

/**
 * @typedef {object} Input
 * @property {string[]} names
 * @property {string[]} texts
 * @property {string[]} maps The maps to chain through, the one that describes `texts` first.
 * @property {boolean} [hasMapPerSource] `maps` has instead one for each text, or "".
 * @property {number[][]} [badBytes] For each text, which of its U+FFFD stand for bytes that were not text.
 * @property {(pos: number) => import("./errors.js").Place} [locate] For text that was made from a tree.
 */

/** The command line puts `badBytes`, by file name, on an object of files under this key. */
const BAD_BYTES = Symbol("bad bytes");

/**
 * @param {any} files
 * @returns {files is import("./snapshot.js").Snapshot}
 */
const isSnapshot = (files) => files?.TYPE !== undefined && require("./snapshot.js").isSnapshot(files);

/**
 * @param {unknown} content
 * @param {string[]} texts
 * @returns {string | undefined}
 */
function readInputMap(content, texts) {
  if (content === "inline") return require("./inline-map.js").inlineMap(texts[0]);
  if (typeof content === "string") return content;
  try {
    // A TraceMap from @jridgewell/trace-mapping, which terser takes too, keeps its mappings under other keys.
    const { _encoded, _decoded, ...rest } = /** @type {Record<string, unknown>} */ (content);
    const mappings = _encoded ?? _decoded;
    return JSON.stringify(mappings ? { ...rest, mappings } : content) ?? "null";
  } catch (cause) {
    const reason = cause instanceof RangeError ? "it is too deep or too large" : /** @type {Error} */ (cause).message;
    throw new Error(`sourceMap.content is not a valid source map: ${reason}`, { cause });
  }
}

/**
 * @param {unknown} files
 * @returns {Input}
 */
function readFiles(files) {
  if (typeof files === "string") return { names: ["0"], texts: [files], maps: [] };
  if (typeof files !== "object" || files === null || ArrayBuffer.isView(files) || files instanceof Promise) {
    throw new TypeError(`The code must be a string, or an array or object of strings, not ${describe(files)}`);
  }
  if (/** @type {any} */ (files).TYPE === "Toplevel" && "body" in files) {
    throw new TypeError("terser's own syntax trees are not supported; pass code, or ESTree with parse.spidermonkey");
  }
  const entries = Object.entries(files);
  if (entries.length === 0) throw new Error("no source file given");
  for (const [name, text] of entries) {
    if (typeof text !== "string") throw new TypeError(`The code of "${name}" must be a string, not ${describe(text)}`);
  }
  const byName = /** @type {{ [BAD_BYTES]?: Map<string, number[]> }} */ (files)[BAD_BYTES];
  const badBytes = byName && entries.map(([name]) => byName.get(name) ?? []);
  return {
    names: entries.map(([name]) => wellFormed(name)),
    texts: entries.map(([, text]) => text),
    maps: [],
    badBytes,
  };
}

/**
 * @param {unknown} files
 * @param {import("./options/index.js").Options} options
 * @returns {Input}
 */
function readInput(files, { settings, sourceMap, takesEstree }) {
  const wantsMap = Boolean(sourceMap || settings.snapshot);
  /** @type {Input} */
  let input;
  if (isSnapshot(files)) input = { names: ["0"], texts: [files.tersest.code], maps: [files.tersest.map] };
  else if (takesEstree) input = require("./estree/input.js").readEstree(files, wantsMap);
  else input = readFiles(files);

  // A tree that was accepted once may have come from code with a top-level `return`.
  if (input.locate || isSnapshot(files)) settings.parse = { module: settings.parse.module, bare_returns: true };
  if (!wantsMap) input.maps = [];
  if (sourceMap?.content === "inline" && input.texts.length > 1) {
    const { movedInlineMap } = require("./inline-map.js");
    const maps = input.texts.map((text, index) => movedInlineMap(text, input.names[index]) ?? "");
    return { ...input, maps, hasMapPerSource: true };
  }
  const map = sourceMap?.content ? readInputMap(sourceMap.content, input.texts) : undefined;
  if (map !== undefined) input.maps.push(map);
  return input;
}

module.exports = { BAD_BYTES, readInput, readInputMap };
