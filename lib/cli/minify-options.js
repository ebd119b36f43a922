"use strict";

// Turns the flags, the config file and the name cache into options for `minify`.

const fs = require("node:fs");
const { CommandError } = require("./errors.js");
const { readJsonObject } = require("./text.js");

/** @typedef {import("./flags.js").Flags} Flags */
/** @typedef {Record<string, any>} Options */

/** Flags that are top-level options as they stand. */
const DIRECT_FLAGS = /** @type {const} */ ({
  effort: "effort",
  enclose: "enclose",
  ie8: "ie8",
  keepClassnames: "keep_classnames",
  keepFnames: "keep_fnames",
  keepFrames: "keep_frames",
  module: "module",
  rename: "rename",
  safari10: "safari10",
  target: "target",
  timings: "timings",
  toplevel: "toplevel",
  wrap: "wrap",
});

/**
 * @param {Flags} flags
 * @param {import("./flags.js").ListFlag} flag
 * @returns {Options | undefined} the flag's lists merged, if it was given
 */
function listed(flags, flag) {
  const lists = flags.lists[flag];
  if (!lists) return undefined;
  const dialect = flag === "define" ? "code" : flag === "source-map" ? "paths" : "values";
  const entries = lists.flatMap((list) => {
    if (dialect !== "code" && /^[^=]*[./][^=]*$/.test(list) && fs.existsSync(list)) {
      throw new CommandError(`${list} was taken as the options of --${flag}; put input files first, or after --`);
    }
    return require("./option-list.js").readOptionList(flag, list, dialect);
  });
  return Object.fromEntries(entries);
}

/**
 * @param {unknown} section `true` and `false` have no options
 * @returns {Options}
 */
function optionsOf(section) {
  return typeof section === "object" ? { ...section } : {};
}

/** @param {string} version */
function ecmaYear(version) {
  const number = Number(version);
  if (!Number.isInteger(number)) throw new CommandError("ecma must be an integer");
  return number > 5 && number < 2015 ? number + 2009 : number;
}

/**
 * @param {unknown} compress
 * @param {Options} definitions source text by name
 */
function withDefinitions(compress, definitions) {
  const options = optionsOf(compress);
  const globals = optionsOf(options.global_defs);
  for (const [name, code] of Object.entries(definitions)) {
    delete globals[name];
    globals[`@${name}`] = code;
  }
  return { ...options, global_defs: globals };
}

/**
 * @param {Flags} flags
 * @returns {{ files: string[], config: Options }} the config file's inputs take the place of the command line's
 */
function readConfig({ configFile, files }) {
  if (!configFile) return { files, config: { compress: false, mangle: false } };
  // A config file starts from the defaults of `minify`, which compresses and mangles unasked.
  const { files: given, ...config } = readJsonObject(configFile);
  const inputs = [given ?? []].flat();
  if (inputs.some((file) => typeof file !== "string" || file === "")) {
    throw new CommandError(`${configFile}: "files" must be a file name, or an array of them`);
  }
  return { files: inputs.length > 0 ? inputs : files, config };
}

/**
 * @param {Flags} flags
 * @param {Options} config
 * @returns {Options} `sourceMap.base` is the command's own, and must be taken out
 */
function minifyOptions(flags, config) {
  const options = { ...config };

  for (const [flag, name] of Object.entries(DIRECT_FLAGS)) {
    const value = flags[/** @type {keyof DIRECT_FLAGS} */ (flag)];
    if (value !== undefined) options[name] = value;
  }
  if (flags.ecma !== undefined) options.ecma = ecmaYear(flags.ecma);

  const sections = {
    parse: listed(flags, "parse"),
    compress: listed(flags, "compress"),
    mangle: listed(flags, "mangle"),
    format: listed(flags, "format") ?? listed(flags, "beautify"),
    sourceMap: listed(flags, "source-map"),
    whole_program: listed(flags, "whole-program"),
  };
  for (const [name, section] of Object.entries(sections)) if (section) options[name] = section;

  const definitions = listed(flags, "define");
  if (definitions) options.compress = withDefinitions(options.compress, definitions);

  const properties = listed(flags, "mangle-props");
  if (properties) {
    // `domprops` is an old switch that terser's command accepts and that changes nothing.
    delete properties.domprops;
    options.mangle = { ...optionsOf(options.mangle), properties };
  }

  if (flags.comments !== undefined) {
    const comments = flags.comments === true || flags.comments === "" ? "some" : flags.comments;
    options.format = { ...optionsOf(options.format), comments: comments !== "false" && comments };
  }

  if (sections.parse?.acorn) {
    // Our parser accepts what acorn does. A tree from acorn has no comments.
    delete sections.parse.acorn;
    const section = options.output ? "output" : "format";
    options[section] = { ...optionsOf(options[section]), comments: false };
  }

  if (flags.nameCache) options.nameCache = readJsonObject(flags.nameCache, { mayBeNew: true });
  return options;
}

module.exports = { minifyOptions, optionsOf, readConfig };
