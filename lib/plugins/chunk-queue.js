"use strict";

// When each chunk of a rollup build may be minified.

const STALL_SECONDS = 10;

/** @typedef {{ promise: Promise<void>, resolve: () => void }} Signal */

/** @returns {Signal} */
function createSignal() {
  const signal = /** @type {Signal} */ ({});
  signal.promise = new Promise((resolve) => (signal.resolve = resolve));
  return signal;
}

/** Runs at most `limit` tasks at once, in order of arrival. */
class LimitedQueue {
  /** @type {(() => void)[]} */
  #waiting = [];
  #free;

  /** @param {number} limit */
  constructor(limit) {
    this.#free = limit;
  }

  /**
   * @template T
   * @param {() => Promise<T>} task
   */
  async run(task) {
    if (this.#free > 0) this.#free--;
    else await new Promise((resolve) => this.#waiting.push(() => resolve(undefined)));
    try {
      return await task();
    } finally {
      const next = this.#waiting.shift();
      if (next) next();
      else this.#free++;
    }
  }
}

/**
 * @typedef {object} Output
 * @property {Promise<unknown>} start the end of the outputs before it
 * @property {Signal} end
 * @property {Map<string, { start: Promise<unknown>, end: Signal }>} turns by file name
 */

/**
 * The names in a shared name cache depend on which chunk fills it first, and chunks arrive in
 * whatever order earlier plugins finish them. This fixes the order: outputs as they were started,
 * and within an output, chunks by file name.
 */
class ChunkOrder {
  /** @type {Map<object, Output>} */
  #outputs = new Map();
  #waiting = 0;
  #running = 0;
  #idleSeconds = 0;
  /** @type {NodeJS.Timeout | undefined} */
  #watchdog;

  /** @param {object} outputOptions */
  startOutput(outputOptions) {
    const start = Promise.all([...this.#outputs.values()].map(({ end }) => end.promise));
    this.#outputs.set(outputOptions, { start, end: createSignal(), turns: new Map() });
  }

  /** @param {object} outputOptions */
  endOutput(outputOptions) {
    const output = this.#outputs.get(outputOptions);
    this.#outputs.delete(outputOptions);
    output?.turns.forEach(({ end }) => end.resolve());
    output?.end.resolve();
  }

  /** After an error some chunks never arrive, and nothing may wait for them. */
  abandon() {
    for (const outputOptions of this.#outputs.keys()) this.endOutput(outputOptions);
  }

  /**
   * @template T
   * @param {{ outputOptions: object, fileName: string, chunks?: object }} chunk `chunks` has its output's file names as keys
   * @param {() => Promise<T>} task
   * @param {() => void} [onStall] if given, the order is given up, with this call, once no chunk has come for long
   */
  async run({ outputOptions, fileName, chunks }, task, onStall) {
    const output = this.#outputs.get(outputOptions);
    if (output && chunks && output.turns.size === 0) assignTurns(output, Object.keys(chunks));
    const turn = output?.turns.get(fileName);
    if (turn) await this.#waitFor(turn.start, onStall);
    this.#running++;
    try {
      return await task();
    } finally {
      this.#running--;
      turn?.end.resolve();
    }
  }

  /**
   * @param {Promise<unknown>} start
   * @param {() => void} [onStall]
   */
  async #waitFor(start, onStall) {
    this.#idleSeconds = 0;
    // Counting ticks leaves out the time for which other plugins block the thread.
    if (this.#waiting++ === 0 && onStall) this.#watchdog = setInterval(() => this.#countIdleSecond(onStall), 1000);
    await start;
    this.#idleSeconds = 0;
    if (--this.#waiting === 0) clearInterval(this.#watchdog);
  }

  /** @param {() => void} onStall */
  #countIdleSecond(onStall) {
    if (this.#running > 0 || ++this.#idleSeconds < STALL_SECONDS) return;
    this.abandon();
    onStall();
  }
}

/**
 * @param {Output} output
 * @param {string[]} fileNames
 */
function assignTurns(output, fileNames) {
  let start = output.start;
  for (const fileName of fileNames.toSorted()) {
    const end = createSignal();
    output.turns.set(fileName, { start, end });
    start = end.promise;
  }
  void start.then(output.end.resolve);
}

module.exports = { ChunkOrder, LimitedQueue, STALL_SECONDS };
