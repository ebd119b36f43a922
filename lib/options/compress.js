"use strict";

const { count, edition, flagOrPattern, isRegExp, names, pattern, readValues } = require("./values.js");

/** @typedef {import("./values.js").Section} Section */
/** @typedef {import("./index.js").Callbacks} Callbacks */

const DEFAULT_SEQUENCE_LIMIT = 200;

/**
 * The options that are more than on or off.
 * @type {import("./values.js").Readers}
 */
const READERS = {
  builtins_ecma: edition,
  defaults: null,
  drop_console: (value) => (Array.isArray(value) ? names(value, "compress.drop_console") : Boolean(value)),
  ecma: edition,
  global_defs: (value) => require("./global-defs.js").readGlobalDefs(value),
  inline: (value) => (value === true ? 3 : Math.min(count(value), 3)),
  keep_classnames: flagOrPattern,
  keep_fnames: flagOrPattern,
  passes: (value) => count(value) || 1,
  pure_funcs: (value, callbacks) => (value ? require("./pure-funcs.js").readPureFuncs(value, callbacks) : false),
  pure_getters: (value) => (/strict/.test(value) ? "strict" : value ? "always" : "never"),
  sequences: (value) => (count(value) === 1 ? DEFAULT_SEQUENCE_LIMIT : count(value)),
  top_retain(value, callbacks) {
    if (isRegExp(value)) return pattern(value);
    if (!value) return false;
    if (typeof value !== "function") {
      return names(typeof value === "string" ? value.split(",") : value, "compress.top_retain");
    }
    callbacks.top_retain = (name) => Boolean(value({ name }));
    return { callback: "top_retain" };
  },
  toplevel: null,
  unsafe_methods: flagOrPattern,
  unused: (value) => (/keep_assign/.test(value) ? "keep_assigned" : value ? "drop" : "keep"),
  warnings: null,
};

/**
 * Only the options that were given; the addon has the defaults.
 * @param {Section} section
 * @param {Callbacks} callbacks
 */
function readCompress(section, callbacks) {
  const { defaults, toplevel } = section;
  const scope = section.module || ("toplevel" in section ? toplevel : Boolean(section.top_retain));
  const given = readValues(section, READERS, callbacks);
  if (given.lhs_constants) given.forces_lhs_constants = true;

  if (scope) {
    given.toplevel_funcs = typeof scope !== "string" || scope.includes("funcs");
    given.toplevel_vars = typeof scope !== "string" || scope.includes("vars");
  }
  return { defaults: defaults === undefined || Boolean(defaults), given };
}

module.exports = { READERS, readCompress };
