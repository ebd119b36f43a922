"use strict";

// Decides, for --out-dir, which files are read and where each result goes.

const path = require("node:path");
const { CommandError } = require("./errors.js");
const { entriesOf, expandGlobs, isFolder } = require("./globs.js");
const { areHardLinks, identityOf, plainPath, realPlace } = require("./places.js");

/** @typedef {{ input: string, output: string }} Job */

const SCRIPT_NAME = /\.[cm]?js$/i;

/**
 * @param {string} folder
 * @param {string[]} excluded the output folder, and those above this one, to which a link could lead back
 * @returns {string[]}
 */
function scriptsUnder(folder, excluded) {
  const notBelow = [...excluded, identityOf(folder)];
  return entriesOf(folder).flatMap((entry) => {
    const place = path.join(folder, entry.name);
    if (entry.isDirectory() || (entry.isSymbolicLink() && isFolder(place))) {
      return notBelow.includes(identityOf(place)) ? [] : scriptsUnder(place, notBelow);
    }
    return SCRIPT_NAME.test(entry.name) ? [place] : [];
  });
}

/**
 * @param {string} file
 * @returns {string} its drive or network share on Windows, and `/` elsewhere
 */
const rootOf = (file) => path.parse(path.resolve(file)).root.toLowerCase();

/**
 * @param {string[]} files
 * @returns {Map<string, string>} for each root, the deepest folder that holds all of its files
 */
function commonFolders(files) {
  const folders = new Map();
  for (const file of files) {
    let folder = folders.get(rootOf(file)) ?? path.dirname(path.resolve(file));
    while (path.relative(folder, file).startsWith(`..${path.sep}`)) folder = path.dirname(folder);
    folders.set(rootOf(file), folder);
  }
  return folders;
}

/**
 * Refuses a plan in which one file would overwrite another's input or output, and drops a job that is listed twice.
 * @param {Job[]} jobs
 * @param {{ maps: boolean, nameCache?: string }} others what else will be written
 */
function withoutClashes(jobs, { maps, nameCache }) {
  const readers = new Map(jobs.map((job) => [identityOf(job.input), job.input]));
  /** @type {Map<string, { name: string, source?: string, file: string }>} */
  const writers = new Map(nameCache ? [[identityOf(nameCache), { name: "the name cache", file: nameCache }]] : []);
  return jobs.filter(({ input, output }) => {
    const source = identityOf(input);
    for (const file of maps ? [output, `${output}.map`] : [output]) {
      // An output that is a hard link to its input becomes a file of its own.
      const target = areHardLinks(input, file) ? realPlace(file) : identityOf(file);
      const writer = writers.get(target);
      if (writer !== undefined) {
        if (writer.source === source) return false;
        const alias = writer.file === file ? "" : `, which is also ${writer.file}`;
        throw new CommandError(`${writer.name} and ${input} would both be written to ${file}${alias}`);
      }
      if (target !== source && readers.has(target)) {
        throw new CommandError(`the output for ${input} would overwrite the input ${readers.get(target)}`);
      }
      writers.set(target, { name: input, source, file });
    }
    return true;
  });
}

/**
 * @param {string[]} patterns files, folders and globs
 * @param {string} outDir
 * @param {{ maps: boolean, nameCache?: string }} others what else will be written
 * @returns {Job[]}
 */
function planJobs(patterns, outDir, others) {
  const inputs = expandGlobs(patterns, outDir).map(plainPath);
  const folders = new Set(inputs.filter(isFolder));
  const files = inputs.filter((input) => !folders.has(input));
  const bases = commonFolders(files);
  /** @type {(input: string, base: string) => Job} */
  const job = (input, base) => ({ input, output: path.join(plainPath(outDir), path.relative(base, input)) });

  const jobs = inputs.flatMap((input) =>
    folders.has(input)
      ? scriptsUnder(input, [identityOf(outDir)]).map((script) => job(script, input))
      : [job(input, String(bases.get(rootOf(input))))],
  );
  if (jobs.length === 0) throw new CommandError(`no .js, .mjs or .cjs file under ${patterns.join(", ")}`);
  return withoutClashes(jobs, others);
}

/** @param {Job[]} jobs */
function overwritesAnInput(jobs) {
  return jobs.some(({ input, output }) => identityOf(input) === identityOf(output) && !areHardLinks(input, output));
}

module.exports = { overwritesAnInput, planJobs };
