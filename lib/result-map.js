"use strict";

// The parts of a result that `sourceMap` adds.

const { fromBase64, toBase64 } = require("./base64.js");
const { decodeMappings } = require("./vlq.js");

const COMMENT = "\n//# sourceMappingURL=";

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
 * Parses a map that the addon wrote, and puts in the parts that came apart from it. The keys keep terser's order.
 * @param {string} json
 * @param {string | undefined} mappingsApart
 * @param {string[] | undefined} sourcesContent
 */
function parseMap(json, mappingsApart, sourcesContent) {
  const { mappings, ignoreList, ...head } = JSON.parse(json);
  if (sourcesContent) head.sourcesContent = [...sourcesContent];
  return Object.assign(head, { mappings: mappingsApart ?? mappings, ignoreList });
}

/**
 * @param {Record<string, any>} result
 * @param {import("./call.js").Answer} answer
 * @param {import("./options/values.js").Section} options
 * @param {import("./input.js").Input} input
 */
function addMap(result, answer, { asObject, includeSources, url }, input) {
  const texts = includeSources && input.maps.length === 0 ? input.texts : undefined;
  const { mappings } = answer;
  let { map: text, inlineMap } = answer;
  const json = () => text ?? fromBase64(String(inlineMap));
  const object = () => parseMap(json(), mappings, texts);
  // The addon's JSON is UTF-8, which cannot hold such a source exactly.
  if (texts && answer.loneSurrogates) {
    text = JSON.stringify(object());
    inlineMap &&= toBase64(text);
  }
  if (inlineMap) {
    result.code += `${COMMENT}data:application/json;charset=utf-8;base64,${inlineMap}`;
  } else if (url) {
    // A line break would end the comment, and `</script>` the element that the code stands in.
    result.code += COMMENT + String(url).replace(/[\n\r\u2028\u2029]|<(?=\/script|!--)/gi, encodeURIComponent);
  }
  defineLazy(result, "map", () => (asObject ? object() : json()));
  defineLazy(result, "decoded_map", () => {
    const map = object();
    return { ...map, mappings: decodeMappings(map.mappings) };
  });
}

module.exports = { addMap };
