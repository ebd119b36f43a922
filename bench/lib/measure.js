"use strict";

// Takes measurements, each in a process of its own, and sets them side by side.

const { execFileSync } = require("node:child_process");
const path = require("node:path");
const { figure, geometricMean, table } = require("./markdown.js");

/** @typedef {import("./corpus.js").Input} Input */

/**
 * @typedef {object} Figures
 * @property {number} ms
 * @property {number} cpuMs On all threads.
 * @property {number} peakMB
 * @property {number} bytes
 * @property {number} gzip
 * @property {Record<string, number>} timings
 */

/**
 * @typedef {object} How
 * @property {number} runs The calls in one process, of which the best counts.
 * @property {import("./probe.js").Task["kind"]} [kind]
 * @property {number} [threads]
 * @property {boolean} [wasm]
 */

/**
 * @param {string} who
 * @param {string[]} files
 * @param {import("./minifiers.js").Request} request
 * @param {How} how
 * @returns {Figures}
 */
function probe(who, files, request, { runs, kind = "time", threads, wasm }) {
  const task = { kind, who, files, request, runs };
  const env = { ...process.env, TERSEST_QUIET: "1", ...(threads && { TERSEST_THREADS: String(threads) }) };
  const script = path.join(__dirname, "probe.js");
  return JSON.parse(
    execFileSync(process.execPath, wasm ? ["--no-addons", script] : [script], {
      input: JSON.stringify(task),
      env,
      encoding: "utf8",
    }),
  );
}

/** @type {Map<string, Figures>} Several parts need the same measurement. */
const measured = new Map();

/**
 * @param {string} who
 * @param {Input} input
 * @param {number} repeat
 * @param {How & { map?: boolean, timings?: boolean, effort?: "max" }} how
 */
function measureFile(who, { name, file, module }, repeat, { runs, kind, map, timings, threads, effort, wasm }) {
  const key = JSON.stringify([who, name, repeat, runs, kind, map, timings, threads, effort, wasm]);
  const figures =
    measured.get(key) ?? probe(who, [file], { module, map, timings, effort }, { runs, kind, threads, wasm });
  measured.set(key, figures);
  return figures;
}

/** @param {number[]} values */
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/**
 * The median of each figure in a row. The whole row is measured at each repeat, so that a slow spell falls on all of it.
 * @param {number} repeats
 * @param {(repeat: number) => number[]} measureRow
 */
function medians(repeats, measureRow) {
  const rows = Array.from({ length: repeats }, (_, repeat) => measureRow(repeat));
  return rows[0].map((_, column) => median(rows.map((row) => row[column])));
}

/** @typedef {(who: string, input: Input, repeat: number) => number} Measure */

/**
 * A table of one figure by file and minifier, and our ratios to each peer.
 * @param {Input[]} inputs
 * @param {{ peers: string[], repeats: number }} settings
 * @param {Measure} measure
 * @param {number} decimals
 */
function sideBySide(inputs, { peers, repeats }, measure, decimals) {
  const minifiers = ["tersest", ...peers];
  const rows = inputs.map((input) => medians(repeats, (repeat) => minifiers.map((who) => measure(who, input, repeat))));
  const ratios = peers.map((_, peer) => rows.map((row) => row[0] / row[peer + 1]));
  const means = ratios.map((ratio) => figure(geometricMean(ratio), 3));
  const text = table([
    ["File", ...minifiers],
    ...rows.map((row, index) => [inputs[index].name, ...row.map((value) => figure(value, decimals))]),
    ["tersest / peer", "", ...means],
  ]);
  const summary = table([
    ["Against", ...peers],
    ["tersest / peer", ...means],
  ]);
  return { text, summary, rows };
}

module.exports = { measureFile, medians, probe, sideBySide };
