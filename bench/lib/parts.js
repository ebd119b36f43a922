"use strict";

// The parts of the benchmark. Each measures something and returns its table.

const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const { CLASSIC, MODERN, inputsOf, smallModules } = require("./corpus.js");
const { figure, geometricMean, table } = require("./markdown.js");
const { entryOf } = require("./minifiers.js");

/** @typedef {import("./corpus.js").Input} Input */
/** @typedef {{ peers: string[], only?: string, runs: number, modules: number }} Settings */
/** @typedef {{ ms: number, peakMB: number, bytes: number, gzip: number, timings: Record<string, number> }} Figures */
/** @typedef {{ who: string, ms: number, gzip: number }} Point */
/** @typedef {{ text: string, summary?: string, points?: Point[] }} Outcome `summary` stands for `text` in the docs. */

const LARGE_FILE = "echarts";
const LAUNCHES_PER_RUN = 6;

/**
 * @param {string} who
 * @param {string[]} files
 * @param {import("./minifiers.js").Request} request
 * @param {{ runs: number, kind?: string, threads?: number }} how
 * @returns {Figures}
 */
function probe(who, files, request, { runs, kind = "time", threads }) {
  const task = { kind, who, files, request, runs: who === "terser" ? 1 : runs };
  const env = threads ? { ...process.env, TERSEST_THREADS: String(threads) } : process.env;
  const script = path.join(__dirname, "probe.js");
  return JSON.parse(execFileSync(process.execPath, [script], { input: JSON.stringify(task), env, encoding: "utf8" }));
}

/** @type {Map<string, Figures>} Several parts need the same measurement. */
const measured = new Map();

/**
 * @param {string} who
 * @param {Input} input
 * @param {{ runs: number, map?: boolean, timings?: boolean, threads?: number, effort?: "max" }} how
 */
function measureFile(who, { name, file, module }, { runs, map, timings, threads, effort }) {
  const key = JSON.stringify([who, name, map, timings, threads, effort]);
  const figures = measured.get(key) ?? probe(who, [file], { module, map, timings, effort }, { runs, threads });
  measured.set(key, figures);
  return figures;
}

/**
 * A table of one figure by file and minifier, and our ratios to each peer.
 * @param {Input[]} inputs
 * @param {string[]} peers
 * @param {(who: string, input: Input) => number} measure
 * @param {number} decimals
 */
function sideBySide(inputs, peers, measure, decimals) {
  const rows = inputs.map((input) => ["tersest", ...peers].map((who) => measure(who, input)));
  const ratios = peers.map((_, peer) => rows.map((row) => row[0] / row[peer + 1]));
  const means = ratios.map((ratio) => figure(geometricMean(ratio), 3));
  const text = table([
    ["File", "tersest", ...peers],
    ...rows.map((row, index) => [inputs[index].name, ...row.map((value) => figure(value, decimals))]),
    ["tersest / peer", "", ...means],
  ]);
  return {
    text,
    summary: table([
      ["Against", ...peers],
      ["tersest / peer", ...means],
    ]),
  };
}

/** @param {Settings} settings */
function classicInputs({ only }) {
  const inputs = inputsOf([CLASSIC], only);
  if (inputs.length === 0) throw new Error("This part needs one of the twelve files.");
  return inputs;
}

/**
 * The 3 MB file, or the last of those chosen if it is not among them.
 * @param {Settings} settings
 */
function largeInput(settings) {
  const inputs = classicInputs(settings);
  const input = inputs.find(({ name }) => name === LARGE_FILE) ?? inputs[inputs.length - 1];
  return { ...input, label: `${input.name}, ${figure(fs.statSync(input.file).size / 1e6, 1)} MB` };
}

/** @param {number[]} values */
const sum = (values) => values.reduce((total, value) => total + value, 0);
/** @param {number[]} values */
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
/** @param {Settings} settings */
const oxcOnly = ({ peers }) => peers.filter((who) => who === "oxc");

