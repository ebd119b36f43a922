"use strict";

const { Writer } = require("../writer.js");

/** @typedef {import("../../case.js").Options} Options */

/** A writer whose productions can also ask for the options that would put them to the test. */
class WildWriter extends Writer {
  /** @type {Options[]} */
  wishes = [];
  /** The `compress` options whose documented promise the program breaks. @type {string[]} */
  vetoes = [];
  /** @type {boolean | string | undefined} The value of `keep_quoted`, once a scene has asked for property mangling. */
  keepQuoted = undefined;
  /** @type {Set<string>} */
  before = new Set();
  /** @type {Set<string>} */
  meaning = new Set();

  /**
   * @param {number} percent
   * @param {Options} options
   */
  wish(percent, options) {
    if (this.chance(percent)) this.wishes.push(options);
  }

  /**
   * Takes one of the forms.
   * @template T
   * @param {(() => T)[]} forms
   */
  oneOf(...forms) {
    return this.pick(forms)();
  }

  /**
   * @param {number} percent
   * @param {() => string} write
   */
  maybe(percent, write) {
    return this.chance(percent) ? write() : "";
  }

  /**
   * @template T
   * @param {T[]} list
   */
  shuffled(list) {
    const rest = [...list];
    return list.map(() => rest.splice(this.below(rest.length), 1)[0]);
  }
}

module.exports = { WildWriter };
