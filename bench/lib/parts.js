"use strict";

// The parts of the benchmark. Each measures something and returns its table.

const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const { buildWasm } = require("../../scripts/build-wasm.js");
const { CLASSIC, MODERN, inputsOf, smallModules } = require("./corpus.js");
const { figure, geometricMean, table } = require("./markdown.js");
const { measureFile, medians, probe, sideBySide } = require("./measure.js");
const { entryOf } = require("./minifiers.js");

/** @typedef {import("./measure.js").Measure} Measure */
/** @typedef {{ peers: string[], only?: string, runs: number, repeats: number, modules: number }} Settings */
/** @typedef {{ who: string, ms: number, gzip: number }} Point */
/** @typedef {{ text: string, summary?: string, points?: Point[] }} Outcome `summary` stands for `text` in the docs. */

/** terser and webpack's minimizer take seconds for a call, so a part that has them times each process's first call. */
const FIRST_CALL = { runs: 1 };

const FAST_PEERS = ["oxc", "esbuild", "swc"];

const LARGE_FILE = "echarts";

/** A launch is short and noisy, so it is repeated this many times as often as other measurements. */
const LAUNCHES = 5;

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

/**
 * @param {Settings} settings
 * @param {string[]} wanted
 * @returns {Settings}
 */
const against = (settings, wanted) => ({ ...settings, peers: settings.peers.filter((who) => wanted.includes(who)) });

/**
 * One figure for each of the twelve files.
 * @param {Settings} settings
 * @param {"ms" | "cpuMs" | "peakMB"} kind
 * @param {Partial<Parameters<typeof measureFile>[3]>} [how]
 */
function eachFile(settings, kind, how) {
  /** @type {Measure} */
  const measure = (who, input, repeat) => measureFile(who, input, repeat, { runs: settings.runs, ...how })[kind];
  return sideBySide(classicInputs(settings), settings, measure, kind === "peakMB" ? 0 : 1);
}

/**
 * @param {Settings} settings
 * @param {"time" | "turns"} kind
 */
function manyModules(settings, kind) {
  const files = smallModules(settings.modules);
  const megabytes = sum(files.map((file) => fs.statSync(file).size)) / 1e6;
  const all = { name: `${figure(files.length)} modules, ${figure(megabytes, 1)} MB`, file: "", module: true };
  /** @type {Measure} */
  const measure = (who) => probe(who, files, { module: true, concurrent: true }, { runs: settings.runs, kind }).ms;
  return { text: sideBySide([all], settings, measure, 1).text };
}

