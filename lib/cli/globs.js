"use strict";

// Expands `*`, `?` and `**` for shells that do not, such as the one that runs npm scripts on Windows.

const fs = require("node:fs");
const path = require("node:path");
const { fileError } = require("./errors.js");
const { isWithin, plainPath } = require("./places.js");

const WILDCARD = /[*?]/;

/**
 * @param {string} folder
 * @returns {fs.Dirent[]} in the order of their names
 */
function entriesOf(folder) {
  try {
    return fs.readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  } catch (error) {
    throw fileError("read", folder, error);
  }
}

/**
 * @param {string} place
 * @returns {fs.Dirent[]} nothing unless `place` is a folder
 */
function entriesIfFolder(place) {
  return isFolder(place) ? entriesOf(place) : [];
}

/** @param {string} place */
function isFolder(place) {
  try {
    return fs.statSync(place).isDirectory();
  } catch {
    return false;
  }
}

/**
 * @param {string} folder
 * @returns {string[]} it and every folder under it, not through links
 */
function withSubfolders(folder) {
  const subfolders = entriesIfFolder(folder).filter((entry) => entry.isDirectory());
  return [folder, ...subfolders.flatMap(({ name }) => withSubfolders(path.join(folder, name)))];
}

/** @param {string} pattern one part of a path */
function namePattern(pattern) {
  const source = pattern
    .replace(/[\\^$.+()[\]{}|]/g, "\\$&")
    .replace(/\*+/g, ".*")
    .replaceAll("?", ".");
  return new RegExp(`^${source}$`, process.platform === "win32" ? "isu" : "su");
}

/**
 * @param {string} pattern
 * @returns {string[]} the paths that exist
 */
function matches(pattern) {
  if (!WILDCARD.test(pattern)) return fs.existsSync(pattern) ? [pattern] : [];
  const [folders, last] = [path.dirname(pattern), path.basename(pattern)];
  if (folders === pattern) return [];
  if (last === "**") return matches(folders).flatMap(withSubfolders);
  const name = namePattern(last);
  return matches(folders).flatMap((folder) =>
    entriesIfFolder(folder)
      .filter((entry) => name.test(entry.name))
      .map((entry) => path.join(folder, entry.name)),
  );
}

/**
 * @param {string} pattern
 * @returns {string} the folder before its first wildcard
 */
function startOf(pattern) {
  return WILDCARD.test(pattern) && path.dirname(pattern) !== pattern ? startOf(path.dirname(pattern)) : pattern;
}

/**
 * @param {string[]} patterns
 * @param {string} [outDir] passed over by a pattern that starts outside it, since it holds the outputs of earlier runs
 * @returns {string[]} each path once; a pattern that matches nothing stays, to be reported when it is read
 */
function expandGlobs(patterns, outDir) {
  const files = patterns.flatMap((given) => {
    const pattern = plainPath(given);
    const found = WILDCARD.test(pattern) && !fs.existsSync(pattern) ? matches(pattern) : [];
    if (found.length === 0) return [given];
    if (outDir === undefined || isWithin(outDir, startOf(pattern))) return found;
    return found.filter((file) => !isWithin(outDir, file));
  });
  return [...new Set(files)];
}

module.exports = { entriesOf, expandGlobs, isFolder };
