"use strict";

// The one place where bytes become text.

const fs = require("node:fs");
const { engine } = require("../engine.js");
const { CommandError, encodingError, errorCode, fileError } = require("./errors.js");

/**
 * @typedef {object} Source
 * @property {string} name
 * @property {string} text with LF line ends and no byte-order mark; U+FFFD stands for bytes that are not text
 * @property {number} size in bytes, as saved
 * @property {number[]} badBytes which of the U+FFFD in `text` those are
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
  const { text, badBytes } = engine.decode(bytes);
  // No valid file starts so, and "Unexpected character" would not tell the user why.
  if (text.slice(0, 2).includes("\0")) {
    throw new CommandError(
      `${name}:1: the file's encoding is UTF-32, or UTF-16 without a byte-order mark; save it as UTF-8`,
    );
  }
  // JavaScript reads every line end as LF, in templates too.
  return { name, size: bytes.length, text: text.replace(/^\ufeff+/, "").replace(/\r\n?/g, "\n"), badBytes };
}

/**
 * The text of a file that has no comments to hide bad bytes in.
 * @param {Source} source
 */
function strictText({ name, text, badBytes }) {
  if (badBytes.length === 0) return text;
  const before = text.split("\ufffd", badBytes[0] + 1).join("");
  throw encodingError(name, before.split("\n").length);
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
