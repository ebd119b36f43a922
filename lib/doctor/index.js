"use strict";

// `tersest --doctor`: says whether tersest is at work in the project around a folder.

const { print } = require("../cli/streams.js");
const { examine } = require("./examine.js");
const { findProject } = require("./project.js");

/**
 * Names and versions come from other people's packages, and must not steer the terminal.
 * @param {string} text
 */
const visible = (text) =>
  text.replace(/(?!\n)\p{Cc}/gu, (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, "0")}`);

/** @param {import("./examine.js").Section} section */
function formatSection({ title, findings }) {
  const lines = findings.map(
    ({ verdict, text }) => `  ${verdict.padEnd(5)}  ${text.split(/\r?\n/).join("\n         ")}`,
  );
  return [title, ...lines].join("\n");
}

/** @param {import("./recipes.js").Step[]} steps */
function formatSteps(steps) {
  const lines = steps.flatMap(({ heading, lines }) => [`  ${heading}`, ...lines.map((line) => `    ${line}`)]);
  return ["To put tersest in the place of terser 5", ...lines].join("\n");
}

/**
 * @param {string} folder
 * @returns {boolean} whether all is well
 */
function doctor(folder) {
  const project = findProject(folder);
  const { sections, steps } = examine(project);
  const faults = sections.flatMap(({ findings }) => findings).filter(({ verdict }) => verdict === "WRONG").length;
  const parts = [
    `Checking ${project.root}, which uses ${project.manager}.`,
    ...sections.map(formatSection),
    ...(steps.length > 0 ? [formatSteps(steps)] : []),
    faults === 0 ? "Nothing is wrong." : `${faults} ${faults === 1 ? "thing is" : "things are"} wrong.`,
  ];
  print(visible(parts.join("\n\n")));
  return faults === 0;
}

module.exports = { doctor };
