"use strict";

// Changes programs that were written elsewhere, and splices parts of one into another.

const { applyEdit, isOperand, isStatement, parse, walk } = require("../syntax.js");

/** @typedef {import("../random.js").Random} Random */
/** @typedef {import("../syntax.js").Edit} Edit */

/**
 * Signs that a program may rest on what terser documents as its assumptions, on an annotation that lies, or on chance.
 * A mutation would only find where terser happens to leave such code alone.
 */
const OUT_OF_BOUNDS = new RegExp(
  [
    /\b(valueOf|toString)["']?\s*(:|=[^=]|\(\w*\)\s*\{)|toPrimitive|hasInstance|unscopables/,
    /\.(message|stack|callee|caller)\b|\b(Object|Array|String|Function|Number|Boolean)\.prototype(\s*[,)[]|\.\w+\s*=[^=])/,
    /__PURE__|__NO_SIDE_EFFECTS__|\bDate\b|\brandom\b|\bimport\s*\(/,
  ]
    .map(({ source }) => source)
    .join("|"),
);
const LITERALS = ["0", "1", "-1", '""', '"a"', "null", "undefined", "NaN", "true", "false", "[]", "({})", "input(0)"];
const OPERATORS = ["+", "-", "*", "&", "<", ">=", "==", "===", "!==", "&&", "||", "??", ","];
const LARGEST_GRAFT = 400;

/** The nodes of a program that a mutation can start from. */
class Parts {
  /**
   * @param {string} code
   * @param {any} tree
   */
  constructor(code, tree) {
    this.code = code;
    /** @type {any[]} */
    this.statements = [];
    /** @type {any[]} */
    this.operands = [];
    /** @type {any[]} */
    this.variables = [];
    walk(tree, (node, parent) => {
      if (isStatement(node) && Array.isArray(parent.body ?? parent.consequent)) this.statements.push(node);
      if (isOperand(node, parent)) this.operands.push(node);
      if (node.type === "Identifier" && (node === parent.id || parent.params?.includes(node)))
        this.variables.push(node);
    });
  }

  /** @param {{ start: number, end: number }} node */
  text({ start, end }) {
    return this.code.slice(start, end);
  }
}

/** @param {string} code */
function partsOf(code) {
  const tree = parse(code);
  return tree && new Parts(code, tree);
}

/**
 * A part of the donor, with its variables renamed to some of the receiver's.
 * @param {Random} random
 * @param {Parts} receiver
 * @param {Parts} donor
 * @param {any} node
 */
function graft(random, receiver, donor, node) {
  if (!node || node.end - node.start > LARGEST_GRAFT) return "0";
  const names = new Map(donor.variables.map(({ name }) => [name, random.pick(receiver.variables)?.name ?? "G"]));
  return donor.text(node).replace(/(?<![.\w$#"'])[\w$]+/g, (word) => names.get(word) ?? word);
}

/**
 * @param {Random} random
 * @param {Parts} parts
 * @param {() => Parts} donor
 * @returns {Edit | undefined}
 */
function statementEdit(random, parts, donor) {
  const node = random.pick(parts.statements);
  if (!node) return undefined;
  const own = parts.text(node);
  const name = `moved${random.below(100)}`;
  const other = () => parts.text(random.pick(parts.statements));
  const extract = () => {
    const operand = random.pick(parts.operands.filter(({ start, end }) => start >= node.start && end <= node.end));
    if (!operand) return own;
    const rest = applyEdit(own, { start: operand.start - node.start, end: operand.end - node.start, text: name });
    return `${random.pick(["var", "let", "const"])} ${name} = (${parts.text(operand)}); ${rest}`;
  };
  const spliced = () => ((from) => `${graft(random, parts, from, random.pick(from.statements))}; ${own}`)(donor());
  const forms = [
    () => "",
    () => `${other()}; ${own}`,
    () => `${own}; log(${random.pick(parts.variables)?.name ?? "G"});`,
    () => `try { ${own} } catch (error) { log(error); }`,
    () =>
      `if (${random.pick(["input(1)", "!input(0)", "true"])}) { ${own} } ${random.pick(["", `else { ${other()} }`])}`,
    () => `for (let turn = 0; turn < 2; turn++) { ${own} }`,
    () => `(${random.pick(["() =>", "function ()", "async () =>"])} { ${own} })();`,
    () => `function ${name}() { ${own} } ${random.pick([`${name}();`, `${name}(); ${name}();`, `later(${name});`])}`,
    () => own.replace(/^(var|let|const)\b/, random.pick(["var", "let", "const"])),
    extract,
    extract,
    spliced,
    spliced,
    spliced,
  ];
  return { start: node.start, end: node.end, text: random.pick(forms)() };
}

/**
 * @param {Random} random
 * @param {Parts} parts
 * @param {() => Parts} donor
 * @returns {Edit | undefined}
 */
function operandEdit(random, parts, donor) {
  const node = random.pick(parts.operands);
  if (!node) return undefined;
  const own = parts.text(node);
  const variable = () => random.pick(parts.variables)?.name ?? "G";
  const spliced = () => ((from) => `(${graft(random, parts, from, random.pick(from.operands))})`)(donor());
  const forms = [
    () => `(${random.pick(LITERALS)})`,
    () => `log(${own})`,
    () => `(${variable()} = ${own})`,
    () => `(${parts.text(random.pick(parts.operands))})`,
    () => `((${own}) ${random.pick(OPERATORS)} ${random.chance(50) ? variable() : spliced()})`,
    () => random.pick([`(() => (${own}))()`, `((x) => x)(${own})`, `[${own}][0]`, `({ p: ${own} }).p`]),
    () => (node.type === "CallExpression" ? `/*@__${random.pick(["INLINE", "NOINLINE"])}__*/${own}` : variable()),
    () =>
      node.right ? `((${parts.text(node.left)}) ${random.pick(OPERATORS)} (${parts.text(node.right)}))` : variable(),
    spliced,
  ];
  return { start: node.start, end: node.end, text: random.pick(forms)() };
}

/**
 * @param {Random} random
 * @param {string} code A script.
 * @param {number} count How many edits to try. One that breaks the syntax is left out.
 * @param {() => string} otherProgram
 */
function mutate(random, code, count, otherProgram) {
  const original = partsOf(code);
  if (!original) return code;
  let parts = original;
  /** @type {Parts | undefined} */
  let chosen;
  const donor = () => (chosen ??= partsOf(otherProgram()) ?? original);
  for (let tried = 0; tried < count; tried++) {
    const edit = (random.chance(55) ? statementEdit : operandEdit)(random, parts, donor);
    parts = (edit && partsOf(applyEdit(parts.code, edit))) ?? parts;
  }
  return parts.code;
}

module.exports = { OUT_OF_BOUNDS, mutate };
