"use strict";

// Runs generated programs before and after minifying, and compares their logs.

const { setImmediate } = require("node:timers/promises");
const { parseArgs } = require("node:util");

const USAGE = `Usage: npm run fuzz -- [options]
  --seed N      the first program's seed; the next has N + 1, and so on (default: random)
  --count N     how many programs to run (default: 20000)
  --failures N  stop after this many failures (default: 1)
  --no-shrink   report failures as they were generated
  --print       print the programs and their options instead of running them
  --json        print the result as JSON`;

const BATCH = 100;
const TIME_FOR_A_BATCH = 3000;
const TIME_FOR_A_PROGRAM = 3000;

/** @typedef {import("./check.js").Verdict} Verdict */
/** @typedef {ReturnType<typeof import("./shrink.js").shrink> & { seed: number }} Finding */

/**
 * @typedef {object} Result
 * @property {number} seed
 * @property {number} programs
 * @property {number} completed Those that ran to their end without an uncaught error.
 * @property {number[]} unusable The seeds of those that are invalid or too slow, which is the generator's fault.
 * @property {number} events
 * @property {number} bytes
 * @property {number} cpuSeconds
 * @property {Finding[]} findings
 */

function readArguments() {
  const { values } = parseArgs({
    options: {
      seed: { type: "string", default: String(Math.floor(Math.random() * 2 ** 31)) },
      count: { type: "string", default: "20000" },
      failures: { type: "string", default: "1" },
      "no-shrink": { type: "boolean" },
      print: { type: "boolean" },
      json: { type: "boolean" },
    },
  });
  /** @type {(name: "seed" | "count" | "failures", least: number) => number} */
  const whole = (name, least) => {
    const number = /^\d+$/.test(values[name]) ? Number(values[name]) : NaN;
    if (number >= least && number < 2 ** 32) return number;
    throw new Error(`--${name} takes a whole number from ${least} to ${2 ** 32 - 1}, not "${values[name]}".`);
  };
  return { ...values, seed: whole("seed", 0), count: whole("count", 1), failures: whole("failures", 1) };
}

/** @param {Finding} finding */
function describe({ seed, subject, failure }) {
  return [
    `Seed ${seed}: ${failure.kind}: ${failure.detail}`,
    `  options: ${subject.rounds
      .slice(0, failure.round + 1)
      .map((options) => JSON.stringify(options))
      .join(" then ")}`,
    `  input:   ${subject.code}`,
    ...(subject.neighbour ? [`  then:    ${subject.neighbour}`] : []),
    ...(failure.output ? [`  output:  ${failure.output}`] : []),
  ].join("\n");
}

/** @param {Result} result */
function summarise({ seed, programs, completed, unusable, events, bytes, cpuSeconds, findings }) {
  return [
    `${programs} programs from seed ${seed}: ${findings.length} failed.`,
    `${((100 * completed) / programs).toFixed(1)}% ran to their end.`,
    `On average ${Math.round(bytes / programs)} bytes and ${Math.round(events / programs)} logged events.`,
    `${Math.round(programs / cpuSeconds)} programs for each second of processor time.`,
    ...(unusable.length > 0
      ? [`${unusable.length} were invalid or too slow: seeds ${unusable.slice(0, 10).join(", ")}.`]
      : []),
  ].join("\n");
}

/** @param {ReturnType<typeof readArguments>} settings */
async function fuzz(settings) {
  // Programs this small only lose time when their work is shared between threads.
  process.env.TERSEST_THREADS ??= "1";
  const { check, makeCase } = require("./check.js");
  const { finishesWithin } = require("./realm.js");
  const { shrink } = require("./shrink.js");

  const { seed, count } = settings;
  if (settings.print) {
    for (let index = 0; index < count; index++) console.log(JSON.stringify(makeCase(seed + index), null, 2));
    return;
  }

  /** @type {Result} */
  const result = { seed, programs: 0, completed: 0, unusable: [], events: 0, bytes: 0, cpuSeconds: 0, findings: [] };
  /** @type {Verdict} */
  let verdict = {};
  let subject = makeCase(seed);
  const checkNext = () => {
    verdict = {};
    subject = makeCase(seed + result.programs);
    check(subject, verdict);
  };
  const tally = () => {
    const { original } = verdict;
    if (!original || original.syntaxError) result.unusable.push(seed + result.programs);
    else if (!original.threw) result.completed++;
    result.events += original?.lines.length ?? 0;
    result.bytes += subject.code.length;
    result.programs++;
  };

  while (result.programs < count && result.findings.length < settings.failures) {
    const end = Math.min(count, result.programs + BATCH);
    const isInTime = finishesWithin(TIME_FOR_A_BATCH, () => {
      do {
        checkNext();
        tally();
      } while (result.programs < end && !verdict.failure);
    });
    if (!isInTime && result.programs < count) {
      // The machine may only be busy, so the program that was cut short gets a turn of its own.
      finishesWithin(TIME_FOR_A_PROGRAM, checkNext);
      tally();
    }
    if (verdict.failure) {
      const smallest = settings["no-shrink"] ? { subject, failure: verdict.failure } : shrink(subject, verdict);
      const finding = { seed: seed + result.programs - 1, ...smallest };
      result.findings.push(finding);
      if (!settings.json) console.log(`${describe(finding)}\n`);
    }
    // Lets Node release the promises that programs have dropped.
    await setImmediate();
  }

  const { user, system } = process.cpuUsage();
  result.cpuSeconds = (user + system) / 1e6;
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
  return fuzz(settings);
}

void main();
