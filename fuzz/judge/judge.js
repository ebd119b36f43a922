"use strict";

// Decides whether a program fails. Terser is asked only when our output does not behave as the source.

const v8 = require("node:v8");
const { sizeOf } = require("../case.js");
const { ENGINES } = require("../engines/catalogue.js");
const { runOnEngine } = require("../engines/remote.js");
const { runInFreshRealm } = require("../realm/fresh.js");
const { runInSharedRealm } = require("../realm/shared.js");
const { agreeUpTo, bloat, compare } = require("./compare.js");
const { lineOfFirstRaise } = require("./excuse.js");
const { findWrongLine } = require("./frames.js");
const { minifyWithTerser, minifyWithTersest } = require("./minifiers.js");

/** @typedef {import("../case.js").Case} Case */
/** @typedef {import("./compare.js").Fault} Fault */
/** @typedef {import("../realm/realm.js").Outcome} Outcome */
/** @typedef {import("../realm/realm.js").Conditions} Conditions */
/** @typedef {"source" | "minify" | "output" | "terser"} Stage */

/**
 * @typedef {object} Failure
 * @property {Fault["kind"]} kind
 * @property {string} detail
 * @property {number} round
 * @property {number} [line] Of the first difference in the logs.
 * @property {string[]} [input]
 * @property {string[]} [output]
 */

/**
 * A program is unusable if it is invalid, too slow, or does not log the same each time.
 * @typedef {object} Verdict
 * @property {"same" | "unusable" | "excused" | "terser too" | "failed"} ruling
 * @property {Failure} [failure]
 * @property {{ bytes: number, events: number, errors: number, isComplete: boolean }} [source]
 */

/** @typedef {(stage: Stage, round: number, milliseconds: number) => void} Announce */

/** A log that depends on the depth of a stack overflow changes with these. */
const STACK_DEPTHS = [101, 1234];
const TIME_FOR_OTHER_STAGES = 20_000;
const LARGEST_TRACED = 20_000;

class Trial {
  /**
   * @param {Case} subject
   * @param {Announce} announce Is told of each stage, and of the processor time after which it has hung.
   * @param {boolean} isHasty Time limits are short. For shrinking, which makes many programs that do not end.
   */
  constructor(subject, announce, isHasty) {
    this.subject = subject;
    this.announce = announce;
    this.round = 0;
    const timeForSize = Math.ceil(sizeOf(subject) / 20);
    this.timeToMinify = (isHasty ? 200 : 2000) + timeForSize;
    // JavaScriptCore has tail calls, so there a recursion that is meant to fill the stack never ends.
    this.timeForSource = (isHasty || subject.mayNotEnd ? 100 : subject.engine ? 300 : 3000) + timeForSize;
    this.timeForOutput = (isHasty ? 500 : 5000) + timeForSize;
  }

  /**
   * @param {Stage} stage
   * @param {string[]} files
   * @param {Partial<Conditions>} [conditions]
   * @param {boolean} [isLocal] It runs in this process, whichever engine the program is meant for.
   */
  async run(stage, files, conditions, isLocal = !this.subject.engine) {
    this.announce(stage, this.round, TIME_FOR_OTHER_STAGES);
    const isSource = stage === "source";
    const milliseconds = isSource ? this.timeForSource : this.timeForOutput;
    const runner = !isLocal ? runOnEngine : this.subject.isTame ? runInSharedRealm : runInFreshRealm;
    return runner(this.subject, files, { milliseconds, isSource, ...conditions });
  }

  runSource() {
    return this.run("source", this.subject.files);
  }

  /** @param {Partial<Conditions>} [conditions] */
  runSourceLocally(conditions) {
    return this.run("source", this.subject.files, conditions, true);
  }

