"use strict";

// What mangling must leave of names: that two differ, that one is not empty, and that a function's text has one.

const { keyword } = require("../declarations.js");
const { filler, forms, hold, inside } = require("./parts.js");

/** @typedef {import("./writer.js").WildWriter} Writer */

/** `N` stands for the name, and `V` for `var`, `let` or `const`. */
const DEFINITIONS =
  forms(`class N {} | class N extends Item {} | class N { m() { return 1; } } | class N { static p = 1; } |
  class N { m() { return N; } } | function N() {} | function N(x) { this.p = x; } | V N = class {}; | V N = class N {}; |
  V N = function () {}; | V N = () => 1; | let N; N = class {}; | var N; N = function () {};`);
/** What TypeScript and Babel make of a decorated class. `$` stands for the decorated value. */
const DECORATED =
  forms(`let N = class N {}; N = $; | let N = class N extends Item {}; N = $; | let N = class {}; N = $; |
  var N_1; let N = N_1 = class N { m() { return N_1; } }; N = N_1 = $; | var N = function () {}; N = $ || N;`);
const USES = forms("box.p = N; | G = N; H = N; | log(new N()); | N.q = 2; | log(typeof N); | retain(N);");

/**
 * Functions and classes of one scope, each finished with before the next. Within a scope no two mangled names are the
 * same by chance.
 * @param {Writer} w
 */
function registryScene(w) {
  const group = w.freshName("registry");
  const entry = () => {
    const name = w.freshName("Entity");
    const note = (/** @type {string} */ value) => `noteName(${value}, "${group}")`;
    const steps = w.chance(35)
      ? [w.pick(DECORATED).replace("$", note("N"))]
      : [w.pick(DEFINITIONS), w.chance(80) ? `${note("N")};` : hold(w, name, (held) => `${note(held)};`)];
    steps.push(...w.several(0, 2, () => w.pick(steps[0].includes("=>") ? USES.slice(0, 2) : USES)));
    return `${steps
      .join(" ")
      .replace(/\bN(?=\b|_1)/g, name)
      .replace(/^V\b/, keyword(w))} ${filler(w)}`;
  };
  const code = () => w.several(1, 3, entry).join(" ");
  return w.chance(75) ? `call(function () { ${inside(w, code)} });` : code();
}

const TEXTS = forms(`$.toString() | $.toString() | "" + $ | \`\${$}\` | String($) | [$].join() | $ | $ + ";" |
  Function.prototype.toString.call($)`);

/**
 * A function's text is taken, as when it is sent to a worker. Ordinary code must not see real texts, so this scene stands
 * alone.
 * @param {Writer} w
 */
function sentFunction(w) {
  w.before.add("promised.realText = true;");
  const [helper, job] = [w.freshName("helper"), w.freshName("job")];
  const head = w.pick(["function", "function", "function", "async function", "function*"]);
  const body = w.pick(["return x;", "return x + 1;", "log(x);", "", "var y = log(x); return [y, y];"]);
  const text = (/** @type {string} */ value) => w.pick(TEXTS).replace(/\$(?!\{)/, value);
  const take = w.oneOf(
    () => `noteText(${text(helper)});`,
    () => hold(w, helper, (held) => `noteText(${text(held)});`),
    () =>
      `function ${job}(x) { return ${helper}(x); }
      log(Function((${text(helper)}) + "; return (" + (${text(job)}) + ")(1)")());`,
  );
  const others = w.several(0, 2, () => w.pick([`log(${helper}(1));`, `later(() => ${helper}(2));`, `G = ${helper};`]));
  const code = w.shuffled([`${head} ${helper}(x) { ${body} }`, take, ...others]).join(" ");
  return w.chance(50) ? code : `(function () { ${code} })();`;
}

module.exports = { registryScene, sentFunction };
