"use strict";

// Decides whether a program fails. Terser is asked only when our output does not behave as the source.

const v8 = require("node:v8");
const tersest = require("../../index.js");
const { reviveOptions, sizeOf } = require("../case.js");
const { runInFreshRealm } = require("../realm/fresh.js");
const { runInSharedRealm } = require("../realm/shared.js");
const { lineOfFirstRaise } = require("./excuse.js");

/** @typedef {import("../case.js").Case} Case */
/** @typedef {import("../case.js").Options} Options */
/** @typedef {import("../realm/realm.js").Outcome} Outcome */
/** @typedef {import("../realm/realm.js").Conditions} Conditions */
/** @typedef {"source" | "minify" | "output" | "terser"} Stage */

/**
 * @typedef {object} Failure
 * @property {"wrong log" | "refusal" | "internal error" | "unparsable output" | "endless output" | "hang" | "crash"} kind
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

/**
 * @param {{ minify_sync: (code: string, options: any) => { code?: string } }} minifier
 * @param {string[]} files
 * @param {Options} options
 */
function minifyEach(minifier, files, options) {
  const nameCache = options.nameCache && { nameCache: {} };
  return files.map((code) => minifier.minify_sync(code, { ...reviveOptions(options), ...nameCache }).code ?? "");
}

/**
 * @param {Outcome} expected
 * @param {Outcome} actual
 * @returns {Pick<Failure, "kind" | "detail" | "line"> | undefined}
 */
function compare(expected, actual) {
  if (actual.syntaxError) return { kind: "unparsable output", detail: actual.syntaxError };
  for (let line = 0; line < Math.max(expected.lines.length, actual.lines.length); line++) {
    const [wanted = "the end", found = "the end"] = [expected.lines[line], actual.lines[line]];
    if (wanted === found) continue;
    return {
      kind: actual.isEndless ? "endless output" : "wrong log",
      detail: `expected ${wanted}, got ${found}`,
      line,
    };
  }
  return actual.isEndless ? { kind: "endless output", detail: "it ran out of time", line: Infinity } : undefined;
}

/** @param {Options} options */
const withoutEffort = ({ effort: _effort, ...options }) => options;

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
    this.timeForSource = (isHasty || subject.mayNotEnd ? 100 : 3000) + timeForSize;
    this.timeForOutput = (isHasty ? 500 : 5000) + timeForSize;
  }

  /**
   * @param {Stage} stage
   * @param {string[]} files
   * @param {Partial<Conditions>} [conditions]
   */
  async run(stage, files, conditions) {
    this.announce(stage, this.round, TIME_FOR_OTHER_STAGES);
    const isSource = stage === "source";
    const milliseconds = isSource ? this.timeForSource : this.timeForOutput;
    const runner = this.subject.isTame ? runInSharedRealm : runInFreshRealm;
    return runner(this.subject, files, { milliseconds, isSource, ...conditions });
  }

  /** @param {Partial<Conditions>} [conditions] */
  runSource(conditions) {
    return this.run("source", this.subject.files, conditions);
  }

  /**
   * @param {string[]} input
   * @param {Outcome} original
   * @returns {Promise<{ output?: string[], fault?: Pick<Failure, "kind" | "detail" | "line"> }>}
   */
  async tryOurs(input, original) {
    this.announce("minify", this.round, this.timeToMinify);
    let output;
    try {
      output = minifyEach(tersest, input, this.subject.rounds[this.round]);
    } catch (error) {
      const isInternal = /** @type {any} */ (error)?.code === "TERSEST_INTERNAL";
      return { fault: { kind: isInternal ? "internal error" : "refusal", detail: String(error).split("\n")[0] } };
    }
    const fault = compare(original, await this.run("output", output));
    if (!fault || !this.subject.isTame) return { output, fault };
    // Which getters V8 runs for `{ a, ...rest }` depends on the shapes that its realm has seen, so this must repeat.
    return { output, fault: compare(await this.runSource(), await this.run("output", output)) };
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
      // @ts-expect-error Its types are only for `import`.
      output = minifyEach(require("terser"), input, withoutEffort(this.subject.rounds[this.round]));
    } catch (error) {
      return { output: [String(error)], isRight: false };
    }
    return { output, isRight: !compare(original, await this.run("terser", output)) };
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
      return compare(original, await this.run("source", files)) !== undefined;
    } finally {
      v8.setFlagsFromString("--ignition-reo");
    }
  }

  /**
   * @param {Failure} failure
   * @param {string[]} input
   * @param {Outcome} original
   * @returns {Promise<Verdict["ruling"]>}
   */
  async weigh({ kind, detail, line = -1 }, input, original) {
    if (kind === "wrong log" && (await this.isSourceMiscompiled(original))) return "unusable";
    if (this.subject.isTame || kind === "internal error") return "failed";
    // Which names collide differs from terser's, which prints the collision and says nothing.
    if (kind === "refusal" && detail.startsWith("Error: The name cache makes")) return "excused";
    const [escape] = original.escapes;
    if (escape && line >= escape.line) return "excused";
    if (!(await this.tryTerser(input, original)).isRight) return "terser too";
    if (line < 0) return "failed";
    for (const depth of STACK_DEPTHS) if (compare(original, await this.runSource({ depth }))) return "unusable";
    const runWatched = (/** @type {Conditions["onStart"]} */ onStart) =>
      this.runSource({ onStart, milliseconds: this.timeForOutput });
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
    return { ruling: "same", source };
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
