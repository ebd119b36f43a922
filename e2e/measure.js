"use strict";

// Prints a Markdown table of the React application's build time and size, with terser and with tersest.
// Usage: npm run bench:webpack -- [--binary FILE] [--runs N]

const os = require("node:os");
const path = require("node:path");
const { parseArgs } = require("node:util");
const { gzipSync } = require("node:zlib");
const { runNode } = require("./command.js");
const { readFiles } = require("./verify.js");
const { Workspace } = require("./workspace.js");

const { values: flags } = parseArgs({
  options: { binary: { type: "string" }, runs: { type: "string", default: "5" } },
});

function timeBuild({ project, build }) {
  const started = performance.now();
  runNode(["builds/run.js", build], { cwd: project });
  return (performance.now() - started) / 1000;
}

function median(numbers) {
  const sorted = numbers.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

function formatRow({ label, project, build }, seconds) {
  const scripts = readFiles(path.join(project, "dist", build), ".js");
  const total = (sizeOf) => scripts.reduce((sum, code) => sum + sizeOf(code), 0).toLocaleString("en-US");
  const sizes = [total((code) => Buffer.byteLength(code)), total((code) => gzipSync(code).length)];
  return `| ${[label, `${median(seconds).toFixed(2)} s`, ...sizes].join(" | ")} |`;
}

function measure(workspace, runs) {
  workspace.pack(flags.binary);
  workspace.installReference();
  const project = workspace.npm();
  const setups = [
    { label: "None", project: workspace.reference, build: "react-unminified" },
    { label: "terser", project: workspace.reference, build: "react" },
    { label: "webpack's built-in one", project: workspace.reference, build: "react-built-in" },
    { label: "tersest in terser's place", project, build: "react" },
    { label: "`tersestMinify`", project, build: "react-tersestMinify" },
  ];

  // The setups take turns, so that a slow spell of the machine falls on all. The first round fills the file cache.
  const rounds = Array.from({ length: runs + 1 }, () => setups.map(timeBuild)).slice(1);
  console.log("| Minifier | Whole build | Bytes | Gzip |\n| --- | --: | --: | --: |");
  setups.forEach((setup, index) =>
    console.log(
      formatRow(
        setup,
        rounds.map((round) => round[index]),
      ),
    ),
  );
  console.log(
    `\nMedian of ${runs} builds on ${os.availableParallelism()} cores of ${os.cpus()[0].model}, Node ${process.versions.node}.`,
  );
}

const workspace = new Workspace();
try {
  if (!/^[1-9]\d*$/.test(flags.runs)) throw new Error(`--runs takes a positive whole number, not "${flags.runs}".`);
  measure(workspace, Number(flags.runs));
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
} finally {
  workspace.remove();
}
