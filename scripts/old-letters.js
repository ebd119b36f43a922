// Writes the characters that terser lets stand in a property name without quotes, by asking it about each one.
// Run it after updating terser: node scripts/old-letters.js
"use strict";

const fs = require("node:fs");
const path = require("node:path");

const TARGET = path.join(__dirname, "../crates/core/src/print/old_letters/ranges.rs");
const RANGES_PER_LINE = 6;

const CANDIDATES = Array.from({ length: 0x110000 }, (_, point) => point).filter((point) =>
  /[\p{ID_Continue}$\u200c\u200d]/u.test(String.fromCodePoint(point)),
);

/**
 * @param {string} prefix what stands before the character in the name
 * @returns {Promise<[first: number, last: number][]>}
 */
async function bareRanges(prefix) {
  const { minify_sync } = await import("terser");
  const keys = CANDIDATES.map((point) => `"${prefix}${String.fromCodePoint(point)}$":0`);
  const { code = "" } = minify_sync(`x={${keys}}`, { compress: false, mangle: false, ecma: 2015 });
  const printed = code.slice("x={".length).split(",");
  /** @type {[number, number][]} */
  const ranges = [];
  for (const point of CANDIDATES.filter((_, index) => !printed[index].startsWith('"'))) {
    const last = ranges.at(-1);
    if (last?.[1] === point - 1) last[1] = point;
    else ranges.push([point, point]);
  }
  return ranges;
}

/**
 * @param {string} name
 * @param {[number, number][]} ranges
 */
function table(name, ranges) {
  const items = ranges.map(([first, last]) => `(0x${first.toString(16)}, 0x${last.toString(16)}),`);
  const lines = [];
  while (items.length > 0) lines.push(`    ${items.splice(0, RANGES_PER_LINE).join(" ")}\n`);
  return `#[rustfmt::skip]\npub const ${name}: &[(u32, u32)] = &[\n${lines.join("")}];\n`;
}

async function main() {
  const header = "//! The first and last code point of each range. scripts/old-letters.js writes this file.\n";
  const tables = [table("STARTS", await bareRanges("")), table("PARTS", await bareRanges("a"))];
  fs.writeFileSync(TARGET, [header, ...tables].join("\n"));
}

main();
