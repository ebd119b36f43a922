"use strict";

// The corners of the language's scoping rules, which code that is written at random would hardly ever reach.

const { literal, variable } = require("./literals.js");

/** @typedef {import("./writer.js").Writer} Writer */

/**
 * A few statements that read and write `name`, among others.
 * @param {Writer} w
 * @param {string} name
 */
function traffic(w, name) {
  const forms = [
    () => `log(${name});`,
    () => `log(${name});`,
    () => `${name} = ${w.value()};`,
    () => `log(${name} = ${w.atom()}, ${name});`,
    () => `log((${name} = ${w.atom()}) ? ${name} : 2);`,
    () => `${name}++;`,
    () => `call(() => ${name} = 3);`,
    () => `{ let z = ${name}; ${w.pick([`${name}++`, `call(() => ${name}++)`, `${name} = input(1)`])}; log(z); }`,
    () => `if (${w.test()}) ${name} = ${literal(w)};`,
    () => `${w.effect()};`,
  ];
  return w.several(0, 2, () => w.pick(forms)()).join(" ");
}

/**
 * Writes the inside of a function that the corner declares itself.
 * @param {Writer} w
 * @param {() => string} write
 */
function inFunction(w, write) {
  const place = { mayAwait: false, mayYield: false, hasArguments: false, hasReceiver: false, hasSuper: false };
  return w.within(place, write);
}

/** @param {string} code */
const guarded = (code) => `try { ${code} } catch (x) { log(x); }`;

/**
 * Each takes a new name, and a source of statements that use it.
 * @type {((w: Writer, name: string, use: () => string) => string)[]}
 */
const ANY_MODE = [
  (w, v, use) =>
    inFunction(
      w,
      () =>
        `while (more()) (function () { var ${v}${w.pick(["", " = input(0)"])}; ${use()} ${w.pick([`later(() => ${v});`, `log(${v}); ${v} = 1;`, ""])} })();`,
    ),
  (w, v) =>
    `{ function ${v}b() {} class ${v} extends ${w.pick(["Item", "null", "class {}", "function () {}", "(log(1), Item)"])} { ${w.pick(["m", "[box.p]", "static [box.q]"])}() { return ${v}b; } } ${w.pick(["", "", `log(${v});`])} }`,
  (w, v) => `{ const ${v} = (__proto__) => ({ __proto__ }); log(${v}(${w.pick(["box", "1"])}), ${v}(${w.atom()})); }`,
  (w, v) => `function ${v}(x) { class K { static p = x; } return K; } log(/*@__INLINE__*/ ${v}(${w.atom()}), ${v}(2));`,
  (w, v) => `var ${v} = /*@__PURE__*/ ((x) => ((x.p = 1), x))(${v} || {}); ${w.pick(["", `log(${v});`])}`,
  (w, v) =>
    `function ${v}(x = undefined, y) { x = 2; return arguments[0]; } log(${v}(1)${w.pick(["", `, ${v}.length`])});`,
  (w, v) =>
    `var ${v} = { __proto__: box, m() { return ${w.pick(["super.p", "super.m(1)", "(() => super.q)()", "eval('this')"])}; } }; log(${v}.m());`,
  (w, v, use) =>
    inFunction(
      w,
      () =>
        `var ${v} = 1, ${v}b = (function* () { ${use()} yield ${v}; ${use()} })(); ${use()} ${v}b.next(); ${use()} [...${v}b]; ${use()}`,
    ),
  (w, v, use) =>
    `var ${v} = ${w.value()}; ${w.pick([`[${v} = 1, G = ${v}] = items();`, `({ p: ${v}, [${v}]: H = ${v} } = box);`, `[box[${v}]] = [${v} = "q"];`])} ${use()}`,
  (w, v, use) =>
    `var ${v} = ${w.value()}; switch (${w.atom()}) { default: ${use()} case (${v} = 2): ${use()} case log(${v}): ${use()} }`,
  (w, v, use) =>
    `for (var ${v} = ${w.atom()}; more(); log(${v}), ${v} = ${w.atom()}) { ${use()} if (${w.test()}) continue; ${use()} }`,
  (w, v, use) =>
    `try { throw ${w.value()}; } catch (${v}) { ${use()} var ${v}${w.pick(["", " = 2"])}; ${use()} } log(${v});`,
  (w, v, use) => {
    // No closure makes this use: the compressor assumes that one never runs before the declaration.
    const early = w.pick([v, `log(${v})`, `${v} = log(1)`, `${v}++`, `typeof ${v}`]);
    const first = `let ${v} = ${w.value()}; ${use()} ${w.pick(["", "break;"])}`;
    return guarded(`switch (${w.value()} & 1) { case 0: ${first} default: ${early}; }`);
  },
  (w, v, use) =>
    `for (let ${v} = ${w.value()}, y = () => ${v}; more(); ${v} = ${w.atom()}) { ${use()} log(y()); later(() => ${v}); }`,
  (w, v, use) =>
    `while (more()) { ${w.pick(["var", "let"])} ${v}${w.pick(["", " = input(0)"])}; ${use()} ${w.pick(["", `later(() => ${v});`])} }`,
  (w, v) =>
    guarded(
      `for (${w.pick(["let", "const"])} ${v} ${w.pick(["in", "of"])} (${w.effect()}, [${w.pick([v, "1"])}])) log(${v});`,
    ),
  (w, v, use) =>
    `var ${v} = ${w.value()}; try { ${use()} ${v} = ${w.value()}; fail(); ${use()} } catch { ${use()} } finally { ${use()} }`,
  (w, v, use) =>
    inFunction(
      w,
      () =>
        `log((function (${v}, y = () => ${v}) { ${use()} var ${v}${w.pick(["", " = 3"])}; ${use()} return [${v}, y()]; })(${w.atom()}));`,
    ),
  (w, v, use) =>
    inFunction(
      w,
      () =>
        `log((function (${v}) { ${use()} function ${v}() {} ${use()} return ${w.pick([v, "arguments[0]"])}; })(${w.atom()}));`,
    ),
  (w, v, use) =>
    inFunction(w, () =>
      guarded(`log((function ${v}() { ${use()} ${w.pick(["", "", `var ${v};`])} return ${v}; })());`),
    ),
  (w, v, use) =>
    inFunction(
      w,
      () =>
        `log((function (${v}) { ${use()} ${w.pick(["", "arguments[0] = 7;", "delete arguments[0];", "[].shift.call(arguments);"])} log(arguments[0]); ${use()} return ${v}; })(${w.pick(["", "1", "input(0)"])}));`,
    ),
  (w, v, use) =>
    inFunction(
      w,
      () => `log((function (${v}) { try { ${use()} return ${v} = ${w.value()}; } finally { ${use()} } })(1));`,
    ),
  (w, v, use) =>
    inFunction(
      w,
      () =>
        `${w.pick(["var", "let"])} ${v} = ${w.atom()}; { class K { ${w.pick(["", "static "])}p = ${w.pick([v, `${v}++`, `${v} = 2`])}; } ${use()} log(new K(), K); ${use()} }`,
    ),
  (w, v) =>
    guarded(
      `class ${v} { static p = ${w.pick([v, `log(${v})`, `() => ${v}`, `${v}.q = 1`])}; static m() { return ${v}; } } ${w.pick(["", `log(${v}.m());`, `var y = ${v}; ${v} = 1; log(y.m());`])}`,
    ),
  (w, v) =>
    `function ${v}() { this.p = 1; } ${v}.prototype.m = function () { return ${variable(w)}; }; ${w.pick(["", `log(new ${v}().m());`, `log(${v}.length);`])}`,
  (w, v) =>
    inFunction(
      w,
      () =>
        `function ${v}(x) { return more() ? ${v}b(x + 1) : ${w.value()}; } function ${v}b(y) { ${w.effect()}; return ${v}(y); } ${w.pick(["", `log(${v}(1));`, `log(${v}b(1));`])}`,
    ),
  (w, v) =>
    `log(typeof ${v}); ${w.pick(["", `if (${w.test()})`])} var ${v} = function () { return ${variable(w)}; }; log(${v} && ${v}());`,
  (w, v) =>
    `{ ${w.pick(["let", "const"])} __proto__ = ${w.pick(["box", "1", "[2]"])}, ${v} = { __proto__ }; log(${v}, ${v}.length); }`,
  (w) =>
    `{ let ${w.pick(["undefined", "NaN", "Infinity"])} = input(1); log(undefined, NaN, Infinity, void 0, 0 / 0, 1 / 0, [][0]); }`,
  (w, v) =>
    `function ${v}(x) { return ${w.pick(["this", "x.m()", "x?.m", "typeof x", "x.m`a`", "{ x }", "() => x", "log`a`"])}; } log(${v}(box), ${v}(box));`,
  (w, v) =>
    `function ${v}(x) { return ${w.pick(["x()", "x`a`", "x?.()", "typeof x"])}; } log(${v}(box.m), ${v}(box.m));`,
  (w, v) => `${w.pick(["var", "const"])} ${v} = box.m; ${v}${w.pick(["(1)", "`a`", "?.(1)"])};`,
];

