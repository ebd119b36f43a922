"use strict";

// Rollup gives a plugin no map of a chunk, so a line of it is looked for in the files of the chunk's modules.

const fs = require("node:fs");
const path = require("node:path");

/** @typedef {import("../../index.js").SourcePosition} Position */
/** @typedef {{ file: string, line: number, text: string, owner?: string }} Line */

/**
 * What is left of a line's start whichever way it was compiled and printed.
 * @param {string} line
 */
const keyOf = (line) => line.split(/[(<]/, 1)[0].replace(/\b(?:public|private|protected|override)\b|\$\d+\b|\s/g, "");

/** @param {string[]} moduleIds */
function linesByKey(moduleIds) {
  /** @type {Map<string, Line[]>} */
  const byKey = new Map();
  const paths = new Set(moduleIds.map((id) => id.replace(/^\0|\?.*$/g, "")).filter((id) => path.isAbsolute(id)));
  for (const absolute of paths) {
    if (!fs.statSync(absolute, { throwIfNoEntry: false })?.isFile()) continue;
    const file = path.relative(".", absolute).replaceAll(path.sep, "/");
    /** @type {string | undefined} */
    let owner;
    for (const [index, text] of fs
      .readFileSync(absolute, "utf8")
      .split(/\r\n?|\n/)
      .entries()) {
      owner = /\bclass ([\w$]+)/.exec(text)?.[1] ?? owner;
      const [key, line] = [keyOf(text), { file, line: index + 1, text, owner }];
      if (!byKey.get(key)?.push(line)) byKey.set(key, [line]);
    }
  }
  return byKey;
}

/**
 * @param {{ name: string, code: string, moduleIds?: string[] }[]} chunks
 * @returns {(position: Position & { class?: string }) => Position} the position in the chunk, unless just one line fits
 */
function sourceFinder(chunks) {
  /** @type {Map<string, { lines: string[], byKey: Map<string, Line[]> }>} */
  const read = new Map();
  return ({ file, line, column, class: owner }) => {
    const chunk = chunks.find(({ name }) => name === file);
    if (!chunk) return { file, line, column };
    const { lines, byKey } = read.get(file) ?? {
      lines: chunk.code.split(/\r\n?|\n/),
      byKey: linesByKey(chunk.moduleIds ?? []),
    };
    read.set(file, { lines, byKey });
    const text = lines[line - 1] ?? "";
    const alike = byKey.get(keyOf(text)) ?? [];
    const fitting =
      alike.length > 1 ? alike.filter((each) => owner && each.owner === owner.replace(/\$\d+$/, "")) : alike;
    if (fitting.length !== 1) return { file, line, column };
    const [found] = fitting;
    const word = /[\w$]+/.exec(text.slice(column))?.[0] ?? "";
    return { file: found.file, line: found.line, column: Math.max(0, found.text.indexOf(word)) };
  };
}

module.exports = { sourceFinder };
