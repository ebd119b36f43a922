"use strict";

// The process in which programs are minified and run. It reads a request from each line of its input, and writes a
// line as each stage starts, so that the supervisor knows what it was doing if it dies.

const fs = require("node:fs");
const readline = require("node:readline");
const { secondsOnEngines, stopEngines } = require("../engines/remote.js");
const { makeCase } = require("../sources/index.js");
const { Trial } = require("./judge.js");
const { startWatchdog } = require("./watchdog.js");

/**
 * @typedef {{ seed: number, source: string, engine?: string } | { subject: import("../case.js").Case }} Program
 * @typedef {Program & { task: "judge" | "consultTerser", isHasty?: boolean }} Request
 */

/** @param {object} message */
function send(message) {
  const bytes = Buffer.from(`${JSON.stringify(message)}\n`);
  for (let sent = 0; sent < bytes.length;) {
    try {
      sent += fs.writeSync(1, bytes, sent);
    } catch (error) {
      // A long message can fill the pipe.
      if (/** @type {NodeJS.ErrnoException} */ (error).code !== "EAGAIN") throw error;
    }
  }
}

async function serve() {
  const allow = startWatchdog();
  /** @type {import("./judge.js").Announce} */
  const announce = (stage, round, milliseconds) => {
    allow(milliseconds);
    send({ stage, round });
  };
  // A binary that cannot be loaded is no program's fault.
  require("../../lib/addon.js").loadAddon();
  for await (const line of readline.createInterface({ input: process.stdin })) {
    /** @type {Request} */
    const request = JSON.parse(line);
    const subject = "subject" in request ? request.subject : makeCase(request.seed, request.source, request.engine);
    const answer = await new Trial(subject, announce, request.isHasty ?? false)[request.task]();
    allow(0);
    const { user, system } = process.cpuUsage();
    send({ answer, cpuSeconds: (user + system) / 1e6 + secondsOnEngines() });
  }
  stopEngines();
}

void serve();
