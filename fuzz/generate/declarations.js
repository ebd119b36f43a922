"use strict";

const {
  classDefinition,
  functionExpression,
  keywordFunction,
  knownCall,
  objectWithMethod,
  signature,
} = require("./functions.js");
const { bigint, literal, variable } = require("./literals.js");
const { arrayLiteral, destructuring, member, objectLiteral } = require("./objects.js");

/** @typedef {import("./writer.js").Writer} Writer */
/** @typedef {import("./writer.js").Binding} Binding */

/** @param {Writer} w */
const keyword = (w) => w.pick(["var", "var", "let", "const"]);

/**
 * Declares a new name.
 * @param {Writer} w
 * @param {string} word
 * @param {string} prefix
 * @param {Partial<Binding>} [traits]
 */
function introduce(w, word, prefix, traits) {
  const binding = w.declare(w.freshName(prefix), { isVar: word === "var", isSingleUse: w.chance(25), ...traits });
  if (binding.kind === "object" || binding.kind === "array") binding.isContained = w.chance(50);
  binding.isWritable &&= word !== "const";
  return binding.name;
}

/**
 * Writes a function that may read the declarations after it.
 * @param {Writer} w
 * @param {() => string} write
 */
function readingAhead(w, write) {
  /** @type {Binding[]} */
  const needs = [];
  return { text: w.within({ holder: { base: w.bindings.length, needs } }, write), needs };
}

/**
 * @param {Writer} w
 * @param {string} word
 */
function valueDeclarator(w, word) {
  const roll = w.below(100);
  const isBare = roll < 14 && word !== "const";
  const init = isBare
    ? ""
    : ` = ${roll < 28 ? literal(w) : roll < 42 ? variable(w) : roll < 62 ? w.effect() : w.value()}`;
  if (word === "var") {
    const again =
      w.chance(45) &&
      w.find((binding, index) => {
        const { isVar, kind, isDeclared, isWritable } = binding;
        return isVar && kind === "value" && index >= w.place.base && (!isDeclared || isWritable);
      });
    if (again) {
      again.isDeclared = true;
      return again.name + init;
    }
  } else {
    const planned = w.own().find(({ isDeclared, isVar }) => !isDeclared && !isVar);
    if (planned && !(word === "const" && planned.isWritable && planned.uses > 0)) {
      planned.isDeclared = planned.isReady = true;
      planned.isWritable &&= word !== "const";
      return planned.name + init;
    }
  }
  return introduce(w, word, "v", isBare ? { isWritable: w.chance(90) } : undefined) + init;
}

/**
 * @param {Writer} w
 * @param {string} word
 */
function declarator(w, word) {
  const roll = w.below(100);
  if (roll < 60) return valueDeclarator(w, word);
  if (roll < 67) return destructuring(w, () => introduce(w, word, "v"));
  const type = signature(w);
  /** @type {(text: string, prefix: string, traits: Partial<Binding>) => string} */
  const holding = (text, prefix, traits) =>
    `${introduce(w, word, prefix, { isWritable: w.chance(20), ...traits })} = ${text}`;
  if (roll < 78) return holding(objectLiteral(w), "o", { kind: "object" });
  if (roll < 82) return holding(objectWithMethod(w, type), "o", { kind: "object", method: type });
  if (roll < 87) return holding(arrayLiteral(w), "r", { kind: "array" });
  if (roll < 88) return holding(bigint(w), "big", { kind: "bigint", isVar: false });
  if (roll < 90) {
    const original = w.find(({ kind, isWritable }) => kind !== "value" && kind !== "bigint" && !isWritable);
    if (original)
      return holding(original.name, "s", {
        kind: original.kind,
        signature: original.signature,
        method: original.method,
        isWritable: false,
      });
  }
  const { text, needs } = readingAhead(w, () => functionExpression(w, type));
  return holding(text, "f", { kind: "function", signature: type, needs });
}

/** @param {Writer} w */
function variables(w) {
  const word = keyword(w);
  return `${word} ${w.several(1, w.chance(70) ? 1 : 3, () => declarator(w, word)).join(", ")};`;
}

/** @param {Writer} w */
function functionDeclaration(w) {
  const type = signature(w);
  const name = w.freshName("f");
  const { text, needs } = readingAhead(w, () => keywordFunction(w, type, name));
  w.declare(name, { kind: "function", signature: type, needs, isSingleUse: w.chance(30), isWritable: w.chance(12) });
  const use = w.chance(50) ? `log(${knownCall(w) ?? 0});` : ";";
  if (w.chance(50)) return `${text} ${use}`;
  w.displaced.push(text);
  return use;
}

/** @param {Writer} w */
function classDeclaration(w) {
  const name = w.freshName("C");
  const isExpression = w.chance(25);
  const { text, signature, method } = classDefinition(w, isExpression ? "" : name);
  w.declare(name, { kind: "class", signature, method, isWritable: false });
  return isExpression ? `${w.pick(["let", "const"])} ${name} = ${text};` : text;
}

/**
 * `var o = {}; o.p = 1`, and `var a; a = 1`.
 * @param {Writer} w
 */
