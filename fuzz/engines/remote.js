"use strict";

// Runs a program on another engine. One process serves many programs, and gives each a realm of its own.

const { spawn } = require("node:child_process");
const readline = require("node:readline");
const { moduleToScript } = require("../realm/module-as-script.js");
const { unparsable } = require("../realm/realm.js");
const { commandFor } = require("./catalogue.js");
const { SERVER_TEXT, encode } = require("./server.js");

/** @typedef {import("../case.js").Case} Case */

/** Engines do not free all of a realm, and slow down as they pile up. */
const RUNS_PER_PROCESS = 500;
const MILLISECONDS_TO_START = 30_000;

class EngineProcess {
  /** @param {string} name */
  constructor(name) {
    const { binary, script, env } = commandFor(name);
    this.process = spawn(binary, [script], { env });
    this.runs = 0;
    this.errors = "";
    this.process.stderr.on("data", (text) => (this.errors = (this.errors + text).slice(-2000)));
    // A process that has died is noticed when its output ends.
    this.process.stdin.on("error", () => {});
    this.lines = readline.createInterface({ input: this.process.stdout })[Symbol.asyncIterator]();
  }

  /**
   * @param {unknown} message
   * @param {number} milliseconds
   * @returns {Promise<any>} nothing if the process died, or took too long and was killed
   */
  async ask(message, milliseconds) {
    const timer = setTimeout(() => this.kill(), milliseconds);
    this.process.stdin.write(`${encode(message)}\n`);
    const { done, value } = await this.lines.next();
    clearTimeout(timer);
    return done || this.process.killed ? undefined : JSON.parse(value);
  }

  kill() {
    this.process.kill("SIGKILL");
  }
}

/** @type {Map<string, EngineProcess>} */
const running = new Map();
let millisecondsWaited = 0;

/** @param {string} name */
async function processOf(name) {
  let engine = running.get(name);
  if (engine) return engine;
  running.set(name, (engine = new EngineProcess(name)));
  await engine.ask(SERVER_TEXT, MILLISECONDS_TO_START);
  // If the engine could not run the host, every program would be set aside and the run would seem to pass.
  const answer = await engine.ask({ scripts: ["log(new Proxy({}, {}), new TypeError(), {})"] }, MILLISECONDS_TO_START);
  if (answer?.lines[0] === "log(exotic#0, TypeError, object#1{})") return engine;
  stopEngines();
  throw new Error(`The engine ${name} cannot run programs. It answered ${JSON.stringify(answer)}.\n${engine.errors}`);
}

/**
 * A tame program runs as a function's body, as it does in the fuzzer's own realm. So does a module, since not every
 * engine can load one from a text.
 * @param {Case} subject
 * @param {string[]} files
 * @param {boolean} [isSource]
 */
function scriptsOf({ isModule, isTame, before, meaning, neighbour = "" }, files, isSource) {
  let main = [...files, neighbour];
  if (isModule) main = [`(function () { ${moduleToScript(files[0])}\n})();`];
  else if (isTame) main = [`(function () { ${files[0]}\n;${neighbour}\n}).call(this);`];
  return [before ?? "", (isSource && meaning) || "", ...main].filter(Boolean);
}

/**
 * @param {Case} subject
 * @param {string[]} files The program's code, or a minified form of it.
 * @param {import("../realm/realm.js").Conditions} conditions
 * @returns {Promise<import("../realm/realm.js").Outcome>}
 */
async function runOnEngine(subject, files, { milliseconds, isSource }) {
  /** @type {import("./server.js").Request} */
  let request;
  try {
    request = { scripts: scriptsOf(subject, files, isSource), runsJobsBetween: !subject.isTame };
  } catch (error) {
    return unparsable(error);
  }
  const name = String(subject.engine);
  const started = performance.now();
  const engine = await processOf(name);
  const answer = await engine.ask(request, milliseconds);
  millisecondsWaited += performance.now() - started;
  const hasCrashed = !answer && !engine.process.killed;
  if (!answer || ++engine.runs >= RUNS_PER_PROCESS) stopEngines();
  return { lines: [], escapes: [], isEndless: !answer, hasCrashed, ...answer };
}

function stopEngines() {
  for (const engine of running.values()) engine.kill();
  running.clear();
}

const secondsOnEngines = () => millisecondsWaited / 1000;

module.exports = { runOnEngine, secondsOnEngines, stopEngines };
