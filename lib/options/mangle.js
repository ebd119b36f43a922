"use strict";

const { describe, flag, flagOrPattern, isRegExp, names, pattern, readSection, wellFormed } = require("./values.js");

/** @typedef {import("./values.js").Section} Section */
/** @typedef {import("./index.js").Callbacks} Callbacks */

/**
 * Registers the callbacks `${option}.names` and `${option}.weigh` for an `nth_identifier`, if there is one.
 * @param {any} source
 * @param {string} option
 * @param {Callbacks} callbacks
 */
function readNameSource(source, option, callbacks) {
  if (!source) return undefined;
  if (typeof source.get !== "function") throw new TypeError(`${option} must have a get(n) method`);
  // Names are fetched in batches, so a failure counts only once the name is really needed.
  callbacks[`${option}.names`] = ([start, count]) => {
    const batch = [];
    for (let n = start; n < start + count; n++) {
      try {
        const name = source.get(n);
        if (typeof name !== "string") throw new TypeError(`${option}.get(${n}) gave ${describe(name)}, not a string`);
        batch.push(wellFormed(name));
      } catch (error) {
        if (n === start) throw error;
        break;
      }
    }
    return batch;
  };
  callbacks[`${option}.weigh`] = (counts) => {
    if (!source.reset || !source.sort) return;
    source.reset();
    for (const [character, count] of counts) source.consider?.(character, count);
    source.sort();
  };
  return option;
}

/**
 * @param {Section} section
 * @param {Callbacks} callbacks
 */
function readProperties(section, callbacks) {
  const { debug, keep_quoted, regex } = section;
  return {
    plain: {
      builtins: Boolean(section.builtins),
      debug: typeof debug === "string" || typeof debug === "number" ? wellFormed(debug) : debug ? "" : null,
      keep_quoted: keep_quoted === "strict" ? "strict" : keep_quoted ? "everywhere" : "off",
      only_annotated: Boolean(section.only_annotated),
      only_cache: Boolean(section.only_cache),
      reserved: names(section.reserved, "mangle.properties.reserved"),
      reserved_from: readPaths(section.reserved_from, "mangle.properties"),
      undeclared: Boolean(section.undeclared),
    },
    regex: regex ? pattern(isRegExp(regex) ? regex : new RegExp(regex)) : false,
    nth_identifier: readNameSource(section.nth_identifier, "mangle.properties.nth_identifier", callbacks),
  };
}

/**
 * @param {unknown} paths the value of a `reserved_from`
 * @param {string} section
 */
function readPaths(paths, section) {
  if (!paths) return [];
  return [paths].flat().map((path) => {
    if (typeof path === "string") return path;
    throw new TypeError(`${section}.reserved_from must list file names, not ${describe(path)}`);
  });
}

/**
 * @param {Section} section
 * @param {unknown} nameCache
 * @param {Callbacks} callbacks
 */
function readMangle(section, nameCache, callbacks) {
  const properties = section.properties ? readSection("properties", section.properties) : undefined;
  const { reserved } = section;
  const settings = {
    plain: {
      eval: flag(section.eval),
      ie8: flag(section.ie8),
      module: flag(section.module),
      reserved: typeof reserved === "object" ? names(reserved, "mangle.reserved") : undefined,
      safari10: flag(section.safari10),
      stable: flag(section.stable),
      toplevel: flag(section.toplevel),
    },
    keep_classnames: flagOrPattern(section.keep_classnames) || undefined,
    keep_fnames: flagOrPattern(section.keep_fnames) || undefined,
    nth_identifier: readNameSource(section.nth_identifier, "mangle.nth_identifier", callbacks),
    properties: properties && readProperties(properties, callbacks),
  };
  if (!nameCache && !section.cache && !properties?.cache) return { settings };
  const { NameCaches } = require("../name-cache.js");
  return { settings, caches: new NameCaches(nameCache, section, properties) };
}

module.exports = { readMangle, readPaths };
