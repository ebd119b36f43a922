"use strict";

// Writes all that follows from the table of `compress` options.
// Usage: node scripts/options/generate.js [--check]    (--check: write nothing, and fail if a file is out of date)

const fs = require("node:fs");
const path = require("node:path");
const { parseArgs } = require("node:util");
const prettier = require("prettier");
const { READERS } = require("../../lib/options/compress.js");
const render = require("./render.js");

const root = path.join(__dirname, "../..");
const RUST_FILE = "crates/core/src/options/compress/generated.rs";
/** In each of these files, the lines between the two markers are generated. */
const REGIONS = {
  "lib/options/defaults.js": render.defaults,
  "index.d.ts": render.types,
  "docs/options.md": render.docs,
};
const REGION = /(Start of what `npm run options` writes.*\n)[^]*?(.*End of what `npm run options` writes)/;

/** @param {string} file */
function read(file) {
  return fs.existsSync(path.join(root, file)) ? fs.readFileSync(path.join(root, file), "utf8") : "";
}

/**
 * @param {string} file
 * @param {string} content
 */
async function withRegion(file, content) {
  const [text, filepath] = [read(file), path.join(root, file)];
  if (!REGION.test(text)) throw new Error(`${file} has lost the markers of its generated part.`);
  const filled = text.replace(REGION, (_, start, end) => `${start}${content}\n${end}`);
  return prettier.format(filled, { ...(await prettier.resolveConfig(filepath)), filepath });
}

/** Without a reader a value is sent as on or off, and the addon would refuse every call that has the option. */
function checkReaders() {
  const isFlag = (/** @type {(typeof render.OPTIONS)[number]} */ { rust }) => rust !== null && !rust?.type;
  const unread = render.OPTIONS.find((option) => !isFlag(option) && !(option.key in READERS));
  if (unread) throw new Error(`\`${unread.key}\` is not on or off, so it needs a reader in lib/options/compress.js.`);
}

async function generate() {
  const { values } = parseArgs({ options: { check: { type: "boolean" } } });
  checkReaders();
  const wanted = new Map([[RUST_FILE, render.rust()]]);
  for (const [file, content] of Object.entries(REGIONS)) wanted.set(file, await withRegion(file, content()));
  const stale = [...wanted].filter(([file, text]) => read(file) !== text);
  if (values.check && stale.length > 0) {
    throw new Error(`Out of date: ${stale.map(([file]) => file).join(", ")}. Run: npm run options`);
  }
  for (const [file, text] of stale) fs.writeFileSync(path.join(root, file), text);
}

generate().catch((error) => {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
});
