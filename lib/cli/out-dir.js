"use strict";

// --out-dir: each input is a program of its own, or with --whole-program a chunk of one, and several are minified at a time.

const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { isatty } = require("node:tty");
const { pathToFileURL } = require("node:url");
const { markPrivate } = require("../name-cache.js");
const api = require("../minify.js");
const { CommandError, describeError } = require("./errors.js");
const { optionsOf } = require("./minify-options.js");
const { checkOptions, minifySources } = require("./minify-sources.js");
const { plainPath } = require("./places.js");
const { overwritesAnInput, planJobs } = require("./plan.js");
const { measure, printSizes, printTimings } = require("./report.js");
const { Batch, saveFiles } = require("./save.js");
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
 * @param {import("./text.js").Source} source
 * @param {Options} options
 * @param {unknown} base what the paths in the map are relative to, if not the map's own folder
 */
async function minifyFile({ input, output }, source, options, base) {
  const runBits = fs.statSync(input).mode & 0o111;
  const own = { ...(/\.mjs$/i.test(input) && { module: true }), ...options };
  const url = relativeUrl(plainPath(String(base || path.dirname(output))), input);
  const sourceMap = options.sourceMap && sourceMapFor(options.sourceMap, output);
  if (sourceMap?.content) sourceMap.content = require("../inline-map.js").movedInlineMap(source.text, url);
  const { code, map, timings } = await minifySources(
    [source],
    { ...own, sourceMap },
    { call: api.minify, nameInMap: () => url },
  );
  /** @type {import("./save.js").Output[]} */
  const outputs = [{ file: output, text: code, inputs: [input], runBits }];
  if (map) outputs.push({ file: `${output}.map`, text: map });
  return { before: source.size, code, timings, outputs };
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
  const reports = options.whole_program ? require("./whole-program.js").captureReport(options) : [];
  checkOptions(options);
  // Files that pass objects to each other must agree on the properties' new names.
  if (options.mangle?.properties) options.nameCache ??= {};
  if (options.nameCache) markPrivate(options.nameCache);

  const maps = Boolean(options.sourceMap) && sourceMap.url !== "inline";
  const jobs = planJobs(flags.files, outDir, { maps, nameCache: flags.nameCache });
  const read = (/** @type {import("./plan.js").Job} */ { input }) => decode(input, readBytes(input));
  const sources = options.whole_program ? jobs.map(read) : undefined;
  const plans = sources && (await require("./whole-program.js").planSources(sources, options));
  const progress = progressLine(jobs.length);
  /** @type {import("./report.js").Sizes[]} by job, with holes for those that fail */
  const sizes = [];
  /** @type {Record<string, number>[]} */
  const allTimings = [];
  let failures = 0;
  /** @type {import("./save.js").Claims} */
  const claims = new Map();
  // Files that share names are of use only together, and with the cache that records those names.
  const shared = options.nameCache || plans ? new Batch(claims) : undefined;

  const queue = jobs.entries();
  async function drainQueue() {
    for (const [index, job] of queue) {
      try {
        const own = plans ? { ...options, whole_program: plans[index] } : options;
        const { before, code, timings, outputs } = await minifyFile(job, sources?.[index] ?? read(job), own, base);
        if (shared) shared.add(outputs);
        else saveFiles(outputs, claims);
        if (timings) allTimings.push(timings);
        if (flags.report) sizes[index] = { name: job.input, before, ...(await measure(code)) };
      } catch (error) {
        failures++;
        progress.clear();
        printError(describeError(error));
      }
      progress.advance();
      // Answers that keep arriving would hold the event loop in one phase, where it hears no Ctrl-C.
      await new Promise((resolve) => setImmediate(resolve));
    }
  }
  const summary = () => `${failures} of ${jobs.length} files failed`;
  try {
    await Promise.all(Array.from({ length: os.availableParallelism() * FILES_PER_CORE }, drainQueue));
    progress.clear();
    if (shared && failures > 0 && overwritesAnInput(jobs)) {
      throw new CommandError(`${summary()}; none was changed, since they must agree on their new names`);
    }
    if (flags.nameCache) shared?.add([{ file: flags.nameCache, text: JSON.stringify(options.nameCache) }]);
    shared?.add(reports);
    shared?.commit();
  } finally {
    shared?.discard();
  }

  printTimings(allTimings);
  if (flags.report) printSizes(sizes.filter(Boolean));
  if (failures > 0) throw new CommandError(summary());
}

module.exports = { minifyToDirectory };
