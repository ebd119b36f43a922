"use strict";

// Judges the parser by acorn and terser.

const acorn = require("acorn");
// @ts-expect-error Its types are only for `import`.
const terser = require("terser");
const tersest = require("../../index.js");
const { treeDifference } = require("./estree.js");

/** @typedef {Error & { line?: number, col?: number }} Refusal */

/**
 * @param {{ minify_sync: (code: string, options: any) => unknown }} minifier
 * @param {string} code
 * @param {boolean} module
 * @returns {Refusal | undefined}
 */
function refusalBy(minifier, code, module) {
  try {
    minifier.minify_sync(code, { compress: false, mangle: false, module });
    return undefined;
  } catch (error) {
    return /** @type {Refusal} */ (error);
  }
}

/**
 * Without `module`, a file may be of either kind.
 * @param {string} code
 * @param {boolean} module
 */
function readByAcorn(code, module) {
  /** @type {{ trees: acorn.Program[], faults: acorn.Position[] }} */
  const found = { trees: [], faults: [] };
  for (const sourceType of /** @type {("script" | "module")[]} */ (module ? ["module"] : ["script", "module"])) {
    try {
      found.trees.push(acorn.parse(code, { ecmaVersion: "latest", sourceType }));
    } catch (error) {
      found.faults.push(/** @type {any} */ (error).loc);
    }
  }
  return found;
}

/** How many columns apart two parsers may report one fault. */
const NEAR = 20;

/**
 * @param {string} code
 * @param {boolean} module
 * @returns {{ kind: string, fault?: string, detail?: string }} what the three parsers made of it
 */
function judge(code, module) {
  const [ours, theirs] = [refusalBy(tersest, code, module), refusalBy(terser, code, module)];
  if (ours && ours.name !== "SyntaxError") return { kind: "no syntax error", fault: String(ours) };
  const { trees, faults } = readByAcorn(code, module);
  if (trees.length > 0 && !ours) {
    // Where both kinds of file are valid, they can differ in what `await` means.
    const differences = trees.map((tree) => treeDifference(code, { module }, tree));
    return { kind: "accepted, with acorn's tree", fault: differences.every(Boolean) ? differences[0] : undefined };
  }
  if (trees.length > 0) {
    const fault = `acorn and terser accept it, but: ${ours?.message}`;
    return theirs ? { kind: "refused, as by terser alone" } : { kind: "refused wrongly", fault };
  }
  if (!theirs) return { kind: ours ? "refused, as by acorn alone" : "accepted, as by terser alone" };
  // Some programs make terser's own code throw.
  if (theirs.name !== "SyntaxError") return { kind: "not judged by terser" };
  // terser refuses some valid code, and acorn some that terser lets pass. One program can have both.
  const isOneFault = faults.some(
    ({ line, column }) => line === theirs.line && Math.abs(column - Number(theirs.col)) <= NEAR,
  );
  if (!ours && !isOneFault) return { kind: "accepted, where the two refuse different things" };
  if (!ours) return { kind: "accepted wrongly", fault: `acorn refuses it, and so does terser: ${theirs.message}` };
  // terser's `pos` is that of the last token that it has looked at, which may be past the one at its line and column.
  const [place, theirPlace] = [ours, theirs].map(({ line, col }) => `${line}:${col}`);
  const detail = `${place}: ${ours.message}, and in terser ${theirPlace}: ${theirs.message}`;
  if (place !== theirPlace) return { kind: "refused, but not at terser's position", detail };
  if (ours.message !== theirs.message) return { kind: "refused at terser's position, in other words", detail };
  return { kind: "refused as by terser" };
}

module.exports = { judge };
