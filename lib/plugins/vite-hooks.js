"use strict";

// The hooks that take the place of vite's own minifier of scripts.

const { chunkHooks } = require("./chunk-hooks.js");
const { layered } = require("./chunks.js");
const { minifyPolyfills } = require("./vite-polyfills.js");
const { optionsForTarget } = require("./targets.js");

/** @typedef {import("./rollup.js").Options} Options */
/** @typedef {{ build?: { minify?: unknown, cssMinify?: unknown }, environments?: Record<string, UserConfig> }} UserConfig */

/**
 * @vitejs/plugin-legacy makes these for old browsers, whatever `build.target` is.
 * @param {{ name: string }[]} plugins
 * @param {string} fileName
 */
const isLegacy = (plugins, fileName) =>
  fileName.includes("-legacy") && plugins.some(({ name }) => name.startsWith("vite:legacy"));

/**
 * @param {any} config resolved
 * @param {string} fileName
 * @param {import("./chunk-hooks.js").OutputOptions} output
 */
function defaultsFrom({ build, esbuild, isWorker, plugins }, fileName, { format }) {
  const { maxWorkers: _, ...terserOptions } = build.terserOptions ?? {};
  // In vite 8 a legacy chunk's format is "es", but it is run as a script and needs its "use strict".
  const forLegacy = { ...optionsForTarget("es5"), module: false };
  return layered(
    isLegacy(plugins, fileName) ? forLegacy : optionsForTarget(build.target, esbuild?.supported),
    // The bundler of whoever uses the library needs them to drop what is unused.
    { format: { preserve_annotations: Boolean(build.lib) && format === "es" && !isWorker } },
    terserOptions,
  );
}

/**
 * The hooks for one build: the application's, or a worker's.
 * @param {Options} options
 * @param {boolean} yields to another copy of the plugin, which the user has put there
 * @param {(environment?: string) => boolean} [isTurnedOff] whether `build.minify` was given as false
 */
function buildHooks(options, yields, isTurnedOff) {
  /** @type {any} */
  let config;
  /** @type {import("./chunk-hooks.js").Defaults} */
  const defaults = ({ environment }, fileName, output) => {
    const current = environment?.config ?? config;
    // For a browser's build, false is how users make room for a plugin. For a server's, frameworks mean it.
    const isServer = current.consumer ? current.consumer === "server" : current.build.ssr;
    return isServer && isTurnedOff?.(environment?.name) ? null : defaultsFrom(current, fileName, output);
  };
  const hooks = chunkHooks(options, defaults);
  const isNeeded = () =>
    !yields || config.plugins.filter((/** @type {any} */ { name }) => name === hooks.name).length < 2;
  return {
    ...hooks,
    apply: "build",
    configResolved(/** @type {unknown} */ resolved) {
      config = resolved;
    },
    // Vite lowers syntax in a hook that follows all users' plugins, and that prints the code again.
    renderChunk: {
      order: "post",
      /** @type {typeof hooks.renderChunk} */
      handler(...chunk) {
        return isNeeded() ? hooks.renderChunk.apply(this, chunk) : Promise.resolve(null);
      },
    },
    generateBundle: {
      order: "post",
      /**
       * @this {import("./chunk-hooks.js").Context}
       * @param {object} output
       * @param {import("./vite-polyfills.js").Bundle} bundle
       */
      async handler(output, bundle) {
        hooks.generateBundle(output);
        // Where vite's own minifier is on, that has done them.
        if (!(this.environment?.config ?? config).build.minify) await minifyPolyfills(bundle);
      },
    },
  };
}

/** @param {Options} options */
function viteHooks(options) {
  /** @type {UserConfig} */
  let given = {};
  const hooks = buildHooks(
    options,
    false,
    (name = "") => (given.environments?.[name]?.build?.minify ?? given.build?.minify) === false,
  );
  return {
    ...hooks,
    configResolved(/** @type {any} */ config) {
      hooks.configResolved(config);
      // Vite 4 lists the plugins for workers before it calls any `config`.
      if (!Array.isArray(config.worker?.plugins)) return;
      const forWorkers = buildHooks(options, true);
      config.worker.plugins.push(forWorkers);
      forWorkers.configResolved({ ...config, isWorker: true, plugins: config.worker.plugins });
    },
    /**
     * Makes this the only minifier of scripts, unless the user chose another. Styles stay minified.
     * @param {UserConfig} config
     */
    config(config) {
      const { build = {}, environments = {} } = config;
      // Vite goes on to change the object.
      const copies = Object.entries(environments).map(([name, each]) => [name, { build: { ...each.build } }]);
      given = { build: { ...build }, environments: Object.fromEntries(copies) };
      return {
        worker: { plugins: () => [buildHooks(options, true)] },
        // Vite writes the merged settings, with our `minify: false`, into this object, and a builder then passes it
        // here again. Merging nothing into it makes vite work on a copy.
        ...(config.environments && { environments: {} }),
        ...(build.minify === undefined && { build: { minify: false, cssMinify: build.cssMinify ?? true } }),
      };
    },
  };
}

module.exports = { viteHooks };
