"use strict";

const { callback, classDefinition, immediateCall, knownCall } = require("./functions.js");
const { optionalCall } = require("./idioms.js");
const { bigint, literal, string, template, variable } = require("./literals.js");
const {
  array,
  arrayLiteral,
  destructuring,
  iterable,
  leafBody,
  member,
  object,
  objectLiteral,
} = require("./objects.js");

/** @typedef {import("./writer.js").Writer} Writer */
/** @typedef {import("./writer.js").Grammar} Grammar */

const ARITHMETIC = ["+", "+", "+", "-", "-", "*", "/", "%", "&", "|", "^", "<<", ">>", ">>>"];
const EQUALITY = ["==", "!=", "===", "!=="];
const COMPARISONS = [...EQUALITY, "<", "<=", ">", ">="];
const LOGICAL = ["&&", "&&", "||", "||", "??"];
const TYPES = ["undefined", "undefined", "number", "string", "object", "function", "boolean"];

/** @param {Writer} w */
const target = (w) => (w.chance(72) ? w.writable() : member(w));

/**
 * Something that rewrites may take to give the same value twice.
 * @param {Writer} w
 */
const subject = (w) => (w.chance(75) ? variable(w) : w.chance(60) ? member(w) : w.value());

/** @param {Writer} w */
const nullish = (w) => w.pick(["null", "undefined", "(void 0)"]);

/**
 * @param {Writer} w
 * @param {string} name
 * @param {boolean} isNegated
 */
function nullishTest(w, name, isNegated) {
  const [sign, joint] = isNegated ? ["!", "&&"] : ["=", "||"];
  if (w.chance(50)) return w.chance(70) ? `(${name} ${sign}= ${nullish(w)})` : `(${nullish(w)} ${sign}= ${name})`;
  const first =
    w.chance(25) && /^\w+$/.test(name) && name.length === 1
      ? `typeof ${name} ${sign}= "undefined"`
      : `${name} ${sign}== undefined`;
  const parts = [first, `${name} ${sign}== null`];
  return `(${(w.chance(50) ? parts : parts.toReversed()).join(` ${joint} `)})`;
}

/** @param {Writer} w */
function nullishChoice(w) {
  const isAssigned = w.chance(25);
  const name = isAssigned ? w.writable() : subject(w);
  const isNegated = w.chance(50);
  const exact = nullishTest(w, name, isNegated);
  const test = isAssigned ? exact.replace(new RegExp(`\\b${name}\\b`), () => `(${name} = ${w.value()})`) : exact;
  const isPath = !/^\d/.test(name) && w.chance(50);
  const present = isPath ? name + w.pick([".p", "[0]", ".p?.q", `[${w.value()}]`, ".valueOf()"]) : name;
  const absent = isPath && w.chance(70) ? nullish(w) : w.value();
  if (isPath && w.chance(25)) return `(${test} ${isNegated ? "&&" : "||"} ${present})`;
  if (!isPath && w.chance(30)) return `(${w.twin(test)} ${w.pick(["&&", "||"])} ${w.effect()})`;
  return `(${isPath ? test : w.twin(test)} ? ${isNegated ? `${present} : ${absent}` : `${absent} : ${present}`})`;
}

/** @param {Writer} w */
function assignment(w) {
  const place = target(w);
  const roll = w.below(100);
  if (roll < 55) return `(${place} = ${w.value()})`;
  if (roll < 72) return `(${place} ${w.pick(w.chance(75) ? ARITHMETIC : LOGICAL)}= ${w.value()})`;
  if (roll < 84) return `(${place} = ${place} ${w.pick(ARITHMETIC)} ${w.chance(40) ? 1 : w.value()})`;
  if (roll < 89) return `(${place} = ${w.value()} ${w.pick(ARITHMETIC)} ${place})`;
  if (roll < 96) return `(${place} ${w.pick(LOGICAL)} (${place} = ${w.value()}))`;
  return `(${place} = ${place})`;
}

/** @param {Writer} w */
function update(w) {
  const operator = w.pick(["++", "--"]);
  return w.chance(50) ? `(${operator}${target(w)})` : `(${target(w)}${operator})`;
}

