"use strict";

// Functions that call themselves and each other. Those that may overflow the stack log nothing on the way.

const { keyword } = require("../declarations.js");
const { literal } = require("../literals.js");
const { caught, filler, inside } = require("./parts.js");

/** @typedef {import("./writer.js").WildWriter} Writer */

/**
 * @param {Writer} w
 * @param {string} name
 * @param {string} params
 * @param {string} result An expression.
 */
function define(w, name, params, result) {
  const block = w.pick([
    `{ return ${result}; }`,
    `{ return ${result}; }`,
    `{ var result = ${result}; return result; }`,
    `{ ${result}; }`,
  ]);
  return w.oneOf(
    () => `function ${name}(${params}) ${block}`,
    () => `function ${name}(${params}) ${block}`,
    () => `${keyword(w)} ${name} = (${params}) => ${w.chance(70) ? result : block};`,
    () => `${keyword(w)} ${name} = function ${w.pick(["", name])}(${params}) ${block};`,
  );
}

/**
 * @param {Writer} w
 * @param {string[]} annotations
 */
function annotator(w, annotations) {
  const share = w.pick([0, 0, 30, 90]);
  return () => w.maybe(share, () => `/*@__${w.pick(annotations)}__*/`);
}

/**
 * A random call graph. If it is `counted`, each call passes a smaller count and all of them end.
 * @param {Writer} w
 */
function callGraph(w) {
  const names = w.several(1, 4, () => w.freshName("cycle"));
  const isCounted = w.chance(40);
  const isSilent = !isCounted || w.chance(50);
  const annotation = annotator(w, [
    "INLINE",
    "INLINE",
    "INLINE",
    "NOINLINE",
    ...(isCounted && isSilent ? ["PURE"] : []),
  ]);
  let caller = 0;
  // Most calls are of the next function, so that long cycles close.
  const callee = () => (w.chance(60) ? names[(caller + 1) % names.length] : w.pick(names));
  const call = (/** @type {string} */ argument) => `${annotation()}${callee()}(${argument})`;
  const leaf = () => (isSilent ? w.pick(["n", literal(w)]) : inside(w, () => w.value()));
  const counted = () => {
    const next = () => call("n - 1");
    const step = w.oneOf(next, next, leaf, () => `${next()} ${w.pick(["+", "||", ","])} ${w.oneOf(next, leaf)}`);
    return w.pick([`n > 0 ? (${step}) : ${leaf()}`, `n > 0 && (${step})`, `!(n > 0) || (${step})`]);
  };
  const uncounted = () => {
    const next = call(w.pick(["", "", "n", "1"]));
    return w.pick([next, next, `n || ${next}`, `n ? ${leaf()} : ${next}`, `!${next}`, `[${next}]`, `() => ${next}`]);
  };
  const definitions = names.map((name, index) => {
    caller = index;
    const result = isCounted ? counted() : uncounted();
    return define(w, name, /\bn\b/.test(result) || w.chance(30) ? "n" : "", result);
  });
  const entry = () =>
    w.oneOf(
      () => caught(w, () => `log(${call(String(w.below(4)))});`),
      () => caught(w, () => `${call(w.pick(["", "2"]))};`),
      () => (isCounted ? `log(${call("input(1) & 3")});` : `if (G === 7) ${call("")};`),
      () => `G = ${w.pick(names)};`,
    );
  return `${definitions.join(" ")} ${filler(w)} ${w.several(0, 2, entry).join(" ")}`;
}

/**
 * Functions that are handed themselves, or each other.
 * @param {Writer} w
 */
function selfApplication(w) {
  const names = w.several(1, 2, () => w.freshName("apply"));
  const annotation = annotator(w, ["INLINE", "INLINE", "NOINLINE"]);
  const operand = () => (w.chance(75) ? "f" : w.pick(names));
  const result = () => {
    const call = `${annotation()}${operand()}(${operand()}, n - 1)`;
    const bare = `${annotation()}${operand()}(${operand()})`;
    return w.pick([bare, bare, `n > 0 ? ${call} : n`, `() => ${bare}`, `((g) => g(g))(${operand()})`]);
  };
  const definitions = names.map((name) => define(w, name, w.chance(50) ? "f, n" : "f, n = 0", result()));
  const callee = () => (w.chance(80) ? w.pick(names) : "((f) => f(f))");
  const start = () => `${annotation()}${callee()}(${callee()}${w.pick(["", ", 2"])})`;
  const code = definitions.map((text) => (/\bn [->]/.test(text) ? text : text.replace(/f, n( = 0)?/, "f")));
  return `${code.join(" ")} ${caught(w, () => (w.chance(50) ? `log(${start()});` : `${start()};`))}`;
}

/** @param {Writer} w */
const recursionScene = (w) => (w.chance(78) ? callGraph(w) : selfApplication(w));

module.exports = { recursionScene };
