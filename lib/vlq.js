"use strict";

const DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
const VALUES = new Uint8Array(128);
for (let value = 0; value < DIGITS.length; value++) VALUES[DIGITS.charCodeAt(value)] = value;

/**
 * The lines of a `mappings` string that the addon wrote, each a list of segments with absolute fields.
 * @param {string} mappings
 * @returns {number[][][]}
 */
function decodeMappings(mappings) {
  if (mappings === "") return [];
  const fields = [0, 0, 0, 0, 0];
  return mappings.split(";").map((line) => {
    fields[0] = 0;
    return (line === "" ? [] : line.split(",")).map((segment) => {
      let [count, value, scale] = [0, 0, 1];
      for (let at = 0; at < segment.length; at++) {
        const digit = VALUES[segment.charCodeAt(at)];
        value += (digit & 31) * scale;
        scale *= 32;
        if (digit >= 32) continue;
        fields[count++] += value % 2 === 1 ? (1 - value) / 2 : value / 2;
        value = 0;
        scale = 1;
      }
      return fields.slice(0, count);
    });
  });
}

module.exports = { decodeMappings };
