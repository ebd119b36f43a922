"use strict";

// The changes of configuration that could cure a build, from the narrowest to the widest.

const { DEFAULTS } = require("../options/defaults.js");

/** @typedef {Record<string, any>} Options */
/** @typedef {{ path: string[], value: unknown, rank: number }} Cure Those of a lower rank are tried first. */

const RANK = { wholeProgram: -1, asked: 0, names: 1, scope: 2, rewrite: 3, stage: 4, format: 5, definitions: 6 };

/** Off by default, and turning one off cannot make the output safer. */
const CAUTIONS = new Set(["expression", "global_defs", "ie8", "module", "top_retain", "toplevel", "warnings"]);

/** @param {unknown} section */
const keysOf = (section) => /** @type {Options} */ (typeof section === "object" ? { ...section } : {});

/**
 * @param {Options} compress
 * @param {(rank: number, value: unknown, name: string) => void} add
 */
function addCompressCures(compress, add) {
  for (const [name, standard] of Object.entries(DEFAULTS.compress)) {
    const given = compress[name];
    if (CAUTIONS.has(name) || name === "defaults") continue;
    if (name.startsWith("keep_")) {
      if (name === "keep_fargs" && given !== undefined && !given) add(RANK.asked, true, name);
    } else if (standard === true) {
      if (given ?? compress.defaults ?? true) add(RANK.rewrite, false, name);
    } else if (given && given !== standard) {
      add(RANK.asked, standard ?? false, name);
    }
  }
  if (compress.global_defs) add(RANK.stage, false, "defaults");
}

/**
 * All of them together leave the code unminified.
 * @param {Options} options
 * @returns {Cure[]}
 */
function curesFor(options) {
  /** @type {Cure[]} */
  const cures = [];
  const add = (/** @type {number} */ rank, /** @type {unknown} */ value, /** @type {string[]} */ ...path) =>
    void cures.push({ path, value, rank });
  const isOn = (/** @type {string} */ stage) => !(stage in options) || Boolean(options[stage]);
  const [compress, mangle] = [keysOf(options.compress), keysOf(options.mangle)];

  if (options.whole_program) add(RANK.wholeProgram, false, "whole_program");
  if (isOn("compress")) addCompressCures(compress, (rank, value, name) => add(rank, value, "compress", name));
  for (const name of ["properties", "eval"]) if (mangle[name]) add(RANK.asked, false, "mangle", name);
  for (const name of ["keep_classnames", "keep_fnames"]) if (options[name] !== true) add(RANK.names, true, name);
  for (const name of ["toplevel", "module"]) {
    if (options[name]) add(RANK.scope, false, name);
    if (compress[name]) add(RANK.scope, false, "compress", name);
    if (mangle[name]) add(RANK.scope, false, "mangle", name);
  }
  if (options.ecma && options.ecma !== 5) add(RANK.scope, 5, "ecma");
  if (isOn("mangle")) add(RANK.stage, false, "mangle");
  // The program may not run without its definitions, so they go last.
  if (isOn("compress")) add(compress.global_defs ? RANK.definitions : RANK.stage, false, "compress");
  add(RANK.format, "all", "format", "comments");
  add(RANK.format, true, "format", "beautify");
  return cures;
}

/**
 * @param {Options} options
 * @param {Cure[]} cures
 * @returns {Options} a copy
 */
function applyCures(options, cures) {
  const cured = { ...options };
  for (const { path, value } of cures) {
    const [name, key] = path;
    const section = name === "format" && options.output ? "output" : name;
    if (key === undefined) cured[name] = value;
    else if (name === "format" || cured[name] || !(name in cured))
      cured[section] = { ...keysOf(cured[section]), [key]: value };
    // A section's own value goes before the top level's.
    for (const stage of name.startsWith("keep_") ? ["compress", "mangle"] : []) {
      if (name in keysOf(cured[stage])) cured[stage] = { ...cured[stage], [name]: value };
    }
  }
  return cured;
}

/** @param {Cure} cure */
const dropsDefinitions = (cure) => cure.rank === RANK.definitions;

/** It holds for all files or for none. @param {Cure} cure */
const concernsWholeProgram = (cure) => cure.rank === RANK.wholeProgram;

/** @param {Cure} cure */
const describeCure = ({ path, value }) => `${path.join(".")}: ${JSON.stringify(value)}`;

module.exports = { applyCures, concernsWholeProgram, curesFor, describeCure, dropsDefinitions };
