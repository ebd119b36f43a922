"use strict";

const { promisify } = require("node:util");

const TWP = "terser-webpack-plugin";
const MWP = "minimizer-webpack-plugin";

/** Builds, and closes the compiler so that it stores its cache. */
async function compile(config, webpackPackage = "webpack") {
  const compiler = require(webpackPackage)({ mode: "production", devtool: "source-map", ...config });
  const stats = await promisify(compiler.run).call(compiler);
  await promisify(compiler.close).call(compiler);
  return stats;
}

async function bundle(outDir, config, webpackPackage) {
  const output = { path: outDir, filename: "index.js", chunkFilename: "[name].chunk.js" };
  const stats = await compile({ target: "node", output, ...config }, webpackPackage);
  if (stats.hasErrors()) throw new Error(stats.toString("errors-only"));
}

function minimizer(pluginPackage, options) {
  const Plugin = require(pluginPackage);
  return { optimization: { minimizer: [new Plugin(options)] } };
}

const tersestMinimizer = (pluginPackage) =>
  minimizer(pluginPackage, { minify: require("tersest/webpack").tersestMinify });
const recipe = () => require("../recipes/webpack.config.js");
const reactApp = { entry: "./app/index.js", target: "web" };

const builds = {
  "webpack-5.104": (outDir) => bundle(outDir, {}, "webpack-5.104"),
  "terser-webpack-plugin": (outDir) => bundle(outDir, minimizer(TWP, { parallel: false })),
  "terser-webpack-plugin-parallel": (outDir) => bundle(outDir, minimizer(TWP, { parallel: true })),
  "minimizer-webpack-plugin": (outDir) => bundle(outDir, minimizer(MWP, { parallel: false })),
  "minimizer-webpack-plugin-parallel": (outDir) => bundle(outDir, minimizer(MWP, { parallel: true })),
  "tersestMinify-recipe": (outDir) => bundle(outDir, recipe()),
  "tersestMinify-terser-webpack-plugin": (outDir) => bundle(outDir, tersestMinimizer(TWP)),
  "tersestMinify-webpack-5.104": (outDir) => bundle(outDir, tersestMinimizer(TWP), "webpack-5.104"),
  react: (outDir) => bundle(outDir, { ...reactApp, ...minimizer(MWP) }),
  "react-tersestMinify": (outDir) => bundle(outDir, { ...reactApp, ...recipe() }),
  "react-built-in": (outDir) => bundle(outDir, reactApp),
  "react-unminified": (outDir) => bundle(outDir, { ...reactApp, optimization: { minimize: false } }),
};

module.exports = { MWP, TWP, builds, compile, minimizer };