function filledLater(w) {
  const word = w.pick(["var", "let"]);
  if (w.chance(50)) {
    const name = introduce(w, word, "v", { isWritable: true });
    return `${word} ${name}; ${name} = ${w.value()};`;
  }
  const start = objectLiteral(w);
  const name = introduce(w, word, "o", { kind: "object" });
  return `${word} ${name} = ${start}; ${w.several(1, 2, () => `${name}${w.pick([".p", ".q", ".r", "[0]"])} = ${w.value()};`).join(" ")}`;
}

/**
 * Values that are used once and soon, which the compressor moves to their use if it can.
 * @param {Writer} w
 */
function temporaries(w) {
  const word = keyword(w);
  if (w.chance(15)) {
    const [source, copy] = [w.writable(), w.freshName("v")];
    return `${word} ${copy} = ${source}; ${w.chance(50) ? `call(() => ${source} = 3)` : w.effect()}; log(${copy});`;
  }
  const declarators = w.several(1, 2, () => {
    const init = w.chance(40) ? w.effect() : w.chance(50) ? variable(w) : w.value();
    return `${introduce(w, word, "v", { isSingleUse: true, isWritable: false })} = ${init}`;
  });
  const { name } = w.bindings[w.bindings.length - 1];
  if (w.chance(40)) return `${word} ${declarators.join(", ")}; ${w.statement()}`;
  w.bindings[w.bindings.length - 1].uses++;
  const forms = [
    () => `log(${w.effect()}, ${name});`,
    () => `log(${w.value()}, ${name});`,
    () => `log(${w.test()} ${w.pick(["&&", "||", "??"])} ${name});`,
    () => `if (${w.test()}) log(${name});`,
    () => `${w.statement()} log(${name});`,
    () => `${w.effect()}; ${w.writable()} = ${name};`,
    () => `${member(w)} ${w.pick(["=", "+=", "||="])} ${name};`,
    () => `${w.effect()}; ${w.place.mayReturn ? `return ${name}` : `log(${name})`};`,
    () => `log([${w.value()}, ${name}], { p: ${w.value()} });`,
    () => `log((${w.value()})?.[${name}]);`,
  ];
  return `${word} ${declarators.join(", ")}; ${w.pick(forms)()}`;
}

/**
 * An object whose properties are used straight away, which the compressor may split into variables.
 * @param {Writer} w
 */
function record(w) {
  const word = keyword(w);
  const body = w.pick(["this.p", "this.p++", "this", variable(w)]);
  const method = w.chance(50)
    ? w.pick([`m: function () { return ${body}; }`, `m() { return ${body}; }`, "m: box.m"])
    : "";
  const start = `{ p: ${w.value()}, q: ${w.value()}, ${method} }`;
  const name = w.freshName("o");
  const binding = w.declare(name, { kind: "object", isVar: word === "var", isWritable: false, isContained: true });
  binding.uses++;
  const forms = [
    () => `log(${name}.p, ${name}.q);`,
    () => `${name}.p = ${w.value()};`,
    () => `later(() => ${name}.q++);`,
    () => `log(${name}.${method ? "m()" : "p"});`,
    () => w.statement(),
  ];
  return `${word} ${name} = ${start}; ${w.several(1, 3, () => w.pick(forms)()).join(" ")}`;
}

/**
 * In sloppy code, a function in a block is also a `var` of the function around it.
 * @param {Writer} w
 */
function blockFunction(w) {
  const name = w.freshName("f");
  const probe = `log(typeof ${name});`;
  const declaration = () => `function ${name}() { return ${variable(w)}; }`;
  const inside = () =>
    `${w.chance(40) ? `log(${name}()); ` : ""}${w.chance(15) ? `${name} = 1; ` : ""}${declaration()}`;
  const start = w.pick(["", `if (${w.test()})`]);
  return `${w.chance(40) ? probe : ""} ${start} ${w.block(inside)} ${w.chance(20) ? w.block(inside) : ""} log(typeof ${name} == "function" && ${name}());`;
}

/**
 * Uses of a binding that throw, or do nothing.
 * @param {Writer} w
 */
function misuse(w) {
  const name = w.freshName("v");
  const use = w.pick([name, `log(${name})`, `typeof ${name}`, `${name} = log(1)`, `${name}++`]);
  const declaration = `${w.pick(["let", "const"])} ${name} = ${w.value()};`;
  const body = w.chance(50) ? `${use}; ${declaration}` : `${declaration} ${use};`;
  return `try { ${body} log(2); } catch (x) { log(x); }`;
}

/**
 * Two declarations of one function name, or a function and a `var`.
 * @param {Writer} w
 */
function redeclaration(w) {
  const name = w.freshName("f");
  const use = () => `log(typeof ${name} == "function" ? ${name}() : ${name});`;
  const declaration = () => `function ${name}() { return ${literal(w)}; }`;
  return `(function () { ${use()} ${declaration()} ${w.chance(50) ? declaration() : `var ${name}${w.pick(["", " = 1"])};`} ${use()} })();`;
}

/** @type {import("./writer.js").Grammar} */
const declarations = [
  [50, variables],
  [18, functionDeclaration],
  [4, classDeclaration],
  [14, temporaries],
  [6, record],
  [5, filledLater],
  [2, blockFunction],
  [1, misuse],
  [1, redeclaration],
];

module.exports = { declarations, introduce, keyword };
