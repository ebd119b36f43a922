"use strict";

// Keeps a child process to judge programs in, so that a native hang or crash costs one program and not the run.

const { spawn } = require("node:child_process");
const path = require("node:path");
const readline = require("node:readline");

/** @typedef {import("./child.js").Program} Program */
/** @typedef {import("./judge.js").Verdict} Verdict */
/** @typedef {Awaited<ReturnType<import("./judge.js").Trial["consultTerser"]>>} Opinion */

/**
 * What the child has said since the last request, and how it ended if it did.
 * @typedef {object} Reply
 * @property {any} [answer]
 * @property {import("./judge.js").Stage} [stage]
 * @property {number} round
 * @property {boolean} [hasHung]
 * @property {number} [cpuSeconds]
 * @property {string} [death]
 */

/** Node does not free all of a realm or a module, and slows down as they pile up. */
const REQUESTS_PER_CHILD = 4000;
const NODE_FLAGS = [
  "--experimental-vm-modules",
  "--no-warnings",
  "--max-old-space-size=1536",
  // Should an object of the child's own realm reach a program, its `Function` is then no way out.
  "--disallow-code-generation-from-strings",
];
/** Node's own exit code for an uncaught error, which here is a fault of the fuzzer. */
const UNCAUGHT_ERROR = 1;

class Child {
  /** @param {NodeJS.ProcessEnv} env */
  constructor(env) {
    this.process = spawn(process.execPath, [...process.execArgv, ...NODE_FLAGS, path.join(__dirname, "child.js")], {
      env: { ...process.env, ...env },
    });
    this.requests = 0;
    this.errors = "";
    this.process.stderr.on("data", (text) => (this.errors = (this.errors + text).slice(-4000)));
    // A child that has died is noticed when its output ends.
    this.process.stdin.on("error", () => {});
    this.lines = readline.createInterface({ input: this.process.stdout })[Symbol.asyncIterator]();
    /** @type {Promise<string | number>} */
    this.ended = new Promise((resolve, reject) => {
      this.process.on("error", reject).on("close", (code, signal) => resolve(signal ?? code ?? 0));
    });
  }

  /** @param {import("./child.js").Request} request */
  async ask(request) {
    this.requests++;
    this.process.stdin.write(`${JSON.stringify(request)}\n`);
    /** @type {Reply} */
    const reply = { round: 0 };
    while (!reply.answer) {
      const { done, value } = await this.lines.next();
      if (done) return { ...reply, death: await this.causeOfDeath(reply, request) };
      Object.assign(reply, JSON.parse(value));
    }
    return reply;
  }

  /**
   * @param {Reply} reply
   * @param {import("./child.js").Request} request
   */
  async causeOfDeath({ stage }, request) {
    const cause = await this.ended;
    if (stage && (cause !== UNCAUGHT_ERROR || stage === "minify")) return `the process ended with ${cause}`;
    const program = "seed" in request ? `seed ${request.seed}` : "a program";
    throw new Error(`The fuzzer's child failed on ${program} (${cause}).\n${this.errors}`);
  }

  async stop() {
    this.process.stdin.end();
    await this.ended;
  }
}

/**
 * @param {Reply} reply Of a child that has died.
 * @returns {Verdict}
 */
function postMortem({ stage, round, hasHung, death = "" }) {
  if (stage === "source") return { ruling: "unusable" };
  if (stage === "terser") return { ruling: "terser too" };
  const kind = stage === "output" ? "endless output" : hasHung ? "hang" : "crash";
  return { ruling: "failed", failure: { kind, detail: hasHung ? "it ran out of time or memory" : death, round } };
}

/** Takes one request at a time. */
class Supervisor {
  /**
   * @param {NodeJS.ProcessEnv} env For the children.
   * @param {number} [requestsPerChild]
   */
  constructor(env, requestsPerChild = REQUESTS_PER_CHILD) {
    this.env = env;
    this.requestsPerChild = requestsPerChild;
    /** @type {Child | undefined} */
    this.child = undefined;
    this.cpuSeconds = 0;
    this.cpuSecondsBeforeChild = 0;
  }

  /** @param {import("./child.js").Request} request */
  async ask(request) {
    const child = (this.child ??= new Child(this.env));
    const reply = await child.ask(request);
    if (reply.cpuSeconds) this.cpuSeconds = this.cpuSecondsBeforeChild + reply.cpuSeconds;
    if (reply.death || child.requests >= this.requestsPerChild) await this.stop();
    return reply;
  }

  /**
   * @param {Program & { isHasty?: boolean }} program
   * @returns {Promise<Verdict>}
   */
  async judge(program) {
    const reply = await this.ask({ task: "judge", ...program });
    return reply.answer ?? postMortem(reply);
  }

  /**
   * @param {import("../case.js").Case} subject
   * @returns {Promise<Opinion>}
   */
  async consultTerser(subject) {
    const { answer, death } = await this.ask({ task: "consultTerser", subject });
    return answer ?? { output: [death], standing: "wrong" };
  }

  async stop() {
    await this.child?.stop();
    this.child = undefined;
    this.cpuSecondsBeforeChild = this.cpuSeconds;
  }
}

module.exports = { Supervisor };
