"use strict";

// Prints the table of docs/bundlers.md: each tool's build time and gzip size, with its own minifier and with tersest.
// Usage: npm run bench:frameworks -- [--binary FILE] [--runs N] [--write] [NAME...]

const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { parseArgs } = require("node:util");
const { count, runCommand } = require("../../bench/lib/command.js");
const { figure, table, withSection } = require("../../bench/lib/markdown.js");
const { medians } = require("../../bench/lib/measure.js");
const { Workspace } = require("../workspace.js");
const { selectCases } = require("./cases.js");
const { Project } = require("./project.js");

const PAGE = path.join(__dirname, "../../docs/bundlers.md");
const HEADER = ["Tool", "Its minifier", "Build, s", "With tersest", "Gzip", "With tersest", "Change"];

function timeColdBuild(project) {
  project.clearCaches();
  return project.build().seconds;
}

function measureCase(workspace, toolCase, runs) {
  const projects = ["own", "our"].map((whose) => new Project(workspace, toolCase, whose));
  projects[1].swap();
  // The first build fills the file system's cache.
  projects.forEach(timeColdBuild);
  const seconds = medians(runs, () => projects.map(timeColdBuild));
  const [own, ours] = projects.map((project) => project.gzipSize());
  for (const project of projects) project.remove();
  return [
    `[${toolCase.title}](#${toolCase.section})`,
    toolCase.minifier,
    ...seconds.map((time) => figure(time, 2)),
    figure(own),
    figure(ours),
    `${figure((ours / own - 1) * 100, 1)}%`,
  ];
}

runCommand(async () => {
  const options = { binary: { type: "string" }, runs: { type: "string", default: "3" }, write: { type: "boolean" } };
  const { values: flags, positionals } = parseArgs({ options, allowPositionals: true });
  if (flags.write && positionals.length > 0) throw new Error("--write takes only a full run.");
  const [selected, runs] = [selectCases(positionals), count("runs", flags.runs)];

  const workspace = new Workspace();
  try {
    workspace.pack(flags.binary);
    const rows = selected.map((toolCase) => {
      console.error(toolCase.name);
      return measureCase(workspace, toolCase, runs);
    });
    const machine = `${os.availableParallelism()} cores of ${os.cpus()[0].model.trim()}, Node ${process.versions.node}`;
    const text = `${table([HEADER, ...rows], 2)}\n\nThe median of ${runs} builds with empty caches, on ${machine}.`;
    console.log(text);
    if (flags.write) fs.writeFileSync(PAGE, withSection(fs.readFileSync(PAGE, "utf8"), "bench:frameworks", text));
  } finally {
    workspace.remove();
  }
});
