"use strict";

// Options that change behaviour on request. What they must change is spelled out for the source in `meaning`, and what
// they may change is kept out of the log, so that a difference shows an option that reaches too far or not far enough.

const { literal } = require("../literals.js");
const { caught, filler, hold, inside, through, useBoth } = require("./parts.js");

/** @typedef {import("./writer.js").WildWriter} Writer */

/**
 * Calls of `callee` by its own name, which go, among calls of the same function that stay.
 * @param {Writer} w
 * @param {string} callee
 * @param {string[]} lookalikes
 */
function droppedCalls(w, callee, lookalikes) {
  w.meaning.add("promised.droppedCalls = true;");
  // `drop_console` takes the arguments too, so there the source skips what the output must not run.
  const effect = callee === "console.log" ? "promised.droppedCalls || input(1)" : "input(1)";
  const dropped = () => {
    const call = `${callee}("drop", ${w.chance(70) ? literal(w) : effect})`;
    return through(w, () => w.pick([`${call};`, `${call};`, `G && ${call};`, `log((${call}, 1));`, `void ${call};`]));
  };
  const kept = () =>
    w.oneOf(
      () => hold(w, callee, (held) => w.several(1, 2, () => `${held}("stay");`).join(" ")),
      () => `[1].forEach(${callee});`,
      () => `(${w.test()} ? ${callee} : log)("stay");`,
      () => caught(w, () => w.pick(lookalikes)),
    );
  return w.several(1, 3, () => w.oneOf(dropped, dropped, kept)).join(" ");
}

/** @param {Writer} w */
function dropConsole(w) {
  w.wish(100, { compress: { drop_console: w.pick([true, true, ["log"], ["log", "info"]]) } });
  return droppedCalls(w, "console.log", [
    'globalThis.console.log("stay");',
    '((console) => console.log("stay"))({ log });',
    'log(typeof console.log, typeof console["warn"].bind(console));',
    'console.log.call(console, "drop");',
    'console.log.apply(console, ["drop"]);',
    'console.log = log; globalThis.console.log("stay");',
    'log(console.log("drop"));',
    'log(console.log?.("drop"));',
  ]);
}

/** @param {Writer} w */
function pureFunctions(w) {
  const local = w.freshName("noted");
  const callee = w.pick(["trace", "trace", "console.info", local]);
  w.wish(100, { compress: { pure_funcs: w.chance(80) ? [callee] : `other,${callee}` } });
  // With these off, terser drops a listed call only where it happens to join it to another statement.
  w.vetoes.push("side_effects", "defaults");
  const setup = w.pick([`function ${local}(x) { trace(x); }`, `const ${local} = (x) => trace(x);`]);
  const lookalikes = [`${callee}.call(0, "stay");`, `({ ${local}: log }).${local}("stay");`, `log(${callee}("stay"));`];
  return `${callee === local ? setup : ""} ${droppedCalls(w, callee, lookalikes)}`;
}

/** @param {Writer} w */
function definedGlobals(w) {
  const root = w.freshName("DEFINED");
  const name = w.pick([root, root, `${root}.p`, `${root}.p.q`]);
  const helper = w.freshName("helper");
  const isCode = w.chance(35);
  const value = w.pick([true, false, 0, -1, "text", "", null, [1], { p: 1 }]);
  const code = isCode ? w.pick(["log", "box.m", "1 + 2", "(0, log)", "Math.PI", helper]) : JSON.stringify(value);
  w.wish(100, { compress: { global_defs: isCode ? { [`@${name}`]: code } : { [name]: value } } });
  // The source reads the value from a getter, so that each read is a new copy, as it is in the output.
  const [key, ...owners] = ["globalThis", ...name.split(".")].toReversed();
  const path = owners.toReversed().reduce((owner, step) => `(${owner}.${step} = {})`);
  w.meaning.add(`Object.defineProperty(${path}, "${key}", { get: () => (${code}) });`);
  const use = () =>
    w.oneOf(
      () => useBoth(w, w.atom(), name),
      () => `if (${name}) ${w.block()} else log(typeof ${name});`,
      () => `log(${w.pick([`${name} * 2`, `${name} ** 2`, `${name}?.p`, `!${name}`, `{ p: ${name} }`])});`,
      () => `log(((${root}) => ${name})({ p: { q: 5 } }));`,
      () => `log(((log) => typeof ${name})(1));`,
      () => hold(w, name, (held) => `log(typeof ${held} == "function" ? ${held}(1) : ${held});`),
    );
  const setup = code === helper ? `function ${helper}(x) { log("helper", x); } ${helper}(2);` : "";
  return `${setup} ${w.several(1, 2, () => through(w, use)).join(" ")}`;
}

