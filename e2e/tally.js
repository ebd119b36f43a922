"use strict";

/** Prints how each action ends, and goes on after a failure. */
class Tally {
  #passed = 0;
  #failed = 0;

  /** Returns the action's result, if it has one. */
  async attempt(label, action) {
    const started = performance.now();
    try {
      const result = await action();
      console.log(`ok    ${label} (${((performance.now() - started) / 1000).toFixed(1)} s)`);
      this.#passed++;
      return result;
    } catch (error) {
      console.log(`FAIL  ${label}\n${error.stack.replaceAll(/^/gm, "      ")}`);
      this.#failed++;
      return undefined;
    }
  }

  report() {
    console.log(`${this.#passed} passed, ${this.#failed} failed`);
    if (this.#failed > 0) process.exitCode = 1;
  }
}

module.exports = { Tally };
