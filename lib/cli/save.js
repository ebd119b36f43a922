"use strict";

// Writes files in batches. No file of a batch changes until the new text of every one is on disk.

const fs = require("node:fs");
const { draftNewFile, draftReplacement, removeCopy, replace } = require("./draft.js");
const { CommandError, fileError } = require("./errors.js");
const { areHardLinks, destinationOf, identityFrom, identityIfPresent, windowsDevice } = require("./places.js");
const { writeWhole } = require("./streams.js");

/**
 * @typedef {object} Output
 * @property {string} file as the user named it
 * @property {string} text
 * @property {string[]} [inputs] the files that it is made from
 * @property {number} [runBits] permissions to run it, which are added to those that it has
 */

/** @typedef {Map<string, string>} Claims the name under which a run writes each file, by the file's identity */
/** @typedef {import("./draft.js").Draft & { file: string }} Pending */

/** @type {Set<Batch>} those that have drafts on disk */
const openBatches = new Set();
let signalsDeferred = false;

/** A signal with a listener waits for the event loop, so it cannot come in the middle of a commit. */
function deferSignals() {
  if (signalsDeferred) return;
  signalsDeferred = true;
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) {
    process.once(signal, () => {
      if (process.listenerCount(signal) > 0) return;
      for (const batch of openBatches) batch.discard();
      // Windows cannot send SIGHUP.
      process.kill(process.pid, process.platform === "win32" ? "SIGINT" : signal);
    });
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
    throw error instanceof CommandError ? error : fileError("write", file, error);
  }
}

class Batch {
  /** @type {Pending[]} */
  #pending = [];
  #claims;

  /** @param {Claims} claims shared by the batches of one run */
  constructor(claims) {
    this.#claims = claims;
  }

  /**
   * Drafts all of these outputs, or none. Devices and pipes are written at once.
   * @param {Output[]} outputs
   */
  add(outputs) {
    const before = this.#pending.length;
    try {
      for (const output of outputs) writing(output.file, () => this.#draft(output));
    } catch (error) {
      for (const { copy } of this.#pending.splice(before)) removeCopy(copy);
      throw error;
    }
  }

  /** Puts the drafts in their places. */
  commit() {
    // New files come first, because only they can be taken back.
    this.#createFiles();
    const failures = [];
    for (const draft of this.#pending.splice(0)) {
      try {
        replace(draft);
        this.#claim(identityIfPresent(draft.place), draft.file);
      } catch (error) {
        failures.push(`${fileError("write", draft.file, error).message}; its whole new text is in ${draft.copy}`);
      }
    }
    if (failures.length > 0) throw new CommandError(failures.join("\nERROR: "));
  }

  /** Removes the drafts that have not been committed. */
  discard() {
    for (const { copy } of this.#pending.splice(0)) removeCopy(copy);
    openBatches.delete(this);
  }

  /** @param {Output} output */
  #draft({ file, text, inputs = [], runBits = 0 }) {
    const device = windowsDevice(file);
    if (device) return fs.writeFileSync(device, text);
    const place = destinationOf(file);
    if (typeof place === "number") return writeWhole(place, text);
    const old = fs.statSync(place, { bigint: true, throwIfNoEntry: false });
    if (old && !old.isFile()) return fs.writeFileSync(place, text);

    deferSignals();
    openBatches.add(this);
    if (!old) return void this.#pending.push({ file, ...draftNewFile(place, text, runBits) });
    this.#refuseIfClaimed(identityFrom(old), file);
    // Overwriting a hard link to an input would lose that input.
    const detach = old.nlink > 1 && inputs.some((input) => areHardLinks(input, place));
    this.#pending.push({ file, ...draftReplacement(place, text, old, { runBits, detach }) });
    if (!detach) this.#claim(identityFrom(old), file);
  }

  #createFiles() {
    const created = [];
    try {
      for (const { file, copy, place } of this.#pending.filter(({ way }) => way === "create")) {
        // Only the file system knows which new names are the same: it may ignore case, or how an accent is spelled.
        this.#refuseIfClaimed(identityIfPresent(place), file);
        writing(file, () => fs.renameSync(copy, place));
        created.push(place);
        this.#claim(identityIfPresent(place), file);
      }
    } catch (error) {
      created.forEach(removeCopy);
      throw error;
    }
    this.#pending = this.#pending.filter(({ way }) => way !== "create");
  }

  /**
   * @param {string | undefined} identity
   * @param {string} file
   */
  #claim(identity, file) {
    if (identity) this.#claims.set(identity, file);
  }

  /**
   * @param {string | undefined} identity
   * @param {string} file
   */
  #refuseIfClaimed(identity, file) {
    const other = identity && this.#claims.get(identity);
    if (!other) return;
    throw new CommandError(
      `two outputs would be written to ${file}${other === file ? "" : `, which is also ${other}`}`,
    );
  }
}

/**
 * @param {Output[]} outputs
 * @param {Claims} [claims] what this run has written so far
 */
function saveFiles(outputs, claims = new Map()) {
  const batch = new Batch(claims);
  try {
    batch.add(outputs);
    batch.commit();
  } finally {
    batch.discard();
  }
}

module.exports = { Batch, saveFiles };