/** @param {Writer} w */
function pureGetters(w) {
  w.wish(100, { compress: { pure_getters: true } });
  w.before.add("promised.pureGetters = true;");
  const owner = w.freshName("owner");
  const read = w.pick([`${owner}.p`, `${owner}[log("p")]`, `${owner}?.p`, `log(${owner}).p`, `${owner}.q`]);
  const change = () =>
    w.pick([`${owner}.p = 5;`, `${owner}.p++;`, `delete ${owner}.p;`, `call(() => ${owner}.p = 6);`, "box.p = 7;"]);
  const use = w.oneOf(
    () => hold(w, read, (held) => `${change()} log(${held});`),
    () => `const { p: ${owner}P, ...${owner}Rest } = ${owner}; log(${owner}Rest);`,
    () => `const { z: ${owner}Z = log(1) } = ${owner};`,
    () => `${read}; ${change()} log(${read});`,
    () => `${owner}.p = ${w.atom()}; ${w.maybe(50, () => `log(${owner});`)}`,
  );
  return `const ${owner} = ${w.pick(["box", "{ p: 1, q: 2 }", "log({ p: 1 })", "{ set p(x) { log(x); } }"])}; ${use}`;
}

/** @param {Writer} w */
function pureNew(w) {
  w.wish(100, { compress: { pure_new: true } });
  const name = w.freshName("Quiet");
  const made = `new ${w.pick([name, name, `(log(${name}))`])}(${w.pick(["", "log(1)", "...items()", "input(0)"])})`;
  const use = w.chance(50) ? `${made};` : hold(w, made, (held) => w.pick(["", `log(${held}, ${held});`]));
  return `class ${name} { constructor(x) { this.p = x; } } ${use} ${w.maybe(30, () => "Item(1);")}`;
}

/** @param {Writer} w */
function integerBooleans(w) {
  w.wish(100, { compress: { booleans_as_integers: true } });
  w.before.add("promised.numericBooleans = true;");
  const flag = () => w.pick(["true", "false", "!0", "!1", "1 < 2", "!G"]);
  /** @param {string} held */
  const use = (held) =>
    w.oneOf(
      () => `switch (${held}) { case ${flag()}: log("case"); ${w.pick(["", 'break; default: log("default");'])} }`,
      () => `log(${held} ${w.pick(["===", "!==", "==", "&&", "??"])} (${flag()}) ? "yes" : "no");`,
      () => `log(${held} ? ${flag()} : ${flag()});`,
      () => `log(((x) => { if (x) return ${flag()}; return ${flag()}; })(${held}));`,
    );
  // No boolean comes in from outside: the option asks that such a one and a number be taken as alike.
  return hold(w, w.pick(['log("1")', 'log("")', "log(2)", "log(null)", "log([])", '"1"', "2"]), use);
}

/** @param {Writer} w */
function looseNumbers(w) {
  w.wish(100, { compress: w.pick([{ unsafe_math: true }, { unsafe_comps: true }]) });
  // Small whole numbers, on which no order of operations rounds and no comparison meets NaN.
  const number = () => w.pick(["1", "2", "3", "log(4)", "log(5)", "count", "count++", "(count = 6)"]);
  /** @type {(depth: number) => string} */
  const sum = (depth) =>
    depth === 0 || w.chance(25)
      ? number()
      : `(${sum(depth - 1)} ${w.pick(["+", "-", "*", "&", "|"])} ${sum(depth - 1)})`;
  const test = `${w.pick(["", "!"])}(${sum(1)} ${w.pick(["<", "<=", ">", ">="])} ${sum(1)})`;
  const result = w.pick([`${sum(2)} + 0`, `${test} ? 1 : log(2)`, test, `log("1") + ${number()} + ${number()}`]);
  return `(function (count) { ${inside(w, () => `log(${result}, count);`)} })(log(7));`;
}

/** @param {Writer} w */
const requestScene = (w) => `${w.pick([dropConsole, pureFunctions, definedGlobals])(w)} ${filler(w)}`;

/** Ordinary code breaks what these options promise, so their scenes stand alone. */
const LONE_SCENES = [pureGetters, pureGetters, pureNew, integerBooleans, looseNumbers];

module.exports = { LONE_SCENES, requestScene };