/**
 * Gives a new value to a variable that is not a plain value.
 * @param {Writer} w
 */
function replacement(w) {
  const binding = w.find(
    ({ kind, isWritable, method, signature }) =>
      isWritable &&
      (kind === "array" ||
        (kind === "object" && !method) ||
        (kind === "function" && signature && !signature.isAsync && !signature.isGenerator)),
  );
  if (!binding) return undefined;
  const { name, kind } = binding;
  return `(${name} = ${kind === "array" ? array(w) : kind === "object" ? object(w) : `function (x) ${leafBody(w, "x")}`})`;
}

/**
 * Branches that have much in common.
 * @param {Writer} w
 */
function similarBranches(w) {
  const test = w.test();
  const shared = w.chance(50) ? w.effect() : w.value();
  const place = () => {
    const name = target(w);
    const operator = w.pick(["=", "=", "+=", "||="]);
    return `${name} ${operator} ${w.value()} : ${w.twin(name)} ${operator} ${w.value()}`;
  };
  const call = () => {
    const start = `${w.pick(["log", "box.m", "box?.m", "new Item"])}(${w.chance(50) ? `${w.value()}, ` : ""}`;
    return `${start}${w.value()}) : ${start}${w.value()})`;
  };
  const forms = [
    () => `${shared} : ${w.twin(shared)}`,
    () => `${w.test()} ? ${shared} : ${w.value()} : ${w.twin(shared)}`,
    () => `${w.test()} ? ${w.value()} : ${shared} : ${w.twin(shared)}`,
    () => `${shared} : ${w.test()} ? ${w.twin(shared)} : ${w.value()}`,
    () => `${shared} : ${w.test()} ? ${w.value()} : ${w.twin(shared)}`,
    () => `(${w.effect()}, ${shared}) : ${w.twin(shared)}`,
    () => `${shared} : (${w.effect()}, ${w.twin(shared)})`,
    () => `${w.test()} ${w.pick(LOGICAL)} ${shared} : ${w.twin(shared)}`,
    () => `${shared} : ${w.test()} ${w.pick(LOGICAL)} ${w.twin(shared)}`,
    () => `${w.twin(test)} : ${shared}`,
    () => `${shared} : ${w.twin(test)}`,
    () => `${w.pick(["true", "false"])} : ${w.chance(40) ? w.pick(["true", "false"]) : shared}`,
    () => `${shared} : ${w.pick(["true", "false"])}`,
    place,
    place,
    call,
    call,
  ];
  return `(${test} ? ${w.pick(forms)()})`;
}

/** @param {Writer} w */
function chain(w) {
  const link = () => w.pick([".p", ".q", "[0]", `[${w.atom()}]`, ".length"]);
  const start = `(${w.chance(70) ? w.value() : object(w)})?.${link().replace(/^\./, "")}`;
  if (w.chance(70)) return `(${start})`;
  return `(${start}${w.pick(["?.p", `?.z?.(${w.effect()})`, "?.z?.p.q", "?.valueOf()"])})`;
}

/**
 * A callee whose form decides its `this`.
 * @param {Writer} w
 */
function indirectCall(w) {
  const forms = [
    () => `(${w.value()}, box.m)`,
    () => `(${w.test()} ? box.m : box.m)`,
    () => `(${w.pick(["1 &&", "0 ||", "null ??"])} box.m)`,
    () => w.pick(["(box == null ? undefined : box.m)", "(input(1) ? box.m : log)", "(box.m || 0)"]),
    () =>
      w.pick([
        "(box?.m)",
        "box?.m",
        'box["m"]',
        "[box.m][0]",
        "({ p: box.m }).p",
        "(() => box.m)()",
        "((x) => x)(box.m)",
      ]),
  ];
  const callee = w.pick(forms)();
  return callee + (callee.includes("?.") || w.chance(85) ? `(${w.value()})` : template(w));
}