/** @type {Record<string, (settings: Settings) => Outcome>} */
const PARTS = {
  time(settings) {
    const inputs = classicInputs(settings);
    const { text } = sideBySide(inputs, settings.peers, (who, input) => measureFile(who, input, settings).ms, 1);
    const points = ["tersest", ...settings.peers].map((who) => {
      const all = inputs.map((input) => measureFile(who, input, settings));
      return { who, ms: sum(all.map(({ ms }) => ms)), gzip: sum(all.map(({ gzip }) => gzip)) };
    });
    return { text, points };
  },

  map(settings) {
    /** @type {(who: string, input: Input) => number} */
    const measure = (who, input) => measureFile(who, input, { ...settings, map: true }).ms;
    return sideBySide(classicInputs(settings), oxcOnly(settings), measure, 1);
  },

  "one-thread"(settings) {
    /** @type {(who: string, input: Input) => number} */
    const measure = (who, input) =>
      measureFile(who, input, { ...settings, ...(who === "tersest" && { threads: 1 }) }).ms;
    return sideBySide(classicInputs(settings), oxcOnly(settings), measure, 1);
  },

  memory(settings) {
    // esbuild works in another process, which this figure would miss.
    const peers = settings.peers.filter((who) => who !== "esbuild");
    /** @type {(who: string, input: Input) => number} */
    const measure = (who, input) => measureFile(who, input, settings).peakMB;
    return sideBySide(classicInputs(settings), peers, measure, 0);
  },

  gzip(settings) {
    /** @type {(who: string, input: Input) => number} */
    const measure = (who, input) => measureFile(who, input, settings).gzip;
    const sets = [CLASSIC, MODERN].map((set) => inputsOf([set], settings.only)).filter((inputs) => inputs.length > 0);
    const tables = sets.map((inputs) => sideBySide(inputs, settings.peers, measure, 0));
    return {
      text: tables.map(({ text }) => text).join("\n\n"),
      summary: tables.map(({ summary }) => summary).join("\n\n"),
    };
  },

  effort(settings) {
    const inputs = classicInputs(settings);
    const rivals = ["tersest", ...settings.peers.filter((who) => who === "terser")];
    /** @type {(rival: string, kind: "ms" | "gzip" | "peakMB") => string} */
    const ratio = (rival, kind) => {
      /** @param {Input} input */
      const atMax = (input) => measureFile("tersest", input, { ...settings, effort: "max" })[kind];
      return figure(geometricMean(inputs.map((input) => atMax(input) / measureFile(rival, input, settings)[kind])), 3);
    };
    const rows = rivals.map((rival) => [
      rival === "tersest" ? "the default" : rival,
      ratio(rival, "ms"),
      ratio(rival, "gzip"),
      ratio(rival, "peakMB"),
    ]);
    return { text: table([["`max` against", "Time", "Gzip size", "Memory"], ...rows]) };
  },

  modules(settings) {
    const files = smallModules(settings.modules);
    const megabytes = sum(files.map((file) => fs.statSync(file).size)) / 1e6;
    const all = { name: `${figure(files.length)} modules, ${figure(megabytes, 1)} MB`, file: "", module: true };
    /** @param {string} who */
    const measure = (who) => probe(who, files, { module: true, concurrent: true }, settings).ms;
    return { text: sideBySide([all], settings.peers, measure, 1).text };
  },

  pair(settings) {
    const { file, module, label } = largeInput(settings);
    const [one, all] = [1, undefined].map(
      (threads) => probe("tersest", [file, file], { module }, { ...settings, threads }).ms,
    );
    return {
      text: table([
        ["Two at once", "One thread", "All cores"],
        [label, figure(one, 1), figure(all, 1)],
      ]),
    };
  },

  stall(settings) {
    const { file, module, label } = largeInput(settings);
    const { ms } = probe("tersest", [file], { module, map: true }, { ...settings, kind: "stall" });
    return { text: `${figure(ms, 1)} ms, for ${label}.` };
  },

  stages(settings) {
    const inputs = classicInputs(settings);
    const all = inputs.map((input) => measureFile("tersest", input, { ...settings, timings: true }).timings);
    const stages = Object.keys(all[0]).filter((stage) => all.some((timings) => timings[stage] >= 0.0001));
    /** @type {(name: string, calls: Record<string, number>[]) => string[]} */
    const row = (name, calls) => [
      name,
      ...stages.map((stage) => figure(sum(calls.map((call) => call[stage])) * 1000, 1)),
    ];
    const rows = inputs.map(({ name }, index) => row(name, [all[index]]));
    const [heading, total] = [["File", ...stages], row("all", all)];
    return { text: table([heading, ...rows, total]), summary: table([heading, total]) };
  },

  load({ peers, runs }) {
    const minifiers = ["tersest", ...peers];
    /** @param {string} who */
    const launch = (who) => probe(who, [], { module: false }, { runs, kind: "load" }).ms;
    const times = minifiers.map((who) => median(Array.from({ length: runs }, () => launch(who))));
    return { text: table([minifiers, times.map((ms) => figure(ms, 1))], 0) };
  },

  command({ peers, runs }) {
    const [file] = smallModules(1);
    const bins = ["tersest", ...peers.filter((who) => who === "terser")];
    const commands = [["-e", "0"], ...bins.map((who) => [entryOf(who, "/bin/terser"), file, "-c", "-m"])];
    // The commands take turns, so that a slow moment falls on all of them.
    const rounds = Array.from({ length: runs * LAUNCHES_PER_RUN }, () =>
      commands.map((args) => {
        const start = performance.now();
        execFileSync(process.execPath, args);
        return performance.now() - start;
      }),
    );
    const times = commands.map((_, column) => median(rounds.map((round) => round[column])));
    return { text: table([["`node -e 0`", ...bins], times.map((ms) => figure(ms, 1))], 0) };
  },
};

module.exports = { PARTS };
