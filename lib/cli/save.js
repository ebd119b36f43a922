"use strict";

// Replaces files so that no failure leaves one half written: all are written beside their places, then renamed.

const fs = require("node:fs");
const path = require("node:path");
const { CommandError, errorCode, fileError } = require("./errors.js");
const { writeWhole } = require("./streams.js");

const MAX_LINKS = 40;
const DESCRIPTOR_PATH = /^\/(?:dev|proc\/[^/]+)\/fd\/(\d+)$/;
const STANDARD_STREAMS = ["/dev/stdin", "/dev/stdout", "/dev/stderr"];
const IGNORES_CASE = process.platform === "win32" || process.platform === "darwin";

/**
 * @param {string} place need not exist
 * @returns {string} its absolute path, with the links in the part that exists resolved
 */
function realPlace(place) {
  try {
    return fs.realpathSync.native(place);
  } catch {
    const parent = path.dirname(place);
    return parent === place ? path.resolve(place) : path.join(realPlace(parent), path.basename(place));
  }
}

/**
 * Follows symbolic links, even to a file that does not exist yet.
 * @param {string} file
 * @returns {string | number} the real path, or the descriptor that a path such as /dev/stdout stands for
 */
function destinationOf(file) {
  let place = file;
  for (let links = 0; links < MAX_LINKS; links++) {
    const folder = realPlace(path.dirname(place));
    place = path.join(folder, path.basename(place));
    const descriptor = Number(DESCRIPTOR_PATH.exec(place)?.[1] ?? STANDARD_STREAMS.indexOf(place));
    if (descriptor >= 0) return descriptor;
    try {
      place = path.resolve(folder, fs.readlinkSync(place));
    } catch {
      break;
    }
  }
  return place;
}

/**
 * @param {string} file
 * @returns {string} equal for two paths that lead to one file
 */
function identityOf(file) {
  const destination = String(destinationOf(file));
  return IGNORES_CASE ? destination.toLowerCase() : destination;
}

let signalsDeferred = false;

/**
 * A signal with a listener waits for the event loop, so it cannot come between writing a file and renaming it.
 */
function deferSignals() {
  if (signalsDeferred) return;
  signalsDeferred = true;
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) {
    process.once(signal, () => {
      if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
    });
  }
}

/**
 * @param {string} partial a new file
 * @param {string} text
 * @param {fs.Stats} [old] the file that it will replace
 */
function writePartial(partial, text, old) {
  fs.mkdirSync(path.dirname(partial), { recursive: true });
  fs.writeFileSync(partial, text, { flag: "wx", mode: old?.mode });
  if (!old) return;
  try {
    fs.chmodSync(partial, old.mode);
    fs.chownSync(partial, old.uid, old.gid);
  } catch (error) {
    // Only root may give a file away, and some file systems have no owners.
    if (!["EPERM", "EINVAL", "ENOTSUP"].includes(String(errorCode(error)))) throw error;
  }
}

/**
 * @template T
 * @param {string} file
 * @param {() => T} step
 */
function writing(file, step) {
  try {
    return step();
  } catch (error) {
    throw fileError("write", file, error);
  }
}

/**
 * Writes every file or, unless a rename fails, changes none. Devices and pipes are written directly.
 * @param {[file: string, text: string][]} files
 */
function saveFiles(files) {
  /** @type {{ file: string, text: string, place: string, partial: string, old?: fs.Stats }[]} */
  const replacements = [];
  for (const [file, text] of files) {
    const place = destinationOf(file);
    if (typeof place === "number") {
      writing(file, () => writeWhole(place, text));
      continue;
    }
    const old = writing(file, () => fs.statSync(place, { throwIfNoEntry: false }));
    if (old && !old.isFile()) {
      writing(file, () => fs.writeFileSync(place, text));
      continue;
    }
    if (replacements.some((other) => other.place === place)) {
      throw new CommandError(`two outputs would be written to ${file}`);
    }
    // A rename would get round a file's write protection.
    if (old) writing(file, () => fs.accessSync(place, fs.constants.W_OK));
    const partial = path.join(path.dirname(place), `.tersest-${Math.random().toString(36).slice(2)}.partial`);
    replacements.push({ file, text, place, partial, old });
  }

  if (replacements.length > 0) deferSignals();
  try {
    for (const { file, text, partial, old } of replacements) writing(file, () => writePartial(partial, text, old));
    for (const { file, partial, place } of replacements) writing(file, () => fs.renameSync(partial, place));
  } catch (error) {
    for (const { partial } of replacements) if (fs.existsSync(partial)) fs.rmSync(partial);
    throw error;
  }
}

module.exports = { identityOf, saveFiles };
