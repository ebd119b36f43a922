"use strict";

// Minifies the chunks of one build. Under `whole_program` they are first read together, and each is then minified by itself.

const { markPrivate } = require("./name-cache.js");
const { describe } = require("./options/values.js");
const { PLAN, longForm } = require("./options/whole-program.js");

/** @typedef {import("../index.js").MinifyOptions} MinifyOptions */
/** @typedef {import("../index.js").MinifyOutput} MinifyOutput */
/** @typedef {import("../index.js").WholeProgramReport} Report */
/** @typedef {import("../index.js").SourcePosition} Position */
/** @typedef {import("./call.js").Chunk} Chunk */
/** @typedef {Pick<ReturnType<typeof import("./call.js").minifiersOn>, "minify" | "survey">} Minifiers */

/**
 * @typedef {object} Planned
 * @property {MinifyOptions["whole_program"]} whole_program the option for this chunk's own call
 * @property {Report} report
 */

/**
 * Decides what `whole_program` does to each chunk, and gives the caller's `report` function the whole report.
 * @param {Minifiers["survey"]} survey
 * @param {Chunk[]} chunks
 * @param {MinifyOptions} options
 * @param {(position: Position) => Position} [trace] leads from a chunk that has no map to the source
 * @returns {Promise<Planned[]>}
 */
async function planChunks(survey, chunks, options, trace) {
  const { report: onReport, ...given } = longForm(options.whole_program);
  const decisions = await survey(chunks, options);
  for (const { plan, report } of trace && (given.check || onReport) ? decisions : []) {
    const entries = [...report.dropped, ...report.renamed, ...report.kept];
    const positions = [...entries, ...(plan.traps ?? []), ...entries.flatMap((entry) => entry.because_of ?? [])];
    for (const position of positions) Object.assign(position, trace?.(position));
  }
  const all = (/** @type {keyof Report} */ list) => decisions.flatMap(({ report }) => report[list]);
  const kept = all("kept").sort((first, second) => (second.bytes ?? 0) - (first.bytes ?? 0));
  onReport?.({ dropped: all("dropped"), renamed: all("renamed"), kept });
  return decisions.map(({ plan, report }) => ({ whole_program: { ...given, [PLAN]: plan }, report }));
}

/**
 * @param {unknown} files
 * @returns {Chunk[]}
 */
function readChunks(files) {
  if (typeof files !== "object" || files === null || ArrayBuffer.isView(files) || files instanceof Promise) {
    throw new TypeError(`The chunks must be an object with a file name for each, not ${describe(files)}`);
  }
  return Object.entries(files).map(([name, value]) => {
    const { code, map } = typeof value === "string" ? { code: value, map: undefined } : Object(value);
    if (typeof code === "string") return { name, code, map };
    throw new TypeError(`The chunk "${name}" must be a string, or an object with \`code\`, not ${describe(value)}`);
  });
}

/**
 * The options with the chunk's own input map, and its name in place of `[name]`.
 * @param {MinifyOptions["sourceMap"]} given
 * @param {Chunk} chunk
 */
function sourceMapFor(given, { name, map }) {
  if (!given) return given;
  const options = given === true ? {} : given;
  if (options.content && options.content !== "inline") {
    throw new TypeError("One sourceMap.content cannot describe all chunks. Give each as { code, map }");
  }
  const named = (/** @type {string | undefined} */ text) =>
    text && String(text).replaceAll("[name]", () => name.slice(name.lastIndexOf("/") + 1));
  return { ...options, content: map ?? options.content, filename: named(options.filename), url: named(options.url) };
}

/**
 * @param {Minifiers} minifiers
 * @param {unknown} files
 * @param {MinifyOptions} [given]
 * @returns {Promise<Record<string, MinifyOutput>>}
 */
async function minifyChunks({ minify, survey }, files, given) {
  const chunks = readChunks(files).sort((first, second) => (first.name < second.name ? -1 : 1));
  const options = { ...given };
  // Chunks that pass objects to each other must agree on the properties' new names.
  if (Object(options.mangle).properties && !options.nameCache) markPrivate((options.nameCache = {}));
  const sourceMaps = chunks.map((chunk) => sourceMapFor(options.sourceMap, chunk));
  const mapped = chunks.map((chunk, index) => ({ ...chunk, map: Object(sourceMaps[index]).content ?? chunk.map }));
  const planned = options.whole_program && chunks.length > 0 ? await planChunks(survey, mapped, options) : [];
  const calls = chunks.map(async ({ name, code }, index) => {
    const { whole_program, report } = planned[index] ?? {};
    const result = await minify({ [name]: code }, { ...options, sourceMap: sourceMaps[index], whole_program });
    return /** @type {const} */ ([name, report ? Object.assign(result, { report }) : result]);
  });
  // The error is that of the first chunk by name, whichever ends first.
  await Promise.allSettled(calls);
  const results = new Map(await Promise.all(calls));
  return Object.fromEntries(Object.keys(Object(files)).map((name) => [name, results.get(name) ?? {}]));
}

module.exports = { minifyChunks, planChunks };
