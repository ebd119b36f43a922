"use strict";

// Reads a project's files. The doctor writes none.

const fs = require("node:fs");
const path = require("node:path");
const { CommandError, errorCode, fileError } = require("../cli/errors.js");

/** @typedef {Record<string, any>} Manifest */

/**
 * @param {string} file
 * @returns {string | undefined} nothing if there is no such file
 */
function readText(file) {
  try {
    // The decoder drops a byte order mark, as the package managers do.
    return new TextDecoder().decode(fs.readFileSync(file));
  } catch (error) {
    if (["ENOENT", "ENOTDIR", "EISDIR"].includes(errorCode(error) ?? "")) return undefined;
    throw fileError("read", file, error);
  }
}

/**
 * @param {string} folder
 * @returns {Manifest | undefined}
 */
function readManifest(folder) {
  const file = path.join(folder, "package.json");
  const text = readText(file);
  if (text === undefined) return undefined;
  let manifest;
  try {
    manifest = JSON.parse(text);
  } catch (error) {
    const { message } = /** @type {Error} */ (error);
    const position = /at position (\d+)/.exec(message)?.[1];
    const line = position ? `:${text.slice(0, Number(position)).split("\n").length}` : "";
    throw new CommandError(`${file}${line}: this is not valid JSON: ${message}`);
  }
  if (manifest === null || typeof manifest !== "object" || Array.isArray(manifest)) {
    throw new CommandError(`${file} must hold a JSON object`);
  }
  return manifest;
}

/**
 * @param {string} folder
 * @returns {string[]} it and each folder above it, nearest first
 */
const foldersUpFrom = (folder) =>
  path.dirname(folder) === folder ? [folder] : [folder, ...foldersUpFrom(path.dirname(folder))];

/** @param {string[]} parts */
const exists = (...parts) => fs.existsSync(path.join(...parts));

module.exports = { exists, foldersUpFrom, readManifest, readText };
