"use strict";

// The `whole_program` option: `true`, `"check"` or an object.

const { DefaultsError } = require("../errors.js");
const { readPaths } = require("./mangle.js");
const { describe, names } = require("./values.js");

/** @typedef {import("../../index.js").WholeProgramOptions} WholeProgramOptions */

/** Under this key, the option of one chunk holds what was decided for it together with the others. */
const PLAN = Symbol("plan");

const DEFAULTS = { check: false, report: null, reserved: [], reserved_from: [] };

/**
 * @param {unknown} given not false
 * @returns {WholeProgramOptions & { [PLAN]?: object }}
 */
function longForm(given) {
  if (given === true) return {};
  if (given === "check") return { check: true };
  if (typeof given === "object" && !Array.isArray(given)) return { ...given };
  const found = typeof given === "string" ? JSON.stringify(given) : describe(given);
  throw new TypeError(`whole_program must be true, "check" or an object, not ${found}`);
}

/**
 * @param {unknown} given
 * @param {unknown} manglesProperties
 */
function readWholeProgram(given, manglesProperties) {
  const { check, report, reserved, reserved_from, [PLAN]: plan, ...others } = longForm(given);
  for (const key of Object.keys(others)) throw new DefaultsError(key, DEFAULTS);
  if (report && typeof report !== "function") {
    throw new TypeError(`whole_program.report must be a function, not ${describe(report)}`);
  }
  if (check && manglesProperties) {
    throw new Error("whole_program cannot check a build with mangle.properties, which would rename the traps");
  }
  const settings = {
    check: Boolean(check),
    reserved: names(reserved, "whole_program.reserved"),
    reserved_from: readPaths(reserved_from, "whole_program"),
  };
  return { settings, plan, onReport: report };
}

module.exports = { PLAN, longForm, readWholeProgram };
