"use strict";

// Property names that are mangled, beside strings that look like them and data that comes from outside.

const { keyword } = require("../declarations.js");
const { NAMES } = require("./names.js");
const { filler, hold } = require("./parts.js");

/** @typedef {import("./writer.js").WildWriter} Writer */

const KEYS = ["colour", "userName", "_total", "_limit"];
/** The keys of the host and of ordinary code, which the log shows. */
const RESERVED = ["p", "q", "r", "m", "z", "h", "PI", "G", "H"];

/** @param {Writer} w */
function wishForProperties(w) {
  w.keepQuoted ??= w.pick([true, true, "strict", false]);
  const properties = {
    // The scenes about names write one key both quoted and bare, which "strict" takes for two properties.
    reserved: w.keepQuoted === "strict" ? [...RESERVED, ...NAMES] : RESERVED,
    keep_quoted: w.keepQuoted,
    ...(w.chance(40) && { regex: { regexp: w.pick(["^_", "^_|colour|userName"]) } }),
    ...(w.chance(10) && { undeclared: true }),
    ...(w.chance(5) && { debug: true }),
  };
  w.wish(100, { mangle: { properties } });
}

/**
 * Reaches a property in one of the ways that the mangler treats alike, or in one that it must leave alone.
 * @param {Writer} w
 * @param {string} key
 * @param {"plain" | "quoted" | "indirect"} style
 * @param {(access: string) => string} use Gets what follows the object.
 */
function access(w, key, style, use) {
  if (style === "plain") return use(`.${key}`);
  const forms = [`"${key}"`, `"${key}"`, `G === 7 ? "p" : "${key}"`, `(0, "${key}")`];
  if (style === "quoted") return use(`[${w.pick(forms)}]`);
  if (w.chance(70)) return hold(w, `"${key}"`, (held) => use(`[${held}]`));
  return use(`[${w.pick([`"${key.slice(0, 2)}" + "${key.slice(2)}"`, `\`${key}\``, `["${key}"][0]`])}]`);
}

/** @param {Writer} w */
function propertyScene(w) {
  wishForProperties(w);
  const [owner, key] = [w.freshName("record"), w.pick(KEYS)];
  const usual = w.pick(/** @type {const} */ (["plain", "quoted", "indirect", "indirect"]));
  const style = () => {
    const other = w.chance(88) ? usual : w.pick(/** @type {const} */ (["plain", "quoted", "indirect"]));
    // "strict" asks that a quoted name and a bare one be different properties.
    return w.keepQuoted === "strict" && (other === "plain") !== (usual === "plain") ? usual : other;
  };
  const spelled = usual === "plain" ? key : `"${key}"`;
  const literals = [
    `{ ${spelled}: ${w.atom()} }`,
    `{ get ${spelled}() { return log(1); }, set ${spelled}(x) { log(x); } }`,
    `new (class { ${spelled} = 2; })()`,
    `new (class { ${spelled}() {} })()`,
  ];
  const outside = [`JSON.parse('{"${key}":42}')`, "{}"];
  const start = w.pick(usual === "indirect" ? outside : usual === "plain" ? literals : [...literals, ...outside]);
  const step = () =>
    w.oneOf(
      () => access(w, key, style(), (tail) => `log(${owner}${tail});`),
      () => access(w, key, style(), (tail) => `${owner}${tail} = ${w.below(9)};`),
      () => access(w, key, style(), (tail) => `log(delete ${owner}${tail});`),
      () =>
        usual === "indirect"
          ? hold(w, `"${key}"`, (held) => `log(${held} in ${owner});`)
          : `log("${key}" in ${owner});`,
      () => (usual === "indirect" ? hold(w, `"${key}"`, (held) => `log({ [${held}]: 1 });`) : ""),
      () => (usual === "indirect" ? "" : `{ const { ${spelled}: part } = ${owner}; log(part); }`),
      () => `log("${key}", ({ ${w.pick(KEYS)}: 3 }).${w.pick(KEYS)});`,
      () => filler(w),
    );
  const show = usual === "plain" ? `log(Object.values(${owner}));` : `log(${owner});`;
  return `${keyword(w)} ${owner} = ${start}; ${w.several(1, 3, step).join(" ")} ${w.maybe(70, () => show)}`;
}

module.exports = { KEYS, propertyScene, wishForProperties };