/** @type {typeof ANY_MODE} */
const SLOPPY = [
  (w, v, use) => `if (${w.test()}) function ${v}() {} ${use()} log(${v});`,
  (w, v, use) => `${use()} { ${use()} function ${v}() {} ${use()} } ${use()} ${w.pick(["", `var ${v};`])}`,
  (w, v, use) => `{ let ${v} = 1; { ${use()} function ${v}() {} } ${use()} } log(typeof ${v});`,
  (w, v) =>
    `switch (${w.value()} & 1) { case 0: log(${v}()); break; default: function ${v}() { return 1; } } log(typeof ${v});`,
  (w, v) => `${v}: { if (${w.test()}) break ${v}; function ${v}() {} } log(typeof ${v});`,
  (w, v, use) => `for (var ${v} = ${w.atom()} in ${w.pick(["{}", "box"])}) { ${use()} } log(${v});`,
  (w, v, use) => `var ${v} = ${w.value()}; log(delete ${v}); ${use()}`,
  (w, v, use) => `with ({ ${v}: 1 }) { var ${v} = ${w.value()}; ${use()} } log(${v});`,
  (w) =>
    `with (box) { ${w.pick(["m(1)", "(0, m)(1)", "(1 && m)(1)", "p", "p = p", "p ? p : q", "q = 1, log(q)", "p || (p = 2)"])}; }`,
  (w, v, use) =>
    inFunction(w, () => `var ${v} = 1; (function () { ${use()} eval("var ${v} = 2"); ${use()} })(); log(${v});`),
  (w, v, use) =>
    inFunction(
      w,
      () => `log((function (${v}, ${v}) { ${use()} return ${v}; })(${w.pick(["1", "1, 2", "input(0), G"])}));`,
    ),
  (w) =>
    `log((function (x) { ${w.pick(["var arguments", "var arguments = [2]", "arguments = [2]", "function arguments() {}"])}; return arguments[0]; })(1));`,
];

/** @param {Writer} w */
function corner(w) {
  const name = w.freshName("c");
  return w.pick(!w.place.isStrict && w.chance(40) ? SLOPPY : ANY_MODE)(w, name, () => traffic(w, name));
}

module.exports = { corner };
