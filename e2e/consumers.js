"use strict";

// What is built, and what each build must give. The builds themselves are in project/builds.
//   reference  the build that does the same with real terser (default: the same build)
//   thread     where the addon must be loaded, "main" or "worker" (default: anywhere)
//   source     the program that is built
//   hasMap     false if the consumer makes no source map
//   keepsLicences  false if the build has no licence comments with real terser either

const MODULES = "src/index.js";
const SCRIPT = "classic/script.js";
const REACT_APP = "app/index.js";

/** The consumers that load tersest in terser's place. */
const overridden = [
  { name: "webpack-5.104", source: MODULES },
  { name: "terser-webpack-plugin", source: MODULES, thread: "main" },
  { name: "terser-webpack-plugin-parallel", source: MODULES, thread: "worker" },
  { name: "minimizer-webpack-plugin", source: MODULES, thread: "main" },
  { name: "minimizer-webpack-plugin-parallel", source: MODULES, thread: "worker" },
  { name: "rollup-plugin-terser", source: MODULES, thread: "worker" },
  { name: "rollup-plugin-terser-output", source: MODULES, thread: "worker" },
  { name: "vite", source: MODULES, keepsLicences: false },
  { name: "vite-5", source: MODULES },
  { name: "html-minifier-terser", source: SCRIPT, hasMap: false },
  { name: "metro-minify-terser", source: SCRIPT },
  { name: "gulp-terser", source: SCRIPT },
  { name: "node-minify-terser", source: SCRIPT },
  { name: "terser-command", source: SCRIPT },
  { name: "react", source: REACT_APP },
];

/** The consumers that name tersest. */
const direct = [
  { name: "tersestMinify-recipe", reference: "minimizer-webpack-plugin", source: MODULES },
  { name: "tersestMinify-terser-webpack-plugin", reference: "terser-webpack-plugin", source: MODULES },
  { name: "tersestMinify-webpack-5.104", reference: "webpack-5.104", source: MODULES },
  { name: "tersest-rollup-recipe", reference: "rollup-plugin-terser", source: MODULES },
  { name: "tersest-rollup-output", reference: "rollup-plugin-terser-output", source: MODULES },
  { name: "tersest-vite", reference: "vite", source: MODULES, keepsLicences: false },
  { name: "tersest-vite-5", reference: "vite-5", source: MODULES },
  { name: "tersest-node-minify", reference: "node-minify-terser", source: SCRIPT },
  { name: "tersest-node-minify-by-name", reference: "node-minify-terser", source: SCRIPT },
  { name: "tersest-command", reference: "terser-command", source: SCRIPT },
  { name: "react-tersestMinify", reference: "react", source: REACT_APP },
].map((consumer) => ({ ...consumer, thread: "main" }));

module.exports = { REACT_APP, consumers: [...overridden, ...direct] };
