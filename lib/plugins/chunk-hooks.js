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
 * @param {import("./rollup.js").Options} pluginOptions
 * @param {Defaults} hostDefaults what the tool's own settings ask for
 */
function chunkHooks({ maxWorkers, ...options }, hostDefaults) {
  if (maxWorkers && !(maxWorkers >= 1)) throw new TypeError("maxWorkers must be a positive number");
  const queue = new LimitedQueue(options.nameCache ? 1 : Math.floor(maxWorkers || Infinity));
  const order = options.nameCache ? new ChunkOrder() : undefined;

  /**
   * @this {Context}
   * @param {string} source
   * @param {{ fileName: string }} chunk
   * @param {OutputOptions} outputOptions
   * @param {{ chunks: object }} [meta] since rollup 3
   */
  function renderChunk(source, { fileName }, outputOptions, meta) {
    const minify = async () => {
      const fromHost = hostDefaults(this, fileName, outputOptions);
      if (!fromHost || DECLARATIONS.test(fileName)) return null;
      const all = layered(defaultsFor(outputOptions), fromHost, options);
      const { code = "", map } = await minifyChunk(fileName, source, all);
      return map ? { code, map } : code;
    };
    const task = () => queue.run(minify);
    if (!order) return task();
    // Rolldown may hold back another plugin's error until we answer, while we wait for the chunk that failed.
    const onStall = this.meta?.rolldownVersion ? () => this.warn(STALL_WARNING) : undefined;
    return order.run({ outputOptions, fileName, chunks: meta?.chunks }, task, onStall);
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
    renderError: () => order?.abandon(),
    generateBundle: (/** @type {object} */ outputOptions) => order?.endOutput(outputOptions),
  };
}

module.exports = { chunkHooks };
