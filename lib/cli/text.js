"use strict";

// The one place where bytes become text.

const { isUtf8 } = require("node:buffer");
const fs = require("node:fs");
const { CommandError, errorCode, fileError } = require("./errors.js");
const { normalize } = require("./normalize.js");

/**
 * @typedef {object} Source
 * @property {string} name
 * @property {string} text with LF line ends and no byte-order mark; U+FFFD stands for bytes that are not UTF-8
 * @property {number} size in bytes, as saved
 * @property {Buffer} [invalidBytes] the whole file, if some of it is not UTF-8
 */

/** @param {string} file */
function readBytes(file) {
  try {
    return fs.readFileSync(file);
  } catch (error) {
    if (errorCode(error) !== "EISDIR") throw fileError("read", file, error);
    throw new CommandError(`${file} is a folder; --out-dir minifies the scripts under one`);
  }
}

/**
 * @param {string} name
 * @param {Buffer} bytes
 * @returns {Source}
 */
function decode(name, bytes) {
  const size = bytes.length;
  const head = bytes.toString("hex", 0, 4);
  /** @param {string} problem */
  const refuse = (problem) => new CommandError(`${name}:1: the file's encoding is ${problem}; save it as UTF-8`);

  if (head === "fffe0000" || head === "0000feff") throw refuse("UTF-32");
  if (head.startsWith("fffe") || head.startsWith("feff")) {
    if (size % 2 === 1) throw refuse("UTF-16, but it ends in half a character");
    const littleEndian = head.startsWith("fffe") ? bytes : Buffer.from(bytes).swap16();
    return { name, size, text: normalize(littleEndian.toString("utf16le")) };
  }
  if (bytes[0] === 0 || bytes[1] === 0) throw refuse("not UTF-8 (UTF-16 needs a byte-order mark)");
  return { name, size, text: normalize(bytes.toString()), invalidBytes: isUtf8(bytes) ? undefined : bytes };
}

/**
 * Decodes a file that has no comments to hide bad bytes in.
 * @param {Source} source
 */
function strictText(source) {
  if (source.invalidBytes) throw require("./invalid-bytes.js").firstInvalidBytesError(source.name, source.invalidBytes);
  return source.text;
}

/** @param {string} file */
function readStrictText(file) {
  return strictText(decode(file, readBytes(file)));
}

/**
 * @param {string} name
 * @param {string} text
 * @returns {Record<string, any>}
 */
function parseJsonObject(name, text) {
  let value;
  try {
    value = JSON.parse(text);
  } catch (error) {
    const { message } = /** @type {Error} */ (error);
    const position = /at position (\d+)/.exec(message)?.[1];
    const line = position ? `:${text.slice(0, Number(position)).split("\n").length}` : "";
    throw new CommandError(`${name}${line}: not valid JSON: ${message}`);
  }
  if (typeof value === "object" && value !== null && !Array.isArray(value)) return value;
  throw new CommandError(`${name}: expected a JSON object`);
}

/**
 * @param {string} file
 * @param {{ mayBeNew?: boolean }} [options] whether a missing or blank file is an empty object
 */
function readJsonObject(file, { mayBeNew = false } = {}) {
  if (mayBeNew && !fs.existsSync(file)) return {};
  const text = readStrictText(file);
  return mayBeNew && text.trim() === "" ? {} : parseJsonObject(file, text);
}

module.exports = { decode, parseJsonObject, readBytes, readJsonObject, readStrictText, strictText };
