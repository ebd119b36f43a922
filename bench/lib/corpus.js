"use strict";

// The inputs: published files, fetched from npm when first needed.

const fs = require("node:fs");
const path = require("node:path");
const { chosen } = require("./command.js");
const { fromNpm } = require("./setup.js");

/** @typedef {{ name: string, file: string, module: boolean }} Input */
/** @typedef {{ module: boolean, files: Record<string, [spec: string, member: string]> }} InputSet */

/** @type {InputSet} The twelve files of privatenumber/minification-benchmarks. */
const CLASSIC = {
  module: false,
  files: {
    react: ["react@17.0.2", "cjs/react.development.js"],
    moment: ["moment@2.29.1", "moment.js"],
    jquery: ["jquery@3.5.1", "dist/jquery.js"],
    vue: ["vue@2.6.12", "dist/vue.js"],
    lodash: ["lodash@4.17.21", "lodash.js"],
    d3: ["d3@6.3.1", "dist/d3.js"],
    terser: ["terser@5.30.3", "dist/bundle.min.js"],
    three: ["three@0.124.0", "build/three.js"],
    victory: ["victory@35.8.4", "dist/victory.js"],
    echarts: ["echarts@5.1.1", "dist/echarts.js"],
    antd: ["antd@4.16.1", "dist/antd.js"],
    typescript: ["typescript@4.9.5", "lib/typescript.js"],
  },
};

/** @type {InputSet} ES modules with classes, private fields and async functions. */
const MODERN = {
  module: true,
  files: {
    marked: ["marked@15.0.4", "lib/marked.esm.js"],
    "vue-runtime": ["@vue/runtime-core@3.5.13", "dist/runtime-core.esm-bundler.js"],
    chartjs: ["chart.js@4.4.7", "dist/chart.js"],
    codemirror: ["@codemirror/view@6.36.1", "dist/index.js"],
    pdfjs: ["pdfjs-dist@4.10.38", "build/pdf.mjs"],
    rollup: ["rollup@4.29.1", "dist/es/shared/node-entry.js"],
  },
};

/** @type {[spec: string, member?: string][]} Packages whose .js files are all ES modules. */
const MODULE_SOURCES = [
  ["date-fns@4.1.0"],
  ["lodash-es@4.17.21"],
  ["three@0.170.0", "src"],
  ["rxjs@7.8.1", "dist/esm"],
  ["ramda@0.30.1", "es"],
  ["mathjs@14.0.1", "lib/esm"],
  ["svelte@5.16.0", "src"],
  ["ol@10.3.1"],
];
const MODULE_BYTES = { least: 1000, most: 10_000 };

/**
 * @param {InputSet[]} sets
 * @param {string} [only] names from any set, with commas between
 * @returns {Input[]}
 */
function inputsOf(sets, only) {
  const names = chosen(only, Object.keys({ ...CLASSIC.files, ...MODERN.files }));
  return sets.flatMap(({ files, module }) =>
    Object.entries(files)
      .filter(([name]) => names.includes(name))
      .map(([name, source]) => ({ name, file: fromNpm(...source), module })),
  );
}

/**
 * @param {string} folder
 * @returns {string[]} the paths of the .js, .mjs and .cjs files under it, sorted
 */
function scriptsUnder(folder) {
  return fs
    .readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => /\.[cm]?js$/.test(name))
    .map((name) => path.join(folder, name))
    .filter((file) => fs.lstatSync(file).isFile())
    .sort();
}

/**
 * @template T
 * @param {T[]} items
 * @param {number} count
 */
function evenSample(items, count) {
  if (count >= items.length) return items;
  return Array.from({ length: count }, (_, index) => items[Math.floor((index * items.length) / count)]);
}

/**
 * @param {number} count
 * @returns {string[]} the paths of that many ES modules of a few KB
 */
function smallModules(count) {
  const modules = MODULE_SOURCES.flatMap((source) => scriptsUnder(fromNpm(...source))).filter((file) => {
    const { size } = fs.statSync(file);
    return file.endsWith(".js") && size >= MODULE_BYTES.least && size <= MODULE_BYTES.most;
  });
  if (modules.length < count) throw new Error(`There are only ${modules.length} small modules.`);
  return evenSample(modules, count);
}

module.exports = { CLASSIC, MODERN, evenSample, inputsOf, scriptsUnder, smallModules };
