"use strict";

// A plugin for esbuild. esbuild has no hook for a chunk, so this takes the finished files and writes them itself.

const { createHash } = require("node:crypto");
const path = require("node:path");
const { planChunks } = require("../chunks.js");
const { survey } = require("../minify.js");
const { withPlace } = require("./chunks.js");
const { rehasher } = require("./esbuild-hashes.js");
const { OutputWriter } = require("./esbuild-output.js");
const { chunkOf, minifyScript, sharesOf } = require("./esbuild-script.js");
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
  function scriptOf(file) {
    const name = path.isAbsolute(file.path) ? path.relative(directory, file.path).replaceAll("\\", "/") : file.path;
    return { name, code: file.text, map: byPath.get(`${file.path}.map`)?.text, marker, banner: given.banner?.js };
  }

  /**
   * @param {OutputFile} file
   * @param {number} index
   */
  async function minifyFile(file, index) {
    const [script, entry, mapFile] = [scriptOf(file), entries.get(file.path), byPath.get(`${file.path}.map`)];
    try {
      const own = { ...all, whole_program: planned[index]?.whole_program };
      const { code, map } = await minifyScript(script, own);
      if (entry && given.metafile) entry.inputs = await sharesOf(script, own, entry.inputs, Buffer.byteLength(code));
      replaceContents(file, code, entry);
      if (mapFile) replaceContents(mapFile, JSON.stringify(map), entries.get(mapFile.path));
      return [];
    } catch (error) {
      return [toMessage(error, script.name, script.code)];
    }
  }

  // A script that the `file` or `copy` loader took along has no marker.
  const scripts = files.filter(({ contents }) => bufferOf(contents).includes(`${marker}\n`));
  const all = optionsFor(given, options);
  const planned = all.whole_program ? await withPlace(planChunks(survey, scripts.map(scriptOf).map(chunkOf), all)) : [];
  const errors = options.nameCache ? [] : (await Promise.all(scripts.map(minifyFile))).flat();
  // The names in a shared cache depend on which file fills it first.
  for (const [index, file] of options.nameCache ? scripts.entries() : [])
    errors.push(...(await minifyFile(file, index)));
  if (planned.length > 1) renameFiles(scripts, byPath, metafile, rehasher(scripts, given));
  return errors;
}

/**
 * @param {OutputFile[]} scripts
 * @param {Map<string, OutputFile>} byPath all files
 * @param {Metafile} metafile
 * @param {(text: string) => string} rehash
 */
function renameFiles(scripts, byPath, metafile, rehash) {
  for (const file of scripts.flatMap((script) => [script, byPath.get(`${script.path}.map`) ?? []].flat())) {
    replaceContents(file, rehash(file.text));
  }
  for (const file of byPath.values()) file.path = rehash(file.path);
  metafile.outputs = JSON.parse(rehash(JSON.stringify(metafile.outputs)));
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