/** @param {Writer} w */
function risk(w) {
  if (!w.place.mayThrow) return undefined;
  const forms = [
    () => "fail()",
    () => "fail()",
    () => `(${w.test()} && fail())`,
    () => `(${w.value()}).p`,
    () => `(${variable(w)}.p = ${w.value()})`,
    () => w.pick(["missing", "(1n + 1)", "(+1n)", "(0)()", "[...0]", "(class extends 0 {})", "(new (() => {}))"]),
    () => `("p" in ${w.value()})`,
    () => `(${w.value()} instanceof ${literal(w)})`,
    () => `({ p: G } = ${w.value()})`,
  ];
  return w.pick(forms)();
}

/**
 * An array that becomes text, beside code that changes it.
 * @param {Writer} w
 */
function conversion(w) {
  const name = w.named("array");
  if (!name) return undefined;
  const part = () => w.pick([name, name, `${name}.pop()`, `(${name}[0] = 2)`, '""', '"a"', w.atom()]);
  const forms = [
    () => `(${part()} + (${part()} + ${part()}))`,
    () => `(${part()} + ${part()} + ${part()})`,
    () => `(\`\${${part()}}\` + \`\${${part()}}\`)`,
    () => `((x, y) => [y, x])(${part()} + ${part()}, ${part()})`,
  ];
  return w.pick(forms)();
}

/** @param {Writer} w */
function objectTest(w) {
  const name = subject(w);
  const [same, other, joint] = w.chance(50) ? ["=", "!", "&&"] : ["!", "=", "||"];
  return w.twin(`(typeof ${name} ${same}== "object" ${joint} ${name} ${other}== null)`);
}

/** @type {Grammar} */
const effects = [
  [30, (w) => `log(${w.several(1, 2, () => w.value()).join(", ")})`],
  [30, assignment],
  [8, update],
  [25, knownCall],
  [10, knownCall],
  [9, immediateCall],
  [3, replacement],
  [2, (w) => `(${destructuring(w, () => target(w))})`],
  [4, (w) => `${w.pick(["call", "later"])}(${callback(w)})`],
  [1, (w) => `${arrayLiteral(w)}.map(${callback(w)})`],
  [1, (w) => `(delete ${object(w)}${w.pick([".p", "?.q", "[0]"])})`],
  [1, (w) => `log(delete ${w.chance(50) ? nullishChoice(w) : `(${w.value()})?.z`})`],
  [1, (w) => `${w.named("array") ?? "[]"}.${w.pick(["pop", "reverse"])}()`],
  [2, indirectCall],
  [2, optionalCall],
  [1, (w) => `(${w.pick(["(box?.m)?.", "(box?.m)", "(G?.z?.())?."])}(${w.value()}))`],
  [1, (w) => `log(...${iterable(w)})`],
  [1, (w) => `log${template(w)}`],
  [5, (w) => `(${w.test()} ${w.pick(LOGICAL)} ${w.effect()})`],
  [3, similarBranches],
  [3, nullishChoice],
  [1, (w) => `((function () {})${w.pick([".p", ".prototype.p"])} = ${w.value()})`],
  [
    1,
    (w) =>
      `(/*@__PURE__*/${w.pick(["Boolean", "new Array", "((x) => x)", "Array.of", "(0, Array.of)"])}(${w.value()}, ${w.value()}))`,
  ],
  [8, risk],
  [25, (w) => w.place.mayAwait && `(await ${w.value()})`],
  [30, (w) => w.place.mayYield && (w.chance(85) ? `(yield ${w.value()})` : `(yield* ${iterable(w)})`)],
];

