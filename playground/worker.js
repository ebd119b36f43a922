"use strict";

// Minifies off the page's thread, so that typing stays smooth.

const { minify } = require("tersest");

/**
 * @typedef {{ message: string, line?: number, col?: number, pos?: number }} Fault
 * @typedef {{ bytes: number, gzip: number }} Size
 * @typedef {{ code: string, before: Size, after: Size, ms: number } | { fault: Fault }} Outcome
 */

/** @param {string} text */
async function sizeOf(text) {
  const blob = new Blob([text]);
  const packed = await new Response(blob.stream().pipeThrough(new CompressionStream("gzip"))).blob();
  return { bytes: blob.size, gzip: packed.size };
}

/**
 * The options are JavaScript, so that they can hold patterns and functions.
 * @param {string} text
 */
function readOptions(text) {
  try {
    return text.trim() ? new Function(`return (${text}\n)`)() : {};
  } catch (error) {
    throw new Error(`The options are not valid JavaScript: ${/** @type {Error} */ (error).message}`, { cause: error });
  }
}

/**
 * @param {{ source: string, options: string }} task
 * @returns {Promise<Outcome>}
 */
async function outcomeOf({ source, options }) {
  try {
    const start = performance.now();
    const { code = "" } = await minify(source, readOptions(options));
    const ms = performance.now() - start;
    return { code, before: await sizeOf(source), after: await sizeOf(code), ms };
  } catch (error) {
    const { message = String(error), filename, line, col, pos } = Object(error);
    return { fault: filename ? { message, line, col, pos } : { message } };
  }
}

addEventListener("message", async ({ data }) => postMessage(await outcomeOf(data)));
