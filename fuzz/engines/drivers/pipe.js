"use strict";

// Reads and writes lines of ASCII on the standard streams, with no event loop. It runs on Node 12 and on Bun 0.5.

const fs = require("fs");

const chunk = Buffer.alloc(1 << 16);

/**
 * The judge waits for an answer to each line, so a chunk never holds the start of the next.
 * @returns {string | null} null once the input has ended
 */
function readLine() {
  let line = "";
  while (!line.endsWith("\n")) {
    const length = fs.readSync(0, chunk, 0, chunk.length, null);
    if (length === 0) return null;
    line += chunk.toString("latin1", 0, length);
  }
  return line;
}

/** @param {string} line */
function writeLine(line) {
  for (let rest = Buffer.from(`${line}\n`); rest.length > 0;) rest = rest.subarray(fs.writeSync(1, rest));
}

module.exports = { readLine, writeLine };
