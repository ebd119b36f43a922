"use strict";

// The state of a program while it is written.
//
// Programs end because a function can call only those that were finished before it, and every loop counts. They
// seldom throw because each binding has a kind, and only what suits the kind is done to it.

const { Random } = require("../random.js");

/** @typedef {"value" | "function" | "object" | "array" | "class" | "bigint"} Kind */

/**
 * @typedef {object} Signature
 * @property {Kind[]} params
 * @property {boolean} isAsync
 * @property {boolean} isGenerator
 * @property {boolean} mayThrow
 * @property {boolean} constructs
 */

/**
 * @typedef {object} Binding
 * @property {string} name
 * @property {Kind} kind
 * @property {boolean} isWritable
 * @property {boolean} isReady Using it here does not throw.
 * @property {boolean} isSingleUse
 * @property {boolean} isContained An object or array of which only the properties are used.
 * @property {boolean} isVar
 * @property {boolean} isDeclared
 * @property {number} uses
 * @property {Binding[]} needs The later declarations that a function reads. It stays unused until they are ready.
 * @property {Signature | undefined} signature Of a function or constructor.
 * @property {Signature | undefined} method Of the `m` that an object or a class's instance has.
 */

/**
 * What the code may contain where it stands.
 * @typedef {object} Place
 * @property {number} base Where the function's own bindings start.
 * @property {boolean} isStrict
 * @property {boolean} mayAwait
 * @property {boolean} mayYield
 * @property {boolean} mayReturn
 * @property {boolean} mayThrow
 * @property {boolean} mayBreak
 * @property {boolean} mayContinue
 * @property {boolean} hasArguments
 * @property {boolean} hasReceiver `this` is an object.
 * @property {boolean} hasSuper
 * @property {boolean} hasPrivate
 * @property {{ name: string, isLoop: boolean }[]} labels
 * @property {{ base: number, needs: Binding[] } | undefined} holder The named function that may read ahead.
 */

/** @typedef {[weight: number, write: (w: Writer) => string | false | undefined][]} Grammar */

/** Few, so that they shadow each other and clash with mangled names. */
const SHARED_NAMES = ["a", "b", "e", "t", "n"];
const DEEPEST_EXPRESSION = 3;
const DEEPEST_STATEMENT = 4;

