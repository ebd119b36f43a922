"use strict";

// Runs programs before and after minifying, and compares their logs.

const { parseArgs } = require("node:util");
const { runCampaign } = require("./campaign.js");
const { ENGINE_NAMES, commandFor } = require("./engines/catalogue.js");
const { createDescriber, summarise } = require("./report.js");
const { SOURCE_NAMES, checkSource, makeCase, sourceOf } = require("./sources/index.js");

const USAGE = `Usage: npm run fuzz -- [options]
  --seed N       the first program's seed; the next has N + 1, and so on (default: random)
  --count N      how many programs to run (default: 20000, or no limit with --seconds)
  --seconds N    start no program after this time
  --source NAME  take every program from one of: ${SOURCE_NAMES.join(", ")}
  --engine NAME  run the programs on one of: ${ENGINE_NAMES.join(", ")}
  --failures N   stop after this many failures (default: 1)
  --jobs N       how many programs to judge at once (default: 1)
  --rounds N     lower the compressor's bound on rounds to N (development builds only)
  --no-shrink    report failures as they were generated
  --print        print the programs and their options instead of running them
  --json         print the result as JSON`;

function readArguments() {
  const [text, flag] = /** @type {const} */ ([{ type: "string" }, { type: "boolean" }]);
  const numbers = { seed: text, count: text, seconds: text, failures: text, jobs: text, rounds: text };
  const { values } = parseArgs({
    options: { ...numbers, source: text, engine: text, "no-shrink": flag, print: flag, json: flag, help: flag },
  });
  /** @type {(name: keyof typeof numbers, least?: number) => number | undefined} */
  const whole = (name, least = 1) => {
    const given = values[name];
    if (given === undefined) return undefined;
    if (/^\d+$/.test(given) && Number(given) >= least && Number(given) < 2 ** 32) return Number(given);
    throw new Error(`--${name} takes a whole number from ${least} to ${2 ** 32 - 1}, not "${given}".`);
  };
  if (values.source !== undefined) checkSource(values.source, values.engine);
  // The engine is installed here, so that the jobs do not race to do it.
  if (values.engine !== undefined) commandFor(values.engine);
  return {
    ...values,
    seed: whole("seed", 0) ?? Math.floor(Math.random() * 2 ** 31),
    count: whole("count") ?? (values.seconds && !values.print ? Infinity : 20_000),
    seconds: whole("seconds") ?? Infinity,
    failures: whole("failures") ?? 1,
    jobs: whole("jobs") ?? 1,
    rounds: whole("rounds"),
    shrinks: !values["no-shrink"],
  };
}

/** @param {ReturnType<typeof readArguments>} settings */
function print({ seed: first, count, source: chosen, engine }) {
  for (let seed = first; seed < first + count; seed++) {
    const source = chosen ?? sourceOf(seed, engine);
    console.log(JSON.stringify({ seed, source, ...makeCase(seed, source, engine) }, null, 2));
  }
}

/** @param {ReturnType<typeof readArguments>} settings */
async function fuzz(settings) {
  const describe = createDescriber();
  const result = await runCampaign(settings, (finding) => settings.json || console.log(`${describe(finding)}\n`));
  console.log(settings.json ? JSON.stringify(result) : summarise(result));
  if (result.findings.length > 0) process.exitCode = 1;
}

function main() {
  let settings;
  try {
    settings = readArguments();
  } catch (error) {
    console.error(`${error instanceof Error ? error.message : error}\n${USAGE}`);
    process.exitCode = 2;
    return undefined;
  }
  if (settings.help) return console.log(USAGE);
  return settings.print ? print(settings) : fuzz(settings);
}

void main();
