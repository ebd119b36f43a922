"use strict";

/**
 * @param {string[][]} rows the first is the heading
 * @param {number} [textColumns] how many columns on the left hold text, not figures
 * @returns {string} a Markdown table, laid out as prettier would
 */
function table(rows, textColumns = 1) {
  const widths = rows[0].map((_, column) => Math.max(3, ...rows.map((row) => row[column].length)));
  const rule = widths.map((width, column) => (column < textColumns ? "-" : ":").padStart(width, "-"));
  /** @type {(cell: string, column: number) => string} */
  const pad = (cell, column) => (column < textColumns ? cell.padEnd(widths[column]) : cell.padStart(widths[column]));
  return [rows[0], rule, ...rows.slice(1)].map((row) => `| ${row.map(pad).join(" | ")} |`).join("\n");
}

/**
 * @param {number} value
 * @param {number} [decimals]
 */
function figure(value, decimals = 0) {
  return value.toLocaleString("en-US", { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
}

/** @param {number[]} values */
function geometricMean(values) {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

/**
 * Replaces what stands between `<!-- NAME -->` and `<!-- /NAME -->`.
 * @param {string} page
 * @param {string} name
 * @param {string} content
 */
function withSection(page, name, content) {
  const opener = `<!-- ${name} -->`;
  const [start, end] = [page.indexOf(opener), page.indexOf(`<!-- /${name} -->`)];
  if (start < 0 || end < start) throw new Error(`The page has no markers for ${name}.`);
  return `${page.slice(0, start)}${opener}\n\n${content}\n\n${page.slice(end)}`;
}

module.exports = { figure, geometricMean, table, withSection };
