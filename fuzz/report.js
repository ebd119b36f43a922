"use strict";

// Findings and sums, as text.

/** @typedef {import("./campaign.js").Tally} Tally */

const LONGEST_SHOWN = 4000;
const STANDINGS = { right: "", lucky: "  (breaks when minified again)", wrong: "  (also wrong)" };

/**
 * @param {string} label
 * @param {(string | undefined)[]} files
 */
function labelled(label, files) {
  return files.flatMap((code, index) => {
    if (!code && files.length > 1) return [];
    const head = `${label}${files.length > 1 ? ` ${index}` : ""}:`;
    const text = code && code.length > LONGEST_SHOWN ? `${code.slice(0, 200)}... (${code.length} bytes)` : code;
    return text === undefined ? [] : [`  ${head.padEnd(10)}${text}`];
  });
}

/** @param {import("./campaign.js").Finding} finding */
function describe({ seed, source, subject, failure, terser }) {
  const rounds = subject.rounds.slice(0, failure.round + 1).map((options) => JSON.stringify(options));
  const [before, meaning, neighbour] = [subject.before, subject.meaning, subject.neighbour].map((code) =>
    code && code.length < 300 ? code : undefined,
  );
  return [
    `Seed ${seed} (${source}${subject.engine ? `, on ${subject.engine}` : ""}): ${failure.kind}: ${failure.detail}`,
    ...labelled("options", [rounds.join(" then ")]),
    ...labelled("before", [before]),
    ...labelled("meaning", [meaning]),
    ...labelled("input", subject.files),
    ...labelled("then", [neighbour]),
    ...labelled("ours", failure.output ?? []),
    ...(terser ? [labelled("terser", terser.output).join("\n") + STANDINGS[terser.standing]] : []),
  ].join("\n");
}

/**
 * Describes each finding, but only names one that has shrunk to the same program as another, its names aside.
 * @returns {(finding: import("./campaign.js").Finding) => string}
 */
function createDescriber() {
  /** @type {Map<string, number>} */
  const firstSeeds = new Map();
  return (finding) => {
    const { seed, source, subject, failure } = finding;
    const code = subject.files.join().replace(/\b(let|const)\b/g, "var");
    const shape = failure.kind + code.replace(/[\d\s;]/g, "");
    if (firstSeeds.has(shape)) return `Seed ${seed} (${source}): as seed ${firstSeeds.get(shape)}`;
    firstSeeds.set(shape, seed);
    return describe(finding);
  };
}

/** @type {Record<string, (tally: Tally) => number | string>} */
const COLUMNS = {
  programs: (tally) => tally.programs,
  failed: (tally) => tally.failed,
  excused: (tally) => tally.excused,
  "terser too": (tally) => tally["terser too"],
  unusable: (tally) => tally.unusable,
  "ran to end": (tally) => `${((100 * tally.complete) / tally.programs).toFixed(1)}%`,
  bytes: (tally) => Math.round(tally.bytes / tally.programs),
  events: (tally) => Math.round(tally.events / tally.programs),
  "per second": (tally) => (tally.cpuSeconds > 0 ? (tally.programs / tally.cpuSeconds).toFixed(1) : ""),
};

/** @param {import("./campaign.js").Result} result */
function summarise({ seed, programs, sources, findings }) {
  /** @type {(name: string, cells: (string | number)[]) => string} */
  const row = (name, cells) => name.padEnd(10) + cells.map((cell) => String(cell).padStart(12)).join("");
  const cellsOf = (/** @type {Tally} */ tally) => Object.values(COLUMNS).map((cell) => cell(tally));
  const names = Object.keys(sources).toSorted();
  return [
    row("source", Object.keys(COLUMNS)),
    ...names.map((name) => row(name, cellsOf(sources[name]))),
    `${programs} programs from seed ${seed}: ${findings.length} failed.`,
  ].join("\n");
}

module.exports = { createDescriber, summarise };
