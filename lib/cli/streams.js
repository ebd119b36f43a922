"use strict";

// Writes to open descriptors. `process.stdout` is slow to set up, and loses the rest of a short write to a file.

const fs = require("node:fs");
const { errorCode, fileError } = require("./errors.js");

const RETRY_MS = 1;

/**
 * Writes all of `text`, or as much as the reader wants before it closes its end.
 * @param {number} descriptor
 * @param {string} text
 */
function writeWhole(descriptor, text) {
  // A Windows console takes UTF-16, which only Node's own streams give it.
  if (process.platform === "win32" && require("node:tty").isatty(descriptor)) {
    (descriptor === 2 ? process.stderr : process.stdout).write(text);
    return;
  }
  const bytes = Buffer.from(text);
  for (let written = 0; written < bytes.length;) {
    try {
      written += fs.writeSync(descriptor, bytes, written);
    } catch (error) {
      const code = errorCode(error);
      if (code === "EPIPE" || code === "ECONNRESET" || code === "EOF") return;
      if (code !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MS);
    }
  }
}

/** @param {string} line */
function print(line) {
  try {
    writeWhole(1, `${line}\n`);
  } catch (error) {
    throw fileError("write to", "standard output", error);
  }
}

/** @param {string} line */
function printError(line) {
  writeWhole(2, `${line}\n`);
}

module.exports = { print, printError, writeWhole };
