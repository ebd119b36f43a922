"use strict";

// Makes a failing case smaller, one edit of its syntax tree at a time, for as long as it fails in the same way.

const { sizeOf } = require("./case.js");
const { editsOf } = require("./edits.js");
const { applyEdit, parse } = require("./syntax.js");

/** @typedef {import("./case.js").Case} Case */
/** @typedef {import("./case.js").Options} Options */
/** @typedef {import("./judge/judge.js").Failure} Failure */
/** @typedef {import("./judge/judge.js").Verdict} Verdict */

const MOST_MILLISECONDS = 60_000;
/** A large file is first rid of its large parts. */
const LARGE_FILE = 10_000;

/**
 * The same options with one left out, at the top or within a section.
 * @param {Options} options
 * @returns {Options[]}
 */
function fewerOptions(options) {
  return Object.entries(options).flatMap(([name, value]) => {
    if (name === "module" || name === "regexp" || (name === "mangle" && !value)) return [];
    const { [name]: _, ...rest } = options;
    const isSection = typeof value === "object" && value !== null && !Array.isArray(value);
    return [rest, ...(isSection ? fewerOptions(value).map((fewer) => ({ ...rest, [name]: fewer })) : [])];
  });
}

/**
 * What may not change while shrinking.
 * @param {Verdict} verdict
 */
function symptom({ failure }) {
  if (failure?.kind !== "refusal" && failure?.kind !== "internal error") return failure?.kind;
  return failure.detail.replace(/`.*?`|\d+/g, "").slice(0, 100);
}

class Shrinker {
  /**
   * @param {Case} subject
   * @param {Verdict} verdict
   * @param {import("./judge/supervisor.js").Supervisor} supervisor
   */
  constructor(subject, verdict, supervisor) {
    this.subject = subject;
    this.verdict = verdict;
    this.supervisor = supervisor;
    this.deadline = Date.now() + MOST_MILLISECONDS;
  }

  /** @param {Partial<Case>} changes */
  async adopt(changes) {
    const subject = { ...this.subject, ...changes };
    const isValid = (/** @type {string} */ code) => this.subject.files.includes(code) || parse(code, subject.isModule);
    if (Date.now() > this.deadline || !subject.files.every(isValid)) return false;
    const verdict = await this.supervisor.judge({ subject, isHasty: true });
    // New errors in the program would make it a case of something else.
    const hasNewErrors = (verdict.source?.errors ?? 0) > (this.verdict.source?.errors ?? Infinity);
    if (symptom(verdict) !== symptom(this.verdict) || hasNewErrors) return false;
    Object.assign(this, { subject, verdict });
    return true;
  }

  /**
   * @template T
   * @param {Iterable<T>} candidates
   * @param {(candidate: T) => Partial<Case>} change
   */
  async adoptFirst(candidates, change) {
    for (const candidate of candidates) {
      if (Date.now() > this.deadline) break;
      if (await this.adopt(change(candidate))) return candidate;
    }
    return undefined;
  }

  async shrinkOptions() {
    if (this.subject.rounds.length > 1) return;
    while (await this.adoptFirst(fewerOptions(this.subject.rounds[0]), (fewer) => ({ rounds: [fewer] })));
  }

  /** @param {number} index */
  async shrinkFile(index) {
    const { length } = this.subject.files[index];
    for (const smallest of length > LARGE_FILE ? [100, 0] : [0]) {
      // After an edit the walk goes on from the same place in the text.
      for (let place = 0; ;) {
        const { files, isModule } = this.subject;
        const edits = editsOf(files[index], isModule, place, smallest);
        const made = await this.adoptFirst(edits, (edit) => ({
          files: files.with(index, applyEdit(files[index], edit)),
        }));
        if (!made) break;
        place = made.start;
      }
    }
  }

  async shrink() {
    const { round, input = this.subject.files } = /** @type {Failure} */ (this.verdict.failure);
    if (this.subject.rounds.length > 1) await this.adopt({ files: input, rounds: [this.subject.rounds[round]] });
    await this.adopt({ neighbour: "" });
    // Unmangled output is easier to read, but to terser's judgement it is another question.
    if (this.subject.isTame) {
      await this.adopt({ rounds: this.subject.rounds.map((options) => ({ ...options, mangle: false })) });
    }
    for (let size = Infinity; sizeOf(this.subject) < size;) {
      size = sizeOf(this.subject);
      for (const index of this.subject.files.keys()) await this.shrinkFile(index);
      await this.shrinkOptions();
    }
    this.deadline = Infinity;
    for (const script of ["before", "meaning"]) await this.adopt({ [script]: "" });
    await this.adopt({ files: this.subject.files.map((code) => code.replace(/\s+/g, " ").trim()) });
  }
}

/**
 * @param {Case} subject
 * @param {Verdict} verdict
 * @param {import("./judge/supervisor.js").Supervisor} supervisor
 */
async function shrink(subject, verdict, supervisor) {
  const shrinker = new Shrinker(subject, verdict, supervisor);
  await shrinker.shrink();
  // Shrinking's time limits are short, so its result must stand under the usual ones.
  const confirmed = await supervisor.judge({ subject: shrinker.subject });
  return confirmed.failure ? { subject: shrinker.subject, verdict: confirmed } : { subject, verdict };
}

module.exports = { shrink };
