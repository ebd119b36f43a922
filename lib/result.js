"use strict";

// The addon's answer as terser's result, or as its error.

/** @typedef {import("./call.js").Answer} Answer */
/** @typedef {import("./input.js").Input} Input */

/**
 * Throws the answer's error, if it has one.
 * @param {Answer} answer
 * @param {Input} input
 */
function checkAnswer(answer, input) {
  if (!answer.error) return;
  const { ParseError } = require("./errors.js");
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
 * Puts back what the core's UTF-8 could not hold.
 * @param {Answer} answer
 * @param {Record<"code" | "snapshotCode", [offset: number, unit: number][]>} places
 */
function withLoneSurrogates(answer, places) {
  /** @param {"code" | "snapshotCode"} field */
  const restored = (field) => {
    const units = new Map(places[field]);
    return answer[field]?.replace(/\ufffd/g, (_, offset) => String.fromCharCode(units.get(offset) ?? 0xfffd));
  };
  return { ...answer, code: restored("code"), snapshotCode: restored("snapshotCode") };
}

/**
 * @param {Answer} answer
 * @param {import("./options/index.js").Options} options
 * @param {Input} input
 */
function toResult(answer, { sourceMap, whole }, input) {
  /** @type {Record<string, any>} */
  const result = {};
  if (answer.loneSurrogates) answer = withLoneSurrogates(answer, JSON.parse(answer.loneSurrogates));
  if (answer.estree) result.ast = require("./estree/output.js").reviveEstree(answer.estree);
  if (answer.snapshotMap)
    result.ast = require("./snapshot.js").makeSnapshot(answer.snapshotCode ?? "", answer.snapshotMap);
  if (typeof answer.code === "string") result.code = answer.code;
  if ((answer.map || answer.inlineMap) && sourceMap)
    require("./result-map.js").addMap(result, answer, sourceMap, input);
  if (answer.report) {
    result.report = JSON.parse(answer.report);
    whole?.onReport?.(result.report);
  }
  if (answer.timings) {
    /** @type {Record<string, number>} */
    const { parse, compress, scope, mangle, properties, format } = JSON.parse(answer.timings);
    const total = parse + compress + scope + mangle + properties + format;
    result.timings = { parse, rename: 0, compress, scope, mangle, properties, format, total };
  }
  return result;
}

module.exports = { checkAnswer, toResult };
