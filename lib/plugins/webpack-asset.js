"use strict";

// Minifies one asset, with options as webpack's minimizer plugins pass them.

const { minify } = require("../minify.js");
const { planComments } = require("./comment-extraction.js");

/** @typedef {import("../../index.js").MinifyOptions} MinifyOptions */
/** @typedef {import("./webpack.js").TersestMinifyOptions} TersestMinifyOptions */

/**
 * The plugins turn a stage off only for `false`, where terser also takes `undefined` and `null`.
 * @param {TersestMinifyOptions} options
 * @returns {MinifyOptions["compress"]}
 */
function compressOptions({ compress, ecma }) {
  if (compress === false) return false;
  const options = typeof compress === "object" ? { ...compress } : {};
  options.ecma ??= ecma;
  if (ecma === 5) options.arrows ??= false;
  return options;
}

/**
 * `as` marks a script that is embedded in another language, such as HTML.
 * @param {TersestMinifyOptions} options
 * @returns {MinifyOptions}
 */
function embeddingOptions({ as, parse }) {
  if (as === undefined) return {};
  if (as === "event-handler") return { module: false, parse: { ...parse, bare_returns: true } };
  return { module: as === "module" };
}

/** @type {import("./webpack.js").MinifyAsset} */
async function minifyAsset(input, inputMap, options = {}, extractComments) {
  const [[name, source]] = Object.entries(input);
  const formatKey = options.format ? "format" : "output";
  const format = options[formatKey];
  const { comments, extracted } = planComments(extractComments, format?.comments);
  const { as: _as, ...terserOptions } = options;

  try {
    const { code = "", map } = await minify(
      { [name]: source.toString() },
      {
        ...terserOptions,
        ...embeddingOptions(options),
        compress: compressOptions(options),
        mangle: options.mangle ?? true,
        [formatKey]: { ...format, comments },
        // The plugin chains this map to the input's.
        sourceMap: inputMap ? { asObject: true } : false,
      },
    );
    return { code, map, extractedComments: [...extracted] };
  } catch (error) {
    // The plugins print the asset's name with `line` and `column`, and trace them through the input map.
    if (error instanceof Error && "col" in error) Object.assign(error, { column: error.col });
    throw error;
  }
}

/** @param {string} name */
const isScript = (name) => /\.[cm]?js$/i.test(name.split(/[?#]/, 1)[0]);

module.exports = { isScript, minifyAsset };
