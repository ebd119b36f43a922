"use strict";

// Standard globals as the variables that they are: saved, replaced, deleted and put back.

const { caught, filler, hold, through, useBoth } = require("./parts.js");

/** @typedef {import("./writer.js").WildWriter} Writer */

const GLOBALS = `Array BigInt Boolean Date Error JSON Map Math Number Object Promise Proxy Reflect RegExp Set String
  Symbol WeakMap console escape isNaN parseInt Math.abs JSON.stringify Date.now Object.keys Array.isArray`.split(/\s+/);

/**
 * @param {Writer} w
 * @param {string} name
 */
function slot(w, name) {
  if (name.includes(".")) return name;
  return w.pick([`globalThis.${name}`, `globalThis.${name}`, `globalThis["${name}"]`, name]);
}

/**
 * @param {Writer} w
 * @param {string} name
 */
function damage(w, name) {
  const fake = w.pick(["{ p: 1 }", "{ get PI() { return log(3); } }", "Item", "log", "undefined", "box", "() => 1"]);
  const [owner, key] = name.includes(".") ? name.split(".") : ["globalThis", name];
  return w.oneOf(
    () => `${slot(w, name)} = ${fake};`,
    () => `${slot(w, name)} = ${fake};`,
    () => `delete ${owner}.${key};`,
    () => `Object.assign(${owner}, { "${key}": ${fake} });`,
    () => `[${slot(w, name)}] = [${fake}];`,
    () => `(0, eval)(${JSON.stringify(`${name} = ${fake}`)});`,
  );
}

/**
 * @param {Writer} w
 * @param {string} name
 * @param {string} saved
 */
function observe(w, name, saved) {
  const use = w.oneOf(
    () => `log(${name});`,
    () => `log(typeof ${name});`,
    () => `log(${name} === ${saved});`,
    () => `log(${w.pick([`!${name}`, `${name} == null`, `${name} ? 1 : 2`, `typeof ${name} == "undefined"`])});`,
    () => w.pick([`${name};`, `${name}.PI;`, `${name}.prototype;`, `void ${name};`]),
    () => w.pick([`${name}(1);`, `new ${name}();`]),
    () => useBoth(w, `(typeof ${name})`, saved),
  );
  return w.chance(60) ? caught(w, () => through(w, () => use)) : use;
}

/** @param {Writer} w */
function globalScene(w) {
  const name = w.pick(GLOBALS);
  w.vetoes.push("unsafe", "unsafe_proto", "unsafe_symbols", "unsafe_Function", "builtins_pure", "drop_console");
  w.wish(40, { ecma: 2020 });
  /** @param {string} saved */
  const steps = (saved) => {
    const middle = w.several(0, 2, () => (w.chance(70) ? observe(w, name, w.chance(30) ? saved : "G") : filler(w)));
    const restore = () => `${w.chance(85) ? slot(w, name) : "G"} = ${saved};`;
    const work = `${through(w, () => damage(w, name))} ${middle.join(" ")}`;
    return w.chance(15) ? `try { ${work} } finally { ${restore()} }` : `${work} ${w.maybe(80, restore)}`;
  };
  const scene = through(w, () => (w.chance(80) ? hold(w, name, steps) : steps("H")));
  return `${w.maybe(30, () => `log(${name});`)} ${scene} ${observe(w, name, "G")}`;
}

module.exports = { globalScene };
