"use strict";

// A webpack build with the persistent cache, whose configuration is this file.
// Usage: node builds/cached.js SETTINGS_AS_JSON

const path = require("node:path");
const { compile, minimizer } = require("./webpack.js");

const { webpackPackage, pluginPackage, direct, tracksConfig, filename } = JSON.parse(process.argv[2]);
const minify = direct ? require("tersest/webpack").tersestMinify : undefined;

const config = {
  entry: "./classic/script.js",
  output: { path: path.resolve("dist/cached/output"), filename, clean: true },
  cache: {
    type: "filesystem",
    cacheDirectory: path.resolve("dist/cached/cache"),
    buildDependencies: tracksConfig ? { config: [__filename] } : {},
  },
  ...(pluginPackage && minimizer(pluginPackage, { parallel: false, ...(direct && { minify }) })),
};

compile(config, webpackPackage).then((stats) => {
  if (stats.hasErrors()) throw new Error(stats.toString("errors-only"));
  console.log(stats.hash);
});
