"use strict";

// ES modules that import each other in cycles, and use each other's exports before their bodies have run.

const { literal } = require("../generate/literals.js");
const { caught, filler, hold, inside, useBoth } = require("../generate/wild/parts.js");
const { createWildWriter, scene } = require("../generate/wild/scenes.js");
const { wildCase } = require("./wild.js");

const callOfHook = `log(typeof G == "function" && more() && G(4));`;

/** @typedef {import("../generate/wild/writer.js").WildWriter} Writer */
/** @typedef {Record<"state" | "read" | "change" | "default", string>} Imports How a module spells another's exports. */

/**
 * @param {Writer} w
 * @param {number} index
 * @returns {{ text: string, names: Imports }}
 */
function importsOf(w, index) {
  const from = `from "./${index}.js";`;
  const prefix = `from${index}`;
  /** @type {(joint: string) => Imports} */
  const spelled = (joint) => ({
    state: `${prefix}${joint}state`,
    read: `${prefix}${joint}read`,
    change: `${prefix}${joint}change`,
    default: `${prefix}${joint}default`,
  });
  if (w.chance(25)) return { text: `import * as ${prefix} ${from}`, names: spelled(".") };
  const names = spelled("_");
  const list = Object.entries(names).map(([exported, local]) => `${exported} as ${local}`);
  return { text: `import { ${list.join(", ")} } ${from}`, names };
}

/**
 * A statement that uses another module, which may not have started, or may call back into this one.
 * @param {Writer} w
 * @param {Imports} other
 */
function useOf(w, other) {
  const use = () =>
    w.oneOf(
      () => `log(${other.read}());`,
      () => `log(${other.read}());`,
      () => `${other.change}(${w.atom()});`,
      () => w.pick([`log(${other.state});`, `${other.state};`, `log(typeof ${other.default});`]),
      () => hold(w, other.state, (held) => `${other.change}(5); log(${held});`),
      () => hold(w, `${other.change}(6)`, (held) => useBoth(w, other.state, held)),
      () => `${w.pick(["G", "box.p"])} = ${w.pick([other.read, other.change])};`,
      () => callOfHook,
    );
  return w.chance(60) ? caught(w, use) : use();
}

/**
 * @param {Writer} w
 * @param {string} name
 * @param {string} code
 */
function exportedFunction(w, name, code) {
  return w.pick([
    `export function ${name}(x) { ${code} }`,
    `export function ${name}(x) { ${code} }`,
    `function ${name}Local(x) { ${code} } export { ${name}Local as ${name} };`,
    `function ${name}Inner(x) { ${code} } export function ${name}(x) { return ${name}Inner(x); }`,
    ...(w.chance(40) ? [`export ${w.pick(["const", "var"])} ${name} = (x) => { ${code} };`] : []),
  ]);
}

/**
 * @param {Writer} w
 * @param {number[]} others
 */
function moduleText(w, others) {
  w.budget = w.pick([0, 0, 5, 12]);
  const imports = others.map((index) => importsOf(w, index));
  const use = () => (imports.length > 0 ? useOf(w, w.pick(imports).names) : callOfHook);
  const word = () => w.pick(["var", "var", "let"]);
  const value = () => (w.chance(70) ? literal(w) : w.pick(["{ p: 1 }", "input(0)", "() => 1"]));
  const isConstant = w.chance(25);
  w.declare("state", { isWritable: true });
  w.declare("hidden", { isWritable: !isConstant });

  // `more()` ends the calls that go round the cycle.
  const callBack = () => w.maybe(40, () => `if (more()) { ${w.scoped(use)} }`);
  const readAll = () => w.maybe(40, () => `if (more()) log(${imports.map(({ names }) => `${names.read}()`)});`);
  const read = () =>
    `${readAll()} ${callBack()} ${filler(w)} return ${w.pick(["hidden", "hidden", "[state, hidden]", "hidden?.p", "hidden.p"])};`;
  const change = () => `${callBack()} ${isConstant || w.chance(65) ? "state" : "hidden"} = x; ${filler(w)}`;
  const functions = [exportedFunction(w, "read", inside(w, read)), exportedFunction(w, "change", inside(w, change))];
  const hidden = isConstant
    ? [`const hidden = ${value()};`]
    : w.pick([[`${word()} hidden = ${value()};`], [`${word()} hidden;`, `hidden = ${value()};`]]);
  const exportedDefault = w.pick(["hidden;", "function () { return hidden; }", "class {}", "() => state;", "1;"]);
  const ordered = [`export ${word()} state = ${value()};`, ...hidden, `export default ${exportedDefault}`];

  // The body's own statements may stand before the declarations, so they leave those alone.
  w.bindings.length = w.scopeStart;
  const step = () => {
    if (w.chance(80)) return use();
    return w.oneOf(
      () => `await ${w.atom()};`,
      () => w.block(),
      () => `{ ${w.scoped(() => scene(w))} }`,
    );
  };
  const loose = [...functions, ...w.several(1, 3, step), ...imports.map(({ text }) => text)];
  if (w.chance(10)) loose.push(`export ${w.pick(["*", "* as all", "{ read as again }"])} from "./0.js";`);
  for (const statement of loose) ordered.splice(w.below(ordered.length + 1), 0, statement);
  return ordered.join(" ");
}

/** @param {number} seed */
function moduleGraph(seed) {
  const w = createWildWriter(seed);
  w.place.isStrict = true;
  const indices = w.several(2, 3, (index) => index);
  // One that imports nothing is in no cycle, but the others can call it early through the first one's exports.
  const leaves = w.chance(30) ? [indices.length] : [];
  const files = indices.map((own) => {
    const others = indices.filter((index) => index === (own + 1) % indices.length || w.chance(index === own ? 8 : 40));
    const ownLeaves = leaves.filter(() => own === 0 || w.chance(20));
    return w.scoped(() => moduleText(w, w.shuffled([...others, ...ownLeaves])), false);
  });
  files.push(...leaves.map(() => w.scoped(() => moduleText(w, []), false)));
  return wildCase(w, files, "module");
}

module.exports = { moduleGraph };
