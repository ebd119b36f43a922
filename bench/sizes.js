"use strict";

const fs = require("node:fs");
const path = require("node:path");
const { parseArgs } = require("node:util");
const { APPLICATIONS, bundleApplication } = require("./lib/applications.js");
const { chosen, runCommand } = require("./lib/command.js");
const { CLASSIC, MODERN, inputsOf } = require("./lib/corpus.js");
const { figure, geometricMean, table } = require("./lib/markdown.js");
const { loadMinifier, nameAndVersion, sizesOf } = require("./lib/minifiers.js");
const { buildAddon } = require("./lib/setup.js");

const USAGE = `Usage: npm run sizes -- [flags]      rewrites bench/sizes.md
  --check     write nothing, and fail if our sizes differ from the table's
  --refresh   run terser again, which is slow, rather than reuse its sizes from the table
  --only a,b  measure only these files, and keep the other rows`;

const PAGE = path.join(__dirname, "sizes.md");
const SETS = {
  "The twelve benchmark files": Object.keys(CLASSIC.files),
  "Modern ES modules": Object.keys(MODERN.files),
  Applications: Object.keys(APPLICATIONS),
};
const ZLIB = `zlib ${process.versions.zlib}`;

/** @typedef {{ bytes: number, gzip: number }} Sizes */
/** @typedef {{ ours: Sizes & { max: number }, terser: Sizes }} Row */

/**
 * @param {string} page
 * @returns {Map<string, Row>}
 */
function readRows(page) {
  const lines = page.matchAll(/^\| (\S+) +\|(.*\d.*)\|$/gm);
  return new Map(
    Array.from(lines, ([, name, cells]) => {
      const [bytes, terserBytes, , gzip, terserGzip, , max] = cells
        .split("|")
        .map((cell) => Number(cell.replaceAll(",", "")));
      return [name, { ours: { bytes, gzip, max }, terser: { bytes: terserBytes, gzip: terserGzip } }];
    }),
  );
}

/** @param {[string, Row][]} rows */
function sizeTable(rows) {
  const KINDS = /** @type {const} */ (["bytes", "gzip"]);
  /** @type {(row: Row, kind: keyof Sizes) => number} */
  const ratio = ({ ours, terser }, kind) => ours[kind] / terser[kind];
  const means = KINDS.map((kind) => geometricMean(rows.map(([, row]) => ratio(row, kind))));
  /** @type {(row: Row) => number} */
  const ratioAtMax = ({ ours, terser }) => ours.max / terser.gzip;
  means.push(geometricMean(rows.map(([, row]) => ratioAtMax(row))));
  return table([
    ["File", "Bytes", "terser", "Ratio", "Gzip", "terser", "Ratio", "Gzip at max", "Ratio"],
    ...rows.map(([name, row]) => [
      name,
      ...KINDS.flatMap((kind) => [figure(row.ours[kind]), figure(row.terser[kind]), figure(ratio(row, kind), 4)]),
      figure(row.ours.max),
      figure(ratioAtMax(row), 4),
    ]),
    ["geometric mean", "", "", figure(means[0], 4), "", "", figure(means[1], 4), "", figure(means[2], 4)],
  ]);
}

/** @param {Map<string, Row>} rows */
function render(rows) {
  const sections = Object.entries(SETS).flatMap(([title, order]) => {
    const inSet = [...rows].filter(([name]) => order.includes(name));
    inSet.sort(([a], [b]) => order.indexOf(a) - order.indexOf(b));
    return inSet.length > 0 ? [`## ${title}`, sizeTable(inSet)] : [];
  });
  const method = `Written by \`npm run sizes\`: default options with no comments kept, beside ${nameAndVersion("terser")},
gzipped at level 9 by ${ZLIB}. The last two columns are for \`effort: "max"\`. The applications are in \`bench/apps\`.`;
  return `${["# Output sizes", method, ...sections].join("\n\n")}\n`;
}

/**
 * @param {string} who
 * @param {import("./lib/corpus.js").Input} input
 * @param {"max"} [effort]
 */
async function measure(who, { file, module }, effort) {
  return sizesOf((await loadMinifier(who)(fs.readFileSync(file, "utf8"), { module, effort })).code);
}

/** @param {import("./lib/corpus.js").Input} input */
async function measureOurs(input) {
  return { ...(await measure("tersest", input)), max: (await measure("tersest", input, "max")).gzip };
}

/** @param {string} [only] */
async function chooseInputs(only) {
  const inputs = [];
  for (const name of chosen(only, Object.values(SETS).flat())) {
    inputs.push(...(name in APPLICATIONS ? [await bundleApplication(name)] : inputsOf([CLASSIC, MODERN], name)));
  }
  return inputs;
}

/**
 * @param {import("./lib/corpus.js").Input[]} inputs
 * @param {string} page
 */
async function check(inputs, page) {
  const rows = readRows(page);
  // Another zlib packs the same text into another size.
  const kinds = /** @type {(keyof Row["ours"])[]} */ (page.includes(`${ZLIB}.`) ? ["bytes", "gzip", "max"] : ["bytes"]);
  const differences = [];
  for (const input of inputs) {
    const [now, recorded] = [await measureOurs(input), rows.get(input.name)?.ours];
    for (const kind of kinds.filter((kind) => now[kind] !== recorded?.[kind])) {
      differences.push(`${input.name}: ${kind} ${now[kind]}, but the table has ${recorded?.[kind] ?? "no row"}`);
    }
  }
  if (differences.length > 0) throw new Error(`${differences.join("\n")}\nIf that is intended, run: npm run sizes`);
  console.log(`${inputs.length} files match the table in ${kinds.join(" and ")}.`);
}

runCommand(async () => {
  const on = /** @type {const} */ ({ type: "boolean" });
  const { values: flags } = parseArgs({ options: { check: on, refresh: on, only: { type: "string" }, help: on } });
  if (flags.help) return console.log(USAGE);
  const inputs = await chooseInputs(flags.only);
  const page = fs.existsSync(PAGE) ? fs.readFileSync(PAGE, "utf8") : "";
  buildAddon("release");
  if (flags.check) return check(inputs, page);

  const comparable = page.includes(`${ZLIB}.`) && page.includes(`${nameAndVersion("terser")},`);
  if (page && !comparable && flags.only) throw new Error("The table is from another zlib or terser: drop --only.");
  const rows = readRows(comparable ? page : "");
  for (const input of inputs) {
    const recorded = flags.refresh ? undefined : rows.get(input.name)?.terser;
    rows.set(input.name, {
      ours: await measureOurs(input),
      terser: recorded ?? (await measure("terser", input)),
    });
  }
  const updated = render(rows);
  fs.writeFileSync(PAGE, updated);
  console.log(updated);
});
