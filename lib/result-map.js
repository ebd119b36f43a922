"use strict";

// The parts of a result that `sourceMap` adds.

const { decodeMappings } = require("./vlq.js");

const COMMENT = "\n//# sourceMappingURL=";
const MAPPINGS = ',"mappings":"';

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
 * Parses a map that the addon wrote. Most of it is `mappings`, which has no escapes and is only sliced out.
 * @param {string} json
 * @param {string[] | undefined} sourcesContent
 */
function parseMap(json, sourcesContent) {
  const start = json.indexOf(MAPPINGS);
  const end = json.lastIndexOf('",');
  return {
    ...JSON.parse(`${json.slice(0, start)}}`),
    ...(sourcesContent && { sourcesContent: [...sourcesContent] }),
    mappings: json.slice(start + MAPPINGS.length, end),
    ...JSON.parse(`{${json.slice(end + 2)}`),
  };
}

/**
 * @param {Record<string, any>} result
 * @param {import("./native.js").Answer} answer
 * @param {import("./options/values.js").Section} options
 * @param {import("./input.js").Input} input
 */
function addMap(result, answer, { asObject, includeSources, url }, input) {
  const texts = includeSources && input.maps.length === 0 ? input.texts : undefined;
  const isInline = url === "inline";
  let text = String(answer.map);
  const json = () => (isInline ? Buffer.from(text, "base64").toString() : text);
  // The addon's JSON is UTF-8, which cannot hold such a source exactly.
  if (texts && answer.hasLoneSurrogates) {
    const exact = JSON.stringify(parseMap(json(), texts));
    text = isInline ? Buffer.from(exact).toString("base64") : exact;
  }
  if (isInline) {
    result.code += `${COMMENT}data:application/json;charset=utf-8;base64,${text}`;
  } else if (url) {
    // A line break would end the comment, and `</script>` the element that the code stands in.
    result.code += COMMENT + String(url).replace(/[\n\r\u2028\u2029]|<(?=\/script|!--)/gi, encodeURIComponent);
  }
  defineLazy(result, "map", () => (asObject ? parseMap(json(), texts) : json()));
  defineLazy(result, "decoded_map", () => {
    const map = parseMap(json(), texts);
    return { ...map, mappings: decodeMappings(map.mappings) };
  });
}

module.exports = { addMap };
