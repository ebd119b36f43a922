"use strict";

const { listOptions } = require("./errors.js");
const { FLAGS } = require("./flags.js");

function describeFlags() {
  const rows = Object.entries(FLAGS).map(([name, { short, value = "", does }]) => ({
    usage: `${short ? `-${short},` : "   "} --${name} ${value}`,
    does,
  }));
  const width = Math.max(...rows.map(({ usage }) => usage.length));
  return `Usage: tersest [files...] [options]

Minifies the files, or standard input. A list of options looks like passes=2,pure_funcs=[f,g].

Options:
${rows.map(({ usage, does }) => `  ${usage.padEnd(width)}  ${does}`).join("\n")}`;
}

function describeDefaults() {
  return Object.entries(require("../options/defaults.js").sectionDefaults())
    .map(([name, defaults]) => `--${name === "sourceMap" ? "source-map" : name} options:\n${listOptions(defaults)}`)
    .join("\n\n");
}

/** @param {string | true} topic what follows --help */
function help(topic) {
  return topic === "options" ? describeDefaults() : describeFlags();
}

module.exports = { help };
