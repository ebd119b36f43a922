"use strict";

// The `name` and `length` of functions and classes. Source names are long, so that no mangled name matches one.

const { keyword } = require("../declarations.js");
const { filler, hold, inside, through } = require("./parts.js");

/** @typedef {import("./writer.js").WildWriter} Writer */

/** Few, so that they shadow each other. */
const NAMES = ["Widget", "Model", "handler", "render"];

/** @param {Writer} w */
const parameters = (w) =>
  w.pick(["", "", "first", "first, second", "first, second = 1", "first, ...rest", "{ p } = {}"]);

/** @param {Writer} w */
const block = (w) => w.pick(["{}", "{ return 1; }", "{ log(1); }", "{ return G; }"]);

/** @param {Writer} w */
const classBody = (w) => w.pick(["{}", "{ m() {} }", `{ constructor(${parameters(w)}) {} }`, "{ static p = 1; }"]);

/**
 * A function or class that takes its name from where it stands, or now and then has its own.
 * @param {Writer} w
 */
function definition(w) {
  const own = w.maybe(20, () => w.pick(NAMES));
  return w.oneOf(
    () => `${w.pick(["function", "function", "async function", "function*"])} ${own}(${parameters(w)}) ${block(w)}`,
    () => `${w.pick(["", "", "async "])}(${parameters(w)}) => ${w.chance(50) ? "1" : block(w)}`,
    () => `class ${own} ${classBody(w)}`,
    () => `class ${own} { static { log(this.name); } }`,
  );
}

/**
 * The same definition, where it gets no name.
 * @param {Writer} w
 * @param {string} text
 */
function nameless(w, text) {
  return w.pick([`(0, ${text})`, `[${text}][0]`, `(1 && (${text}))`, `(true ? ${text} : 0)`, `(() => ${text})()`]);
}

/**
 * @param {Writer} w
 * @param {string} name
 * @param {(reference: string) => string} use
 */
function naming(w, name, use) {
  const value = w.chance(80) ? definition(w) : nameless(w, definition(w));
  const [word, owner] = [keyword(w), w.freshName("owner")];
  const key = w.pick([name, name, `"${name}"`, `["${name}"]`]);
  return w.oneOf(
    () => `function ${name}(${parameters(w)}) ${block(w)} ${use(name)}`,
    () => `class ${name} ${classBody(w)} ${use(name)}`,
    () => `${word} ${name} = ${value}; ${use(name)}`,
    () => `${w.pick(["var", "let"])} ${name}; ${name} ${w.pick(["=", "=", "||=", "??="])} ${value}; ${use(name)}`,
    () => `let ${name}; ${use(`(${name} = ${value})`)}`,
    () => `let ${name}; ${name} ${w.pick(["||", "??"])} (${name} = ${value}); ${use(name)}`,
    () => `let ${name}; if (${w.test()}) ${name} = ${value}; else ${name} = ${definition(w)}; ${use(name)}`,
    () => `${word} ${w.pick([`{ ${name} = ${value} } = {}`, `[${name} = ${value}] = []`])}; ${use(name)}`,
    () => `(function (${name} = ${value}) { ${inside(w, () => use(name))} })();`,
    () => `(function (${name}) { ${inside(w, () => use(name))} })(${value});`,
    () => `${word} ${owner} = { ${key}: ${value}, q: ${definition(w)} }; ${use(`${owner}.${name}`)}`,
    () => `${word} ${owner} = { ${key}(${parameters(w)}) ${block(w)} }; ${use(`${owner}.${name}`)}`,
    () => `${word} ${owner} = {}; ${owner}.${name} = ${value}; ${use(`${owner}.${name}`)}`,
    () =>
      `${word} ${name} = ${value}, ${owner} = { ${w.pick([name, `p: ${name}`])} }; ${use(`(${owner}.p ?? ${name})`)}`,
    () => `class ${owner} { static ${key} = ${value}; } ${use(`${owner}.${name}`)}`,
    () => `class ${owner} { #${name} = ${value}; m() { return this.#${name}; } } ${use(`new ${owner}().m()`)}`,
    () => `function ${owner}() { return ${value}; } ${word} ${name} = ${owner}(); ${use(name)}`,
    () => use(`({ ${key}: ${value} }).${name}`),
  );
}

/**
 * @param {Writer} w
 * @param {string} reference
 */
function observe(w, reference) {
  const property = w.chance(80) ? "name" : "length";
  if (property === "length" && w.chance(90)) w.vetoes.push("keep_fargs");
  /** @param {string} held */
  const show = (held) =>
    w.oneOf(
      () => `log(${held}.${property});`,
      () => `log(${held}.${property}, typeof ${held});`,
      () => `log([${held}].map((x) => x.${property}));`,
      () => `G = ${held}; log(G.${property});`,
      () => `later(() => ${held}.${property});`,
    );
  return `${filler(w)} ${w.chance(35) ? hold(w, reference, show) : show(reference)}`;
}

/** @param {Writer} w */
function wishForNames(w) {
  const keep = () => {
    const value = () => (w.chance(85) ? true : { regexp: w.pick(["^[A-Z]", "er"]) });
    return w.pick([
      { keep_fnames: value() },
      { keep_classnames: value() },
      { keep_fnames: true, keep_classnames: true },
    ]);
  };
  w.wish(55, { mangle: false });
  w.wish(15, { mangle: { reserved: NAMES } });
  w.wish(65, w.pick([keep(), keep(), { compress: keep() }, { mangle: keep() }, { compress: keep(), mangle: keep() }]));
}

/** @param {Writer} w */
function nameScene(w) {
  wishForNames(w);
  const name = w.pick(NAMES);
  const code = () => through(w, () => naming(w, name, (reference) => observe(w, reference)));
  if (w.chance(70)) return w.chance(70) ? `(function () { ${inside(w, code)} })();` : `{ ${w.scoped(code)} }`;
  // The name is taken where the code would land if it were inlined.
  return `(function (${name}) { (() => { ${inside(w, code)} })(); log(${name}, ${name}); })(input(0));`;
}

module.exports = { NAMES, nameScene };
