"use strict";

// Several scripts on one page, each minified alone. They declare the same top-level names, so a `var` may already have
// a value from an earlier script or from the host.

const { literal } = require("../generate/literals.js");
const { caught, filler, forms, hold, inside } = require("../generate/wild/parts.js");
const { createWildWriter } = require("../generate/wild/scenes.js");
const { wildCase } = require("./wild.js");

/** @typedef {import("../generate/wild/writer.js").WildWriter} Writer */

const NAMES = ["App", "config", "exports"];
/** Each script may have a function of this name. */
const READER = "current";

/** In these lists `N` stands for the name, `K` for a key and `$` for a value. */
const NAMESPACES = forms(`var N = N || {}; | var N = N || { K: $ }; | var N = N ?? {}; | var N; N ||= {}; |
  var N; if (!N) N = {}; | var N = typeof N == "undefined" ? {} : N; | if (typeof N != "object") var N = {}; |
  var N; (function (e) { e.K = $; })(N || (N = {})); | var N = (function (e) { e.K = $; return e; })(N || {}); |
  var N = { ...N, K: $ }; | var N = Object.assign({ K: $ }, N);`);
const NAMESPACE_USES = forms(`N.K = $; | N.K = $; | log(N.K); | log(N.p, N.q); | log(N); | N.K = (N.K || 0) + 1; |
  N.m = function () { return N.K; }; | log(N.m?.()); | later(() => N.K);`);
const VALUES = forms(`var N; | var N = N; | var N = (N || 0) + 1; | log(N); var N = $; | if (input(0)) var N = $; |
  var N = N === undefined ? $ : N; | for (var N; more(); N = $) log(N); | var N; N = [N]; |
  function ${READER}() { return N; } log(${READER}()); var N = $; log(${READER}()); | try { var N = fail(); } catch {}`);
const VALUE_USES = forms("log(N); | log(typeof N); | if (N) log(1); else log(2); | N = $; | N++; | later(() => N);");

/**
 * @param {Writer} w
 * @param {string} name
 * @param {boolean} isNamespace
 */
function part(w, name, isNamespace) {
  /** @param {string[]} list */
  const some = (list) =>
    w
      .pick(list)
      .replace(/\b[NK]\b|\$/g, (mark) => (mark === "N" ? name : mark === "K" ? w.pick(["p", "q"]) : literal(w)));
  const use = () => some(isNamespace ? NAMESPACE_USES : VALUE_USES);
  // Mangled top-level names of different scripts would collide by chance, so all other code stands in functions.
  const apart = (/** @type {() => string} */ write) => `call(function () { ${inside(w, write)} });`;
  const step = () =>
    w.chance(75)
      ? use()
      : apart(() =>
          w.oneOf(
            () => `${filler(w)} ${use()}`,
            () => caught(w, use),
            () => hold(w, name, (held) => `${use()} log(${held});`),
          ),
        );
  return `${some(isNamespace ? NAMESPACES : VALUES)} ${w.several(1, 3, step).join(" ")}`;
}

/** @param {number} seed */
function page(seed) {
  const w = createWildWriter(seed);
  const names = w.shuffled(NAMES).slice(0, w.chance(75) ? 1 : 2);
  const areNamespaces = names.map(() => w.chance(60));
  const reserved = { mangle: { reserved: [...names, READER] } };
  const cached = { nameCache: {}, mangle: { toplevel: true } };
  const retained = { ...reserved, compress: { top_retain: names } };
  const mode = w.chance(80) ? "toplevel" : "script";
  const options = w.pick(mode === "script" ? [{}, cached] : [reserved, reserved, { mangle: false }, cached, retained]);
  w.wish(100, options);

  // Only a name that is not mangled can be shared with code that is not minified.
  const hasHost = options !== cached && w.chance(50);
  for (const [index, name] of hasHost ? names.entries() : []) {
    w.before.add(`${w.pick(["var ", "globalThis."])}${name} = ${areNamespaces[index] ? "{ p: 7 }" : literal(w)};`);
  }
  const script = () => names.map((name, index) => part(w, name, areNamespaces[index])).join(" ");
  const files = w.several(hasHost ? 1 : 2, 3, script);
  return { ...wildCase(w, files, mode), neighbour: hasHost && w.chance(40) ? `log(${names});` : "" };
}

module.exports = { page };
