"use strict";

// `npm start`: builds the addon, fetches a real library and minifies it.

const fs = require("node:fs");
const { runCommand } = require("../bench/lib/command.js");
const { CLASSIC, inputsOf } = require("../bench/lib/corpus.js");
const { figure } = require("../bench/lib/markdown.js");
const { sizesOf } = require("../bench/lib/minifiers.js");
const { buildAddon } = require("../bench/lib/setup.js");

const LIBRARY = "three";

/** @param {string} code */
function describeSize(code) {
  const { bytes, gzip } = sizesOf(code);
  return `${figure(bytes).padStart(9)} bytes, ${figure(gzip)} gzipped`;
}

runCommand(async () => {
  buildAddon("release");
  const { minify } = require("../index.js");
  const source = fs.readFileSync(inputsOf([CLASSIC], LIBRARY)[0].file, "utf8");

  const start = performance.now();
  const { code = "" } = await minify(source);
  const ms = performance.now() - start;

  console.log(`Minified ${CLASSIC.files[LIBRARY].join("/")}
  before ${describeSize(source)}
  after  ${describeSize(code)}
  time   ${figure(ms).padStart(9)} ms`);
});