/** @type {Grammar} */
const tests = [
  [20, (w) => `input(${w.below(10)})`],
  [18, variable],
  [14, (w) => w.value()],
  [14, (w) => `(${w.value()} ${w.pick(COMPARISONS)} ${w.value()})`],
  [12, (w) => `(!${w.test()})`],
  [12, (w) => `(${w.test()} ${w.pick(LOGICAL)} ${w.test()})`],
  [2, (w) => `(${w.several(3, 4, () => `!${w.atom()}`).join(w.pick([" && ", " || "]))})`],
  [7, (w) => w.twin(nullishTest(w, subject(w), w.chance(50)))],
  [4, (w) => `(typeof ${subject(w)} ${w.pick(EQUALITY)} "${w.pick(TYPES)}")`],
  [1, (w) => `("${w.pick(TYPES)}" ${w.pick(EQUALITY)} typeof ${w.chance(50) ? "missing" : w.value()})`],
  [2, (w) => ((name) => `(${name} ${w.pick(COMPARISONS)} ${name})`)(subject(w))],
  [1, (w) => `(${w.pick(['"p"', '"q"', "0"])} in ${object(w)})`],
  [1, (w) => `(${w.value()} instanceof ${w.named("class") ?? "Object"})`],
  [2, (w) => w.place.hasPrivate && `(#h in ${object(w)})`],
  [1, (w) => `(${bigint(w)} ${w.pick(COMPARISONS)} ${w.chance(50) ? bigint(w) : w.value()})`],
  [3, (w) => `(${w.test()} ? ${w.test()} : ${w.test()})`],
  [3, (w) => `(${w.effect()}, ${w.test()})`],
  [3, literal],
  [1, (w) => `(${w.test()} ${w.pick(EQUALITY)} ${w.pick(["true", "false"])})`],
  [2, objectTest],
];

/** @type {Grammar} */
const expressions = [
  [25, (w) => w.choose(effects)],
  [15, knownCall],
  [16, (w) => `(${w.value()} ${w.pick(ARITHMETIC)} ${w.value()})`],
  [3, (w) => `(${w.several(3, 4, () => (w.chance(50) ? string(w) : w.value())).join(" + ")})`],
  [2, (w) => ((operator) => `(${w.value()} ${operator} ${literal(w)} ${operator} ${literal(w)})`)(w.pick(ARITHMETIC))],
  [2, (w) => `(${literal(w)} ${w.pick([...ARITHMETIC, ...COMPARISONS])} ${literal(w)})`],
  [1, (w) => `(${w.value()} ** ${w.chance(50) ? w.below(3) : literal(w)})`],
  [
    2,
    (w) =>
      `((${w.value()} ${w.pick(ARITHMETIC)} ${w.value()}) ${w.pick(["| 0", "* 1", "/ 1", "+ -2", "- 0", "+ 0", "== 0", "!== 0"])})`,
  ],
  [2, conversion],
  [10, (w) => `(${w.value()} ${w.pick(LOGICAL)} ${w.value()})`],
  [8, (w) => `(${w.pick(["-", "+", "~", "!", "!!", "~~", "- -", "typeof ", "void "])}${w.value()})`],
  [10, (w) => w.choose(tests)],
  [8, (w) => `(${w.test()} ? ${w.value()} : ${w.value()})`],
  [6, similarBranches],
  [4, nullishChoice],
  [
    2,
    (w) =>
      ((name) => `((${name} = ${w.value()}) ? ${w.pick([`${name} : ${w.atom()}`, `${w.atom()} : ${name}`])})`)(
        w.writable(),
      ),
  ],
  [7, (w) => `(${w.several(1, 2, () => (w.chance(80) ? w.effect() : w.value())).join(", ")}, ${w.value()})`],
  [14, member],
  [4, chain],
  [3, template],
  [1, (w) => `(${template(w)} + ${w.chance(50) ? template(w) : string(w)})`],
  [3, (w) => objectLiteral(w)],
  [3, arrayLiteral],
  [2, callback],
  [1, (w) => `(${classDefinition(w, "").text})`],
  [1, (w) => `${w.chance(50) ? string(w) : array(w)}${w.pick([".length", "[0]", "[5]", '["length"]'])}`],
  [1, (w) => w.pick([`(typeof ${bigint(w)})`, `("" + ${bigint(w)})`, `(!${bigint(w)})`, `\`\${${bigint(w)}}\``])],
  [
    1,
    (w) => `${w.pick(["String", "Number", "Boolean", "Math.abs", "isNaN", "Array.isArray", "new Item"])}(${w.value()})`,
  ],
  [1, (w) => `(delete (${w.value()}, ${w.chance(50) ? "box.z" : variable(w)}))`],
  [1, (w) => `(typeof (${w.value()}, ${w.place.mayThrow ? "missing" : variable(w)}))`],
];

module.exports = { effects, expressions, tests };