/** @type {Record<string, (settings: Settings) => Outcome>} */
const PARTS = {
  time(settings) {
    const { text, rows } = eachFile(settings, "ms", FIRST_CALL);
    const points = ["tersest", ...settings.peers].map((who, column) => ({
      who,
      ms: sum(rows.map((row) => row[column])),
      gzip: sum(classicInputs(settings).map((input) => measureFile(who, input, 0, FIRST_CALL).gzip)),
    }));
    return { text, points };
  },

  warm: (settings) => eachFile(against(settings, FAST_PEERS), "ms"),

  map: (settings) => eachFile(against(settings, ["oxc"]), "ms", { map: true }),

  "one-thread": (settings) => eachFile(against(settings, ["oxc"]), "ms", { threads: 1 }),

  // esbuild works in another process, which these two figures would miss.
  cpu: (settings) => eachFile(against(settings, ["oxc", "swc", "terser", "webpack"]), "cpuMs", FIRST_CALL),

  memory: (settings) => eachFile(against(settings, ["oxc", "swc"]), "peakMB", { kind: "cold" }),

  cold: (settings) => eachFile(against(settings, FAST_PEERS), "ms", { kind: "cold" }),

  busy(settings) {
    /** @type {Measure} */
    const measure = (who, { file, module }) =>
      probe(who, Array(os.availableParallelism()).fill(file), { module, concurrent: true }, settings).ms;
    return sideBySide(classicInputs(settings), against(settings, FAST_PEERS), measure, 1);
  },

  gzip(settings) {
    /** @type {Measure} */
    const measure = (who, input) => measureFile(who, input, 0, FIRST_CALL).gzip;
    const sets = [CLASSIC, MODERN].map((set) => inputsOf([set], settings.only)).filter((inputs) => inputs.length > 0);
    const tables = sets.map((inputs) => sideBySide(inputs, settings, measure, 0));
    return {
      text: tables.map(({ text }) => text).join("\n\n"),
      summary: tables.map(({ summary }) => summary).join("\n\n"),
    };
  },

  effort(settings) {
    /** @type {(rival: string, kind: "ms" | "gzip" | "peakMB") => string} */
    const ratio = (rival, kind) => {
      const ratios = classicInputs(settings).map((input) => {
        const [atMax, theirs] = medians(settings.repeats, (repeat) => [
          measureFile("tersest", input, repeat, { ...FIRST_CALL, effort: "max" })[kind],
          measureFile(rival, input, repeat, FIRST_CALL)[kind],
        ]);
        return atMax / theirs;
      });
      return figure(geometricMean(ratios), 3);
    };
    const rows = ["tersest", ...against(settings, ["terser"]).peers].map((rival) => [
      rival === "tersest" ? "the default" : rival,
      ratio(rival, "ms"),
      ratio(rival, "gzip"),
      ratio(rival, "peakMB"),
    ]);
    return { text: table([["`max` against", "Time", "Gzip size", "Memory"], ...rows]) };
  },

  wasm(settings) {
    buildWasm();
    /** @type {Measure} */
    const measure = (who, input, repeat) =>
      measureFile(who, input, repeat, { ...FIRST_CALL, ...(who === "tersest" && { wasm: true }) }).ms;
    return sideBySide(classicInputs(settings), against(settings, ["terser"]), measure, 1);
  },

  modules: (settings) => manyModules({ ...settings, ...FIRST_CALL }, "time"),

  small: (settings) => manyModules(against(settings, FAST_PEERS), "turns"),

  stall(settings) {
    const { file, module, label } = largeInput(settings);
    const measure = () => [probe("tersest", [file], { module, map: true }, { ...settings, kind: "stall" }).ms];
    return { text: `${figure(medians(settings.repeats, measure)[0], 1)} ms, for ${label}.` };
  },

  stages(settings) {
    const inputs = classicInputs(settings);
    const stages = ["parse", "scope", "compress", "mangle", "format", "total"];
    const all = inputs.map((input) =>
      medians(settings.repeats, (repeat) => {
        const { timings } = measureFile("tersest", input, repeat, { ...settings, timings: true });
        return stages.map((stage) => timings[stage] * 1000);
      }),
    );
    const rows = inputs.map(({ name }, index) => [name, ...all[index].map((ms) => figure(ms, 1))]);
    const total = ["all", ...stages.map((_, column) => figure(sum(all.map((row) => row[column])), 1))];
    const heading = ["File", ...stages];
    return { text: table([heading, ...rows, total]), summary: table([heading, total]) };
  },

  load({ peers, runs, repeats }) {
    const minifiers = ["tersest", ...peers];
    const launch = () => minifiers.map((who) => probe(who, [], { module: false }, { runs, kind: "load" }).ms);
    return { text: table([minifiers, medians(repeats * LAUNCHES, launch).map((ms) => figure(ms, 1))], 0) };
  },

  command(settings) {
    const [file] = smallModules(1);
    const bins = ["tersest", ...against(settings, ["terser"]).peers];
    const commands = [["-e", "0"], ...bins.map((who) => [entryOf(who, "/bin/terser"), file, "-c", "-m"])];
    const times = medians(settings.repeats * LAUNCHES, () =>
      commands.map((args) => {
        const start = performance.now();
        execFileSync(process.execPath, args);
        return performance.now() - start;
      }),
    );
    return { text: table([["`node -e 0`", ...bins], times.map((ms) => figure(ms, 1))], 0) };
  },
};

module.exports = { PARTS };
