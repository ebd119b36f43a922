"use strict";

// What both workers do with a task. They keep typing smooth, and can be ended if a callback never returns.

/**
 * @typedef {object} Task
 * @property {string} source
 * @property {string} options An expression, so that it can hold patterns and functions.
 */

/**
 * @typedef {object} Fault
 * @property {string} message
 * @property {number} [pos] In the source.
 * @property {{ line: number, column: number }} [thrownAt] In the options, both from 1.
 */

/** @typedef {{ bytes: number, gzip: number }} Size */
/** @typedef {{ code: string, before: Size, after: Size, ms: number, leftOut: string[] }} Success */
/** @typedef {Success | { fault: Fault }} Outcome */
/** @typedef {(source: string, options: any) => Promise<{ code?: string }>} Minify */

const OPTIONS_URL = "playground-options";
/** A run this short is mostly the browser compiling the minifier, so it is timed again. */
const SHORT_MS = 100;

/** @param {string} text */
async function sizeOf(text) {
  const blob = new Blob([text]);
  const packed = await new Response(blob.stream().pipeThrough(new CompressionStream("gzip"))).blob();
  return { bytes: blob.size, gzip: packed.size };
}

/**
 * The text starts on the second line, so that its columns stay. The name puts it in the stacks of its errors.
 * @param {string} text
 */
// oxlint-disable-next-line no-eval
const evaluate = (text) => globalThis.eval(`(\n${text}\n)\n//# sourceURL=${OPTIONS_URL}`);

/**
 * @param {unknown} thrown
 * @returns {Fault}
 */
function faultOf(thrown) {
  const { message = String(thrown), filename, pos, stack } = Object(thrown);
  if (filename) return { message, pos };
  const [, line, column] = new RegExp(`${OPTIONS_URL}:(\\d+):(\\d+)`).exec(stack) ?? [];
  return { message: String(message), ...(line && { thrownAt: { line: Number(line) - 1, column: Number(column) } }) };
}

/**
 * @param {Minify} minify
 * @param {(options: any) => string[]} [adapt] takes out the options that this minifier lacks, and names them
 */
function serveTasks(minify, adapt = () => []) {
  // Loading and compiling are no part of a task's time.
  const ready = minify("function f(a) { return a + 1 }", {});

  /** @param {Task} task */
  async function timed({ source, options: text }) {
    const options = evaluate(text);
    const leftOut = adapt(options);
    const start = performance.now();
    const { code = "" } = await minify(source, options);
    return { code, ms: performance.now() - start, leftOut };
  }

  /**
   * @param {Task} task
   * @returns {Promise<Outcome>}
   */
  async function outcomeOf(task) {
    try {
      await ready;
      const first = await timed(task);
      const { ms } = first.ms < SHORT_MS ? await timed(task) : first;
      return { ...first, ms, before: await sizeOf(task.source), after: await sizeOf(first.code) };
    } catch (error) {
      return { fault: faultOf(error) };
    }
  }

  addEventListener("message", async ({ data }) => postMessage(await outcomeOf(data)));
}

module.exports = { serveTasks };
