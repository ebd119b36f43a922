"use strict";

/** @typedef {import("./writer.js").Writer} Writer */

const NUMBERS =
  "0 1 2 3 (-1) (-0) 0.5 1.5 10 31 32 255 1000 1e21 1e-7 0.1 2147483648 4294967295 NaN Infinity (-Infinity)";
const STRINGS = ["", "", "a", "b", "p", "0", "1", " 2 ", "1e3", "-0", "abc", "undefined", "object", "a longer text"];
const NUMERIC_STRINGS = [" ", "0x10", "0b1", "+1", "1_0", "1.", ".5e1", "Infinity", "inf", "-0x1", "01", "\u00a01"];
const ODD_STRINGS = ["`", "${", "$", "{", "\\", "\n", "'\"", "\0", "\u2028", "é", "\ud83d", "\ude00", "</script>"];
const numbers = NUMBERS.split(" ");

/** @param {Writer} w */
function string(w) {
  return JSON.stringify(w.pick(w.chance(80) ? STRINGS : w.chance(50) ? ODD_STRINGS : NUMERIC_STRINGS));
}

/** @param {Writer} w */
function literal(w) {
  const roll = w.below(100);
  if (roll < 40) return String(w.below(4));
  if (roll < 53) return w.pick(numbers);
  if (roll < 75) return string(w);
  return w.pick(["true", "false", "null", "undefined", "(void 0)", "true", "false", "null", "(!0)", "(!1)"]);
}

/** @param {Writer} w */
function variable(w) {
  return w.find(({ kind }) => kind === "value")?.name ?? w.pick(["G", "H"]);
}

/** @param {Writer} w */
function template(w) {
  const text = () => w.pick(["", "", "a", "b ", "$", "{", "\\n", "\\`", "\\\\", "1", "\\${"]);
  return `\`${w.several(0, 3, () => `${text()}\${${w.value()}}`).join("")}${text()}\``;
}

/**
 * A BigInt, which never reaches a variable of another kind.
 * @param {Writer} w
 * @returns {string}
 */
function bigint(w) {
  if (w.chance(60))
    return (
      (w.chance(40) && w.named("bigint")) || w.pick(["0n", "1n", "2n", "7n", "(-3n)", "0x10n", "big(0)", "big(5)"])
    );
  if (w.chance(30)) return `(${w.pick(["-", "~"])}${bigint(w)})`;
  if (w.chance(30)) return `(${bigint(w)} ${w.pick(["/", "%", "**", "<<", ">>"])} 3n)`;
  return `(${bigint(w)} ${w.pick(["+", "-", "*", "&", "|", "^", "&&", "||", "??"])} ${bigint(w)})`;
}

/** @type {import("./writer.js").Grammar} */
const atoms = [
  [30, literal],
  [60, variable],
  [30, variable],
  [6, (w) => w.pick(["G", "H"])],
  [12, (w) => `input(${w.below(10)})`],
  [6, (w) => w.find(({ kind }) => kind !== "bigint")?.name],
  [7, (w) => (w.place.hasArguments || w.place.hasReceiver || w.chance(20)) && "this"],
  [4, (w) => w.place.hasArguments && w.pick(["arguments[0]", "arguments[1]", "arguments.length"])],
  [1, (w) => w.place.hasArguments && w.pick(["arguments", "new.target"])],
  [3, (w) => w.pick(["box.p", "box.q"])],
  [1, (w) => w.pick(["[]", "({})", "/a/g", "(typeof missing)", "Math.PI"])],
];

module.exports = { atoms, bigint, literal, string, template, variable };
