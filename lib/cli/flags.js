"use strict";

const { Command } = require("commander");
const { CommandError, listOptions } = require("./errors.js");
const { print, printError } = require("./streams.js");

/** @typedef {"parse" | "compress" | "mangle" | "mangle-props" | "format" | "beautify" | "define" | "source-map"} ListFlag */

/**
 * @typedef {object} Flags
 * @property {string[]} files
 * @property {Partial<Record<ListFlag, string[]>>} lists the option lists after each flag that was given
 * @property {string} [output]
 * @property {string} [outDir]
 * @property {string | true} [comments]
 * @property {string} [configFile]
 * @property {string} [ecma]
 * @property {string | true} [enclose]
 * @property {true} [ie8]
 * @property {true} [keepClassnames]
 * @property {true} [keepFnames]
 * @property {true} [module]
 * @property {string} [nameCache]
 * @property {boolean} [rename]
 * @property {true} [report]
 * @property {true} [safari10]
 * @property {true} [timings]
 * @property {true} [toplevel]
 * @property {string} [wrap]
 * @property {true} [version]
 * @property {string | true} [help]
 */

/** @type {ListFlag[]} */
const LIST_FLAGS = ["parse", "compress", "mangle", "mangle-props", "format", "beautify", "define", "source-map"];

function defineCommand() {
  return new Command("terser")
    .usage("[files...] [options]")
    .description("Minifies the files, or standard input. An option list looks like passes=2,pure_funcs=[f,g].")
    .combineFlagAndOptionalValue(false)
    .helpOption(false)
    .configureOutput({ outputError() {} })
    .exitOverride((error) => {
      throw new CommandError(error.message.replace(/^error: /, ""));
    })
    .option("-p, --parse <options>", "parser options")
    .option("-c, --compress [options]", "compress the code")
    .option("-m, --mangle [options]", "shorten the names of variables")
    .option("--mangle-props [options]", "shorten the names of properties too")
    .option("-f, --format [options]", "output options, such as beautify")
    .option("-b, --beautify [options]", "another name for --format")
    .option("-o, --output <file>", "write to this file (default: standard output)")
    .option("--out-dir <folder>", "minify each file, or each script under a folder, on its own into this folder")
    .option("--comments [filter]", "comments to keep: some (licences), all, false or a /RegExp/")
    .option("--config-file <file>", "read minify() options from a JSON file")
    .option("-d, --define <name[=value]>", "replace a global with an expression")
    .option("--ecma <version>", "the newest syntax to introduce: 5, 2015, 2016...")
    .option("-e, --enclose [parameters[:arguments]]", "put the output inside a function")
    .option("--ie8", "work around Internet Explorer 8")
    .option("--keep-classnames", "keep the names of classes")
    .option("--keep-fnames", "keep the names of functions")
    .option("--module", "the input is an ES module")
    .option("--name-cache <file>", "read mangled names from this file and save them there")
    .option("--rename", "set the rename option")
    .option("--no-rename", "clear the rename option")
    .option("--report", "print sizes before, after and gzipped on standard error")
    .option("--safari10", "work around Safari 10 and 11")
    .option("--source-map [options]", "write a source map")
    .option("--timings", "print the time of each stage on standard error")
    .option("--toplevel", "drop and shorten top-level names too")
    .option("--wrap <name>", "put the output inside a function whose `exports` is the global of this name")
    .option("-V, --version", "print the version")
    .option("-h, --help [options]", "print this help, or every option with its default");
}

/**
 * Like terser, passes over an unknown flag and the word after it, unless that leaves no input file.
 * @param {{ operands: string[], unknown: string[] }} parsed `unknown` is what follows the first unknown flag
 * @param {string[]} args
 * @returns {string[]} the input files
 */
function inputFiles({ operands, unknown }, args) {
  const files = [...operands];
  const ignored = [];
  /** @param {string} word */
  const isFlag = (word) => /^-./.test(word);
  for (let index = 0; index < unknown.length; index++) {
    const [word, next] = [unknown[index], unknown[index + 1]];
    if (word === "--") {
      files.push(...unknown.slice(index + 1));
      break;
    }
    const followsDirectly = next !== undefined && args.some((arg, at) => arg === word && args[at + 1] === next);
    if (!isFlag(word)) files.push(word);
    else if (followsDirectly && !isFlag(next) && !word.includes("=")) ignored.push(`${word} ${unknown[++index]}`);
    else ignored.push(word);
  }
  for (const flag of ignored) {
    if (files.length === 0) throw new CommandError(`unknown option '${flag}'; --help lists the options`);
    printError(`WARN: ignoring unknown option '${flag}'`);
  }
  return files;
}

async function describeDefaults() {
  /** @type {Record<string, any>} */
  const sections = await require("../../index.js")._default_options();
  return Object.entries(sections)
    .map(([name, defaults]) => `--${name === "sourceMap" ? "source-map" : name} options:\n${listOptions(defaults)}\n`)
    .join("\n");
}

/**
 * @param {string[]} args
 * @param {{ name: string, version: string }} [packageJson]
 * @returns {Promise<Flags | undefined>} nothing if the flags asked for help or the version, which is then printed
 */
async function readFlags(args, packageJson) {
  const command = defineCommand();
  /** @type {Flags["lists"]} */
  const lists = {};
  for (const flag of LIST_FLAGS) {
    command.on(`option:${flag}`, (list) => (lists[flag] ??= []).push(...(typeof list === "string" ? [list] : [])));
  }
  const parsed = command.parseOptions(args);
  /** @type {Omit<Flags, "files" | "lists">} */
  const values = command.opts();

  if (values.version) {
    const { name, version } = packageJson ?? require("../../package.json");
    print(`${name} ${version}`);
  } else if (values.help) {
    print((values.help === "options" ? await describeDefaults() : command.helpInformation()).trimEnd());
  } else {
    return { ...values, lists, files: inputFiles(parsed, args) };
  }
  return undefined;
}

module.exports = { readFlags };
