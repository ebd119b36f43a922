"use strict";

// The parts that scenes are put together from: ways to hold a value, to reach code, and to catch what it throws.

const { keyword } = require("../declarations.js");

/** @typedef {import("./writer.js").WildWriter} Writer */

/** @param {string} list Pieces of code with a bar between them. */
const forms = (list) => list.split(/\s\|\s+/);

/**
 * Writes the inside of a function.
 * @param {Writer} w
 * @param {() => string} write
 * @param {Partial<import("../writer.js").Place>} [place]
 */
function inside(w, write, place) {
  const jumps = { mayBreak: false, mayContinue: false, mayReturn: false, labels: [] };
  const own = { mayAwait: false, mayYield: false, hasArguments: false, hasReceiver: false, hasSuper: false };
  return w.within({ ...jumps, ...own, base: w.bindings.length, ...place }, () => w.scoped(write, false));
}

/**
 * Ordinary code to stand between a scene's steps, or none.
 * @param {Writer} w
 */
const filler = (w) => w.maybe(22, () => (w.chance(60) ? `${w.effect()};` : w.block()));

/** @param {Writer} w */
const inlineHint = (w) => w.maybe(15, () => w.pick(["/*@__INLINE__*/", "/*@__INLINE__*/", "/*@__NOINLINE__*/"]));

/**
 * Evaluates `value` now, and keeps it for `use` in one of the ways that the compressor sees through.
 * @param {Writer} w
 * @param {string} value
 * @param {(held: string) => string} use Writes statements.
 * @returns {string}
 */
function hold(w, value, use) {
  const name = w.freshName("held");
  const word = keyword(w);
  /** @type {(held: string) => string} */
  const then = (held) => (w.chance(12) ? hold(w, held, use) : use(held));
  if (w.chance(50)) return `${word} ${name} = ${value}; ${then(name)}`;
  const inner = () => inside(w, () => then(name));
  return w.oneOf(
    () => `${w.pick(["var", "let"])} ${name}; ${name} = ${value}; ${then(name)}`,
    () => `${word} ${name} = { p: ${value} }; ${then(`${name}.p`)}`,
    () => `${word} ${name} = [${value}]; ${then(`${name}[0]`)}`,
    () => `${word} ${w.pick([`[${name}] = [${value}]`, `{ p: ${name} } = { p: ${value} }`])}; ${then(name)}`,
    () => `${word} ${name} = ${value}, ${name}Of = () => ${name}; ${then(`${name}Of()`)}`,
    () => `${word} ${name}Id = (x) => x, ${name} = ${name}Id(${value}); ${then(name)}`,
    () => `(${w.pick([`(${name}) =>`, `function (${name})`])} { ${inner()} })(${value});`,
    () => `function ${name}User(${name}) { ${inner()} } ${inlineHint(w)}${name}User(${value});`,
  );
}

/**
 * Wraps statements in something that runs them when an expression is evaluated.
 * @param {Writer} w
 * @param {() => string} write
 * @returns {{ setup: string, trigger: string }}
 */
function deferred(w, write) {
  const name = w.freshName("step");
  const word = keyword(w);
  const code = () => `{ ${inside(w, write)} }`;
  const strictCode = () => `{ ${inside(w, write, { isStrict: true })} }`;
  const call = `${inlineHint(w)}${name}()`;
  const anyCall = w.chance(70) ? call : w.pick([`${name}\`\``, `${name}?.()`, `${name}.call()`, `call(${name})`]);
  const [setup, trigger] = w.oneOf(
    () => [`function ${name}() ${code()}`, anyCall],
    () => [`function ${name}() ${code()}`, w.chance(80) ? call : `new ${name}()`],
    () => [`${word} ${name} = () => ${code()};`, anyCall],
    () => [`${word} ${name} = function () ${code()};`, anyCall],
    () => ["", `(${w.pick(["() =>", "function ()"])} ${code()})()`],
    () => [`${word} ${name} = { m() ${code()} };`, `${name}.m()`],
    () => [`${word} ${name} = { get p() ${code()} };`, w.pick([`${name}.p`, `${name}.p`, `({ ...${name} })`])],
    () => [`${word} ${name} = { set p(x) ${code()} };`, `(${name}.p = 1)`],
    () => [`class ${name} { constructor() ${strictCode()} }`, `new ${name}()`],
    () => [`function* ${name}() ${code()}`, w.pick([`[...${name}()]`, `${name}().next()`])],
    () => ["", `(class { static ${strictCode()} })`],
  );
  return { setup, trigger };
}

/**
 * Runs statements in place, or through one or more calls.
 * @param {Writer} w
 * @param {() => string} write
 * @returns {string}
 */
function through(w, write) {
  if (w.chance(65)) return write();
  const { setup, trigger } = deferred(w, () => through(w, write));
  return `${setup} ${trigger}; ${w.maybe(20, () => `${trigger};`)}`;
}

/**
 * A `try` that shows whether its statements threw.
 * @param {Writer} w
 * @param {() => string} write
 */
function caught(w, write) {
  const name = w.freshName("probe");
  const code = () => w.within({ mayThrow: true }, () => w.scoped(write));
  const answer = () => `{ try { ${inside(w, code)} return "kept"; } catch { return "lost"; } }`;
  return w.oneOf(
    () => `try { ${code()} } catch (x) { log(x); }`,
    () => `try { ${code()} log("after"); } catch { ${w.pick(["", 'log("caught");'])} }`,
    () => `var ${name} = 0; try { ${code()} ${name} = 1; } catch (x) {} log(${name});`,
    () => `try { try { ${code()} } finally { log("finally"); } } catch (x) { log(x); }`,
    () => `function ${name}() ${answer()} log(${name}()${w.pick(["", `, ${name}()`])});`,
    () => `log((() => ${answer()})());`,
  );
}

/**
 * A statement that uses `first`, then `second`.
 * @param {Writer} w
 * @param {string} first
 * @param {string} second
 */
function useBoth(w, first, second) {
  return w.oneOf(
    () => `log(${first}, ${second});`,
    () => `${first}.p = ${second}; ${w.maybe(50, () => `log(${first});`)}`,
    () => `log(${first}[${second}]);`,
    () => `log(${first} ${w.pick(["===", "!==", "+", "&&", "||", "??"])} ${second});`,
    () => `log(${w.pick([`[${first}, ${second}]`, `{ p: ${first}, q: ${second} }`, `typeof ${first}, ${second}`])});`,
    () => `if (${first}) log(${second});`,
    () => `${w.pick(["G", "box.p"])} = ${first}; H = ${second};`,
  );
}

module.exports = { caught, deferred, filler, forms, hold, inlineHint, inside, through, useBoth };
