"use strict";

// A minimizer for webpack that sees all chunks at once, as `whole_program` needs.

const path = require("node:path");
const { planChunks } = require("../chunks.js");
const { survey } = require("../minify.js");
const { withPlace } = require("./chunks.js");
const { fingerprint } = require("./fingerprint.js");
const { isScript, minifyAsset } = require("./webpack-asset.js");

/** @typedef {import("./webpack.js").PluginOptions} PluginOptions */
/** @typedef {import("../call.js").Chunk & { map?: object, isChunk: boolean }} Script */
/** @typedef {any} Compilation webpack's own types are not among the dependencies. */

const NAME = "TersestPlugin";

class TersestPlugin {
  #options;

  /** @param {PluginOptions} [options] */
  constructor(options = {}) {
    this.#options = options;
  }

  /** @param {any} compiler */
  apply(compiler) {
    const { Compilation, javascript } = compiler.webpack;
    compiler.hooks.thisCompilation.tap(NAME, (/** @type {Compilation} */ compilation) => {
      /** @type {string | undefined} */
      let salt;
      const { chunkHash } = javascript.JavascriptModulesPlugin.getCompilationHooks(compilation);
      chunkHash.tap(NAME, (/** @type {unknown} */ _chunk, /** @type {{ update(text: string): void }} */ hash) => {
        hash.update((salt ??= this.#saltFor(compilation)));
      });
      const stage = Compilation.PROCESS_ASSETS_STAGE_OPTIMIZE_SIZE;
      const tap = { name: NAME, stage, additionalAssets: true };
      compilation.hooks.processAssets.tapPromise(tap, (/** @type {object} */ assets) =>
        this.#minify(compilation, assets),
      );
    });
  }

  /**
   * What a chunk's final text depends on beside its own modules. `realContentHash` later narrows `[contenthash]` down to
   * that text, but `[chunkhash]` stays as it is.
   * @param {Compilation} compilation
   */
  #saltFor({ chunks, chunkGraph }) {
    const hashesIn = (/** @type {any} */ chunk) =>
      chunkGraph
        .getChunkModules(chunk)
        // Those are hashed later, and have no classes.
        .filter((/** @type {{ type: string }} */ module) => module.type !== "runtime")
        .map((/** @type {unknown} */ module) => chunkGraph.getModuleHash(module, chunk.runtime));
    return (
      fingerprint(this.#options) + (this.#options.whole_program ? [...chunks].flatMap(hashesIn).sort().join() : "")
    );
  }

  /**
   * @param {Compilation} compilation
   * @param {object} assets
   * @returns {Script[]}
   */
  #scriptsIn(compilation, assets) {
    const { test, include, exclude } = this.#options;
    const { matchObject } = compilation.compiler.webpack.ModuleFilenameHelpers;
    const chunkFiles = new Set([...compilation.chunks].flatMap((chunk) => [...chunk.files]));
    return Object.keys(assets)
      .sort()
      .flatMap((name) => {
        const { source, info } = compilation.getAsset(name);
        const isPicked = (test || isScript(name)) && matchObject({ test, include, exclude }, name);
        const isChunk = chunkFiles.has(name) && !info.hotModuleReplacement;
        if (!isPicked && isChunk && isScript(name) && this.#options.whole_program) {
          throw new Error(`whole_program must see all chunks, but test, include or exclude leaves out ${name}`);
        }
        if (!isPicked || info.minimized || info.extractedComments) return [];
        const { source: code, map } = source.sourceAndMap();
        return [
          {
            name,
            code: code.toString(),
            map: map ?? undefined,
            isModule: info.javascriptModule ?? /\.mjs\b/i.test(name),
            isChunk,
          },
        ];
      });
  }

  /**
   * @param {Compilation} compilation
   * @param {object} assets
   */
  async #minify(compilation, assets) {
    const { test: _test, include: _include, exclude: _exclude, extractComments = true, ...given } = this.#options;
    const { arrowFunction } = compilation.outputOptions.environment;
    const options = { ecma: /** @type {5 | 2015} */ (arrowFunction ? 2015 : 5), ...given };
    /** @param {unknown} error */
    const fail = (error) => {
      const reason = error instanceof Error ? error.message : String(error);
      compilation.errors.push(new compilation.compiler.webpack.WebpackError(`${NAME}: ${reason}`));
    };
    try {
      const scripts = this.#scriptsIn(compilation, assets);
      // A copied file, or the output of a child compiler, is another program.
      const chunks = options.whole_program ? scripts.filter(({ isChunk }) => isChunk) : [];
      const planned = chunks.length > 0 ? await withPlace(planChunks(survey, chunks, options)) : [];
      const calls = scripts.map(async (script) => {
        const own = {
          ...(script.isModule && { module: true }),
          ...options,
          whole_program: planned[chunks.indexOf(script)]?.whole_program,
        };
        const result = await withPlace(minifyAsset({ [script.name]: script.code }, script.map, own, extractComments));
        replaceAsset(compilation, script, result);
      });
      await Promise.all(calls.map((call) => call.catch(fail)));
    } catch (error) {
      fail(error);
    }
  }
}

/**
 * @param {Compilation} compilation
 * @param {Script} script
 * @param {Awaited<ReturnType<typeof minifyAsset>>} result
 */
function replaceAsset(compilation, { name, code: original, map: inputMap }, { code, map, extractedComments }) {
  const { ConcatSource, RawSource, SourceMapSource } = compilation.compiler.webpack.sources;
  const minified = map ? new SourceMapSource(code, name, map, original, inputMap, true) : new RawSource(code);
  if (extractedComments.length === 0) return compilation.updateAsset(name, minified, { minimized: true });
  const licences = `${name.split(/[?#]/, 1)[0]}.LICENSE.txt`;
  const text = new RawSource(`${extractedComments.toSorted().join("\n\n")}\n`);
  compilation.emitAsset(licences, text, { extractedComments: true });
  // The note goes last, where it moves neither a shebang nor a mapping.
  const noted = new ConcatSource(
    minified,
    `\n/*! Licences: ${path.posix.basename(licences).replaceAll("*/", "*\\/")} */`,
  );
  compilation.updateAsset(name, noted, { minimized: true, related: { license: licences } });
}

module.exports = { TersestPlugin };
