"use strict";

// Objects, arrays, their properties, and the patterns that take them apart.

const { literal, variable } = require("./literals.js");

/** @typedef {import("./writer.js").Writer} Writer */

/** @param {Writer} w */
function key(w) {
  if (w.chance(80)) return w.pick(["p", "q"]);
  if (w.chance(50)) return w.pick(["0", "1", '"p"', '["q"]', "[0]", '"a b"', '["__proto__" + 1]', "[-0]", '["01"]']);
  return `[${w.value()}]`;
}

/**
 * A body that calls nothing and reads no property, so it is safe to run from anywhere.
 * @param {Writer} w
 * @param {string} logged
 */
function leafBody(w, logged) {
  const write = w.chance(50) ? `${w.writable()}${w.pick(["++", " = 2", ' = "b"'])}; ` : "";
  return `{ log(${logged}, ${variable(w)}); ${write}return ${w.chance(50) ? variable(w) : literal(w)}; }`;
}

/** @param {Writer} w */
function accessor(w) {
  const name = w.pick(["p", "q"]);
  return w.chance(65) ? `get ${name}() ${leafBody(w, '"get"')}` : `set ${name}(x) ${leafBody(w, "x")}`;
}

/** @type {import("./writer.js").Grammar} */
const properties = [
  [20, (w) => `${key(w)}: ${w.value()}`],
  [3, accessor],
  [2, (w) => `...${w.chance(60) ? object(w) : w.value()}`],
  [2, variable],
];

/**
 * @param {Writer} w
 * @param {() => string} [last]
 * @returns {string}
 */
function objectLiteral(w, last) {
  w.budget--;
  const parts =
    w.chance(45) || w.budget < -5
      ? [`p: ${w.value()}`, `q: ${w.value()}`]
      : w.several(0, 3, () => w.choose(properties));
  if (w.chance(3)) parts.push(`__proto__: { ${accessor(w)} }`);
  if (last) parts.push(last());
  // V8 gives the keys the wrong order in a literal that has both a spread and an accessor.
  const hasSpread = parts.some((part) => part.startsWith("..."));
  return `({ ${parts.filter((part) => !(hasSpread && /^[gs]et /.test(part))).join(", ")} })`;
}

/**
 * @param {Writer} w
 * @returns {string}
 */
function arrayLiteral(w) {
  w.budget--;
  const item = () => (w.chance(85) || w.budget < 0 ? w.value() : w.chance(30) ? "" : `...${iterable(w)}`);
  return `[${w.several(0, 3, item).join(", ")}]`;
}

/** @param {Writer} w */
function array(w) {
  return (w.chance(60) && w.named("array")) || arrayLiteral(w);
}

/** @param {Writer} w */
function iterable(w) {
  if (w.chance(75)) return array(w);
  return w.pick(["items()", "items()", '"ab"', w.place.hasArguments ? "arguments" : '""']);
}

/**
 * @param {Writer} w
 * @returns {string}
 */
function object(w) {
  if (w.place.hasReceiver && w.chance(35)) return "this";
  const holder = w.chance(8) && w.named(w.chance(70) ? "function" : "class");
  return holder || (w.chance(80) && w.named("object")) || (w.chance(50) ? "box" : objectLiteral(w));
}

/**
 * A property that can be read or written without throwing. Its key is never one that makes an array long.
 * @param {Writer} w
 */
function member(w) {
  if (w.place.hasPrivate && w.place.hasReceiver && w.chance(40)) return "this.#h";
  if (w.place.hasSuper && w.chance(20)) return "super.p";
  if (w.place.hasArguments && w.chance(8)) return `arguments[${w.below(2)}]`;
  const contained = w.chance(50) && w.find(({ kind, isContained }) => isContained && kind !== "value", true);
  if (contained) return contained.name + w.pick(contained.kind === "array" ? ["[0]", "[1]"] : [".p", ".q"]);
  if (w.chance(25)) return `${array(w)}[${w.chance(70) ? w.below(3) : `${w.value()} & 1`}]`;
  const owner = object(w);
  if (w.chance(80)) return `${owner}.${w.pick(["p", "q"])}`;
  return `${owner}[${w.chance(50) ? w.pick(['"p"', '"q"', "0", '"1"', '"a b"']) : `${w.test()} ? "p" : "q"`}]`;
}

/**
 * @param {Writer} w
 * @param {"array" | "object"} kind
 * @param {() => string} target
 * @returns {string}
 */
function pattern(w, kind, target) {
  const element = () => {
    // Written first, so that it cannot name its own target.
    const fallback = w.chance(35) ? ` = ${w.value()}` : "";
    return target() + fallback;
  };
  if (kind === "array") {
    const parts = w.several(0, 3, () => (w.chance(12) ? "" : element()));
    if (w.chance(15)) parts.push(`...${target()}`);
    return `[${parts.join(", ")}]`;
  }
  const parts = w.several(w.chance(10) ? 0 : 1, 2, () => `${key(w)}: ${element()}`);
  if (w.chance(10)) {
    const [inner, fallback] = w.chance(50)
      ? /** @type {const} */ (["array", "[1]"])
      : /** @type {const} */ (["object", "box"]);
    parts.push(`z: ${pattern(w, inner, target)} = ${fallback}`);
  }
  if (w.chance(12)) parts.push(`...${target()}`);
  return `{ ${parts.join(", ")} }`;
}

/**
 * A pattern, and a value that fits it.
 * @param {Writer} w
 * @param {() => string} target
 */
function destructuring(w, target) {
  const kind = w.chance(50) ? "array" : "object";
  const source = kind === "array" ? iterable(w) : object(w);
  return `${pattern(w, kind, target)} = ${source}`;
}

module.exports = {
  accessor,
  array,
  arrayLiteral,
  destructuring,
  iterable,
  key,
  leafBody,
  member,
  object,
  objectLiteral,
  pattern,
};
