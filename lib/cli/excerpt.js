"use strict";

const CHARACTERS_BEFORE = 60;
const CHARACTERS_AFTER = 30;
const WIDE =
  /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff00-\uff60\u{20000}-\u{3ffff}\p{Emoji_Presentation}]/u;
const ZERO_WIDTH = /[\p{Mn}\p{Me}\p{Cf}]/u;

/**
 * @param {string} character
 * @returns {string} the blank that takes the same room on a terminal
 */
function blankFor(character) {
  if (character === "\t") return character;
  if (ZERO_WIDTH.test(character)) return "";
  return WIDE.test(character) ? "  " : " ";
}

/**
 * Control characters from a source file must not steer the terminal.
 * @param {string} text
 */
function printable(text) {
  return text.replace(/[^\P{Cc}\t]/gu, "\ufffd");
}

/**
 * @param {string} text with LF line ends
 * @param {number} line from 1
 */
function lineOf(text, line) {
  return text.split(/[\n\u2028\u2029]/, line)[line - 1] ?? "";
}

/**
 * @param {string} text with LF line ends
 * @param {number} line from 1
 * @param {number} column from 0, in UTF-16 units
 * @returns {string} that line, clipped if long, and under it a caret
 */
function excerpt(text, line, column) {
  const whole = lineOf(text, line);
  const start = Math.max(0, column - CHARACTERS_BEFORE);
  const end = start + CHARACTERS_BEFORE + CHARACTERS_AFTER;
  const before = printable((start > 0 ? "..." : "") + whole.slice(start, column));
  const after = printable(whole.slice(column, end) + (end < whole.length ? "..." : ""));
  return `${before}${after}\n${Array.from(before, blankFor).join("")}^`;
}

module.exports = { excerpt, lineOf };
