"use strict";

// Objects that a program lets go of while its function lives on, and objects that it only holds. Each is marked with
// `expectFreed` or `expectKept`, and the judge forces a collection when the program has ended.

const { keyword } = require("../declarations.js");
const { filler, forms, inlineHint, inside, through } = require("./parts.js");

/** @typedef {import("./writer.js").WildWriter} Writer */

const OBJECTS = forms("{} | { p: 1 } | { p: input(0), q: [] } | [1, 2] | new Item() | new Array(9) | new Map()");
const EMPTY_VALUES = forms('null | null | undefined | void 0 | 0 | "" | false | {} | [] | input(0)');

/**
 * Makes an object, marks it and stores it. The compressor sees more or less of what it is.
 * @param {Writer} w
 * @param {"expectFreed" | "expectKept"} mark
 * @param {(value: string) => string} store Writes statements.
 */
function create(w, mark, store) {
  const [name, object] = [w.freshName("made"), w.pick(OBJECTS)];
  return w.oneOf(
    () => store(`${mark}(${object})`),
    () => store(`${mark}(${object})`),
    () => `class ${name} { constructor() { ${mark}(this); } m() {} } ${store(`new ${name}()`)}`,
    () => `function ${name}() { ${keyword(w)} own = ${object}; ${mark}(own); return own; } ${store(`${name}()`)}`,
    // A variable of its own would keep alive an object that is to be freed.
    () =>
      mark === "expectKept"
        ? `const ${name} = ${object}; ${w.shuffled([`${mark}(${name});`, store(name)]).join(" ")}`
        : store(`${mark}(() => {})`),
  );
}

/**
 * Some statements that use the object.
 * @param {Writer} w
 * @param {string} place
 */
function uses(w, place) {
  const list = forms(`log($); | log($.p); | log($.p, $.q); | $.r = 1; | $.m?.(1); | if ($) log(1); | G = typeof $; |
    call(() => log($.p)); | for (const key in $) log(key);`);
  return w.several(0, 3, () => w.pick(list).replaceAll("$", place)).join(" ");
}

/**
 * A statement that stores something else in a place.
 * @param {Writer} w
 * @param {string} place
 */
function overwrite(w, place) {
  const empty = w.pick(EMPTY_VALUES);
  if (w.chance(55)) return `${place} = ${empty};`;
  const list = forms(`$ = $.p; | $ &&= null; | [$] = []; | ({ p: $ } = { p: @ }); | log($ = @); | H = $ = @; |
    if ($) $ = @; | if (log(1)) $ = @; else log(2); | try { log($.p); } finally { $ = @; } | log(($ = @, 1)); |
    do $ = @; while (more() && false); | switch (log(1)) { case 1: $ = @; }`);
  return w.pick(list).replaceAll("$", place).replaceAll("@", empty);
}

/**
 * Statements that get an object, use it and let it go.
 * @param {Writer} w
 * @returns {{ code: string, place: string }}
 */
function useAndRelease(w) {
  const [name, word] = [w.freshName("body"), w.pick(["var", "let"])];
  /** @type {[declare: (value: string) => string, place: string, ...releases: string[]]} */
  const [declare, place, ...releases] = w.pick([
    [(value) => `${word} ${name} = ${value};`, name],
    [(value) => `${word} ${name} = ${value};`, name],
    [(value) => `var ${name} = ${value};`, name, `var ${name} = null;`],
    [(value) => `${word} ${name}; ${name} = ${value};`, name],
    [(value) => `${word} [${name}] = [${value}];`, name],
    [(value) => `const ${name} = { p: ${value}, q: 1 };`, `${name}.p`, `delete ${name}.p;`],
    [(value) => `const ${name} = {}; ${name}.p = ${value};`, `${name}.p`, `delete ${name}.p;`],
    [(value) => `const ${name} = [${value}];`, `${name}[0]`, `${name}.pop();`, `${name}.length = 0;`],
    [(value) => `${word} ${name} = { p: ${value} };`, `${name}.p`, `${name} = null;`],
  ]);
  const release = () => (releases.length > 0 && w.chance(40) ? w.pick(releases) : overwrite(w, place));
  const steps = [create(w, "expectFreed", declare), uses(w, place), filler(w), through(w, release)];
  return { code: steps.join(" "), place };
}

