"use strict";

// The ways in which an output can differ from its source.

/** @typedef {import("../realm/realm.js").Outcome} Outcome */

/**
 * @typedef {object} Fault
 * @property {"wrong log" | "wrong line" | "leak" | "early collection" | `${"unparsable" | "endless" | "bloated"} output`
 *   | "engine crash" | "refusal" | "internal error" | "hang" | "crash"} kind
 * @property {string} detail
 * @property {number} [line] Of the first difference in the logs.
 */

/** Inlining on request and `global_defs` can make an output longer than its input, but never by this much. */
const BLOAT = { factor: 10, characters: 1000 };

/**
 * An object's fate counts only if the source gives it the one that the program asked for. It is then the program's
 * doing, and no accident of the engine.
 * @param {Outcome} expected
 * @param {Outcome} actual Its log is the same, so it has marked the same objects.
 * @returns {Fault | undefined}
 */
function compareLifetimes({ lifetimes: wanted = [] }, { lifetimes: found = [] }) {
  const index = wanted.findIndex(({ isMet }, each) => isMet && !found[each]?.isMet);
  if (index < 0) return undefined;
  return wanted[index].wish === "freed"
    ? { kind: "leak", detail: `marked object ${index} is still in memory` }
    : { kind: "early collection", detail: `marked object ${index} was collected` };
}

/**
 * @param {Outcome} expected
 * @param {Outcome} actual
 * @returns {Fault | undefined}
 */
function compare(expected, actual) {
  if (actual.syntaxError) return { kind: "unparsable output", detail: actual.syntaxError };
  if (actual.hasCrashed) return { kind: "engine crash", detail: "the engine's process died" };
  // Another engine's log is lost when its process is killed, so nothing tells where the output went astray.
  if (actual.isEndless && actual.lines.length === 0) {
    return { kind: "endless output", detail: "it ran out of time", line: Infinity };
  }
  for (let line = 0; line < Math.max(expected.lines.length, actual.lines.length); line++) {
    const [wanted = "the end", found = "the end"] = [expected.lines[line], actual.lines[line]];
    if (wanted === found) continue;
    return {
      kind: actual.isEndless ? "endless output" : "wrong log",
      detail: `expected ${wanted}, got ${found}`,
      line,
    };
  }
  if (actual.isEndless) return { kind: "endless output", detail: "it ran out of time", line: Infinity };
  return compareLifetimes(expected, actual);
}

/**
 * Whether another engine's log is the same as that of the fuzzer's own, up to and including a line.
 * @param {number} line
 * @param {Outcome} remote It does not show rejections that nothing handles.
 * @param {Outcome} local
 */
function agreeUpTo(line, remote, local) {
  const start = (/** @type {string[]} */ lines) => lines.slice(0, line + 1).join("\n");
  return start(remote.lines) === start(local.lines.filter((text) => !text.startsWith("unhandled(")));
}

/**
 * @param {string[]} input
 * @param {string[]} output
 * @returns {Fault | undefined}
 */
function bloat(input, output) {
  const [before, after] = [input, output].map((files) => files.join("").length);
  if (after <= BLOAT.factor * before + BLOAT.characters) return undefined;
  return { kind: "bloated output", detail: `${before} characters became ${after}` };
}

module.exports = { agreeUpTo, bloat, compare };
