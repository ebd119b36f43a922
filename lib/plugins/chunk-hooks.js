"use strict";

// The hooks that rollup, rolldown and vite have in common.

const { ChunkOrder, LimitedQueue } = require("./chunk-queue.js");
const { layered, minifyChunk } = require("./chunks.js");

/** @typedef {import("../../index.js").MinifyOptions} MinifyOptions */
/** @typedef {{ format?: string, sourcemap?: boolean | string, minify?: unknown, keepNames?: boolean, plugins?: unknown }} OutputOptions */
/** @typedef {{ meta?: { rolldownVersion?: string }, environment?: { name: string, config: any }, warn(message: string): void }} Context */
/** @typedef {(context: Context, fileName: string, output: OutputOptions) => MinifyOptions | null} Defaults Null leaves the chunk as it is. */

const STALL_WARNING =
  "Stopped waiting for a chunk that an earlier plugin still holds. The names in nameCache may differ between builds.";

const WHOLE_PROGRAM_STALL_WARNING =
  "Stopped waiting for a chunk that an earlier plugin still holds. This output is minified without whole_program.";

/** tsdown passes its declaration files through `renderChunk`. */
const DECLARATIONS = /\.d\.[cm]?ts$/;

/**
 * Rolldown leaves `keepNames` to its minifier, and shows it to no hook after `outputOptions`. It does show them an
 * output's plugins, so an empty one of this name marks the output.
 */
const KEEPS_NAMES = "tersest:keep-names";

/** @param {OutputOptions} output */
const markKeptNames = (output) =>
  output.keepNames ? { ...output, plugins: [output.plugins, { name: KEEPS_NAMES }] } : null;

/**
 * @param {OutputOptions} output
 * @returns {MinifyOptions}
 */
function defaultsFor({ format, sourcemap, plugins }) {
  const keepsNames = Array.isArray(plugins) && plugins.some((plugin) => plugin?.name === KEEPS_NAMES);
  return {
    ...(keepsNames && { keep_classnames: true, keep_fnames: true }),
    sourceMap: Boolean(sourcemap),
    ...(format === "es" && { module: true }),
    ...(format === "cjs" && { toplevel: true }),
  };
}

/**
 * Unless it is told not to, rolldown prints every chunk again after the last plugin, with white space.
 * @param {Context} context
 * @param {OutputOptions} output
 */
function preventReprinting({ meta }, output) {
  const reprints = output.minify === "dce-only" || (output.minify === undefined && meta?.rolldownVersion);
  return reprints ? { ...output, minify: false } : null;
}

/**
 * Rolldown may hold back another plugin's error until we answer, while we wait for the chunk that failed.
 * @param {Context} context
 * @param {string} warning
 */
const stallHandler = (context, warning) => (context.meta?.rolldownVersion ? () => context.warn(warning) : undefined);

/**
 * @param {import("./rollup.js").Options} pluginOptions
 * @param {Defaults} hostDefaults what the tool's own settings ask for
 */
function chunkHooks({ maxWorkers, ...options }, hostDefaults) {
  if (maxWorkers && !(maxWorkers >= 1)) throw new TypeError("maxWorkers must be a positive number");
  const queue = new LimitedQueue(options.nameCache ? 1 : Math.floor(maxWorkers || Infinity));
  const order = options.nameCache ? new ChunkOrder() : undefined;
  /** @type {Map<object, import("./chunk-gathering.js").Gathering>} by output */
  const gatherings = new Map();

  /**
   * @param {Context} context
   * @param {import("./chunk-gathering.js").Chunk} chunk
   * @param {object} outputOptions
   * @param {object | undefined} chunks
   * @param {MinifyOptions} all
   */
  function planWithOthers(context, chunk, outputOptions, chunks, all) {
    if (!chunks) throw new Error("whole_program needs rollup 3 or later, which tells a plugin of all chunks");
    const gathering = gatherings.get(outputOptions) ?? new (require("./chunk-gathering.js").Gathering)();
    gatherings.set(outputOptions, gathering);
    const count = Object.keys(chunks).filter((name) => !DECLARATIONS.test(name)).length;
    return gathering.join(chunk, count, all, stallHandler(context, WHOLE_PROGRAM_STALL_WARNING));
  }

  /**
   * @this {Context}
   * @param {string} source
   * @param {{ fileName: string, moduleIds?: string[] }} chunk
   * @param {OutputOptions} outputOptions
   * @param {{ chunks: object }} [meta] since rollup 3
   */
  async function renderChunk(source, { fileName, moduleIds }, outputOptions, meta) {
    const fromHost = hostDefaults(this, fileName, outputOptions);
    const all = fromHost && !DECLARATIONS.test(fileName) && layered(defaultsFor(outputOptions), fromHost, options);
    if (all && all.whole_program) {
      const chunk = { name: fileName, code: source, isModule: Boolean(all.module), moduleIds };
      all.whole_program = await planWithOthers(this, chunk, outputOptions, meta?.chunks, { ...all });
    }
    const minify = async () => {
      if (!all) return null;
      const { code = "", map } = await minifyChunk(fileName, source, all);
      return map ? { code, map } : code;
    };
    const task = () => queue.run(minify);
    if (!order) return task();
    return order.run({ outputOptions, fileName, chunks: meta?.chunks }, task, stallHandler(this, STALL_WARNING));
  }

  return {
    name: "tersest",
    /**
     * @this {Context}
     * @param {OutputOptions} output
     */
    outputOptions(output) {
      const marked = markKeptNames(output);
      return preventReprinting(this, marked ?? output) ?? marked;
    },
    renderStart: (/** @type {object} */ outputOptions) => order?.startOutput(outputOptions),
    renderChunk,
    renderError() {
      order?.abandon();
      for (const gathering of gatherings.values()) gathering.giveUp();
      gatherings.clear();
    },
    generateBundle(/** @type {object} */ outputOptions) {
      order?.endOutput(outputOptions);
      gatherings.delete(outputOptions);
    },
  };
}

module.exports = { chunkHooks };