/**
 * A function that is suspended for good, and a statement that starts it.
 * @param {Writer} w
 * @param {(pause: string) => string} write Gets the statement that suspends it.
 * @param {string} [parameter]
 * @param {string} [value] Of the parameter.
 */
function suspended(w, write, parameter = "", value = "") {
  const name = w.freshName("serve");
  const [isAsync, isGenerator] = w.pick([
    [true, false],
    [true, false],
    [true, false],
    [false, true],
    [true, true],
  ]);
  const stop = isGenerator && (!isAsync || w.chance(50)) ? w.pick(["yield", "yield* [1]"]) : "await forever()";
  const pauses = forms(`$; | $; | $; | log($); | if (log(1)) $; | try { $; } finally { log(3); } | for (;;) $; |
    return $; | for (const each of [1]) $;`);
  const body = `(${parameter}) { ${inside(w, () => write(w.pick(pauses).replace("$", stop)))} }`;
  const [prefix, star] = [isAsync ? "async " : "", isGenerator ? "*" : ""];
  const [setup, callee] = w.pick([
    [`${prefix}function${star} ${name}${body}`, name],
    [`const ${name} = ${isGenerator ? `${prefix}function* ${body}` : `async ${body.replace(")", ") =>")}`};`, name],
    [`const ${name} = { ${prefix}${star}m${body} };`, `${name}.m`],
    ["", `(${prefix}function${star} ${body})`],
  ]);
  const start = isGenerator ? `retain(${callee}(${value})).next();` : `${callee}(${value});`;
  return `${setup} ${start} ${w.maybe(setup ? 40 : 0, () => `retain(${name});`)}`;
}

/**
 * What may follow the suspension. It never runs, but decides which variables look alive.
 * @param {Writer} w
 * @param {string} place
 */
const afterwards = (w, place) =>
  w.pick(["", "", "log(1);", `${place} = input(1); log(${place}, ${place});`, `log(${place});`]);

/**
 * Runs statements in a function that returns.
 * @param {Writer} w
 * @param {() => string} write
 */
function called(w, write) {
  const [name, code] = [w.freshName("work"), inside(w, write)];
  return w.pick([
    `function ${name}() { ${code} } ${inlineHint(w)}${name}();`,
    `(${w.pick(["function ()", "() =>"])} { ${code} })();`,
    `call(function () { ${code} });`,
  ]);
}

/**
 * The statements are followed by a closure that outlives them, and shares their scope.
 * @param {Writer} w
 * @param {string} code
 */
function outlived(w, code) {
  const name = w.freshName("count");
  const keep = w.pick(["retain($);", "later($);", "box.q = $;"]).replace("$", `() => ${name}++`);
  return `${w.pick(["var", "let"])} ${name} = 0; ${w.shuffled([code, keep]).join(" ")}`;
}

/**
 * @param {Writer} w
 * @param {boolean} mayAwait At the top level.
 */
function releaseScene(w, mayAwait) {
  /** @param {string} pause */
  const local = (pause) => {
    const { code, place } = useAndRelease(w);
    return `${code} ${filler(w)} ${pause} ${afterwards(w, place)}`;
  };
  const name = w.freshName("given");
  const useGiven = () => `${uses(w, name)} ${overwrite(w, name)} ${filler(w)}`;
  // The object's last holder is a variable of a function that has returned.
  const passing = () =>
    called(w, () => `${create(w, "expectFreed", (value) => `${keyword(w)} ${name} = ${value};`)} ${uses(w, name)}`);
  return w.oneOf(
    () => suspended(w, local),
    () => suspended(w, local),
    () => suspended(w, local),
    () =>
      create(w, "expectFreed", (value) =>
        suspended(w, (pause) => `${useGiven()} ${pause} ${afterwards(w, name)}`, name, value),
      ),
    () => called(w, () => outlived(w, useAndRelease(w).code)),
    () => called(w, () => outlived(w, local(""))),
    () =>
      create(
        w,
        "expectFreed",
        (value) => `(function (${name}) { ${inside(w, () => outlived(w, useGiven()))} })(${value});`,
      ),
    () => local(mayAwait ? "await forever();" : ""),
    () => (w.chance(60) ? suspended(w, (pause) => `${passing()} ${pause}`) : called(w, () => outlived(w, passing()))),
  );
}

