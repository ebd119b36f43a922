"use strict";

// The page's end of a worker. Only the newest task counts.

/** @typedef {import("./tasks.js").Outcome} Outcome */

/** How long a task that is out of date may go on. Most end sooner than a new worker would start. */
const GRACE_MS = 700;

class Runner {
  #script;
  /** @type {Worker | undefined} */
  #worker;
  /** @type {{ task: import("./tasks.js").Task, resolve: (outcome?: Outcome) => void } | undefined} */
  #newest;
  /** @type {object | undefined} The one that the worker is at. */
  #running;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #deadline;

  /** @param {string} script */
  constructor(script) {
    this.#script = script;
  }

  /**
   * @param {import("./tasks.js").Task} task
   * @returns {Promise<Outcome | undefined>} nothing if it is cancelled, or another task comes first
   */
  run(task) {
    this.cancel();
    return new Promise((resolve) => {
      this.#newest = { task, resolve };
      if (!this.#running) this.#start();
    });
  }

  cancel() {
    this.#newest?.resolve();
    this.#newest = undefined;
    if (this.#running) this.#deadline ??= setTimeout(() => this.#abandon(), GRACE_MS);
  }

  #start() {
    clearTimeout(this.#deadline);
    [this.#deadline, this.#running] = [undefined, this.#newest];
    if (this.#newest) (this.#worker ??= this.#createWorker()).postMessage(this.#newest.task);
  }

  /** @param {Outcome} [outcome] */
  #finish(outcome) {
    if (this.#running === this.#newest) {
      this.#newest?.resolve(outcome);
      this.#newest = undefined;
    }
    this.#start();
  }

  /** @param {Outcome} [outcome] */
  #abandon(outcome) {
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#finish(outcome);
  }

  #createWorker() {
    const worker = new Worker(this.#script);
    worker.addEventListener("message", ({ data }) => worker === this.#worker && this.#finish(data));
    worker.addEventListener("error", (event) => {
      event.preventDefault();
      const message = event.message ?? "The minifier did not load. Is the playground's server still running?";
      if (worker === this.#worker) this.#abandon({ fault: { message } });
    });
    return worker;
  }
}

module.exports = { Runner };
