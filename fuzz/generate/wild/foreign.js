"use strict";

// What the program did not make: properties that its literals inherit, and getters that it reads for their effect.

const { keyword } = require("../declarations.js");
const { literal } = require("../literals.js");
const { filler, forms, hold, inside, through } = require("./parts.js");

/** @typedef {import("./writer.js").WildWriter} Writer */

/** By the prototype that they have. `N` stands for the variable, and `K` for the key. */
const FUNCTIONS = forms("function N() { return 1; } | const N = () => 1; | var N = function () {}; | class N {}");
const ARRAYS = forms("const N = []; | var N = [1, 2]; | let N = [1, , , , , , , , 2];");
const OBJECTS = forms(`const N = {}; | var N = {}; | let N = { r: 1 }; | var N = { r: input(0), z() {} }; |
  const N = { [K]: 1 }; delete N[K]; | const N = new (class {})(); | var N; (function (e) { e.r = 1; })(N || (N = {}));`);
const OWNERS = { Object: [...OBJECTS, ...OBJECTS, ...FUNCTIONS, ...ARRAYS], Function: FUNCTIONS, Array: ARRAYS };

const ACCESSES = forms(`log(N[K]); | log(N[K]); | N[K]; | N[K] = $; | N[K] = $; N[K] = $; | N[K] = $; log(N[K]); |
  if (input(0)) N[K] = $; log(N[K]); | N[K]++; | N[K] ??= $; | log(K in N); | log(N[K] === undefined); | log(N.r); |
  { const { [K]: part = 5 } = N; log(part); } | { const { [K]: unused } = N; } | { const unused = N[K]; }`);
const DIRECT_READS = forms(`log({}[K]); | log([][K]); | log((() => {})[K]); | log({ r: 1 }[K] ?? 2); | ({})[K] = $; |
  log((({ [K]: part }) => part)({})); | log((({ [K]: part = 5 } = {}) => part)());`);

/** @param {Writer} w */
function inheritedScene(w) {
  const [owner, base] = [w.freshName("heir"), w.pick(/** @type {const} */ (["Object", "Object", "Function", "Array"]))];
  // Ordinary code uses `p` and `q` too, so it is put to the same test.
  const key = w.pick(["level", "level", "p", "q", "7"]);
  const isIndex = key === "7";
  /** @param {string} form */
  const fill = (form) =>
    form
      .replace(/\[K\](?=:)/g, key)
      .replaceAll("[K]", isIndex ? `[${key}]` : `.${key}`)
      .replace(/\b[NK]\b|\$/g, (mark) => (mark === "N" ? owner : mark === "K" ? `"${key}"` : literal(w)));
  const define = (/** @type {string} */ parts) =>
    `Object.defineProperty(${base}.prototype, "${key}", { ${parts}, configurable: true });`;
  const patch = w.pick([
    fill(`${base}.prototype[K] = 3;`),
    define("value: 3, writable: true"),
    define('get() { return log("inherited"); }, set(x) { log("stored", x); }'),
    define('set(x) { log("stored", x, typeof this); }'),
  ]);
  const isOwnPatch = w.chance(50);
  if (!isOwnPatch) w.before.add(patch);
  const step = () => (w.chance(88) ? through(w, () => fill(w.pick(ACCESSES))) : filler(w));
  const code = () =>
    w.chance(85) ? `${fill(w.pick(OWNERS[base]))} ${w.several(1, 3, step).join(" ")}` : fill(w.pick(DIRECT_READS));
  return `${isOwnPatch ? patch : ""} ${w.chance(70) ? `call(function () { ${inside(w, code)} });` : code()}`;
}

/** `$` stands for the read, and `V` for a variable that is used before it. */
const IDLE_READS = forms(`$; | void $; | V = $; | V = $; | V = $; V = 2; log(V); | V += $; | V = V && $; | [V] = [$]; |
  var unused = $; | const unused = +$; | ({ p: $ }); | [$]; | if ($) {} | $ && 0; | $ ? 1 : 2; | log(($, 1)); |
  ((x) => {})($); | (() => $)(); | (function (x) { log(1); })($); | typeof $; | \`\${$}\`; | switch ($) {} |
  var pair = { p: 1, q: $ }; log(pair.p); | var late = $; box.q = 1; log(late); | var late = $; if (input(0)) log(late);`);

/**
 * A read that is there for its getter's sake, as when a page forces a reflow. The option lets it go, so only where
 * terser keeps it must we. There is one in a program, because one that terser drops would hide the others.
 * @param {Writer} w
 */
function idleRead(w) {
  w.wish(100, { compress: { pure_getters: true } });
  const [name, size] = [w.freshName("element"), w.freshName("size")];
  const read = w.pick([`${name}.p`, `${name}.p`, `${name}["p"]`, `${name}?.p`, `${name}.p.r`, `log(${name}).p`]);
  const first = `${w.pick(["var", "let"])} ${size} = ${w.pick([`${name}.q`, "input(0)", "1"])};`;
  const use = w.pick([`${name}.q = ${size};`, `log(${size}, ${size});`, `later(() => ${size});`, ""]);
  const idle = w.oneOf(
    () =>
      w
        .pick(IDLE_READS)
        .replaceAll("V", size)
        .replace(/\$(?!\{)/, read),
    () =>
      w
        .pick(IDLE_READS)
        .replaceAll("V", size)
        .replace(/\$(?!\{)/, read),
    () =>
      w.oneOf(
        () => hold(w, read, () => ""),
        () => `${keyword(w)} { p: unused } = ${name};`,
      ),
  );
  const body = `${first} ${use} ${through(w, () => idle)} ${name}.q = 0;`;
  return w.pick([`retain(function (${name}) { ${body} })(box);`, `function run(${name}) { ${body} } run(box);`]);
}

module.exports = { idleRead, inheritedScene };
