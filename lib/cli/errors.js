"use strict";

/** A failure that the user can act on. It is printed without a stack trace. */
class CommandError extends Error {
  /**
   * @param {string} message
   * @param {string} [preface] lines to print above the message
   */
  constructor(message, preface) {
    super(message);
    this.preface = preface;
  }
}

/**
 * @param {unknown} error
 * @returns {string} the text for standard error
 */
function describeError(error) {
  if (error instanceof CommandError) return `${error.preface ? `${error.preface}\n` : ""}ERROR: ${error.message}`;
  return `ERROR: ${error instanceof Error ? error.stack : error}`;
}

/** @param {unknown} error */
function errorCode(error) {
  return /** @type {NodeJS.ErrnoException} */ (error).code;
}

/**
 * Names the file as the user did, where Node's message would name a temporary file or none.
 * @param {string} action
 * @param {string} file
 * @param {unknown} error from node:fs
 */
function fileError(action, file, error) {
  const { message, syscall } = /** @type {NodeJS.ErrnoException} */ (error);
  return new CommandError(`cannot ${action} ${file}: ${message.split(`, ${syscall}`)[0]}`);
}

/** The core's message too. */
const BAD_ENCODING = "the file's encoding is not UTF-8; save it as UTF-8";

/**
 * @param {string} name
 * @param {number} line
 */
function encodingError(name, line) {
  return new CommandError(`${name}:${line}: ${BAD_ENCODING}`);
}

/**
 * @param {Record<string, unknown>} options
 * @returns {string} one aligned line for each option
 */
function listOptions(options) {
  const width = Math.max(...Object.keys(options).map((name) => name.length));
  return Object.entries(options)
    .map(([name, value]) => `  ${name.padEnd(width)}  ${value instanceof RegExp ? value : JSON.stringify(value)}`)
    .join("\n");
}

/**
 * Explains what `minify` threw.
 * @param {unknown} thrown
 * @param {{ name: string, text?: string }} [source] the input at fault, with its text if the error points into it
 */
function minifyError(thrown, source) {
  const { message, defs, line, col } = /** @type {Error & Record<string, any>} */ (thrown);
  if (defs) return new CommandError(message, `Supported options:\n${listOptions(defs)}`);
  if (source && message === BAD_ENCODING) return encodingError(source.name, line);
  if (source?.text !== undefined && Number.isInteger(line) && Number.isInteger(col)) {
    const excerpt = require("./excerpt.js").excerpt(source.text, line, col);
    return new CommandError(message, `Parse error at ${source.name}:${line},${col}\n${excerpt}`);
  }
  return new CommandError(source ? `${message} (while minifying ${source.name})` : message);
}

module.exports = { CommandError, describeError, encodingError, errorCode, fileError, listOptions, minifyError };
