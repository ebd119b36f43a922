"use strict";

// What `--bisect` has found, as text.

const { inspect } = require("node:util");
const { applyCures, describeCure } = require("./cures.js");
const { MARK } = require("./functions.js");

/**
 * @typedef {object} Findings
 * @property {import("./cures.js").Cure[]} cures
 * @property {string[] | undefined} files Nothing if the fault could not be traced to a few.
 * @property {(import("./steering.js").Culprit & { file: string })[] | undefined} culprits Likewise.
 */

const DIRECTIVE_ADVICE =
  'If an earlier step of the build strips comments, start the body with "use no minify"; instead.';

/** @param {string} code */
const indented = (code) => code.replace(/^/gm, "    ");

/** @param {NonNullable<Findings["culprits"]>[number]} culprit */
function describeCulprit({ name, file, start, origin, before, after }) {
  const inInput = `${file}:${start.line}:${start.column + 1}`;
  const isInput = !origin || inInput.startsWith(`${origin}:`);
  return [
    `Function: ${name || "(no name)"}, at ${isInput ? inInput : `${origin} (in the minifier's input, ${inInput})`}`,
    `Before:\n${indented(before)}`,
    after ? `After:\n${indented(after)}` : "After: nothing is left of it.",
  ].join("\n");
}

/** @param {Findings} findings */
function report({ cures, files, culprits }) {
  const change = inspect(applyCures({}, cures), { breakLength: Infinity, depth: null });
  const place = culprits?.length === 1 ? "that function" : "each of those functions";
  return [
    `Option: the command passes with ${cures.map(describeCure).join(" and ")}`,
    `File: ${files?.join(", ") ?? "not found. The cure is needed in many files, or they differ from run to run."}`,
    ...(culprits?.map(describeCulprit) ??
      (files ? ["Function: not found. The cause is in code outside any function, or in many functions."] : [])),
    "",
    `The smallest change of the minifier's options that works:\n${indented(change)}`,
    ...(culprits ? [`Or leave the options as they are, and write ${MARK} before ${place}.`, DIRECTIVE_ADVICE] : []),
  ].join("\n");
}

module.exports = { report };
