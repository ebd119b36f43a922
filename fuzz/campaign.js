"use strict";

// Hands seeds to the children, and gathers their verdicts.

const { Supervisor } = require("./judge/supervisor.js");
const { shrink } = require("./shrink.js");
const { makeCase, sourceOf } = require("./sources/index.js");

/** @typedef {import("./judge/judge.js").Verdict} Verdict */

/**
 * @typedef {object} Settings
 * @property {number} seed
 * @property {number} count
 * @property {number} seconds
 * @property {number} failures
 * @property {number} jobs
 * @property {number} [rounds]
 * @property {string} [source]
 * @property {string} [engine]
 * @property {boolean} shrinks
 */

/**
 * @typedef {object} Finding
 * @property {number} seed
 * @property {string} source
 * @property {import("./case.js").Case} subject
 * @property {import("./judge/judge.js").Failure} failure
 * @property {import("./judge/supervisor.js").Opinion} [terser] Only for a shrunk program.
 */

/**
 * The sums for one source. A complete program ran to its end without an uncaught error.
 * @typedef {Record<Verdict["ruling"] | "programs" | "complete" | "events" | "bytes" | "cpuSeconds", number>} Tally
 */

/** @typedef {{ seed: number, programs: number, sources: Record<string, Tally>, findings: Finding[] }} Result */

const THREADS_FOR_PACKED_FILES = "4";
/** Node never frees a module, and a forced collection takes longer as they pile up. */
const REQUESTS_PER_COLLECTING_CHILD = 80;

/** @returns {Tally} */
function emptyTally() {
  const rulings = { same: 0, unusable: 0, excused: 0, "terser too": 0, failed: 0 };
  return { programs: 0, ...rulings, complete: 0, events: 0, bytes: 0, cpuSeconds: 0 };
}

/**
 * @param {Tally} tally
 * @param {Verdict} verdict
 * @param {number} cpuSeconds
 */
function add(tally, { ruling, source }, cpuSeconds) {
  tally.programs++;
  tally[ruling]++;
  tally.cpuSeconds += cpuSeconds;
  if (!source) return;
  tally.complete += Number(source.isComplete);
  tally.events += source.events;
  tally.bytes += source.bytes;
}

/**
 * @param {Settings} settings
 * @param {(finding: Finding) => void} onFinding
 */
async function runCampaign(settings, onFinding) {
  /** @type {Result} */
  const result = { seed: settings.seed, programs: 0, sources: {}, findings: [] };
  const deadline = Date.now() + 1000 * settings.seconds;
  let failures = 0;

  /**
   * @param {number} seed
   * @param {string} source
   * @param {Supervisor} supervisor
   */
  async function tryProgram(seed, source, supervisor) {
    const started = supervisor.cpuSeconds;
    let verdict = await supervisor.judge({ seed, source, engine: settings.engine });
    add((result.sources[source] ??= emptyTally()), verdict, supervisor.cpuSeconds - started);
    if (!verdict.failure) return;
    failures++;
    let subject = makeCase(seed, source, settings.engine);
    if (settings.shrinks) ({ subject, verdict } = await shrink(subject, verdict, supervisor));
    const failure = /** @type {Finding["failure"]} */ (verdict.failure);
    const terser = settings.shrinks ? await supervisor.consultTerser(subject) : undefined;
    const finding = { seed, source, subject, failure, terser };
    result.findings.push(finding);
    onFinding(finding);
  }

  async function job() {
    const rounds = settings.rounds ? { TERSEST_ROUNDS: String(settings.rounds) } : {};
    /** @type {(count: string, requestsPerChild?: number) => Supervisor} */
    const withThreads = (count, requestsPerChild) =>
      new Supervisor({ ...rounds, TERSEST_THREADS: process.env.TERSEST_THREADS ?? count }, requestsPerChild);
    // Small programs only lose time when their work is shared between threads.
    const forSmall = withThreads("1");
    /** @type {Record<string, Supervisor>} */
    const special = {
      packed: withThreads(THREADS_FOR_PACKED_FILES),
      lifetimes: withThreads("1", REQUESTS_PER_COLLECTING_CHILD),
    };
    try {
      while (result.programs < settings.count && failures < settings.failures && Date.now() < deadline) {
        const seed = settings.seed + result.programs++;
        const source = settings.source ?? sourceOf(seed, settings.engine);
        await tryProgram(seed, source, special[source] ?? forSmall);
      }
    } finally {
      await Promise.all([forSmall, ...Object.values(special)].map((supervisor) => supervisor.stop()));
    }
  }

  await Promise.all(Array.from({ length: settings.jobs }, job));
  result.findings.sort((first, second) => first.seed - second.seed);
  return result;
}

module.exports = { runCampaign };
