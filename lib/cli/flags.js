"use strict";

// Node's own parseArgs reads the flags: loading commander would take a third of the time allowed for start-up.

const { parseArgs } = require("node:util");
const { CommandError } = require("./errors.js");
const { printError } = require("./streams.js");

/** @typedef {"parse" | "compress" | "mangle" | "mangle-props" | "format" | "beautify" | "define" | "source-map" | "whole-program"} ListFlag */

/**
 * @typedef {object} Flags
 * @property {string[]} files
 * @property {Partial<Record<ListFlag, string[]>>} lists the option lists after each flag that was given
 * @property {true} [bisect] `files` is then the command
 * @property {true} [doctor]
 * @property {string} [output]
 * @property {string} [outDir]
 * @property {string | true} [comments]
 * @property {string} [configFile]
 * @property {string} [ecma]
 * @property {string} [effort]
 * @property {string | true} [enclose]
 * @property {true} [ie8]
 * @property {true} [keepClassnames]
 * @property {true} [keepFnames]
 * @property {true} [keepFrames]
 * @property {true} [module]
 * @property {string} [nameCache]
 * @property {boolean} [rename]
 * @property {true} [report]
 * @property {true} [safari10]
 * @property {string} [target]
 * @property {true} [timings]
 * @property {true} [toplevel]
 * @property {string} [wrap]
 * @property {true} [version]
 * @property {string | true} [help]
 */

/**
 * @typedef {object} Definition
 * @property {string} [short]
 * @property {string} [value] its name in the help: `<required>` or `[optional]`
 * @property {boolean} [list] whether the value is an option list
 * @property {string} does
 */

/** @type {Record<string, Definition>} */
const FLAGS = {
  parse: { short: "p", value: "<options>", list: true, does: "parser options" },
  compress: { short: "c", value: "[options]", list: true, does: "compress the code" },
  mangle: { short: "m", value: "[options]", list: true, does: "shorten the names of variables" },
  "mangle-props": { value: "[options]", list: true, does: "shorten the names of properties too" },
  format: { short: "f", value: "[options]", list: true, does: "output options, such as beautify" },
  beautify: { short: "b", value: "[options]", list: true, does: "another name for --format" },
  define: { short: "d", value: "<name[=value]>", list: true, does: "replace a global with an expression" },
  output: { short: "o", value: "<file>", does: "write to this file, not to standard output" },
  "out-dir": { value: "<folder>", does: "minify each file, or each script under a folder, into this folder" },
  "source-map": { value: "[options]", list: true, does: "write a source map" },
  comments: { value: "[filter]", does: "comments to keep: some (licences), all, false or a /RegExp/" },
  "config-file": { value: "<file>", does: "read the options of minify() from a JSON file" },
  "name-cache": { value: "<file>", does: "read mangled names from this file and save them there" },
  enclose: { short: "e", value: "[params[:args]]", does: "put the output inside a function" },
  wrap: { value: "<name>", does: "put the output inside a function whose `exports` is this global" },
  ecma: { value: "<version>", does: "the newest syntax to introduce: 5, 2015, 2016..." },
  target: { value: "<engines>", does: "engines that must run the output: es2019, chrome84,safari15 or browserslist" },
  module: { does: "the input is an ES module" },
  toplevel: { does: "drop and shorten top-level names too" },
  "whole-program": { value: "[options]", list: true, does: "the inputs are all the code: drop and rename methods" },
  ie8: { does: "work around Internet Explorer 8" },
  safari10: { does: "work around Safari 10 and 11" },
  "keep-classnames": { does: "keep the names of classes" },
  "keep-fnames": { does: "keep the names of functions" },
  "keep-frames": { does: "keep every function that a stack trace could show" },
  rename: { does: "set the rename option" },
  "no-rename": { does: "clear the rename option" },
  effort: { value: "<level>", does: "default, or max to spend more time on a smaller gzip size" },
  report: { does: "print sizes before, after and gzipped on standard error" },
  timings: { does: "print the time of each stage on standard error" },
  bisect: { does: "run the command after -- to find the option and function that break a build" },
  doctor: { does: "check that this project's tools get tersest, and say how to make them" },
  version: { short: "V", does: "print the version" },
  help: { short: "h", value: "[options]", does: "print this help, or every option with its default" },
};

/** @param {string[]} args */
function tokensOf(args) {
  /** @type {NonNullable<import("node:util").ParseArgsConfig["options"]>} */
  const options = {};
  for (const [name, { short, value }] of Object.entries(FLAGS)) {
    // parseArgs has no optional values. Such a flag is a switch to it, and its value the next positional.
    options[name] = { type: value?.startsWith("<") ? "string" : "boolean", ...(short && { short }) };
  }
  return parseArgs({ args, options, strict: false, tokens: true }).tokens;
}

/**
 * Like terser, passes over an unknown flag and the word after it, unless that leaves no input file.
 * @param {string[]} args
 * @returns {Flags}
 */
function readFlags(args) {
  /** @type {Flags & Record<string, any>} */
  const flags = { files: [], lists: {} };
  const unknown = [];
  const tokens = tokensOf(args);
  for (let index = 0; index < tokens.length; index++) {
    const [token, next] = [tokens[index], tokens[index + 1]];
    if (token.kind === "positional") flags.files.push(token.value);
    if (token.kind !== "option") continue;

    const { name, rawName } = token;
    const flag = Object.hasOwn(FLAGS, name) ? FLAGS[name] : undefined;
    let { value } = token;
    if (value === undefined && next?.kind === "positional" && (!flag || flag.value)) {
      value = next.value;
      index++;
    }
    if (value === undefined && flag?.value?.startsWith("<")) {
      throw new CommandError(`option '${rawName} ${flag.value}' argument missing`);
    }
    if (value !== undefined && flag && !flag.value) throw new CommandError(`option '${rawName}' takes no value`);

    const values = value === undefined ? [] : [value];
    if (!flag) unknown.push([rawName, ...values].join(" "));
    else if (flag.list) (flags.lists[/** @type {ListFlag} */ (name)] ??= []).push(...values);
    else if (name === "no-rename") flags.rename = false;
    else flags[name.replace(/-./g, (pair) => pair[1].toUpperCase())] = value ?? true;
  }

  for (const words of unknown) {
    if (flags.files.length === 0) throw new CommandError(`unknown option '${words}'; --help lists the options`);
    printError(`WARN: ignoring unknown option '${words}'`);
  }
  return flags;
}

module.exports = { FLAGS, readFlags };
