"use strict";

const { execFileSync } = require("node:child_process");
const { createHash } = require("node:crypto");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { pathToFileURL } = require("node:url");
const { parseArgs } = require("node:util");
const { chosen, runCommand } = require("./lib/command.js");
const { figure, table } = require("./lib/markdown.js");
const { loadMinifier } = require("./lib/minifiers.js");
const { buildAddon, fromNpm } = require("./lib/setup.js");
const { WORKLOADS, readInput } = require("./lib/workloads.js");

const USAGE = `Usage: npm run bench:runtime -- [flags]      how fast minified libraries run, beside terser's output
  --only a,b     only these libraries
  --processes N  how many processes each output gets, in turns (default: 9)`;

const SLOWEST_RATIO = 1.03;
const RUNS_PER_PROCESS = 12;

/** @typedef {{ ms: number, heapMB: number, answer: string }} Sample */

/**
 * Runs in a process of its own, so that no output inherits another's compiled code.
 * @param {string} name
 * @param {string} file
 * @returns {Promise<Sample>}
 */
async function sample(name, file) {
  const workload = WORKLOADS[name];
  const library = workload.module ? await import(pathToFileURL(file).href) : require(file);
  const input = readInput(workload);
  let [ms, answer] = [Infinity, ""];
  for (let run = 0; run < RUNS_PER_PROCESS; run++) {
    const before = process.cpuUsage();
    answer = String(workload.work(library, input));
    const { user, system } = process.cpuUsage(before);
    ms = Math.min(ms, (user + system) / 1000);
  }
  globalThis.gc?.();
  const heapMB = process.memoryUsage().heapUsed / 2 ** 20;
  return { ms, heapMB, answer: createHash("sha256").update(answer).digest("hex") };
}

/**
 * @param {string} name
 * @param {string} folder
 * @param {number} processes
 * @returns {Promise<Sample[]>} The best of ours, and the best of terser's.
 */
async function compare(name, folder, processes) {
  const { source, module } = WORKLOADS[name];
  const code = fs.readFileSync(fromNpm(...source), "utf8");
  const files = [];
  for (const who of ["tersest", "terser"]) {
    files.push(path.join(folder, `${name}.${who}.${module ? "mjs" : "cjs"}`));
    fs.writeFileSync(files[files.length - 1], (await loadMinifier(who)(code, { module })).code);
  }
  // Helper threads would make the processor time depend on what else the machine is doing.
  const flags = ["--expose-gc", "--single-threaded", __filename, "--sample", name];
  /** @type {Sample[][]} */
  const samples = [[], []];
  for (let turn = 0; turn < processes * 2; turn++) {
    const printed = execFileSync(process.execPath, [...flags, files[turn % 2]], { encoding: "utf8" });
    samples[turn % 2].push(JSON.parse(printed));
  }
  if (new Set(samples.flat().map(({ answer }) => answer)).size > 1) throw new Error(`${name}: the answers differ.`);
  return samples.map((all) => all.reduce((best, one) => (one.ms < best.ms ? one : best)));
}

runCommand(async () => {
  const text = /** @type {const} */ ({ type: "string" });
  const { values: flags, positionals } = parseArgs({
    allowPositionals: true,
    options: { only: text, processes: { ...text, default: "9" }, sample: text, help: { type: "boolean" } },
  });
  if (flags.help) return console.log(USAGE);
  if (flags.sample) return console.log(JSON.stringify(await sample(flags.sample, positionals[0])));
  const processes = Number(flags.processes);
  if (!Number.isInteger(processes) || processes < 1) throw new Error("--processes takes a whole number from 1.");

  buildAddon("dev");
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "tersest-runtime-"));
  const rows = [["Library", "ms", "terser", "Ratio", "Heap, MiB", "terser"]];
  const slow = [];
  try {
    for (const name of chosen(flags.only, Object.keys(WORKLOADS))) {
      const [ours, theirs] = await compare(name, folder, processes);
      const times = [figure(ours.ms, 1), figure(theirs.ms, 1), figure(ours.ms / theirs.ms, 3)];
      rows.push([name, ...times, figure(ours.heapMB, 1), figure(theirs.heapMB, 1)]);
      if (ours.ms > theirs.ms * SLOWEST_RATIO) slow.push(name);
    }
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
  console.log(table(rows));
  if (slow.length > 0) throw new Error(`Over ${SLOWEST_RATIO} of the time under terser: ${slow.join(", ")}.`);
});
