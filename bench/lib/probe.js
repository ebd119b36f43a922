"use strict";

// One measurement in a process of its own: reads a task from standard input and prints the figures, both as JSON.

const fs = require("node:fs");
const { setTimeout: sleep } = require("node:timers/promises");
const { entryOf, loadMinifier, sizesOf } = require("./minifiers.js");

/**
 * @typedef {object} Task
 * @property {"time" | "turns" | "cold" | "stall" | "load"} kind
 * @property {string} who
 * @property {string[]} files minified at once, or for "turns" one after another
 * @property {number} runs
 * @property {import("./minifiers.js").Request} request
 */

/**
 * Every call gets text that the minifier has not seen, as a flat string.
 * @param {Task} task
 * @returns {Generator<string[]>} the inputs of each run
 */
function* freshInputs({ files, runs }) {
  const sources = files.map((file) => fs.readFileSync(file, "utf8"));
  for (let run = 0; run < runs; run++) {
    yield sources.map((source, index) => Buffer.from(`${source}\n// ${run} ${index}`).toString());
  }
}

/** @param {Task} task */
function minifierOf({ who, request }) {
  const minify = loadMinifier(who);
  return async (/** @type {string} */ input) => {
    const result = await minify(input, request);
    // Reading the map is part of the work, since it may be made on demand.
    if (request.map && !result.map) throw new Error(`${who} returned no map.`);
    return result;
  };
}

const peakMB = () => process.resourceUsage().maxRSS / 1024;

/** @param {Task} task */
async function time(task) {
  const minify = minifierOf(task);
  let best = { ms: Infinity, code: "", timings: {} };
  let cpuMs = Infinity;
  for (const inputs of freshInputs(task)) {
    const [start, cpuBefore] = [performance.now(), process.cpuUsage()];
    const results = await Promise.all(inputs.map(minify));
    const ms = performance.now() - start;
    // Work that goes on after the answer costs processor time too.
    await sleep(Math.min(3 + ms / 4, 200));
    const { user, system } = process.cpuUsage(cpuBefore);
    cpuMs = Math.min(cpuMs, (user + system) / 1000);
    if (ms < best.ms)
      best = { ms, code: results.map(({ code }) => code).join("\n"), timings: results[0].timings ?? {} };
  }
  return { ms: best.ms, cpuMs, timings: best.timings, peakMB: peakMB(), ...sizesOf(best.code) };
}

/** @param {Task} task */
async function turns(task) {
  const minify = minifierOf(task);
  let ms = Infinity;
  for (const inputs of freshInputs(task)) {
    const start = performance.now();
    for (const input of inputs) await minify(input);
    ms = Math.min(ms, performance.now() - start);
  }
  return { ms };
}

/**
 * From before the minifier is loaded to its first answer.
 * @param {Task} task
 */
async function cold(task) {
  const source = fs.readFileSync(task.files[0], "utf8");
  const entry = entryOf(task.who);
  const start = performance.now();
  await loadMinifier(task.who, entry)(source, task.request);
  return { ms: performance.now() - start, peakMB: peakMB() };
}

/**
 * The longest gap between the ticks of a 1 ms timer, over all runs.
 * @param {Task} task
 */
async function stall(task) {
  const minify = minifierOf(task);
  let longest = 0;
  for (const [input] of freshInputs(task)) {
    let lastTick = performance.now();
    const timer = setInterval(() => {
      longest = Math.max(longest, performance.now() - lastTick);
      lastTick = performance.now();
    }, 1);
    await minify(input);
    await sleep(5);
    clearInterval(timer);
  }
  return { ms: longest };
}

/** @param {Task} task */
async function load({ who }) {
  const entry = entryOf(who);
  const start = performance.now();
  require(entry);
  return { ms: performance.now() - start };
}

/** @type {Task} */
const task = JSON.parse(fs.readFileSync(0, "utf8"));
({ time, turns, cold, stall, load })[task.kind](task).then((figures) => console.log(JSON.stringify(figures)));
