"use strict";

// Hundreds of tame programs in one file, large enough to be parsed, compressed and printed on several threads.

const { body, generate, grammars } = require("../generate/program.js");
const { Writer } = require("../generate/writer.js");
const { chooseOptions } = require("../options.js");

const SMALLEST_FILE = 110_000;
const LARGEST_FILE = 220_000;

/**
 * A program that stands alone.
 * @param {Writer} w
 */
function independentUnit(w) {
  for (;;) {
    const { mode, code, neighbour } = generate(w.next());
    // One `eval` would keep the compressor from all the names that the programs share.
    if (mode !== "module" && !code.includes("eval")) return `unit(function () { ${code}\n;${neighbour} });`;
  }
}

/**
 * A program that also reads, writes and calls what the file declares around it.
 * @param {Writer} w
 */
function sharingUnit(w) {
  w.weights.clear();
  w.budget = 12 + w.below(45);
  const place = { base: w.bindings.length, mayReturn: true, hasArguments: true };
  const code = w.within(place, () => w.scoped(() => body(w), false));
  return code.includes("eval") ? "" : `unit(function () { ${code} });`;
}

/**
 * Programs side by side or in nested functions of many sizes, with declarations that they share.
 * @param {Writer} w
 * @param {number} bytes
 * @returns {string}
 */
function group(w, bytes) {
  const write = () => {
    w.budget = 20;
    let code = w.list(0, 5);
    while (code.length < bytes) {
      if (bytes > 4000 && w.chance(8)) code += `\n(function () { ${group(w, w.below(bytes / 2))} })();`;
      else code += `\n${w.chance(50) ? independentUnit(w) : sharingUnit(w)}`;
    }
    return code;
  };
  return w.within({ base: w.bindings.length }, () => w.scoped(write, false));
}

/**
 * @param {number} seed
 * @returns {import("../case.js").Case}
 */
function packedFile(seed) {
  const w = new Writer(seed, grammars);
  const code = group(w, SMALLEST_FILE + w.below(LARGEST_FILE - SMALLEST_FILE));
  const options = {
    ...chooseOptions(w, w.pick(["script", "toplevel"])),
    ...(w.chance(30) && { sourceMap: true }),
    ...(w.chance(50) && { effort: "max" }),
  };
  const file = w.chance(50) ? code : `(function () { ${code} })();`;
  return { files: [file], rounds: [options], isModule: false, isTame: true };
}

module.exports = { packedFile };
