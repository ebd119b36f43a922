"use strict";

// Compares the parser with acorn and terser, on programs that are mostly broken.
// Usage: npm run fuzz:parser -- [--seed N] [--count N]

const { parseArgs } = require("node:util");
const { judgeSeed } = require("./campaign.js");

const text = /** @type {const} */ ({ type: "string" });
const { values } = parseArgs({ options: { seed: text, count: text } });
const first = Number(values.seed ?? Math.floor(Math.random() * 2 ** 31));
const count = Number(values.count ?? 2000);

/** @type {Record<string, number>} */
const kinds = {};
for (let seed = first; seed < first + count; seed++) {
  for (const { kind, fault, code, module } of judgeSeed(seed)) {
    kinds[kind] = (kinds[kind] ?? 0) + 1;
    if (!fault) continue;
    console.log(`FAIL seed ${seed}${module ? ", as a module" : ""}: ${fault}\n${code}\n`);
    process.exitCode = 1;
  }
}
for (const [kind, total] of Object.entries(kinds)) console.log(`${String(total).padStart(8)} ${kind}`);
console.log(`Seeds ${first} to ${first + count - 1}`);
