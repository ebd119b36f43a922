"use strict";

// The tables of --report and --timings.

const { printError } = require("./streams.js");

/** @typedef {{ name: string, before: number, after?: number, gzip?: number }} Sizes in bytes */

/**
 * @param {string} code
 * @returns {Promise<{ after: number, gzip: number }>}
 */
async function measure(code) {
  const gzip = require("node:util").promisify(require("node:zlib").gzip);
  return { after: Buffer.byteLength(code), gzip: (await gzip(code, { level: 9 })).length };
}

/**
 * @param {Sizes[]} rows
 * @param {Partial<Sizes>} [together] figures for the last row that are not sums
 */
function printSizes(rows, together) {
  /** @param {"before" | "after" | "gzip"} column */
  const sum = (column) => rows.reduce((total, row) => total + (row[column] ?? 0), 0);
  const total = { name: "total", before: sum("before"), after: sum("after"), gzip: sum("gzip"), ...together };
  const table = [
    ["before", "after", "gzip", "file"],
    ...[...rows, total].map(({ name, before, after, gzip }) => [
      ...[before, after, gzip].map((bytes) => bytes?.toLocaleString("en-US") ?? ""),
      name,
    ]),
  ];
  // Names come last, so that the columns line up in any script. The totals are the widest figures.
  const width = Math.max("before".length, ...table[table.length - 1].map((cell) => cell.length));
  printError(table.map((row) => row.map((cell, at) => (at < 3 ? cell.padStart(width) : cell)).join("  ")).join("\n"));
}

/**
 * Inputs that were joined have no size of their own afterwards.
 * @param {import("./text.js").Source[]} sources
 * @param {string} code
 */
async function printJoinedSizes(sources, code) {
  const output = await measure(code);
  const rows = sources.map(({ name, size }) => ({ name, before: size, ...(sources.length === 1 && output) }));
  printSizes(rows, output);
}

/** @param {Record<string, number>[]} calls seconds by stage, which are added up */
function printTimings(calls) {
  for (const stage of Object.keys(calls[0] ?? {})) {
    printError(`- ${stage}: ${calls.reduce((sum, timings) => sum + timings[stage], 0).toFixed(3)}s`);
  }
}

module.exports = { measure, printJoinedSizes, printSizes, printTimings };
