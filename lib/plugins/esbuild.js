"use strict";

// A plugin for esbuild. esbuild has no hook for a chunk, so this takes the finished files and writes them itself.

const { createHash } = require("node:crypto");
const path = require("node:path");
const { OutputWriter } = require("./esbuild-output.js");
const { minifyScript, sharesOf } = require("./esbuild-script.js");
const { borrowOptions } = require("./esbuild-loan.js");
const { markerFor, optionsFor } = require("./esbuild-options.js");

/** @typedef {import("esbuild").BuildOptions} BuildOptions */
/** @typedef {import("esbuild").Metafile} Metafile */
/** @typedef {import("esbuild").OutputFile} OutputFile */
/** @typedef {import("./esbuild.js").Options} Options */

/**
 * @param {OutputFile} file
 * @param {string} text
 * @param {{ bytes: number }} [entry] in the metafile
 */
function replaceContents(file, text, entry) {
  file.contents = Buffer.from(text);
  file.hash = createHash("sha256").update(file.contents).digest("base64url").slice(0, 11);
  if (entry) entry.bytes = file.contents.length;
}

/**
 * @param {any} error
 * @param {string} name
 * @param {string} code
 * @returns {import("esbuild").PartialMessage}
 */
function toMessage(error, name, code) {
  const { line, col, cause } = Object(error);
  if (typeof line !== "number") return { text: `${error?.message ?? error} [${name}]`, detail: error };
  const lineText = code.split("\n")[line - 1] ?? "";
  const column = Buffer.byteLength(lineText.slice(0, col));
  return { text: (cause ?? error).message, location: { file: name, line, column, lineText }, detail: error };
}

/**
 * @param {OutputFile[]} files
 * @param {Metafile} metafile
 * @param {{ given: BuildOptions, directory: string, marker: string, options: Options }} build
 * @returns {Promise<import("esbuild").PartialMessage[]>} the errors
 */
async function minifyFiles(files, metafile, { given, directory, marker, options }) {
  const byPath = new Map(files.map((file) => [file.path, file]));
  const entries = new Map(
    Object.entries(metafile.outputs).map(([name, entry]) => [path.resolve(directory, name), entry]),
  );
  // The one file for standard output has no name of its own.
  if (byPath.has("<stdout>")) entries.set("<stdout>", Object.values(metafile.outputs)[0]);

  /** @param {OutputFile} file */
  async function minifyFile(file) {
    const name = path.isAbsolute(file.path) ? path.relative(directory, file.path).replaceAll("\\", "/") : file.path;
    const [entry, mapFile] = [entries.get(file.path), byPath.get(`${file.path}.map`)];
    const script = { name, code: file.text, map: mapFile?.text, marker, banner: given.banner?.js };
    try {
      const all = optionsFor(given, options);
      const { code, map } = await minifyScript(script, all);
      if (entry && given.metafile) entry.inputs = await sharesOf(script, all, entry.inputs, Buffer.byteLength(code));
      replaceContents(file, code, entry);
      if (mapFile) replaceContents(mapFile, JSON.stringify(map), entries.get(mapFile.path));
      return [];
    } catch (error) {
      return [toMessage(error, name, script.code)];
    }
  }

  // A script that the `file` or `copy` loader took along has no marker.
  const scripts = files.filter(({ contents }) => bufferOf(contents).includes(`${marker}\n`));
  if (!options.nameCache) return (await Promise.all(scripts.map(minifyFile))).flat();
  // The names in a shared cache depend on which file fills it first.
  const errors = [];
  for (const file of scripts) errors.push(...(await minifyFile(file)));
  return errors;
}

/** @param {Uint8Array} bytes */
const bufferOf = (bytes) => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

/**
 * Where the metafile's paths start. esbuild follows links, and keeps the directory in which it was loaded.
 * @param {import("esbuild").PluginBuild["esbuild"]} esbuild
 * @param {BuildOptions} given
 */
async function workingDirectory(esbuild, { absWorkingDir }) {
  const { outputFiles } = await esbuild.build({ absWorkingDir, stdin: { contents: "" }, outfile: "any", write: false });
  return path.dirname(outputFiles[0].path);
}

/**
 * @param {Options} [options]
 * @returns {import("esbuild").Plugin}
 */
function tersest(options = {}) {
  return {
    name: "tersest",
    setup({ esbuild, initialOptions, onStart, onEnd, onDispose }) {
      const marker = markerFor(options);
      const giveBack = borrowOptions(initialOptions, marker);
      const writer = new OutputWriter();
      /** @type {string | undefined} */
      let directory;
      onStart(() => void giveBack());
      onDispose(giveBack);

      onEnd(async (result) => {
        const given = giveBack();
        const { outputFiles: files, metafile } = result;
        if (given.write !== false) result.outputFiles = undefined;
        if (!given.metafile) result.metafile = undefined;
        if (result.errors.length > 0) return null;
        if (!files || !metafile)
          return { errors: [{ text: "Another plugin took the output. List tersest once, and first." }] };

        directory ??= await workingDirectory(esbuild, given);
        const errors = await minifyFiles(files, metafile, { given, directory, marker, options });
        if (errors.length > 0 || given.write === false) return { errors };
        return { errors: await writer.write(files, metafile, directory, Boolean(given.allowOverwrite)) };
      });
    },
  };
}

module.exports = tersest;
module.exports.default = tersest;
