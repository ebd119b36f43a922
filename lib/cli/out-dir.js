"use strict";

// --out-dir: each input is a program of its own, and several are minified at a time.

const os = require("node:os");
const path = require("node:path");
const { isatty } = require("node:tty");
const { pathToFileURL } = require("node:url");
const api = require("../minify.js");
const { CommandError, describeError } = require("./errors.js");
const { optionsOf } = require("./minify-options.js");
const { checkOptions, minifySources } = require("./minify-sources.js");
const { planJobs } = require("./plan.js");
const { measure, printSizes, printTimings } = require("./report.js");
const { saveFiles } = require("./save.js");
const { printError, writeWhole } = require("./streams.js");
const { decode, readBytes } = require("./text.js");

/** @typedef {import("./flags.js").Flags} Flags */
/** @typedef {Record<string, any>} Options */

/** Enough to keep the cores busy while this thread reads and writes. It bounds the memory in use. */
const FILES_PER_CORE = 4;
const PROGRESS_INTERVAL_MS = 100;

/**
 * @param {Flags} flags
 * @param {Options} options
 */
function refuseSingleOutputOptions(flags, options) {
  const { url, filename, content } = optionsOf(options.sourceMap);
  /** @type {[unknown, string][]} */
  const conflicts = [
    [flags.outDir === "", "needs the name of a folder"],
    [flags.files.length === 0, "needs input files or folders"],
    [flags.output, "cannot be combined with --output"],
    [options.parse?.spidermonkey, "cannot be combined with -p spidermonkey"],
    [filename, "names each map itself, so --source-map takes no filename"],
    [content && content !== "inline", "reads only inline input maps: --source-map content=inline"],
    [typeof url === "string" && url !== "inline" && !url.endsWith("/"), "needs a map url that ends in /, or inline"],
  ];
  for (const [applies, problem] of conflicts) if (applies) throw new CommandError(`--out-dir ${problem}`);
}

/**
 * @param {Options} sourceMap
 * @param {string} output
 * @returns {Options}
 */
function sourceMapFor(sourceMap, output) {
  const filename = path.basename(output);
  const { url } = sourceMap;
  const mapUrl = `${typeof url === "string" ? url : ""}${encodeURIComponent(filename)}.map`;
  return { ...sourceMap, filename, url: url === "inline" || url === false ? url : mapUrl };
}

/**
 * A map's sources are URLs, in which a space, `#`, `?` or `%` of a file's name must be escaped.
 * @param {string} folder
 * @param {string} file
 */
function relativeUrl(folder, file) {
  const relative = path.relative(folder, file);
  // It is on another drive.
  if (path.isAbsolute(relative)) return pathToFileURL(relative).href;
  return encodeURI(relative.replaceAll(path.sep, "/")).replace(/[#?:]/g, encodeURIComponent);
}

/**
 * @param {import("./plan.js").Job} job
 * @param {Options} options
 * @param {unknown} base what the paths in the map are relative to, if not the map's own folder
 */
async function minifyFile({ input, output }, options, base) {
  const source = decode(input, readBytes(input));
  const own = { ...(/\.mjs$/i.test(input) && { module: true }), ...options };
  const url = relativeUrl(String(base || path.dirname(output)), input);
  const sourceMap = options.sourceMap && sourceMapFor(options.sourceMap, output);
  if (sourceMap?.content) sourceMap.content = require("../inline-map.js").movedInlineMap(source.text, url);
  const { code, map, timings } = await minifySources(
    [source],
    { ...own, sourceMap },
    { call: api.minify, nameInMap: () => url },
  );
  /** @type {[string, string][]} */
  const files = [[output, code]];
  if (map) files.push([`${output}.map`, map]);
  saveFiles(files);
  return { before: source.size, code, timings };
}

/**
 * One line on a terminal that counts the finished files.
 * @param {number} total
 */
function progressLine(total) {
  const visible = isatty(2) && process.env.TERM !== "dumb";
  let [done, shownAt] = [0, 0];
  return {
    advance() {
      done++;
      if (!visible || Date.now() - shownAt < PROGRESS_INTERVAL_MS) return;
      shownAt = Date.now();
      writeWhole(2, `\r${done}/${total} files`);
    },
    clear() {
      if (visible) writeWhole(2, "\r\x1b[K");
    },
  };
}

/**
 * @param {Flags} flags
 * @param {string} outDir
 * @param {Options} options
 */
async function minifyToDirectory(flags, outDir, options) {
  refuseSingleOutputOptions(flags, options);
  const { base, ...sourceMap } = optionsOf(options.sourceMap);
  if (options.sourceMap) options.sourceMap = sourceMap;
  checkOptions(options);
  // Files that pass objects to each other must agree on the properties' new names.
  if (options.mangle?.properties) options.nameCache ??= {};

  const maps = Boolean(options.sourceMap) && sourceMap.url !== "inline";
  const jobs = planJobs(flags.files, outDir, { maps, nameCache: flags.nameCache });
  const progress = progressLine(jobs.length);
  /** @type {import("./report.js").Sizes[]} by job, with holes for those that fail */
  const sizes = [];
  /** @type {Record<string, number>[]} */
  const allTimings = [];
  let failures = 0;

  const queue = jobs.entries();
  async function drainQueue() {
    for (const [index, job] of queue) {
      try {
        const { before, code, timings } = await minifyFile(job, options, base);
        if (timings) allTimings.push(timings);
        if (flags.report) sizes[index] = { name: job.input, before, ...(await measure(code)) };
      } catch (error) {
        failures++;
        progress.clear();
        printError(describeError(error));
      }
      progress.advance();
    }
  }
  await Promise.all(Array.from({ length: os.availableParallelism() * FILES_PER_CORE }, drainQueue));
  progress.clear();

  if (flags.nameCache) saveFiles([[flags.nameCache, JSON.stringify(options.nameCache)]]);
  printTimings(allTimings);
  if (flags.report) printSizes(sizes.filter(Boolean));
  if (failures > 0) throw new CommandError(`${failures} of ${jobs.length} files failed`);
}

module.exports = { minifyToDirectory };
