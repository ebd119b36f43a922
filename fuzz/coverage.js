"use strict";

// Reports the share of the compressor's lines that the fuzzer reaches.
// Usage: node fuzz/coverage.js [--seed N] [--count N] [--source NAME] [--missed]    (--missed: print the lines not reached)
// Needs the LLVM tools that match the compiler: rustup component add llvm-tools

const fs = require("node:fs");
const path = require("node:path");
const { parseArgs } = require("node:util");
const { buildCopy, llvmTool, outputOf, runFuzzer, withSourceCopy } = require("./build.js");

const DIRECTORIES = ["compress", "semantics"];

/**
 * @param {string} report in the lcov format
 */
function readReport(report) {
  return [...report.matchAll(/^SF:(.*)$([^]*?)^end_of_record/gm)].map(([, file, record]) => {
    const lines = [...record.matchAll(/^DA:(\d+),(\d+)/gm)];
    return { file, total: lines.length, missed: lines.filter((line) => line[2] === "0").map((line) => +line[1]) };
  });
}

/** @type {(name: string, total: number, missed: number) => string} */
const row = (name, total, missed) =>
  `${name.padEnd(32)}${String(total - missed).padStart(6)} of${String(total).padStart(6)}` +
  `${((100 * (total - missed)) / total).toFixed(1).padStart(8)}%`;

withSourceCopy((copy) => {
  const { values } = parseArgs({
    options: {
      seed: { type: "string", default: "1" },
      count: { type: "string", default: "20000" },
      source: { type: "string" },
      missed: { type: "boolean" },
    },
  });
  const [profdata, cov] = ["llvm-profdata", "llvm-cov"].map(llvmTool);
  const [profiles, merged] = ["profiles", "fuzz.profdata"].map((name) => path.join(copy, name));
  const source = values.source ? [`--source=${values.source}`] : [];
  const binary = buildCopy(copy, ["-C", "instrument-coverage"]);
  const { programs, findings } = runFuzzer(
    [`--seed=${values.seed}`, `--count=${values.count}`, `--failures=${values.count}`, ...source],
    // Each of the fuzzer's children writes a profile of its own.
    { TERSEST_BINARY: binary, LLVM_PROFILE_FILE: path.join(profiles, "%p.profraw") },
  );
  const raw = fs.readdirSync(profiles).map((name) => path.join(profiles, name));
  outputOf(profdata, ["merge", "--sparse", ...raw, "-o", merged]);
  const sources = DIRECTORIES.map((name) => path.join(copy, "crates/core/src", name));
  const files = readReport(outputOf(cov, ["export", "--format=lcov", `--instr-profile=${merged}`, binary, ...sources]));

  const all = { total: 0, missed: 0 };
  for (const { file, total, missed } of files) {
    console.log(row(path.relative(path.join(copy, "crates/core/src"), file), total, missed.length));
    const text = fs.readFileSync(file, "utf8").split("\n");
    if (values.missed) for (const line of missed) console.log(`${String(line).padStart(8)}  ${text[line - 1].trim()}`);
    all.total += total;
    all.missed += missed.length;
  }
  console.log(`${row("All", all.total, all.missed)}\n${programs} programs, of which ${findings.length} failed.`);
});
