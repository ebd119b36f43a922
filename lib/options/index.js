"use strict";

// Reads a caller's options once, into the settings that crates/core/src/options/settings.rs describes.

const { readCompress } = require("./compress.js");
const { EXTRA_KEYS, readFormat } = require("./format.js");
const { readMangle } = require("./mangle.js");
const { edition, flag, readSection, readValues, wellFormed } = require("./values.js");

/** @typedef {import("./values.js").Section} Section */
/** @typedef {Record<string, (argument: any) => unknown>} Callbacks */
/** @typedef {ReturnType<typeof readOptions>} Options */

/** The top-level options that a section inherits unless it has the key itself. */
const INHERITED = {
  parse: ["module"],
  compress: ["ecma", "ie8", "keep_classnames", "keep_fnames", "module", "toplevel"],
  mangle: ["ie8", "keep_classnames", "keep_fnames", "module", "safari10", "toplevel"],
  format: ["ecma", "ie8", "safari10"],
};

/**
 * @param {Section} top
 * @param {keyof typeof INHERITED} name
 * @param {string[]} [extraKeys]
 */
function inheriting(top, name, extraKeys) {
  const section = readSection(name, top[name], extraKeys);
  for (const key of INHERITED[name]) {
    if (top[key] && !(key in section)) section[key] = top[key];
  }
  return section;
}

/** `ecma` is a legacy key, terser overwrites the next two, and the last is for lib/input.js. */
const PARSE_READERS = { ecma: null, filename: null, toplevel: null, spidermonkey: null };

/** @param {unknown} value */
const optionalText = (value) => (value ? wellFormed(value) : undefined);

/**
 * The variable is for those who cannot reach the options, as under an override.
 * @param {unknown} given
 */
function readEffort(given) {
  const effort = given ?? (globalThis.process?.env.TERSEST_EFFORT || "default");
  if (effort === "default" || effort === "max") return effort;
  const found = typeof effort === "string" ? JSON.stringify(effort) : `a ${typeof effort}`;
  throw new TypeError(`${effort === given ? "effort" : "TERSEST_EFFORT"} must be "default" or "max", not ${found}`);
}

/**
 * The variable serves as that of `effort` does.
 * @param {unknown} given
 */
function readKeepFrames(given) {
  if (given !== undefined && given !== null) return Boolean(given);
  const text = globalThis.process?.env.TERSEST_KEEP_FRAMES || "0";
  if (/^(1|true|0|false)$/.test(text)) return text === "1" || text === "true";
  throw new TypeError(`TERSEST_KEEP_FRAMES must be 1 or 0, not ${JSON.stringify(text)}`);
}

/**
 * A section's `ecma` defaults to the target's edition, and goes no higher.
 * @param {import("./target.js").Target} target
 * @param {Section} section that of `compress` or `format`
 */
function limitEdition({ ecma }, section) {
  section.ecma = section.ecma ? Math.min(edition(section.ecma), ecma) : ecma;
  return section;
}

/**
 * @param {unknown} options
 * @param {() => string[]} readBrowserslist
 */
function readOptions(options, readBrowserslist) {
  const top = readSection("minify", options, ["effort", "keep_frames", "target", "whole_program"]);
  const target = top.target ? require("./target.js").readTarget(top.target, readBrowserslist) : undefined;
  if (target) top.safari10 ??= target.safari10;
  const targeted = (/** @type {Section} */ section) => (target ? limitEdition(target, section) : section);
  if (top.format && top.output) throw new Error("Please only specify either output or format option, not both.");
  top.format ||= top.output;
  if (top.keep_classnames === undefined) top.keep_classnames = top.keep_fnames;
  const isOn = (/** @type {string} */ stage) => !(stage in top) || top[stage];

  /** @type {Callbacks} */
  const callbacks = {};
  const parse = inheriting(top, "parse", ["spidermonkey"]);
  const compress = isOn("compress") ? readCompress(targeted(inheriting(top, "compress")), callbacks) : undefined;
  const mangle = isOn("mangle")
    ? readMangle(inheriting(top, "mangle", ["stable"]), top.nameCache, callbacks)
    : undefined;
  const { format, comments, estree, snapshot } = readFormat(targeted(inheriting(top, "format", EXTRA_KEYS)), callbacks);
  const sourceMap = top.sourceMap ? readSection("sourceMap", top.sourceMap) : undefined;
  // A method would otherwise become an arrow at any edition.
  if (compress && target?.ecma === 5) compress.given.arrows ??= false;
  if (readKeepFrames(top.keep_frames) && compress) compress.given.keep_frames = true;
  // A lone expression is there for its value.
  if (compress && parse.expression) compress.given.expression = true;

  const whole = top.whole_program
    ? require("./whole-program.js").readWholeProgram(top.whole_program, mangle?.settings.properties)
    : undefined;

  const settings = {
    parse: readValues(parse, PARSE_READERS, callbacks),
    wrap: optionalText(top.wrap),
    enclose: top.enclose ? (typeof top.enclose === "string" ? wellFormed(top.enclose) : "") : undefined,
    compress,
    mangle: mangle?.settings,
    whole_program: whole?.settings,
    effort: readEffort(top.effort),
    target: target && { ecma: target.ecma, bugs: target.bugs.join("|") },
    source_map: sourceMap && {
      filename: optionalText(sourceMap.filename),
      root: optionalText(sourceMap.root),
      include_sources: Boolean(sourceMap.includeSources),
      inline: sourceMap.url === "inline",
      mappings_apart: Boolean(sourceMap.asObject),
    },
    format,
    comments,
    estree: flag(estree),
    snapshot: flag(snapshot),
  };
  const takesEstree = Boolean(parse.spidermonkey);
  const caches = mangle?.caches;
  return { settings, callbacks, caches, sourceMap, takesEstree, timings: flag(top.timings), whole };
}

module.exports = { readOptions };
