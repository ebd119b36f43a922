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

/** @param {number} value */
function encodeVlq(value) {
  let rest = Math.abs(value) * 2 + (value < 0 ? 1 : 0);
  let text = "";
  for (; rest >= 32; rest = Math.floor(rest / 32)) text += DIGITS[32 + (rest % 32)];
  return text + DIGITS[rest];
}

module.exports = { decodeMappings, encodeVlq };
