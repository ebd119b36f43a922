"use strict";

// What tersest does inside the command that `--bisect` runs: it follows the plan, and leaves a record of each input.

const { createHash, randomUUID } = require("node:crypto");
const fs = require("node:fs");
const path = require("node:path");
const { applyCures, curesFor } = require("./cures.js");
const { functionsOf, textAfter, textBefore, withMarks } = require("./functions.js");

/** @typedef {Record<string, any>} Options */
/** @typedef {import("./functions.js").Minify} Minify */

/**
 * @typedef {object} Plan
 * @property {import("./cures.js").Cure[]} [cures]
 * @property {string[]} [only] The keys of the inputs that get the cures, if not all do.
 * @property {Record<string, number[] | "all">} [marks] By key: the functions that are left alone, by their numbers.
 * @property {boolean} [describes] The marked functions are wanted in the records.
 */

/**
 * @typedef {object} Culprit
 * @property {string} name
 * @property {import("./functions.js").Place} start
 * @property {string} before
 * @property {string} after Empty if nothing is left of it.
 * @property {string} lead The text before it, in which a bundler may have named its module.
 * @property {string} [origin] Where the input's own map says that it comes from.
 */

/**
 * @typedef {object} InputRecord
 * @property {string} key
 * @property {string} name
 * @property {import("./cures.js").Cure[]} cures
 * @property {number} [functions] How many it has, if some were marked.
 * @property {Culprit[]} [culprits]
 */

const PLAN_FILE = "plan.json";
const LONGEST_LEAD = 200_000;

/**
 * Not the name, which some bundlers do not pass. Without digits, since a build may write the time into its code.
 * @param {string} text
 */
const keyOf = (text) => createHash("sha256").update(text.replace(/\d+/g, "")).digest("hex").slice(0, 16);

/**
 * @param {string} text
 * @param {import("./functions.js").Place} start
 * @param {unknown} content the caller's `sourceMap.content`
 * @param {Minify} minify
 */
function originOf(text, { line, column }, content, minify) {
  const map = content && content !== "inline" ? content : require("../inline-map.js").inlineMap(text);
  if (!map) return undefined;
  // A program of one token in that place asks the map about it.
  const probe = `${"\n".repeat(line - 1)}${" ".repeat(column)}f`;
  const { sources, mappings } = minify(probe, { compress: false, sourceMap: { content: map } }).decoded_map;
  const [, source, sourceLine, sourceColumn] = mappings[0]?.[0] ?? [];
  return source === undefined ? undefined : `${sources[source]}:${sourceLine + 1}:${sourceColumn + 1}`;
}

/**
 * @param {[name: string, text: string][]} inputs
 * @param {number} index
 * @param {import("./functions.js").Found[]} functions
 * @param {Options} options
 * @param {Minify} minify
 * @returns {Culprit[]}
 */
function describe(inputs, index, functions, options, minify) {
  const text = inputs[index][1];
  // The caller's comment callback and name cache must see one call only.
  const format = { ...(options.format ?? options.output), comments: false };
  const nameCache = options.nameCache && JSON.parse(JSON.stringify(options.nameCache));
  const texts = inputs.map(([, code]) => code);
  const result = minify(texts, { ...options, output: undefined, format, nameCache, sourceMap: true });
  return functions.map((found) => ({
    name: found.name,
    start: found.start,
    before: textBefore(text, found),
    after: textAfter(result, index, found),
    lead: text
      .split("\n", found.start.line - 1)
      .join("\n")
      .slice(-LONGEST_LEAD),
    origin: originOf(text, found.start, options.sourceMap?.content, minify),
  }));
}

/**
 * @param {unknown} files
 * @returns {[name: string, text: string][] | undefined} nothing for a tree, or for what is no valid input
 */
function inputsOf(files) {
  const inputs = typeof files === "string" ? [["0", files]] : Object.entries(files ?? {});
  return inputs.every(([, text]) => typeof text === "string") ? /** @type {[string, string][]} */ (inputs) : undefined;
}

/**
 * @param {string} folder where `--bisect` keeps the plan and collects the records
 * @param {Minify} minify
 * @param {unknown} files
 * @param {unknown} given
 * @returns {[files: unknown, options: unknown]} what to minify instead
 */
function steer(folder, minify, files, given) {
  /** @type {Plan} */
  const plan = JSON.parse(fs.readFileSync(path.join(folder, PLAN_FILE), "utf8"));
  const options = /** @type {Options} */ (typeof given === "object" ? { ...given } : {});
  const inputs = options.parse?.spidermonkey ? undefined : inputsOf(files);
  const cures = curesFor(options);
  // What was decided for all chunks together does not fit one that is changed. This cure is the first to be tried alone.
  if (plan.cures || plan.marks) delete options.whole_program;
  /** @type {InputRecord[]} */
  const records = (inputs ?? [["a syntax tree", ""]]).map(([name, text]) => ({ key: keyOf(text), name, cures }));

  const marked = inputs?.map(([name, text], index) => {
    const numbers = plan.marks?.[records[index].key];
    if (!numbers) return [name, text];
    const all = functionsOf(text, options, minify);
    const chosen = numbers === "all" ? all : numbers.map((number) => all[number]);
    records[index].functions = all.length;
    if (plan.describes) records[index].culprits = describe(inputs, index, chosen, options, minify);
    return [name, withMarks(text, chosen)];
  });
  fs.writeFileSync(path.join(folder, `${randomUUID()}.record`), JSON.stringify(records));

  const isCured = records.some(({ key }) => plan.only?.includes(key) ?? true);
  return [marked ? Object.fromEntries(marked) : files, isCured ? applyCures(options, plan.cures ?? []) : options];
}

/**
 * @template {{ minify: (...call: any[]) => Promise<any>, minify_sync: Minify }} Minifiers
 * @param {Minifiers} plain
 * @param {string} folder
 * @returns {Minifiers}
 */
function steered(plain, folder) {
  const call = (/** @type {unknown} */ files, /** @type {unknown} */ options) =>
    /** @type {[unknown, Options]} */ (steer(folder, plain.minify_sync, files, options));
  return {
    ...plain,
    minify: async (files, options) => plain.minify(...call(files, options)),
    minify_sync: (files, options) => plain.minify_sync(...call(files, options)),
  };
}

module.exports = { PLAN_FILE, steered };
