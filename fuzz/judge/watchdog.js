"use strict";

// A thread that ends its process when a stage takes too long. It counts processor time, so a busy machine is no hang.

const fs = require("node:fs");
const { Worker, isMainThread, workerData } = require("node:worker_threads");

const [STAGE_NUMBER, TIME_LIMIT] = [0, 1];
const POLL_MILLISECONDS = 50;
/** A deadlock uses no processor time. */
const MOST_POLLS = 60_000 / POLL_MILLISECONDS;
const MOST_BYTES = 3 * 2 ** 30;

/** @returns {(milliseconds: number) => void} starts a stage with a time limit, or none for 0 */
function startWatchdog() {
  const shared = new Int32Array(new SharedArrayBuffer(8));
  new Worker(__filename, { workerData: shared, execArgv: [] }).unref();
  return (milliseconds) => {
    Atomics.add(shared, STAGE_NUMBER, 1);
    Atomics.store(shared, TIME_LIMIT, milliseconds);
  };
}

/** @param {Int32Array} shared */
function watch(shared) {
  let stage = { number: -1, started: 0, polls: 0 };
  setInterval(() => {
    const { user, system } = process.cpuUsage();
    const now = (user + system) / 1000;
    const limit = Atomics.load(shared, TIME_LIMIT);
    const number = Atomics.load(shared, STAGE_NUMBER);
    if (number !== stage.number) stage = { number, started: now, polls: 0 };
    if (limit === 0) return;
    if (now - stage.started < limit && ++stage.polls < MOST_POLLS && process.memoryUsage.rss() < MOST_BYTES) return;
    try {
      fs.writeSync(1, '{"hasHung":true}\n');
    } finally {
      process.kill(process.pid, "SIGKILL");
    }
  }, POLL_MILLISECONDS);
}

if (!isMainThread) watch(workerData);

module.exports = { startWatchdog };