/** Small differences that a rewrite for equal code must notice. @type {[RegExp, string[]][]} */
const VARIATIONS = [
  [/(?<![\\\w.])\d(?![\w.])/g, ["0", "1", "2", "3"]],
  [/(?<![\\\w.])\d(?![\w.])/g, ["0", "1", "2", "3"]],
  [/(?<=\.)[pq]\b/g, ["p", "q"]],
  [/ [!=]==? /g, [" == ", " === ", " != ", " !== "]],
  [/(?<!let )\b(null|undefined)\b/g, ["null", "undefined"]],
  [/\b(G|H)\b/g, ["G", "H"]],
  [/\blog\(/g, ["box.m(", "(0, box.m)(", "box.m?.("]],
];

class Writer extends Random {
  /**
   * @param {number} seed
   * @param {{ atoms: Grammar, expressions: Grammar, effects: Grammar, tests: Grammar, statements: Grammar }} grammars
   */
  constructor(seed, grammars) {
    super(seed);
    this.grammars = grammars;
    /** @type {Map<Grammar, number[]>} */
    this.weights = new Map();
    /** @type {Binding[]} */
    this.bindings = [];
    this.scopeStart = 0;
    /** Function declarations that go elsewhere in the current list. @type {string[]} */
    this.displaced = [];
    this.budget = this.chance(3) ? 150 : 12 + this.below(45);
    this.expressionDepth = 0;
    this.statementDepth = 0;
    this.names = 0;
    /** Another script can see the top-level names. */
    this.isObserved = false;
    /** @type {Place} */
    this.place = {
      base: 0,
      isStrict: false,
      mayAwait: false,
      mayYield: false,
      mayReturn: false,
      mayThrow: false,
      mayBreak: false,
      mayContinue: false,
      hasArguments: false,
      hasReceiver: false,
      hasSuper: false,
      hasPrivate: false,
      labels: [],
      holder: undefined,
    };
  }

  /**
   * Each program leaves out some productions and favours others, so that rare ones meet.
   * @param {Grammar} grammar
   * @returns {string}
   */
  choose(grammar) {
    let sums = this.weights.get(grammar);
    if (!sums) {
      let sum = 0;
      sums = grammar.map(([weight], index) => (sum += weight * (index === 0 ? 1 : this.pick([0, 0, 1, 1, 1, 3]))));
      this.weights.set(grammar, sums);
    }
    for (;;) {
      const point = this.below(sums[sums.length - 1]);
      let index = 0;
      while (sums[index] <= point) index++;
      const text = grammar[index][1](this);
      if (text) return text;
    }
  }

  atom() {
    return this.choose(this.grammars.atoms);
  }

  /** @param {Grammar} grammar */
  nested(grammar) {
    this.budget--;
    this.expressionDepth++;
    const text = this.choose(grammar);
    this.expressionDepth--;
    return text;
  }

  isSpent() {
    return this.budget <= 0 || this.expressionDepth >= DEEPEST_EXPRESSION;
  }

  /** An expression of any type but BigInt and Symbol, in parentheses if it could need them. */
  value() {
    return this.isSpent() || this.chance(25 + 20 * this.expressionDepth)
      ? this.atom()
      : this.nested(this.grammars.expressions);
  }

  effect() {
    return this.isSpent() ? `log(${this.atom()})` : this.nested(this.grammars.effects);
  }

  test() {
    if (this.isSpent()) return this.chance(50) ? this.atom() : `input(${this.below(10)})`;
    return this.nested(this.grammars.tests);
  }

  statement() {
    if (this.budget-- <= 0 || this.statementDepth >= DEEPEST_STATEMENT) return `${this.effect()};`;
    this.statementDepth++;
    const text = this.choose(this.grammars.statements);
    this.statementDepth--;
    return text;
  }

  /**
   * The same code, or nearly.
   * @param {string} text
   */
  twin(text) {
    if (this.chance(40)) return text;
    const [pattern, replacements] = this.pick(VARIATIONS);
    const match = this.pick([...text.matchAll(pattern)]);
    if (!match) return text;
    return text.slice(0, match.index) + this.pick(replacements) + text.slice(match.index + match[0].length);
  }

  /** @param {string} prefix */
  freshName(prefix) {
    return prefix + this.names++;
  }

  /** A name that may shadow another, but is new to this scope. */
  localName() {
    const name = this.pick(SHARED_NAMES);
    return this.own().some((binding) => binding.name === name) ? this.freshName("v") : name;
  }

  own() {
    return this.bindings.slice(this.scopeStart);
  }

  /**
   * @param {string} name
   * @param {Partial<Binding>} [traits]
   */
  declare(name, traits) {
    /** @type {Binding} */
    const binding = {
      name,
      kind: "value",
      isWritable: this.chance(50),
      isReady: true,
      isSingleUse: false,
      isContained: false,
      isVar: false,
      isDeclared: true,
      uses: 0,
      needs: [],
      signature: undefined,
      method: undefined,
    };
    this.bindings.push(Object.assign(binding, traits));
    return binding;
  }

  /**
   * A binding in sight, with a liking for the nearest and for those that nothing has used yet.
   * @param {(binding: Binding, index: number) => unknown} suits
   * @param {boolean} [isForProperty]
   */
  find(suits, isForProperty = false) {
    const { holder } = this.place;
    /** @type {string[]} */
    const shadowing = [];
    const found = [];
    for (let index = this.bindings.length - 1; index >= 0; index--) {
      const binding = this.bindings[index];
      if (binding.name.length === 1) {
        if (shadowing.includes(binding.name)) continue;
        shadowing.push(binding.name);
      }
      if ((binding.isSingleUse && binding.uses > 0) || (binding.isContained && !isForProperty)) continue;
      const isUsable = binding.isReady || (holder && index < holder.base && !binding.isDeclared);
      if (isUsable && suits(binding, index) && binding.needs.every((need) => need.isReady)) found.push(binding);
    }
    if (found.length === 0) return undefined;
    const binding =
      (this.chance(50) && found.find(({ uses }) => uses === 0)) ||
      found[this.below(1 + this.below(found.length + 1)) % found.length];
    binding.uses++;
    if (!binding.isReady) holder?.needs.push(binding);
    return binding;
  }

  /** @param {Kind} kind */
  named(kind) {
    return this.find((binding) => binding.kind === kind)?.name;
  }

  /** A variable that may be given any value. */
  writable() {
    return this.find(({ kind, isWritable }) => kind === "value" && isWritable)?.name ?? this.pick(["G", "H"]);
  }

  /**
   * @template T
   * @param {Partial<Place>} changes
   * @param {() => T} write
   */
  within(changes, write) {
    const outer = this.place;
    this.place = { ...outer, ...changes };
    const result = write();
    this.place = outer;
    return result;
  }

  /**
   * @template T
   * @param {() => T} write
   * @param {boolean} [keepsVars] A block's `var`s outlive it, though they may be unset.
   */
  scoped(write, keepsVars = true) {
    const outer = this.scopeStart;
    this.scopeStart = this.bindings.length;
    const result = write();
    for (const binding of this.bindings.splice(this.scopeStart)) {
      if (!keepsVars || !binding.isVar) continue;
      this.bindings.push({ ...binding, kind: "value", isWritable: binding.isWritable && binding.kind === "value" });
    }
    this.scopeStart = outer;
    return result;
  }

  /** Reserves shadowing names at the start of a scope, since a declaration counts for all of it. */
  planLexicals() {
    if (this.chance(40))
      this.several(1, 2, () => this.declare(this.localName(), { isReady: false, isDeclared: false }));
  }

  planVars() {
    this.several(0, 2, () => this.declare(this.localName(), { isVar: true, isDeclared: false }));
  }

  /**
   * Statements for the current scope.
   * @param {number} least
   * @param {number} most
   * @param {() => string} [last]
   */
  list(least, most, last) {
    const outer = this.displaced;
    this.displaced = [];
    const statements = this.several(least, most, () => (this.budget > -4 ? this.statement() : ""));
    if (last) statements.push(last());
    for (const declaration of this.displaced) statements.splice(this.below(statements.length + 1), 0, declaration);
    this.displaced = outer;
    for (const binding of this.own()) {
      if (binding.isDeclared || binding.uses === 0) continue;
      statements.push(`${binding.isVar ? "var" : "let"} ${binding.name};`);
      binding.isDeclared = binding.isReady = true;
    }
    return statements.join(" ");
  }

  /** @param {() => string} [last] */
  block(last) {
    return this.scoped(() => {
      this.planLexicals();
      return `{ ${this.list(last || this.chance(5) ? 0 : 1, this.chance(70) ? 2 : 3, last)} }`;
    });
  }
}

module.exports = { Writer };
