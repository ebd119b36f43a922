"use strict";

// Rewrites newer syntax as a transpiler does. That lets a program run on an older engine, and gives the compressor the
// code that bundlers really feed it. The result is the program under test, so it need not mean exactly what it did.

const { childrenOf, parse } = require("./syntax.js");

/** @typedef {"?." | "??" | "||=" | "bare catch" | "static block" | `private ${"field" | "method" | "in"}`} Feature */

/** @param {any} node */
const isPlain = ({ type }) => type === "Identifier" || type === "ThisExpression" || type === "Super";

class Transpiler {
  /**
   * @param {string} code
   * @param {import("./random.js").Random} random
   * @param {(feature: Feature) => boolean} lowers Is asked at each use of a feature.
   * @param {string} prefix Of the names that it makes up.
   */
  constructor(code, random, lowers, prefix) {
    this.code = code;
    this.lowers = lowers;
    this.prefix = prefix;
    this.names = 0;
    /** Those that the innermost function body must declare. @type {string[]} */
    this.temporaries = [];
    // TypeScript compares with both `null` and `undefined`. esbuild, and Babel in its loose mode, compare once.
    this.isLoose = random.chance(40);
    this.privatesGo = lowers("private field") || (lowers("private method") && /#\w+\s*\(/.test(code));
  }

  freshName() {
    return this.prefix + this.names++;
  }

  /**
   * Evaluates an expression once for several uses.
   * @param {string} text
   * @param {boolean} isRepeatable
   * @returns {[first: string, again: string]}
   */
  saved(text, isRepeatable) {
    if (isRepeatable) return [text, text];
    const name = this.freshName();
    this.temporaries.push(name);
    return [`(${name} = ${text})`, name];
  }

  /**
   * @param {[string, string]} saved
   * @param {"=" | "!"} sign
   */
  nullishTest([first, again], sign) {
    if (this.isLoose) return `${first} ${sign}= null`;
    return `${first} ${sign}== null ${sign === "=" ? "||" : "&&"} ${again} ${sign}== void 0`;
  }

  /**
   * @param {any} node A member expression.
   * @returns {string} what follows its object
   */
  access({ computed, property }) {
    return computed ? `[${this.text(property)}]` : `.${this.text(property)}`;
  }

  /**
   * @param {any} chain
   * @param {string} [operator] Stands before the last link.
   */
  optionalChain({ expression }, operator = "") {
    const links = [];
    let root = expression;
    for (; /^(Member|Call)Expression$/.test(root.type); root = root.object ?? root.callee) links.unshift(root);
    let [tests, text, receiver] = ["", this.text(root), ""];
    for (const [index, link] of links.entries()) {
      let isRepeatable = index === 0 && isPlain(root);
      if (link.optional) {
        const saved = this.saved(text, isRepeatable);
        tests += `${this.nullishTest(saved, "=")} ? ${operator ? "true" : "void 0"} : `;
        [text, isRepeatable] = [saved[1], true];
      }
      if (link.type === "CallExpression") {
        const values = link.arguments.map((/** @type {any} */ value) => this.text(value));
        text += receiver ? `.call(${[receiver, ...values].join(", ")})` : `(${values.join(", ")})`;
        receiver = "";
        continue;
      }
      const next = links[index + 1];
      if (next?.optional && next.type === "CallExpression") [text, receiver] = this.saved(text, isRepeatable);
      if (receiver === "super") receiver = "this";
      text += this.access(link);
    }
    return `(${tests}${operator}${text})`;
  }

  /**
   * @param {[string, string]} left
   * @param {string} operator
   * @param {string} right
   */
  logical(left, operator, right) {
    if (operator !== "??" || !this.lowers("??")) return `(${left[0]} ${operator} ${right})`;
    return `(${this.nullishTest(left, "!")} ? ${left[1]} : ${right})`;
  }

  /** @param {any} node */
  logicalAssignment({ left, operator, right }) {
    while (left.type === "ParenthesizedExpression") left = left.expression;
    let places = [this.text(left), this.text(left)];
    if (left.type === "MemberExpression") {
      const keys = left.computed && this.saved(`(${this.text(left.property)})`, isPlain(left.property));
      const owners = this.saved(this.text(left.object), isPlain(left.object));
      places = owners.map((owner, index) => owner + (keys ? `[${keys[index]}]` : this.access(left)));
    }
    const read = this.saved(places[0], operator !== "??=" || isPlain(left));
    return this.logical(read, operator.slice(0, 2), `(${places[1]} = ${this.text(right)})`);
  }

  /**
   * @param {any} node
   * @returns {string | false | undefined} its older form, if it is to have one
   */
  lowered(node) {
    const { operator, left, right, argument } = node;
    switch (node.type) {
      case "ChainExpression":
        return this.lowers("?.") && this.optionalChain(node);
      case "UnaryExpression":
        if (operator !== "delete" || argument.type !== "ChainExpression") return false;
        return this.lowers("?.") ? this.optionalChain(argument, "delete ") : `delete ${this.copy(argument)}`;
      case "LogicalExpression":
        if (operator !== "??" || !this.lowers("??")) return false;
        return this.logical(this.saved(this.text(left), isPlain(left)), "??", `(${this.text(right)})`);
      case "AssignmentExpression":
        return /^(\|\||&&|\?\?)=$/.test(operator) && this.lowers("||=") && this.logicalAssignment(node);
      case "CatchClause":
        return !node.param && this.lowers("bare catch") && `catch (${this.freshName()}) ${this.text(node.body)}`;
      case "StaticBlock":
        if (!this.lowers("static block")) return false;
        return `;static ${this.freshName()} = (() => ${this.copy(node).slice("static".length)})();`;
      case "BinaryExpression":
        if (left.type !== "PrivateIdentifier" || !(this.privatesGo || this.lowers("private in"))) return false;
        return `"$${left.name}" in ${this.text(right)}`;
      case "PrivateIdentifier":
        return this.privatesGo && `$${node.name}`;
      default:
        return false;
    }
  }

  /**
   * The node's own text around its children's new texts.
   * @param {any} node
   * @param {number} [start]
   */
  copy(node, start) {
    let from = start ?? Number(node.start);
    let text = "";
    // Of a shorthand property's key and value, which start together, the value is the one to write.
    for (const child of childrenOf(node).toSorted((a, b) => a.start - b.start || b.end - a.end)) {
      if (child.start < from) continue;
      const isBody = child === node.body && child.type === "BlockStatement" && node.type.includes("Function");
      text += this.code.slice(from, child.start) + (isBody ? this.body(child, child.start + 1) : this.text(child));
      from = child.end;
    }
    return text + this.code.slice(from, node.end);
  }

  /**
   * @param {any} node
   * @returns {string}
   */
  text(node) {
    return this.lowered(node) || this.copy(node);
  }

  /**
   * A function's body or a whole program, with its temporaries declared after its directives.
   * @param {any} node
   * @param {number} start Of its statements.
   * @returns {string}
   */
  body(node, start) {
    const outer = this.temporaries;
    const own = (this.temporaries = /** @type {string[]} */ ([]));
    const place = node.body.findLast((/** @type {any} */ statement) => statement.directive)?.end ?? start;
    const rest = this.copy(node, place);
    this.temporaries = outer;
    return `${this.code.slice(node.start, place)}${own.length > 0 ? `;var ${own.join(", ")};` : ""}${rest}`;
  }
}

/**
 * @param {string} code It is given back as it is if it does not parse.
 * @param {import("./random.js").Random} random
 * @param {{ lowers: (feature: Feature) => boolean, prefix: string, isModule?: boolean }} settings
 */
function transpile(code, random, { lowers, prefix, isModule }) {
  const program = parse(code, isModule);
  return program ? new Transpiler(code, random, lowers, prefix).body(program, program.start) : code;
}

module.exports = { transpile };
