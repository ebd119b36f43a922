"use strict";

// The forms that an option's value may take, each turned into the one form that the addon reads.

const { DEFAULTS, defaultsOf } = require("./defaults.js");

/** @typedef {Record<string, any>} Section */
/** @typedef {boolean | string[] | { source: string, flags: string } | { callback: string }} NameFilter */
/** @typedef {import("./index.js").Callbacks} Callbacks */
/** @typedef {Record<string, ((value: any, callbacks: Callbacks) => unknown) | null>} Readers */

const MAX_COUNT = 0x7fffffff;

/**
 * A value's type, for a message. Each file that is loaded delays the first call, which seldom needs that one.
 * @param {unknown} value
 */
const describe = (value) => require("../errors.js").describe(value);

/**
 * A copy of a section's own keys, so that each is read once and the caller's object stays as it is.
 * @param {keyof typeof DEFAULTS} name
 * @param {unknown} given
 * @param {string[]} [extraKeys] Accepted, but not among the defaults.
 * @returns {Section}
 */
function readSection(name, given, extraKeys) {
  if (!given || given === true) return {};
  if (typeof given !== "object") {
    throw new TypeError(`The ${name} options must be an object, not ${describe(given)}`);
  }
  // Not a spread: V8 is slow to add keys to the copy that one makes, and this runs several times in each call.
  /** @type {Section} */
  const section = {};
  for (const key of Object.keys(given)) {
    if (!Object.hasOwn(DEFAULTS[name], key) && !extraKeys?.includes(key)) {
      const { DefaultsError } = require("../errors.js");
      throw new DefaultsError(key, defaultsOf(name));
    }
    section[key] = /** @type {Section} */ (given)[key];
  }
  return section;
}

/**
 * A section's values in the addon's forms. An option without a reader is on or off, and null skips it.
 * @param {Section} section
 * @param {Readers} readers
 * @param {Callbacks} callbacks
 */
function readValues(section, readers, callbacks) {
  /** @type {Section} */
  const values = {};
  for (const key of Object.keys(section)) {
    const read = readers[key];
    if (read !== null) values[key] = read ? read(section[key], callbacks) : Boolean(section[key]);
  }
  return values;
}

/**
 * Also true for one from another realm.
 * @param {unknown} value
 * @returns {value is RegExp}
 */
const isRegExp = (value) => typeof value === "object" && Object.prototype.toString.call(value) === "[object RegExp]";

/** @param {RegExp} regExp */
const pattern = ({ source, flags }) => ({ source: wellFormed(source), flags: String(flags) });

/**
 * Text that UTF-8 can hold.
 * @param {unknown} value
 */
const wellFormed = (value) => String(value).replace(/[\ud800-\udfff]/gu, "\ufffd");

/**
 * For an option that is off by default, which the addon then need not read.
 * @param {unknown} value
 */
const flag = (value) => (value ? true : undefined);

/**
 * A whole number from 0 up. `true` is 1, and what is no number is 0.
 * @param {unknown} value
 */
const count = (value) => Math.min(Math.max(Math.trunc(Number(value)) || 0, 0), MAX_COUNT);

/**
 * 5, or the year of an edition given by year or by number.
 * @param {unknown} value
 */
function edition(value) {
  const number = count(value);
  if (number <= 5) return 5;
  return number < 2015 ? number + 2009 : number;
}

/**
 * The strings of an array or a set.
 * @param {unknown} value
 * @param {string} option
 * @returns {string[]}
 */
function names(value, option) {
  if (!value) return [];
  if (typeof value === "string") return [wellFormed(value)];
  if (typeof value !== "object" || !(Symbol.iterator in value)) {
    throw new TypeError(`${option} must be an array of strings, not ${describe(value)}`);
  }
  return [.../** @type {Iterable<unknown>} */ (value)].filter((name) => typeof name === "string").map(wellFormed);
}

/**
 * The pattern that a string such as "/^a/i" spells, which is how JSON can hold one.
 * @param {unknown} value
 */
function spelledPattern(value) {
  const literal = typeof value === "string" && /^\/(.*)\/([a-zA-Z]*)$/.exec(value);
  return literal ? pattern(new RegExp(literal[1], literal[2])) : undefined;
}

/**
 * `keep_fnames` and `keep_classnames`. As in terser, a string is not a way to say `true`.
 * @param {unknown} value
 * @returns {NameFilter}
 */
function flagOrPattern(value) {
  if (typeof value === "string") return spelledPattern(value) ?? false;
  return isRegExp(value) ? pattern(value) : Boolean(value);
}

module.exports = {
  count,
  describe,
  edition,
  flag,
  flagOrPattern,
  isRegExp,
  names,
  pattern,
  readSection,
  readValues,
  spelledPattern,
  wellFormed,
};
