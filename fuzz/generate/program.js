"use strict";

const { effects, expressions, tests } = require("./expressions.js");
const { knownCall } = require("./functions.js");
const { atoms } = require("./literals.js");
const { statements } = require("./statements.js");
const { Writer } = require("./writer.js");

/**
 * A `script` shares its top-level names with another script. `toplevel` and `module` programs do not.
 * @typedef {"script" | "toplevel" | "module"} Mode
 */

/**
 * @typedef {object} Program
 * @property {Mode} mode
 * @property {string} code
 * @property {string} neighbour The other script. It is never minified, and runs last.
 */

const grammars = { atoms, effects, expressions, statements, tests };

/**
 * Calls some of the functions that nothing has called, and logs some of the variables.
 * @param {Writer} w
 */
function ending(w) {
  w.budget = 3;
  const uncalled = w.own().filter(({ uses, signature, method }) => uses === 0 && (signature || method));
  const calls = uncalled.map(() => w.within({ mayThrow: false }, () => knownCall(w))).filter(Boolean);
  const shown = w
    .own()
    .filter(({ uses, isSingleUse, isContained }) => !isContained && !(isSingleUse && uses > 0))
    .filter(({ isReady, needs, uses }) => isReady && needs.length === 0 && w.chance(uses === 0 ? 60 : 20));
  for (const binding of shown) binding.uses++;
  return [...calls, ...shown.map(({ name }) => name)].map((text) => `log(${text});`).join(" ");
}

/** @param {Writer} w */
function body(w) {
  w.planVars();
  w.planLexicals();
  const code = w.list(2, 7, () => ending(w));
  w.bindings = w.bindings.filter(({ isDeclared }, index) => isDeclared || index < w.scopeStart);
  return code;
}

/** @param {Writer} w */
function neighbour(w) {
  const declared = w.own();
  const vars = declared.filter(({ isVar, kind }) => isVar && kind === "value");
  const changes = vars.map(({ name, isWritable }) => `log(${name}); ${isWritable ? `${name} = input(0);` : ""}`);
  w.budget = 0;
  const calls = w.several(2, 2, () => `log(${knownCall(w) ?? 0});`);
  return `function outside() { ${changes.join(" ")} } log(${declared.map(({ name }) => name).join(", ")}); ${calls.join(" ")}`;
}

/** @param {Writer} w */
function moduleBody(w) {
  const imported = w.chance(30) ? 'import v, { live as w, unused } from "host"; ' : "";
  if (imported) for (const name of ["v", "w"]) w.declare(name, { isWritable: false });
  const code = body(w);
  if (w.chance(60)) return imported + code;
  const names = w.own().filter(() => w.chance(40));
  const forms = [
    () => `export { ${names.map(({ name }) => name).join(", ")} };`,
    () =>
      `export default ${w.chance(60) ? `${w.value()};` : w.pick(["function () {}", "function named() {} log(named);", "class {}"])}`,
    () => `export ${w.pick(["let", "const"])} first = ${w.value()}; export const second = first;`,
    () => `export var exported = ${w.value()}; exported = ${w.value()};`,
    () => `export function run() { return ${w.value()}; }`,
  ];
  w.budget = 5;
  return `${imported}${code} ${forms.map((form) => (w.chance(50) ? form() : "")).join(" ")}`;
}

/**
 * @param {number} seed
 * @returns {Program}
 */
function generate(seed) {
  const w = new Writer(seed, grammars);
  const mode = w.pick(/** @type {Mode[]} */ (["script", "script", "toplevel", "toplevel", "module"]));
  w.place.isStrict = mode === "module" || w.chance(20);
  const directive = w.place.isStrict && mode !== "module" ? '"use strict"; ' : "";
  if (w.chance(mode === "script" ? 65 : 30)) {
    const code = w.within({ mayReturn: true, hasArguments: true }, () => {
      const params = w.several(0, 3, () => w.declare(w.localName(), { isVar: true }).name);
      return `twice(function (${params.join(", ")}) { ${body(w)} });`;
    });
    return { mode, code: directive + code, neighbour: "" };
  }
  w.isObserved = mode === "script";
  const code = directive + (mode === "module" ? moduleBody(w) : body(w));
  return { mode, code, neighbour: w.isObserved ? neighbour(w) : "" };
}

module.exports = { body, ending, generate, grammars };
