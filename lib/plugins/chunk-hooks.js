"use strict";

// The hooks that rollup, rolldown and vite have in common.

const { ChunkOrder, LimitedQueue } = require("./chunk-queue.js");
const { layered, minifyChunk } = require("./chunks.js");

/** @typedef {import("../../index.js").MinifyOptions} MinifyOptions */
/** @typedef {{ format?: string, sourcemap?: boolean | string, minify?: unknown, keepNames?: boolean }} OutputOptions */
/** @typedef {{ meta?: { rolldownVersion?: string }, environment?: { name: string, config: any }, warn(message: string): void }} Context */
/** @typedef {(context: Context, fileName: string, output: OutputOptions) => MinifyOptions | null} Defaults Null leaves the chunk as it is. */

const STALL_WARNING =
  "Stopped waiting for a chunk that an earlier plugin still holds. The names in nameCache may differ between builds.";

/** tsdown passes its declaration files through `renderChunk`. */
const DECLARATIONS = /\.d\.[cm]?ts$/;

/**
 * @param {OutputOptions} output
 * @returns {MinifyOptions}
 */
function defaultsFor({ format, sourcemap }) {
  return {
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
  /** @type {MinifyOptions} */
  let names = {};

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
      const all = layered(defaultsFor(outputOptions), names, fromHost, options);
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
      // Rolldown leaves this to its minifier, and shows it to no later hook.
      if (output.keepNames) names = { keep_classnames: true, keep_fnames: true };
      return preventReprinting(this, output);
    },
    renderStart: (/** @type {object} */ outputOptions) => order?.startOutput(outputOptions),
    renderChunk,
    renderError: () => order?.abandon(),
    generateBundle: (/** @type {object} */ outputOptions) => order?.endOutput(outputOptions),
  };
}

module.exports = { chunkHooks };
