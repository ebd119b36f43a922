"use strict";

// Finds a bundled function in the project's own files. Few bundlers hand a minifier their source map.

const fs = require("node:fs");
const path = require("node:path");

const SOURCE_FILE = /\.([cm]?[jt]sx?|vue|svelte|astro)$/;
/** The comments in which webpack, esbuild and rolldown name the module that follows. */
const MODULE_COMMENT = /^[\s;]*\/[/*]\W*?(?:region |CONCATENATED MODULE: )?([\w.@][^\s"*]*\.[cm]?[jt]sx?)\b/gm;
const LARGEST_FILE = 2 << 20;

/**
 * @param {string} folder
 * @returns {Generator<string>}
 */
function* sourceFiles(folder) {
  for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
    const file = path.join(folder, entry.name);
    if (entry.name.startsWith(".") || entry.name === "node_modules") continue;
    if (entry.isDirectory() && isReadable(file)) yield* sourceFiles(file);
    else if (entry.isFile() && SOURCE_FILE.test(file)) yield file;
  }
}

/** @param {string} file */
function isReadable(file) {
  try {
    fs.accessSync(file, fs.constants.R_OK);
    return true;
  } catch {
    return false;
  }
}

/**
 * Bundlers change quotes, spaces and semicolons, so only the words of a line are compared.
 * @param {string} line
 */
const wordsOf = (line) => (line.match(/[\p{L}\p{N}_$]+/gu) ?? []).join(" ").replace(/^(export )?(default )?/, "");

/**
 * @param {string[]} wanted the words of each line of the function
 * @param {string} name
 * @param {string} text
 * @returns {{ line: number, score: number }} where it fits best
 */
function bestFit(wanted, name, text) {
  const lines = text.split("\n").map(wordsOf);
  let best = { line: 0, score: 0 };
  for (const [index, words] of lines.entries()) {
    const isHead = wanted[0] !== "" && words.includes(wanted[0]);
    if (!isHead && !(name && words.split(" ").includes(name))) continue;
    const near = ` ${lines.slice(index, index + 2 * wanted.length).join(" ")} `;
    const matched = wanted.filter((line) => line && near.includes(` ${line} `));
    const score = matched.join("").length + (isHead ? 1 : 0);
    if (score > best.score) best = { line: index + 1, score };
  }
  return best;
}

/**
 * @param {import("./steering.js").Culprit} culprit
 * @param {number} since files that were written after this time are the build's output
 * @returns {string | undefined} `file:line`, if one place has at least half of the function's text
 */
function findOrigin({ name, before, lead }, since) {
  const wanted = before.split("\n").map(wordsOf);
  const named = [...lead.matchAll(MODULE_COMMENT)].slice(-1).map(([, file]) => path.normalize(file));
  let best = { place: "", score: wanted.join("").length / 2 };
  for (const file of [...named, ...sourceFiles(".")].filter(isReadable)) {
    const stats = fs.statSync(file);
    if (!stats.isFile() || stats.mtimeMs >= since || stats.size > LARGEST_FILE) continue;
    const { line, score } = bestFit(wanted, name, fs.readFileSync(file, "utf8"));
    if (score > best.score) best = { place: `${file.replaceAll(path.sep, "/")}:${line}`, score };
  }
  return best.place || undefined;
}

module.exports = { findOrigin };