  /**
   * @param {string[]} input
   * @param {Outcome} original
   * @param {import("../case.js").Options} [options]
   * @returns {Promise<{ output?: string[], fault?: Fault }>}
   */
  async tryOurs(input, original, options = this.subject.rounds[this.round]) {
    this.announce("minify", this.round, this.timeToMinify);
    let output;
    try {
      output = minifyWithTersest(input, options);
    } catch (error) {
      const isInternal = /** @type {any} */ (error)?.code === "TERSEST_INTERNAL";
      return { fault: { kind: isInternal ? "internal error" : "refusal", detail: String(error).split("\n")[0] } };
    }
    const fault = bloat(input, output) ?? compare(original, await this.run("output", output));
    const { isTame, engine, watchesMemory } = this.subject;
    if (!fault || fault.kind === "bloated output" || !(isTame || engine || watchesMemory)) return { output, fault };
    // These faults must repeat. Which getters V8 runs for `{ a, ...rest }` depends on the shapes that a shared realm has
    // seen. Another engine is timed by the clock, on a machine that may be busy. A collection may miss an object once.
    const again = await this.runSource();
    return { output, fault: again.isEndless ? undefined : compare(again, await this.run("output", output)) };
  }

  /**
   * @param {string[]} input
   * @param {Outcome} original
   * @returns {Promise<{ output: string[], isRight: boolean }>}
   */
  async tryTerser(input, original) {
    this.announce("terser", this.round, TIME_FOR_OTHER_STAGES);
    let output;
    try {
      output = minifyWithTerser(input, this.subject.rounds[this.round]);
    } catch (error) {
      return { output: [String(error)], isRight: false };
    }
    return { output, isRight: !bloat(input, output) && !compare(original, await this.run("terser", output)) };
  }

  /**
   * Node 20 gets `var a = b, b = 1` wrong if a closure uses `b`, unless its register optimiser is off.
   * @param {Outcome} original
   */
  async isSourceMiscompiled(original) {
    // V8 would reuse the bytecode of a text that it has seen.
    const files = this.subject.files.map((code) => `${code}\n`);
    v8.setFlagsFromString("--no-ignition-reo");
    try {
      return compare(original, await this.run("source", files, {}, true)) !== undefined;
    } finally {
      v8.setFlagsFromString("--ignition-reo");
    }
  }

