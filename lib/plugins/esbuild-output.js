"use strict";

// Writes a build's files as esbuild would, so that no unminified one is ever on disk.

const fs = require("node:fs/promises");
const path = require("node:path");

/** @typedef {import("esbuild").OutputFile} OutputFile */

/** @param {OutputFile} file */
async function writeIfChanged({ path: target, contents }) {
  if (target === "<stdout>") return new Promise((resolve) => process.stdout.write(contents, resolve));
  // An untouched file wakes no watcher.
  const existing = await fs.readFile(target).catch(() => undefined);
  if (existing?.equals(contents)) return undefined;
  await fs.mkdir(path.dirname(target), { recursive: true });
  const isCommand = String.fromCharCode(...contents.subarray(0, 2)) === "#!";
  return fs.writeFile(target, contents, { mode: isCommand ? 0o777 : 0o666 });
}

/** One for all the builds of a context. */
class OutputWriter {
  /** @type {Set<string>} */
  #written = new Set();

  /**
   * @param {OutputFile[]} files
   * @param {import("esbuild").Metafile} metafile
   * @param {string} directory that the metafile's paths start from
   * @param {boolean} mayOverwriteInputs
   * @returns {Promise<import("esbuild").PartialMessage[]>} the errors
   */
  async write(files, metafile, directory, mayOverwriteInputs) {
    // Some file systems ignore case.
    const inputs = new Set(Object.keys(metafile.inputs).map((name) => path.resolve(directory, name).toLowerCase()));
    const isInput = (/** @type {string} */ file) => inputs.has(file.toLowerCase());
    const paths = files.map((file) => file.path);
    const refused = mayOverwriteInputs ? [] : paths.filter(isInput);
    if (refused.length > 0) {
      return refused.map((file) => ({
        text: `Refusing to overwrite input file "${path.relative(directory, file)}" (use "allowOverwrite: true" to allow this)`,
      }));
    }

    const current = new Set(paths.filter((file) => path.isAbsolute(file) && !isInput(file)));
    const stale = [...this.#written].filter((file) => !current.has(file) && !isInput(file));
    this.#written = current;
    try {
      for (const file of stale) await fs.rm(file, { force: true });
      // A few at a time, since a process may have few files open.
      for (let start = 0; start < files.length; start += 32) {
        await Promise.all(files.slice(start, start + 32).map(writeIfChanged));
      }
      return [];
    } catch (error) {
      return [{ text: `Failed to write to output file: ${Object(error).message}`, detail: error }];
    }
  }
}

module.exports = { OutputWriter };
