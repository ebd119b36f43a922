"use strict";

// The addon's answer as terser's result, or as its error.

const { ParseError } = require("./errors.js");
const { makeSnapshot } = require("./snapshot.js");

/** @typedef {import("./native.js").Answer} Answer */
/** @typedef {import("./input.js").Input} Input */

/**
 * Throws the answer's error, if it has one.
 * @param {Answer} answer
 * @param {Input} input
 */
function checkAnswer(answer, input) {
  if (!answer.error) return;
  const { message, place, stage } = JSON.parse(answer.error);
  if (place && !input.names.includes(place.filename)) throw new ParseError(message, { ...place, filename: null });
  if (place) throw new ParseError(message, input.locate?.(place.pos) ?? place);
  if (!stage) throw new Error(message);
  const { version, bugs } = /** @type {{ version: string, bugs?: { url: string } }} */ (require("../package.json"));
  const advice = `Please report it at ${bugs?.url ?? "tersest's issue tracker"}, with the input and the options.`;
  const error = new Error(`Internal error in the ${stage} stage of tersest ${version}: ${message}\n${advice}`);
  throw Object.assign(error, { code: "TERSEST_INTERNAL", stage });
}

/**
 * An enumerable property that is computed when first read, and may be assigned.
 * @param {object} object
 * @param {string} key
 * @param {() => unknown} compute
 */
function defineLazy(object, key, compute) {
  /** @type {{ value: unknown } | undefined} */
  let known;
  Object.defineProperty(object, key, {
    configurable: true,
    enumerable: true,
    get: () => (known ??= { value: compute() }).value,
    set(value) {
      known = { value };
    },
  });
}

/**
 * The addon's strings are UTF-8, so a source with a lone surrogate is put into the map here.
 * @param {string} map
 * @param {Input} input
 */
function withExactSources(map, { texts, maps }) {
  if (maps.length > 0 || texts.every((text) => /** @type {any} */ (text).isWellFormed())) return map;
  return JSON.stringify({ ...JSON.parse(map), sourcesContent: texts });
}

/**
 * @param {unknown} url
 * @param {string} map
 */
function mapComment(url, map) {
  // A line break would end the comment, and `</script>` the element that the code stands in.
  const target =
    url === "inline"
      ? `data:application/json;charset=utf-8;base64,${Buffer.from(map).toString("base64")}`
      : String(url).replace(/[\n\r\u2028\u2029]|<(?=\/script|!--)/gi, encodeURIComponent);
  return `\n//# sourceMappingURL=${target}`;
}

/**
 * @param {Answer} answer
 * @param {import("./options/index.js").Options} options
 * @param {Input} input
 */
function toResult(answer, { sourceMap }, input) {
  /** @type {Record<string, any>} */
  const result = {};
  if (answer.estree) result.ast = require("./estree/output.js").reviveEstree(answer.estree);
  if (answer.snapshotMap) result.ast = makeSnapshot(answer.snapshotCode ?? "", answer.snapshotMap);
  if (typeof answer.code === "string") result.code = answer.code;
  if (answer.map && sourceMap) {
    const map = sourceMap.includeSources ? withExactSources(answer.map, input) : answer.map;
    if (sourceMap.url) result.code += mapComment(sourceMap.url, map);
    addMaps(result, map, Boolean(sourceMap.asObject));
  }
  if (answer.timings) {
    /** @type {Record<string, number>} */
    const { parse, compress, scope, mangle, properties, format } = JSON.parse(answer.timings);
    const total = parse + compress + scope + mangle + properties + format;
    result.timings = { parse, rename: 0, compress, scope, mangle, properties, format, total };
  }
  return result;
}

/**
 * @param {object} result
 * @param {string} json
 * @param {boolean} asObject
 */
function addMaps(result, json, asObject) {
  defineLazy(result, "map", () => (asObject ? JSON.parse(json) : json));
  defineLazy(result, "decoded_map", () => {
    const map = JSON.parse(json);
    return { ...map, mappings: require("./vlq.js").decodeMappings(map.mappings) };
  });
}

module.exports = { checkAnswer, toResult };