/**
 * A variable or container `N` that nothing reads, and the statement that stores `$` in it.
 * @param {Writer} w
 * @returns {[declaration: string, store: string]}
 */
function writeOnly(w) {
  const [word, mutable] = [keyword(w), w.pick(["var", "let"])];
  const variable = () => [`${mutable} N${w.pick(["", " = null"])};`, w.pick(forms("N = $; | N = $; | N ||= $;"))];
  const [declaration, store] = w.oneOf(
    variable,
    variable,
    () => [`${mutable} N;`, w.pick(forms("N = { p: $ }; | N = [$]; | N = ((x) => () => x)($); | [N] = [$];"))],
    () => [`${word} N = ${w.pick(["{}", "{ p: null }", "{ q: 1 }"])};`, w.pick(["N.p = $;", "N[log(1)] = $;"])],
    () => [`${word} N = { q: {} };`, "N.q.p = $;"],
    () => [`${word} N = [];`, w.pick(forms("N.push($); | N[0] = $; | N.unshift($); | N[N.length] = $;"))],
    () =>
      w.pick([
        [`${word} N = new Map();`, 'N.set("p", $);'],
        [`${word} N = new Set();`, "N.add($);"],
      ]),
    () => [
      w.pick(["function N() {}", "class N {}", "class N { static p; }"]),
      w.pick(["N.p = $;", "N.prototype.p = $;"]),
    ],
    () => ["class N { static #p; static m(x) { N.#p = x; } }", "N.m($);"],
  );
  return [declaration, store];
}

/**
 * A function stores the object in something that it shares with its later calls.
 * @param {Writer} w
 */
function heldByClosure(w) {
  const [holder, open] = [w.freshName("tray"), w.freshName("open")];
  const [declaration, store] = writeOnly(w).map((text) => text.replaceAll("N", holder));
  const use = () => (store.startsWith(`${holder} `) ? w.maybe(50, () => uses(w, holder)) : "");
  const code = inside(
    w,
    () => `${create(w, "expectKept", (value) => store.replace("$", value))} ${use()} ${filler(w)}`,
  );
  const define = w.pick([`function ${open}() { ${code} }`, `${keyword(w)} ${open} = () => { ${code} };`]);
  const start = w.pick([
    `retain(${open})();`,
    `retain(${open}); ${open}();`,
    `box.q = ${open}; ${open}();`,
    `later(${open});`,
  ]);
  return `${declaration} ${filler(w)} ${define} ${start}`;
}

/**
 * The object is stored where it is made, and a closure that outlives the call can only replace it.
 * @param {Writer} w
 */
function heldUntilClosed(w) {
  const name = w.freshName("tray");
  const [start, place] = w.pick([
    ["$", name],
    ["$", name],
    ["{ p: $ }", `${name}.p`],
    ["[$]", `${name}[0]`],
  ]);
  const declare = (/** @type {string} */ value) => `${w.pick(["var", "let"])} ${name} = ${start.replace("$", value)};`;
  return `${create(w, "expectKept", declare)} ${uses(w, place)} retain(() => { ${overwrite(w, place)} });`;
}

/**
 * A field that nothing reads, of an instance that lives on.
 * @param {Writer} w
 */
function heldByInstance(w) {
  const [name, key] = [w.freshName("Owner"), w.pick(["#held", "#held", "held"])];
  /** @param {string} value */
  const define = (value) => {
    const [members, call] = w.pick([
      [`${key} = ${value};`, ""],
      [`static ${key} = ${value};`, ""],
      [`${key}; constructor() { this.${key} = ${value}; }`, ""],
      [`${key} = null; m(x) { this.${key} = x; }`, `.m(${value})`],
      [`${key} = []; m(x) { this.${key}.push(x); }`, `.m(${value})`],
    ]);
    return `class ${name} { ${members} } retain(new ${name}())${call};`;
  };
  return create(w, "expectKept", define);
}

/** @param {Writer} w */
function keepScene(w) {
  const scene = () => w.pick([heldByClosure, heldByClosure, heldByClosure, heldUntilClosed, heldByInstance])(w);
  return w.chance(50) ? scene() : called(w, scene);
}

module.exports = { keepScene, releaseScene };
