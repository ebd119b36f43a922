"use strict";

// The right half of the page: the output or the error, and the table of sizes.

const { Editor, readOnly } = require("./editor.js");

/** @typedef {{ editor: Editor, name: string, pos: number }} Place */

/** How much of a long line is shown on each side of an error. */
const EXCERPT_REACH = 40;
const COPIED_MS = 1500;

/** @type {(id: string) => any} */
const element = (id) => document.getElementById(id);
const output = new Editor(element("output"), "Output", "", [readOnly]);

/** The editor would change any carriage return in it. */
let exactOutput = "";

/** @param {number} number */
const grouped = (number) => number.toLocaleString("en");

/**
 * @param {"input" | "tersest" | "terser"} name
 * @param {string | { bytes: number, gzip: number, ms?: number }} content a remark, or the figures
 */
function showRow(name, content) {
  const row = element(`${name}-row`);
  while (row.cells.length > 1) row.deleteCell(-1);
  if (typeof content === "string") {
    Object.assign(row.insertCell(), { textContent: content, colSpan: 3, className: "remark" });
    return;
  }
  const { bytes, gzip, ms } = content;
  const time = ms === undefined ? "" : `${ms < 10 ? ms.toFixed(1) : grouped(Math.round(ms))} ms`;
  for (const text of [grouped(bytes), grouped(gzip), time]) row.insertCell().textContent = text;
}

/** @param {string} text */
function showStatus(text) {
  element("status").textContent = text;
}

/**
 * What is shown stays, dimmed, so that typing does not make the page flicker.
 * @param {boolean} isStale
 */
function setStale(isStale) {
  element("results").ariaBusy = String(isStale);
  element("copy").disabled = isStale || exactOutput === "";
}

/** @param {string} code */
function showOutput(code) {
  element("error").hidden = true;
  output.text = exactOutput = code;
  setStale(false);
}

/** @param {string} status */
function showNothing(status) {
  showOutput("");
  showStatus(status);
  for (const name of /** @type {const} */ (["input", "tersest", "terser"])) showRow(name, "");
}

/**
 * @param {string} message
 * @param {Place} [place]
 */
function showFault(message, place) {
  showNothing("");
  element("error").hidden = false;
  element("message").textContent = message;
  element("excerpt").hidden = element("go").hidden = !place;
  if (!place) return;
  const { editor, name, pos } = place;
  const { line, before, after } = editor.mark(pos, message);
  element("message").textContent = `${name}, line ${grouped(line)}, column ${grouped(before.length + 1)}: ${message}`;
  const lead = before.slice(-EXCERPT_REACH).replaceAll("\t", " ");
  element("excerpt").textContent = `${lead}${after.slice(0, EXCERPT_REACH)}\n${" ".repeat(lead.length)}^`;
  element("go").onclick = () => editor.goTo(pos);
}

element("copy").onclick = async () => {
  try {
    await navigator.clipboard.writeText(exactOutput);
    element("copy").textContent = "Copied";
    setTimeout(() => (element("copy").textContent = "Copy"), COPIED_MS);
  } catch {
    showStatus("The browser does not let this page copy. Select the output, and copy it with the keyboard.");
  }
};

module.exports = { element, setStale, showFault, showNothing, showOutput, showRow, showStatus };