  /**
   * Whether the output is right once the input shows the accessor that another script has put on a built-in prototype.
   * That there is none is a documented assumption.
   * @param {string[]} input
   * @param {Outcome} original
   */
  async restsOnUnseenAccessor(input, original) {
    const { before = "" } = this.subject;
    if (!/defineProperty\(\w+\.prototype, [^;]*\b[gs]et\(/.test(before)) return false;
    const shown = input.map((code) => `${code}\n;if (0) { ${before} }`);
    return !(await this.tryOurs(shown, original)).fault;
  }

  /**
   * Whether the output is endless only because JavaScriptCore runs a new tail call without a frame. It then ends on V8, and
   * also there once `keep_frames` forbids such calls. That no recursion needs a full stack is a documented assumption.
   * @param {Failure} failure
   * @param {string[]} input
   * @param {Outcome} original
   */
  async restsOnFullStack({ kind, output = [] }, input, original) {
    if (kind !== "endless output" || !this.subject.engine?.startsWith("jsc")) return false;
    if ((await this.run("output", output, {}, true)).isEndless) return false;
    const { fault } = await this.tryOurs(input, original, { ...this.subject.rounds[this.round], keep_frames: true });
    return fault?.kind !== "endless output";
  }

  /**
   * Whether `ecma` promised a `??` that the engine lacks. terser writes it too, unless it folds that code away.
   * @param {Failure} failure
   * @param {string[]} input
   * @param {Outcome} original
   */
  async restsOnFalseEcma({ kind, output = [] }, input, original) {
    const { engine, rounds } = this.subject;
    const options = rounds[this.round];
    const isPromised = options.ecma >= 2020 && !options.target;
    if (kind !== "unparsable output" || !engine || !ENGINES[engine].lacks.includes("??") || !isPromised) return false;
    const withoutIt = output.map((code) => code.replaceAll("??", "||"));
    if ((await this.run("output", withoutIt)).syntaxError) return false;
    return !(await this.tryOurs(input, original, { ...options, ecma: 2019 })).fault;
  }

  /**
   * @param {Failure} failure
   * @param {string[]} input
   * @param {Outcome} original
   * @returns {Promise<Verdict["ruling"]>}
   */
  async weigh(failure, input, original) {
    const { kind, detail, line = -1 } = failure;
    const { isTame, engine } = this.subject;
    const local = engine ? await this.runSourceLocally() : original;
    // If the other engine gets the source wrong, then output that it gets right differs from it, and is no fault.
    if (engine && line >= 0 && !agreeUpTo(line, original, local)) return "unusable";
    if (kind === "wrong log" && (await this.isSourceMiscompiled(local))) return "unusable";
    if ((isTame && !engine) || kind === "internal error") return "failed";
    // Which names collide differs from terser's, which prints the collision and says nothing.
    if (kind === "refusal" && detail.startsWith("Error: The name cache makes")) return "excused";
    const [escape] = local.escapes;
    if (escape && line >= escape.line) return "excused";
    if (!(await this.tryTerser(input, original)).isRight) return "terser too";
    if (await this.restsOnFalseEcma(failure, input, original)) return "excused";
    if (await this.restsOnUnseenAccessor(input, original)) return "excused";
    if (await this.restsOnFullStack(failure, input, original)) return "excused";
    if (line < 0) return "failed";
    for (const depth of STACK_DEPTHS) if (compare(local, await this.runSourceLocally({ depth }))) return "unusable";
    const runWatched = (/** @type {Conditions["onStart"]} */ onStart) =>
      this.runSourceLocally({ onStart, milliseconds: this.timeForOutput });
    return escape && line >= (await lineOfFirstRaise(runWatched)) ? "excused" : "failed";
  }

  /** @returns {Promise<Verdict>} */
  async judge() {
    const original = await this.runSource();
    if (original.syntaxError || original.isEndless) return { ruling: "unusable" };
    const source = {
      bytes: sizeOf(this.subject),
      events: original.lines.length,
      errors: original.lines.join().match(/ReferenceError|TypeError|RangeError/g)?.length ?? 0,
      isComplete: !original.lines.some((line) => line.startsWith("uncaught(")),
    };
    for (let input = this.subject.files; this.round < this.subject.rounds.length; this.round++) {
      const { output = [], fault } = await this.tryOurs(input, original);
      if (fault) {
        const failure = { ...fault, round: this.round, input, output };
        const ruling = await this.weigh(failure, input, original);
        return ruling === "failed" ? { ruling, source, failure } : { ruling, source };
      }
      input = output;
    }
    const fault = await this.checkLines();
    return fault ? { ruling: "failed", source, failure: { ...fault, round: 0 } } : { ruling: "same", source };
  }

  /** For one script of a modest size, on the fuzzer's own engine. */
  async checkLines() {
    const { subject } = this;
    const isSuited = subject.files.length === 1 && !subject.isModule && !subject.engine && !subject.watchesMemory;
    if (!isSuited || subject.mayNotEnd || sizeOf(subject) > LARGEST_TRACED) return undefined;
    this.round = 0;
    this.announce("output", 0, TIME_FOR_OTHER_STAGES);
    const milliseconds = this.timeForOutput;
    return findWrongLine(
      subject.files[0],
      subject.rounds[0],
      (isSource) => (code, conditions) => runInFreshRealm(subject, [code], { milliseconds, isSource, ...conditions }),
    );
  }

  /**
   * What terser makes of the program, for a report. If its output breaks once it is minified again, then terser had no
   * rule against the rewrite and only missed it.
   * @returns {Promise<{ output: string[], standing: "right" | "lucky" | "wrong" }>}
   */
  async consultTerser() {
    const original = await this.runSource();
    const { output, isRight } = await this.tryTerser(this.subject.files, original);
    if (!isRight) return { output, standing: "wrong" };
    return { output, standing: (await this.tryTerser(output, original)).isRight ? "right" : "lucky" };
  }
}

module.exports = { Trial };
