"use strict";

// Breaks a program in the ways that a slip of the hand or a cut-off download does.

/** @typedef {import("../random.js").Random} Random */

const PIECES =
  String.raw`( ) [ ] { } , ; : . ?. ... ? => = += ** ++ -- + - ! ~ * / /= < >>> ?? && || # #a @ ' " ${"` ${ /* */"} //
  \ \u0061 \u{ 0 08 010 1n 0x 1_ 1e .5 <!-- --> a async await yield let static get set of as from accessor using eval
  arguments "use strict" break case catch class const continue debugger default delete do else enum export extends
  finally for function if import in instanceof new null return super switch this throw try typeof var void while with
  new.target import.meta é`
    .split(/\s+/)
    .map((piece) => piece.replace(/^"use$/, '"use strict";'))
    .concat("\n", "\r\n", "\u2028", "\u00a0");

/** Words, runs of white space and single characters. */
const TOKENS = /[\w$]+|\s+|[^]/gu;

/** @type {((tokens: string[], at: number, random: Random) => unknown)[]} */
const EDITS = [
  (tokens, at) => tokens.splice(at),
  (tokens, at) => tokens.splice(at, 1),
  (tokens, at, random) => tokens.splice(at, 1 + random.below(6)),
  (tokens, at, random) => tokens.splice(at, 0, random.pick(PIECES)),
  (tokens, at, random) => tokens.splice(at, 0, ` ${random.pick(PIECES)} `),
  (tokens, at, random) => tokens.splice(at, 1, ` ${random.pick(PIECES)} `),
  (tokens, at, random) => tokens.splice(at, 1, random.pick(tokens)),
  (tokens, at) => tokens.splice(at, 0, "\n"),
  (tokens, at) => tokens.splice(at, 0, ...tokens.splice(at + 1, 1)),
  (tokens, at, random) => tokens.splice(at, 0, ...tokens.slice(at, at + 1 + random.below(6))),
];

/**
 * @param {string} code
 * @param {Random} random
 */
function damage(code, random) {
  const tokens = code.match(TOKENS) ?? [""];
  random.several(1, random.chance(80) ? 1 : 3, () => random.pick(EDITS)(tokens, random.below(tokens.length), random));
  return tokens.join("");
}

module.exports = { damage };
