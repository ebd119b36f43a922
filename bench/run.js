"use strict";

const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { parseArgs } = require("node:util");
const { installDependencies } = require("../scripts/dependencies.js");
const { chart } = require("./lib/chart.js");
const { chosen, count, runCommand } = require("./lib/command.js");
const { figure, table, withSection } = require("./lib/markdown.js");
const { PEERS, entryOf, nameAndVersion } = require("./lib/minifiers.js");
const { PARTS } = require("./lib/parts.js");
const { ROOT, buildAddon } = require("./lib/setup.js");

const USAGE = `Usage: npm run bench -- [flags]
  --parts a,b   of ${Object.keys(PARTS).join(", ")}
  --peers a,b   of ${PEERS.join(", ")}, or none
  --only a,b    these files, such as react,lodash
  --runs N      calls in each warm process, of which the best counts (default 5)
  --repeats N   processes for each figure, of which the median counts (default 3)
  --modules N   how many small modules (default 2000)
  --write       put the tables and the chart of a full run into docs/
  --write-to D  put those of any run into a copy of the page in the folder D`;

const PAGE = "performance.md";
const CHART = "time-and-size.svg";

/** @param {import("./lib/parts.js").Settings} settings */
function describeSetting({ peers, runs, repeats }) {
  const memory = figure(os.totalmem() / 2 ** 30);
  return table(
    [
      ["Setting", "Value"],
      ["Machine", `${os.cpus()[0]?.model.trim()}, ${os.availableParallelism()} cores, ${memory} GiB`],
      ["System", `${os.type()} ${os.machine()}, Node ${process.versions.node}`],
      ["Minifiers", ["tersest", ...peers].map(nameAndVersion).join(", ")],
      ["Figures", `The median of ${repeats} processes. In a warm one, the best of ${runs} calls counts`],
    ],
    2,
  );
}

/**
 * @param {string} folder
 * @param {Record<string, string>} sections
 * @param {import("./lib/parts.js").Point[]} points
 */
function writeDocs(folder, sections, points) {
  fs.mkdirSync(folder, { recursive: true });
  if (points.length > 0) {
    fs.writeFileSync(path.join(folder, CHART), chart(points));
    sections.chart = `![Total time against total gzip size, for tersest and its peers](${CHART})`;
  }
  let page = fs.readFileSync(path.join(ROOT, "docs", PAGE), "utf8");
  for (const [name, content] of Object.entries(sections)) page = withSection(page, `bench:${name}`, content);
  fs.writeFileSync(path.join(folder, PAGE), page);
}

runCommand(async () => {
  const text = /** @type {const} */ ({ type: "string" });
  const on = /** @type {const} */ ({ type: "boolean" });
  const { values: flags } = parseArgs({
    options: {
      parts: text,
      peers: text,
      only: text,
      runs: text,
      repeats: text,
      modules: text,
      write: on,
      "write-to": text,
      help: on,
    },
  });
  if (flags.help) return console.log(USAGE);
  if (flags.write && (flags.parts || flags.peers || flags.only || flags.modules)) {
    throw new Error("--write takes only a full run, so that the page's figures belong together. Try --write-to.");
  }
  const parts = chosen(flags.parts, Object.keys(PARTS));
  const settings = {
    peers: chosen(flags.peers, PEERS),
    only: flags.only,
    runs: count("runs", flags.runs ?? "5"),
    repeats: count("repeats", flags.repeats ?? "3"),
    modules: count("modules", flags.modules ?? "2000"),
  };

  installDependencies();
  buildAddon("release");
  for (const peer of settings.peers) entryOf(peer);

  /** @type {Record<string, string>} */
  const sections = {};
  /** @type {(name: string, content: string) => void} */
  const show = (name, content) => console.log(`## ${name}\n\n${(sections[name] = content)}\n`);
  show("setting", describeSetting(settings));
  const outcomes = parts.map((part) => {
    const outcome = PARTS[part](settings);
    show(part, outcome.text);
    if (outcome.summary) sections[part] = outcome.summary;
    return outcome;
  });

  const folder = flags.write ? path.join(ROOT, "docs") : flags["write-to"];
  const points = outcomes.flatMap((outcome) => outcome.points ?? []);
  if (folder) writeDocs(folder, sections, points);
});
