"use strict";

// A rollup and vite plugin with the options of @rollup/plugin-terser.

const { minify } = require("../minify.js");
const { ChunkOrder, LimitedQueue } = require("./chunk-queue.js");

/** @typedef {import("../../index.js").MinifyOptions} MinifyOptions */
/** @typedef {{ format?: string, sourcemap?: boolean | string, minify?: unknown }} OutputOptions */

const STALL_WARNING =
  "Stopped waiting for a chunk that an earlier plugin still holds. The names in nameCache may differ between builds.";

/**
 * @param {OutputOptions} outputOptions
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
 * @param {string} fileName
 * @param {string} source
 * @param {MinifyOptions} options
 */
async function minifyChunk(fileName, source, options) {
  try {
    const { code = "", map } = await minify({ [fileName]: source }, options);
    return map ? { code, map } : code;
  } catch (error) {
    // Bundlers print only the message.
    if (error instanceof Error && "line" in error && "col" in error) {
      const message = `${error.message} [${fileName}:${error.line},${error.col}]`;
      throw Object.assign(new Error(message, { cause: error }), error, { message });
    }
    throw error;
  }
}

/**
 * Makes this plugin vite's only minifier of scripts, unless the user chose one. Styles stay minified.
 * @param {{ build?: { minify?: unknown, cssMinify?: unknown } }} config
 */
function replaceViteMinifier({ build = {} }) {
  if (build.minify === undefined) return { build: { minify: false, cssMinify: build.cssMinify ?? true } };
  return null;
}

/**
 * With minifying off, vite has rolldown print every chunk again after the last plugin, with white space.
 * @param {OutputOptions} outputOptions
 */
function preventReprinting(outputOptions) {
  return outputOptions.minify === "dce-only" ? { ...outputOptions, minify: false } : null;
}

/**
 * @param {import("./rollup.js").Options} [pluginOptions]
 * @returns {import("./rollup.js").Plugin}
 */
function tersest(pluginOptions = {}) {
  const { maxWorkers, ...options } = pluginOptions;
  if (maxWorkers && !(maxWorkers >= 1)) throw new TypeError("maxWorkers must be a positive number");
  const queue = new LimitedQueue(options.nameCache ? 1 : Math.floor(maxWorkers || Infinity));
  const order = options.nameCache ? new ChunkOrder() : undefined;

  /**
   * @this {{ meta: { rolldownVersion?: string }, warn(message: string): void }}
   * @param {string} source
   * @param {{ fileName: string }} chunk
   * @param {OutputOptions} outputOptions
   * @param {{ chunks: object }} [meta] since rollup 3
   */
  function renderChunk(source, { fileName }, outputOptions, meta) {
    const task = () => queue.run(() => minifyChunk(fileName, source, { ...defaultsFor(outputOptions), ...options }));
    if (!order) return task();
    // Rolldown may hold back another plugin's error until we answer, while we wait for the chunk that failed.
    const onStall = this.meta.rolldownVersion ? () => this.warn(STALL_WARNING) : undefined;
    return order.run({ outputOptions, fileName, chunks: meta?.chunks }, task, onStall);
  }

  const plugin = {
    name: "tersest",
    outputOptions: preventReprinting,
    renderStart: (/** @type {object} */ outputOptions) => order?.startOutput(outputOptions),
    renderChunk,
    renderError: () => order?.abandon(),
    generateBundle: (/** @type {object} */ outputOptions) => order?.endOutput(outputOptions),

    // Only vite reads the rest.
    apply: "build",
    config: replaceViteMinifier,
    configResolved() {
      // Vite lowers syntax in a hook that follows all users' plugins, and that prints the code again.
      Object.assign(plugin, { renderChunk: { order: "post", handler: renderChunk } });
    },
  };
  return plugin;
}

module.exports = tersest;
module.exports.default = tersest;
