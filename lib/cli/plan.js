"use strict";

// Decides, for --out-dir, which files are read and where each result goes.

const path = require("node:path");
const { CommandError } = require("./errors.js");
const { entriesOf, expandGlobs, isFolder } = require("./globs.js");
const { identityOf } = require("./save.js");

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
 * @param {string[]} files
 * @returns {string} the deepest folder that holds them all
 */
function commonFolder(files) {
  let folder = path.dirname(path.resolve(files[0]));
  for (const file of files) {
    while (path.relative(folder, file).startsWith(`..${path.sep}`)) folder = path.dirname(folder);
  }
  return folder;
}

/**
 * Refuses a plan in which one file would overwrite another's input or output, and drops a job that is listed twice.
 * @param {Job[]} jobs
 * @param {{ maps: boolean, nameCache?: string }} others what else will be written
 */
function withoutClashes(jobs, { maps, nameCache }) {
  const readers = new Map(jobs.map((job) => [identityOf(job.input), job.input]));
  /** @type {Map<string, string>} */
  const writers = new Map(nameCache ? [[identityOf(nameCache), "the name cache"]] : []);
  return jobs.filter(({ input, output }) => {
    const source = identityOf(input);
    for (const file of maps ? [output, `${output}.map`] : [output]) {
      const target = identityOf(file);
      const writer = writers.get(target);
      if (writer !== undefined) {
        if (identityOf(writer) === source) return false;
        throw new CommandError(`${writer} and ${input} would both be written to ${file}`);
      }
      if (target !== source && readers.has(target)) {
        throw new CommandError(`the output for ${input} would overwrite the input ${readers.get(target)}`);
      }
      writers.set(target, input);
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
  const inputs = expandGlobs(patterns);
  const folders = new Set(inputs.filter(isFolder));
  const files = inputs.filter((input) => !folders.has(input));
  const filesBase = files.length > 0 ? commonFolder(files) : "";
  /** @type {(input: string, base: string) => Job} */
  const job = (input, base) => ({ input, output: path.join(outDir, path.relative(base, input)) });

  const jobs = inputs.flatMap((input) =>
    folders.has(input)
      ? scriptsUnder(input, [identityOf(outDir)]).map((script) => job(script, input))
      : [job(input, filesBase)],
  );
  if (jobs.length === 0) throw new CommandError(`no .js, .mjs or .cjs file under ${patterns.join(", ")}`);
  return withoutClashes(jobs, others);
}

module.exports = { planJobs };
