"use strict";

// Under `whole_program`, holds each chunk of a rollup build until all have come, and then plans them together.

const { planChunks } = require("../chunks.js");
const { survey } = require("../minify.js");
const { STALL_SECONDS } = require("./chunk-queue.js");
const { withPlace } = require("./chunks.js");
const { sourceFinder } = require("./source-lines.js");

/** @typedef {import("../../index.js").MinifyOptions} MinifyOptions */
/** @typedef {import("../call.js").Chunk & { moduleIds?: string[] }} Chunk */
/** @typedef {MinifyOptions["whole_program"]} Option */
/** @typedef {{ chunk: Chunk, resolve: (option: Option | Promise<Option>) => void }} Waiting */

/** One output's chunks. */
class Gathering {
  /** @type {Waiting[]} */
  #waiting = [];
  #isGivenUp = false;
  /** @type {NodeJS.Timeout | undefined} */
  #watchdog;
  #idleSeconds = 0;

  /**
   * @param {Chunk} chunk
   * @param {number} count how many there are
   * @param {MinifyOptions} options
   * @param {() => void} [onStall] if given, `whole_program` is given up, with this call, once no chunk has come for long
   * @returns {Promise<Option>} the option for this chunk's own call
   */
  async join(chunk, count, options, onStall) {
    if (this.#isGivenUp) return false;
    this.#idleSeconds = 0;
    // Counting ticks leaves out the time for which other plugins block the thread.
    if (onStall)
      this.#watchdog ??= setInterval(() => ++this.#idleSeconds >= STALL_SECONDS && this.giveUp(onStall), 1000);
    return new Promise((resolve) => {
      if (this.#waiting.push({ chunk, resolve }) === count) this.#plan(options);
    });
  }

  /** @param {MinifyOptions} options */
  #plan(options) {
    clearInterval(this.#watchdog);
    const all = this.#waiting.splice(0).sort((first, second) => (first.chunk.name < second.chunk.name ? -1 : 1));
    const chunks = all.map(({ chunk }) => chunk);
    const planned = withPlace(planChunks(survey, chunks, options, sourceFinder(chunks)));
    all.forEach(({ resolve }, index) => resolve(planned.then((each) => each[index].whole_program)));
  }

  /**
   * Chunks that are all minified without the option still fit together.
   * @param {() => void} [tell]
   */
  giveUp(tell) {
    clearInterval(this.#watchdog);
    this.#isGivenUp = true;
    for (const { resolve } of this.#waiting.splice(0)) resolve(false);
    tell?.();
  }
}

module.exports = { Gathering };
