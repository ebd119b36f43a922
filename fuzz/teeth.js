"use strict";

// Shows that the fuzzer notices when a safety condition is removed from the compressor.
// Usage: node fuzz/teeth.js [--seed N] [--count N] [--source NAME]    (count: the most programs to try on each mutant)

const fs = require("node:fs");
const path = require("node:path");
const { parseArgs } = require("node:util");
const { buildCopy, runFuzzer, withSourceCopy } = require("./build.js");
const { MUTANTS } = require("./mutants.js");

const SWITCH = `
fn mutant() -> usize {
    static CHOSEN: std::sync::LazyLock<usize> =
        std::sync::LazyLock::new(|| std::env::var("TERSEST_MUTANT").map_or(0, |number| number.parse().unwrap()));
    *CHOSEN
}
`;

/**
 * Puts every mutant into the one copy. TERSEST_MUTANT picks one by its number, from 1.
 * @param {string} copy
 */
function applyMutants(copy) {
  const stale = [];
  for (const [index, { file, text, replacement }] of MUTANTS.entries()) {
    const location = path.join(copy, "crates/core/src", file);
    const parts = fs.readFileSync(location, "utf8").split(text);
    if (parts.length !== 2) stale.push(`${file} has ${parts.length - 1} of: ${text}`);
    fs.writeFileSync(location, parts.join(`(if crate::mutant() == ${index + 1} { ${replacement} } else { ${text} })`));
  }
  if (stale.length > 0) throw new Error(`Each text in fuzz/mutants.js must occur once.\n${stale.join("\n")}`);
  fs.appendFileSync(path.join(copy, "crates/core/src", "lib.rs"), SWITCH);
}

withSourceCopy((copy) => {
  const { values } = parseArgs({
    options: {
      seed: { type: "string", default: "1" },
      count: { type: "string", default: "20000" },
      source: { type: "string" },
    },
  });
  const source = values.source ? [`--source=${values.source}`] : [];
  applyMutants(copy);
  const binary = buildCopy(copy, []);
  /** @type {(mutant: number, seed: number | string, count: number) => import("./campaign.js").Result} */
  const run = (mutant, seed, count) =>
    runFuzzer([`--seed=${seed}`, `--count=${count}`, ...source], {
      TERSEST_BINARY: binary,
      TERSEST_MUTANT: String(mutant),
    });

  /** @param {number} mutant */
  const hunt = (mutant) => {
    for (let tried = 0, limit = Number(values.count); tried < limit;) {
      const { programs, findings } = run(mutant, Number(values.seed) + tried, limit - tried);
      tried += programs;
      // A program that fails without the mutant too says nothing about it.
      if (findings.length > 0 && run(0, findings[0].seed, 1).findings.length === 0) {
        return { tried, kind: findings[0].failure.kind };
      }
    }
    return undefined;
  };

  let caught = 0;
  console.log("| Condition removed | File | Programs | Caught as |\n| --- | --- | --: | --- |");
  for (const [index, { condition, file }] of MUTANTS.entries()) {
    const found = hunt(index + 1);
    if (found) caught++;
    console.log(`| ${condition} | \`${file}\` | ${found?.tried ?? values.count} | ${found?.kind ?? "NOT CAUGHT"} |`);
  }
  console.log(`\nCaught ${caught} of ${MUTANTS.length}.`);
  if (caught < MUTANTS.length) process.exitCode = 1;
});
