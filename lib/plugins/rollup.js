"use strict";

// A plugin for rollup, rolldown and tsdown, with the options of @rollup/plugin-terser.

const { chunkHooks } = require("./chunk-hooks.js");
const { optionsForTarget } = require("./targets.js");
const { viteHooks } = require("./vite-hooks.js");

/**
 * @param {import("./rollup.js").Options} [options]
 * @returns {import("./rollup.js").Plugin}
 */
function tersest(options = {}) {
  /** @type {string[] | undefined} Under tsdown, those of all its builds. */
  let targets;
  let isTsdown = false;
  const hooks = chunkHooks(options, (_context, _fileName, { format }) => ({
    ...(targets && optionsForTarget(targets)),
    // tsdown builds libraries, whose users' bundlers need the annotations to drop what is unused.
    ...((isTsdown || targets) && format === "es" && { format: { preserve_annotations: true } }),
  }));
  const inVite = viteHooks(options);
  const plugin = {
    ...hooks,
    /**
     * @param {object} output
     * @param {{ plugins?: unknown[] }} [input]
     */
    renderStart(output, input) {
      isTsdown = input?.plugins?.some((other) => /^tsdown\b/.test(Object(other).name)) ?? false;
      hooks.renderStart(output);
    },
    tsdownConfigResolved(/** @type {{ target?: string[] }} */ { target = ["esnext"] }) {
      targets = [...(targets ?? []), ...target];
    },

    // Only vite reads the rest, and the plugin then becomes the one for vite.
    apply: "build",
    config: inVite.config,
    configResolved(/** @type {unknown} */ config) {
      Object.assign(plugin, inVite).configResolved(config);
    },
  };
  return plugin;
}

module.exports = tersest;
module.exports.default = tersest;
