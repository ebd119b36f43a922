"use strict";

// Code that is run only to see whether it throws.

const { caught, deferred, filler, forms, hold, inside, through } = require("./parts.js");

/** @typedef {import("./writer.js").WildWriter} Writer */

const ODD_VALUES = ["Symbol()", "Symbol.iterator", "1n", "big(1)", "Object.create(null)", "({ __proto__: null })"];
const PLAIN_VALUES = ["null", "undefined", "1", '"a"', "(() => {})", "({})", "Object.freeze({ p: 1 })"];
const MISSING = ["missing", "window", "document", "Temporal", "structuredClone", "Intl.Missing.p", "process.env"];

/** In these lists `$` stands for the value. */
const OPERATIONS =
  forms(`"" + $ | $ + "" | \`\${$}\` | +$ | -$ | ~$ | $ + 1 | $ * 2 | $ & 1 | $ >>> 0 | $ < 1 | $ == 1 |
  $ ** -1n | $ / 0n | 1n + $ | ({ [$]: 1 }) | ({})[$] | $ in {} | "p" in $ | G instanceof $ | $.p | $.p.q | $?.p.q |
  $() | new ($)() | [...$] | (class extends $ {}) | (class { [$]() {} }) | String($) | Number($) | BigInt($) |
  Object.keys($) | JSON.stringify($) | Math.abs($) | new Array($) | new Map($) | new RegExp($) | isNaN($) |
  [$].join() | delete $.p | ($.p = 2) | (([]) => {})($)`);
const STATEMENTS = forms(`var {} = $; | var [] = $; | const { p: unused } = $; | for (const unused of $); |
  let copy = $; copy++; | let copy = $; copy -= 1; | class Unused extends $ {} | const fixed = $; fixed = 1; |
  early; let early = $;`);
const DISCARDS = forms(`void ($); | !($); | typeof ($, 0); | [$]; | ({ p: $ }); | if ($) {} | ($) ? 1 : 2; | ($) && 0; |
  log((($), 1)); | switch ($) {} | (() => {})($); | ((x = $) => {})(); | (class { static p = $; });`);

/** @type {(form: string, value: string) => string} */
const fill = (form, value) => form.replace(/\$(?!\{)/, () => (/^\d/.test(value) ? `(${value})` : value));

/**
 * A statement that has no use for the expression's value.
 * @param {Writer} w
 * @param {string} expression
 */
function discard(w, expression) {
  if (w.chance(40)) return `(${expression});`;
  if (w.chance(70)) return fill(w.pick(DISCARDS), expression);
  return hold(w, expression, (held) => w.pick(["", "", `log(0); log(typeof ${held});`, `if (input(1)) log(${held});`]));
}

/**
 * @param {Writer} w
 * @param {string} value
 */
function probe(w, value) {
  if (w.chance(15)) return `{ ${fill(w.pick(STATEMENTS), value)} }`;
  return discard(w, w.chance(12) ? w.pick(MISSING) : fill(w.pick(OPERATIONS), value));
}

/** @param {Writer} w */
function probeScene(w) {
  const value = w.chance(40) ? `odd(${w.below(6)})` : w.pick(w.chance(65) ? ODD_VALUES : PLAIN_VALUES);
  const name = w.freshName("check");
  w.wish(15, { compress: { unsafe: true } });
  return w.oneOf(
    () => caught(w, () => `${filler(w)} ${through(w, () => probe(w, value))}`),
    () => hold(w, value, (held) => caught(w, () => through(w, () => probe(w, held)))),
    () => {
      const { setup, trigger } = deferred(w, () => probe(w, value));
      return `${setup} ${caught(w, () => discard(w, trigger))} ${w.maybe(30, () => `G = () => ${trigger};`)}`;
    },
    () => {
      const code = w.chance(60) ? `return ${fill(w.pick(OPERATIONS), "x")};` : inside(w, () => probe(w, "x"));
      const again = w.pick(["", `G = ${name};`, caught(w, () => `log(${name}(1));`)]);
      return `function ${name}(x) { ${code} } ${caught(w, () => discard(w, `${name}(${value})`))} ${again}`;
    },
    () => {
      const code = inside(w, () => caught(w, () => through(w, () => probe(w, "x"))));
      return `function ${name}(x) { ${code} } ${w.pick([`${name}(${value});`, `[1, ${value}].forEach(${name});`])}`;
    },
    () => {
      const code = inside(w, () => probe(w, value));
      return `(async () => { try { await (async () => { ${code} })(); log(1); } catch (x) { log(x); } })();`;
    },
  );
}

module.exports = { probeScene };
