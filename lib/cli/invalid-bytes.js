"use strict";

// Bytes that are not UTF-8 are harmless in a comment that is dropped, and nowhere else. To learn where they are, each
// run of them is replaced by a numbered word and the file is reprinted uncompressed: no word may come out.

const { isUtf8 } = require("node:buffer");
const { CommandError } = require("./errors.js");
const { lineOf } = require("./excerpt.js");
const { normalize } = require("./normalize.js");

/**
 * @param {Buffer} bytes
 * @returns {{ text: string, marker: RegExp }} `marker` matches the words, and captures their line numbers
 */
function markInvalidBytes(bytes) {
  const latin1 = bytes.toString("latin1");
  let word = "$notUtf8";
  while (latin1.includes(word)) word += "_";
  let line = 1;
  const marked = latin1.replace(/\r\n?|\n|[\x80-\xff]+/g, (run) => {
    if (run < "\x80") line++;
    return run < "\x80" || isUtf8(Buffer.from(run, "latin1")) ? run : `${word}${line}$`;
  });
  return { text: normalize(Buffer.from(marked, "latin1").toString()), marker: new RegExp(`\\${word}(\\d+)\\$`) };
}

/**
 * @param {string} name
 * @param {string | undefined} line
 */
function encodingError(name, line) {
  return new CommandError(`${name}:${line}: the file's encoding is not UTF-8; save it as UTF-8`);
}

/**
 * @param {string} name
 * @param {Buffer} bytes
 */
function firstInvalidBytesError(name, bytes) {
  const { text, marker } = markInvalidBytes(bytes);
  return encodingError(name, marker.exec(text)?.[1]);
}

/**
 * Throws unless every byte that is not UTF-8 is in a comment that these options drop.
 * @param {string} name
 * @param {Buffer} bytes
 * @param {Record<string, any>} options
 */
function checkInvalidBytes(name, bytes, options) {
  const { text, marker } = markInvalidBytes(bytes);
  const { parse, module, ecma } = options;
  const format = { ...(options.format ?? options.output), code: true, ast: false, spidermonkey: false };
  let shown;
  try {
    const reprint = { compress: false, mangle: false, parse: { ...parse }, module, ecma, format };
    shown = require("../minify.js").minify_sync(text, reprint).code;
  } catch (error) {
    // A mistake on another line is for the real run to report.
    const { line } = /** @type {{ line?: number }} */ (error);
    shown = line ? lineOf(text, line) : "";
  }
  const found = marker.exec(shown ?? "");
  if (found) throw encodingError(name, found[1]);
}

module.exports = { checkInvalidBytes, firstInvalidBytesError };
