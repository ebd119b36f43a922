"use strict";

// terser's mode: all inputs make one program and one output.

const path = require("node:path");
const api = require("../minify.js");
const { CommandError, fileError } = require("./errors.js");
const { optionsOf } = require("./minify-options.js");
const { minifySources } = require("./minify-sources.js");
const { print } = require("./streams.js");
const { decode, readBytes, readStrictText } = require("./text.js");

/** The name that terser gives to standard input. */
const STANDARD_INPUT = "0";

async function readStandardInput() {
  const chunks = [];
  try {
    for await (const chunk of process.stdin) chunks.push(chunk);
  } catch (error) {
    throw fileError("read", "standard input", error);
  }
  return Buffer.concat(chunks);
}

/** @param {string[]} files */
async function readSources(files) {
  if (files.length === 0) return [decode(STANDARD_INPUT, await readStandardInput())];
  return require("./globs.js")
    .expandGlobs(files)
    .map((file) => decode(file, readBytes(file)));
}

/**
 * @param {unknown} content
 * @returns {content is string}
 */
const isMapPath = (content) => typeof content === "string" && content !== "inline" && !/^\s*(\{|\)\]\}')/.test(content);

/**
 * @param {import("./flags.js").Flags} flags
 * @param {Record<string, any>} options
 */
async function minifyToOneOutput(flags, options) {
  const { output } = flags;
  const { base, ...sourceMap } = optionsOf(options.sourceMap);
  if (options.sourceMap) options.sourceMap = sourceMap;
  if (flags.lists["source-map"] && !output && sourceMap.url !== "inline") {
    throw new CommandError("cannot write source map to STDOUT; give -o FILE, or --source-map url=inline");
  }

  const sources = await readSources(flags.files);
  // Not earlier, since the command that feeds standard input may be the one that writes the map.
  if (isMapPath(sourceMap.content)) sourceMap.content = readStrictText(sourceMap.content);
  const reports = options.whole_program ? require("./whole-program.js").captureReport(options) : [];
  const relativeToBase = base && flags.files.length > 0;
  const { code, map, timings } = await minifySources(sources, options, {
    call: api.minify_sync,
    nameInMap: (name) => (relativeToBase ? path.relative(String(base), name).replaceAll(path.sep, "/") : name),
  });

  /** @type {import("./save.js").Output[]} */
  const files = [...reports];
  if (output === "spidermonkey" || output === "ast") print(require("./trees.js").printTree(code, options));
  else if (!output) print(code);
  else {
    files.push({ file: output, text: code, inputs: flags.files.length > 0 ? sources.map(({ name }) => name) : [] });
    if (map) files.push({ file: `${output}.map`, text: map });
  }
  if (flags.nameCache) files.push({ file: flags.nameCache, text: JSON.stringify(options.nameCache) });
  if (files.length > 0) require("./save.js").saveFiles(files);

  if (timings) require("./report.js").printTimings([timings]);
  if (flags.report) await require("./report.js").printJoinedSizes(sources, code);
}

module.exports = { minifyToOneOutput };
