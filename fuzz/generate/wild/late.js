"use strict";

// Bindings that get their value while code that reads them is already under way.

const { literal } = require("../literals.js");
const { caught, deferred, filler, hold, inside, through, useBoth } = require("./parts.js");

/** @typedef {import("./writer.js").WildWriter} Writer */

/**
 * @param {Writer} w
 * @param {string} name
 */
function declaration(w, name) {
  if (w.chance(20)) return `class ${name} { ${w.pick(["", "static p = 1;"])} }`;
  const value = w.oneOf(
    () => "{}",
    () => `{ p: ${literal(w)} }`,
    () => literal(w),
    () => w.pick(["[1]", "() => 1", "input(0)", "box"]),
  );
  return `${w.pick(["const", "const", "let", "let", "var"])} ${name} = ${value};`;
}

/**
 * Statements that evaluate `pause`, and only then read `late`.
 * @param {Writer} w
 * @param {string} pause
 * @param {string} late
 */
function readAfter(w, pause, late) {
  // From here on, ordinary code may use it too.
  const share = () => late !== "this" && w.chance(40) && w.declare(late, { isWritable: false });
  /** @param {string} held */
  const use = (held) => {
    share();
    return `${filler(w)} ${w.chance(80) ? useBoth(w, late, held) : useBoth(w, held, late)} ${filler(w)}`;
  };
  if (w.chance(75)) return hold(w, pause, use);
  return w.chance(50) ? `${pause}; ${hold(w, late, (held) => useBoth(w, held, w.atom()))}` : useBoth(w, pause, late);
}

/**
 * A function starts before the declaration, is suspended, and goes on after it.
 * @param {Writer} w
 */
function suspendedReader(w) {
  const [late, reader, run] = ["late", "reader", "run"].map((prefix) => w.freshName(prefix));
  const isAsync = w.chance(60);
  const pause = () => `(${isAsync ? "await" : w.chance(85) ? "yield" : "yield* [1] ||"} ${w.value()})`;
  const code = inside(w, () => `${filler(w)} ${readAfter(w, pause(), late)}`, {
    mayAwait: isAsync,
    mayYield: !isAsync,
  });
  const head = isAsync ? "async function" : "function*";
  const [setup, start] = w.pick([
    [`${head} ${reader}() { ${code} }`, `${reader}()`],
    [`const ${reader} = ${isAsync ? "async () =>" : "function* ()"} { ${code} };`, `${reader}()`],
    [`const ${reader} = { ${isAsync ? "async " : "*"}m() { ${code} } };`, `${reader}.m()`],
    ["", `(${head} () { ${code} })()`],
  ]);
  const begin = isAsync ? w.pick([`${start};`, `settle(${start});`]) : `const ${run} = ${start}; ${run}.next();`;
  const resume = isAsync ? "" : w.pick([`${run}.next(2);`, `drain(${run});`, `later(() => ${run}.next(2));`]);
  const show = w.maybe(50, () => `later(() => ${late});`);
  return `${setup} ${begin} ${filler(w)} ${declaration(w, late)} ${filler(w)} ${resume} ${show}`;
}

/**
 * A generator declares the binding, and the closure that reads it is what drives the generator on.
 * @param {Writer} w
 */
function suspendedOwner(w) {
  const [late, owner, run] = ["late", "owner", "run"].map((prefix) => w.freshName(prefix));
  const { setup, trigger } = deferred(w, () => `${run}.next();`);
  const pause = w.chance(30) ? `${run}.next().done` : trigger;
  const reader = `() => { ${inside(w, () => readAfter(w, pause, late))} }`;
  const code = `yield ${reader}; ${declaration(w, late)} ${w.maybe(50, () => `yield ${late};`)}`;
  return `function* ${owner}() { ${code} } const ${run} = ${owner}(); ${setup} ${run}.next().value();`;
}

/**
 * `super()` is called from an arrow function.
 * @param {Writer} w
 */
function lateThis(w) {
  const [name, init] = ["Derived", "init"].map((prefix) => w.freshName(prefix));
  const write = () => {
    const { setup, trigger } = deferred(w, () => `${init}();`);
    const start = w.chance(50) ? `${init}()` : w.chance(70) ? trigger : `super(${w.atom()})`;
    const early = w.maybe(15, () => caught(w, () => w.pick(["this;", "this.p;", "typeof this;", "(() => this)();"])));
    const arrow = `const ${init} = () => ${w.pick(["super()", "super(1)", "{ super(); return 2; }"])};`;
    const escape = w.maybe(40, () => `${w.pick(["G", "box.q"])} = ${init};`);
    return `${arrow} ${setup} ${early} ${readAfter(w, start, "this")} ${escape}`;
  };
  const parent = w.pick(["Item", "Object", "class {}"]);
  return `class ${name} extends ${parent} { constructor() { ${inside(w, write, { isStrict: true })} } } log(new ${name}());`;
}

/**
 * One closure runs both before and after the declaration.
 * @param {Writer} w
 */
function earlyReader(w) {
  const late = w.freshName("late");
  const uses = [`log(${late});`, `${late};`, `log(typeof ${late});`, `${late} = 2;`, `if (${late}) log(1);`];
  const { setup, trigger } = deferred(w, () => (w.chance(70) ? w.pick(uses) : hold(w, late, () => "log(1);")));
  const early = w.chance(85) ? caught(w, () => through(w, () => `${trigger};`)) : `${trigger};`;
  return `${setup} ${early} ${filler(w)} ${declaration(w, late)} ${w.maybe(60, () => `${trigger};`)}`;
}

/**
 * A top-level function is called by its name, from code that the compressor cannot connect with it.
 * @param {Writer} w
 */
function retainedReader(w) {
  const [late, reader] = ["late", "reader"].map((prefix) => w.freshName(prefix));
  w.wish(100, { compress: { top_retain: [reader] }, mangle: { reserved: [reader] } });
  const peek = () => caught(w, () => `log(globalThis[${JSON.stringify(reader)}]?.());`);
  const [first, second] = w.pick([
    [`var ${late};`, `${late} = ${literal(w)};`],
    ["", declaration(w, late)],
    [`let ${late} = 1;`, `${late} = ${w.atom()};`],
  ]);
  const isAtTop = w.statementDepth === 0 && w.place.base === 0 && w.scopeStart === 0;
  return isAtTop && `${first} function ${reader}() { return ${late}; } ${peek()} ${second} ${w.maybe(60, peek)}`;
}

/** @param {Writer} w */
function lateScene(w) {
  const scenes = [suspendedReader, suspendedReader, suspendedOwner, lateThis, earlyReader, retainedReader];
  return w.pick(scenes)(w);
}

module.exports = { lateScene };
