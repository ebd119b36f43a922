"use strict";

// Every option with what it does, read from the manual so that the two cannot differ.

// @ts-ignore serve.js loads it as text.
const /** @type {string} */ manual = require("../docs/options.md");
const { SECTIONS } = require("./sections.js");

/** @typedef {{ name: string, does: string }} Entry */

/** @param {string} markdown */
const plain = (markdown) =>
  markdown
    .replace(/\[([^\]]+)\]\([^)]+\)/g, "$1")
    .replaceAll("`", "")
    .replace(/\s+/g, " ");

/**
 * An item of the manual's lists is "- `name`, `other` (remark): What they do."
 * @param {string} heading
 * @returns {Entry[]}
 */
function entriesUnder(heading) {
  const starts = new RegExp(`^(?:## |### (?=${SECTIONS.map((each) => `${each.heading}$`).join("|")}))`, "m");
  const text = manual.split(starts).find((part) => part.split(/\r?\n/)[0] === heading) ?? "";
  return [...text.matchAll(/^- ((?:`\w+`(?:, )?)+)(?: (\(.*?\)))?: (.*(?:\r?\n {2}.*)*)/gm)].flatMap(
    ([, names, remark, does]) =>
      plain(names)
        .split(", ")
        .map((name) => ({ name, does: plain(remark?.startsWith("(`") || !remark ? does : `${does} ${remark}`) })),
  );
}

const REFERENCE = SECTIONS.map((section) => ({ ...section, entries: entriesUnder(section.heading) }));
// The manual describes these outside its lists.
REFERENCE[0].entries.unshift(
  { name: "compress", does: "Rewrites the code to be shorter. False, or the options of that section." },
  { name: "mangle", does: "Shortens names. False, or the options of that section." },
  { name: "format", does: "How the output is printed: the options of that section." },
  { name: "output", does: "An older name for format." },
  { name: "timings", does: "Adds the time of each stage to the result. This page does not show them." },
  { name: "parse", does: "How the input is read: the options of that section." },
  { name: "sourceMap", does: 'True, or the options of that section. This page shows a map only with url: "inline".' },
);

/** @param {string[]} path of the object */
function entriesIn(path) {
  const wanted = path.join() === "output" ? "format" : path.join();
  return REFERENCE.find((section) => section.path.join() === wanted)?.entries ?? [];
}

/** @param {string[]} path of the option */
const describeOption = (path) => entriesIn(path.slice(0, -1)).find(({ name }) => name === path.at(-1))?.does;

/** @type {(tag: string, textContent: string) => HTMLElement} */
const withText = (tag, textContent) => Object.assign(document.createElement(tag), { textContent });

/**
 * @param {HTMLElement} parent
 * @param {string} filter only the options that mention it
 */
function listOptions(parent, filter) {
  const wanted = filter.trim().toLowerCase();
  const elements = REFERENCE.flatMap(({ heading, entries }) => {
    const found = entries.filter(({ name, does }) => `${heading}.${name} ${does}`.toLowerCase().includes(wanted));
    const list = document.createElement("dl");
    list.append(...found.flatMap(({ name, does }) => [withText("dt", name), withText("dd", does)]));
    return found.length > 0 ? [withText("h3", heading), list] : [];
  });
  parent.replaceChildren(...(elements.length > 0 ? elements : [withText("p", `No option mentions "${filter}".`)]));
}

module.exports = { describeOption, entriesIn, listOptions };
