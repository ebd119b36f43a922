"use strict";

/**
 * The objects that hold options: where each stands, and its names in the table of defaults and in docs/options.md.
 * @type {{ path: string[], defaults: keyof typeof import("../lib/options/defaults.js").DEFAULTS, heading: string }[]}
 */
const SECTIONS = [
  { path: [], defaults: "minify", heading: "Top level" },
  { path: ["compress"], defaults: "compress", heading: "compress" },
  { path: ["mangle"], defaults: "mangle", heading: "mangle" },
  { path: ["mangle", "properties"], defaults: "properties", heading: "mangle.properties" },
  { path: ["format"], defaults: "format", heading: "format" },
  { path: ["parse"], defaults: "parse", heading: "parse" },
  { path: ["sourceMap"], defaults: "sourceMap", heading: "sourceMap" },
];

module.exports = { SECTIONS };
