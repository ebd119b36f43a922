"use strict";

// The source map in a comment at the end of a script.

const INLINE_MAP = /^\/[/*][#@]\s*sourceMappingURL=data:application\/json((?:;[\w=-]+)*),([^\s*]*)[ \t]*(?:\*\/)?/;
/** Such as `//# debugId=` and `//# sourceURL=`, which tools add after the map. */
const COMMENT = /\/\/.*|\/\*[^]*?\*\//g;
const IS_ABSOLUTE = /^([a-z][\w+.-]*:|\/)/i;

/**
 * The map's JSON, if nothing but comments follows it.
 * @param {string} code
 */
function inlineMap(code) {
  const key = code.lastIndexOf("sourceMappingURL=data:");
  if (key < 0) return undefined;
  const tail = code.slice(code.lastIndexOf("/", key) - 1);
  const match = INLINE_MAP.exec(tail);
  if (!match || tail.slice(match[0].length).replace(COMMENT, "").trim() !== "") return undefined;
  const [, parameters, data] = match;
  if (parameters.endsWith(";base64")) return require("./base64.js").fromBase64(data);
  // Unlike decodeURIComponent, this leaves a stray `%` alone.
  return new URLSearchParams(`=${data.replace(/[+&]/g, encodeURIComponent)}`).get("") ?? "";
}

/**
 * @param {any} map
 * @param {string} folder
 */
function prefixSources(map, folder) {
  for (const section of Array.isArray(map?.sections) ? map.sections : []) prefixSources(section?.map, folder);
  const prefixed = (/** @type {unknown} */ url) =>
    typeof url !== "string" || IS_ABSOLUTE.test(url) ? url : folder + url;
  if (map?.sourceRoot) map.sourceRoot = prefixed(map.sourceRoot);
  else if (Array.isArray(map?.sources)) map.sources = map.sources.map(prefixed);
}

/**
 * The same, for a map that is to be read from somewhere else. Its sources are relative to the script.
 * @param {string} code
 * @param {string} url of the script, from there
 */
function movedInlineMap(code, url) {
  const json = inlineMap(code);
  const folder = url.slice(0, url.lastIndexOf("/") + 1);
  if (json === undefined || folder === "") return json;
  try {
    const map = JSON.parse(json);
    prefixSources(map, folder);
    return JSON.stringify(map);
  } catch {
    // The addon says what is wrong with it.
    return json;
  }
}

module.exports = { inlineMap, movedInlineMap };
