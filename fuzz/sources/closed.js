"use strict";

// Objects and classes that are only followed by a dot, with the look-alikes in which something gets hold of them.

const { chooseOptions } = require("../options.js");
const { Random } = require("../random.js");

const KEYS = ["first", "second", "third", "total", "spare", "name", "valueOf", "e"];

/** Writes one object's members and uses. */
class Subject {
  /**
   * @param {Random} random
   * @param {string} name
   */
  constructor(random, name) {
    this.random = random;
    this.name = name;
    this.isClass = random.chance(40);
    this.keys = [...new Set(random.several(2, 5, () => random.pick(random.chance(85) ? KEYS.slice(0, 5) : KEYS)))];
    this.functions = this.keys.filter(() => random.chance(60));
  }

  key() {
    return this.random.pick(this.random.chance(94) ? this.keys : KEYS);
  }

  /**
   * An expression that keeps the object to itself.
   * @param {string} self
   */
  dotted(self) {
    const { random, functions } = this;
    const data = this.keys.filter((key) => !functions.includes(key));
    if (functions.length > 0 && (data.length === 0 || random.chance(55))) {
      return `(more() && ${self}.${random.pick(functions)}${random.pick(["(1)", "(2)", "?.(3)", "`t`"])})`;
    }
    const key = random.pick(data);
    return random.pick([`${self}.${key}`, `${self}.${key}++`, `(${self}.${key} = 7)`, `${self}?.${key}`]);
  }

  /**
   * One that may let it out, or show its keys.
   * @param {string} self
   */
  risky(self) {
    const at = `${self}.${this.key()}`;
    return this.random.pick([
      `Object.keys(${self})`,
      `${self}["${this.key()}"]`,
      `${self}[input(0)]`,
      `${self}.hasOwnProperty("${this.key()}")`,
      `("${this.key()}" in ${self})`,
      `delete ${at}`,
      `${at}?.name`,
      `(more() && ${at}?.call?.({ first: 8, second: 9, total: 10 }))`,
      `(more() && (0, ${at})?.())`,
      `(more() && (${self}?.${this.key()})?.())`,
      `(${at} = function () { return Object.keys(this); })`,
      `([${at}] = [keysOf])`,
      `${self}.prototype?.constructor.${this.key()}`,
      `${self}.valueOf().${this.key()}`,
      `(({ ${this.key()}: found }) => found)(${self})`,
      `(function () { return this?.${this.key()}; }).call({ first: 11, total: 12 })`,
      `new (class { first = 13; got = this.${this.key()}; [${self}.${this.key()}] = 1; })().got`,
    ]);
  }

  /** @param {string} self */
  use(self) {
    return this.random.chance(88) ? this.dotted(self) : this.risky(self);
  }

  /** @param {string[]} selves */
  body(selves) {
    const { random } = this;
    const use = () => this.use(random.pick(selves));
    const step = () => random.pick([`log(${use()});`, `log(${use()});`, `log((() => ${use()})());`, "log(x);"]);
    const leak = random.chance(4) ? random.pick(["this", "arguments.length", "own"]) : use();
    return `{ ${random.several(0, 2, step).join(" ")} return ${leak}; }`;
  }

  /** @param {string} key */
  member(key) {
    const { random, isClass, name } = this;
    const [prefix, is] = isClass ? ["static ", " ="] : ["", ":"];
    const end = isClass ? ";" : "";
    const body = () => this.body(["this", "this", name]);
    if (!this.functions.includes(key)) {
      if (random.chance(15)) return `${prefix}get ${key}() { var x = 0; return more() && (() => ${body()})(); }`;
      const early = isClass ? [`this.${this.key()}`] : [];
      return `${prefix}${key}${is} ${random.pick(["1", "2", '"a"', "log(3)", "[]", "keysOf", "class {}", ...early])}${end}`;
    }
    if (random.chance(50)) return `${prefix}${key}(x) ${body()}`;
    const value = random.pick([
      () => `function (x) ${body()}`,
      () => `function own(x) ${body()}`,
      () => `(x) => ${this.body(isClass ? ["this", name] : [name]).replace("arguments.length", "0")}`,
      () => random.pick(["keysOf", "plain", "plain"]),
    ])();
    return `${prefix}${random.chance(5) ? `"${key}"` : key}${is} ${value}${end}`;
  }

  declaration() {
    const { random, name } = this;
    const members = this.keys.map((key) => this.member(key));
    const word = random.pick(["const", "var", "let"]);
    if (!this.isClass) {
      if (random.chance(5)) members.push(random.pick(["...{ first: 4 }", "__proto__: { total: 5 }", "[input(0)]: 6"]));
      return `${word} ${name} = { ${members.join(", ")} };`;
    }
    if (random.chance(15)) members.push(`static { log(${this.use("this")}); }`);
    if (random.chance(15)) members.push(`${this.key()}() { return this.${this.key()}; }`);
    const rest = `${random.chance(6) ? "extends Base " : ""}{ ${members.join(" ")} }`;
    return random.chance(70)
      ? `class ${name} ${rest}`
      : `${word} ${name} = class ${random.pick(["", "Inner"])} ${rest};`;
  }
}

/**
 * A class in an arrow that returns it, as Angular emits it.
 * @param {Random} random
 */
function wrappedClass(random) {
  const value = () =>
    random.pick([
      "function () { return Part; }",
      "/*#__PURE__*/ plain({ token: Part, factory: Part.make })",
      "/*#__PURE__*/ plain([log(1), Part.make])",
      "/*#__PURE__*/ plain(Part.watched)",
      "plain({ token: Part })",
      "Part.inherited",
      "log(Part.make)",
    ]);
  const [inside, after] = [/** @type {string[]} */ ([]), /** @type {string[]} */ ([])];
  for (const key of ["make", "info", "inherited"].filter(() => random.chance(70))) {
    if (random.chance(30)) after.push(`Part.${key} = ${value()};`);
    else inside.push(random.chance(60) ? `static ${key} = ${value()};` : `static { this.${key} = ${value()}; }`);
  }
  if (random.chance(15)) inside.push('static get watched() { log("watched"); }');
  const definition = `class Part ${random.chance(30) ? "extends Base " : ""}{ ${inside.join(" ")} } ${after.join(" ")}`;
  return `let part = (() => { ${definition} return Part; })(); ${random.chance(25) ? "log(typeof part.make);" : ""}`;
}

const PRELUDE = `var own; function keysOf() { return Object.keys(Object(this)).length > 9 || Object.keys(Object(this)); }
function plain(x) { return x; }
class Base { static total = 14; static get inherited() { log("inherited"); } static set inherited(x) { log("set"); } }`;

/**
 * @param {number} seed
 * @returns {import("../case.js").Case}
 */
function closedProgram(seed) {
  const random = new Random(seed);
  const mode = random.pick(/** @type {const} */ (["toplevel", "module"]));
  const subjects = random.several(1, 2, (index) => new Subject(random, `subject${index}`));
  const use = () => {
    const subject = random.pick(subjects);
    const shown = `log(${subject.use(subject.name)});`;
    const guarded = `try { ${shown} } catch (error) { log(error.name); }`;
    return random.pick([shown, shown, guarded, `[1].forEach(function () { ${shown} });`]);
  };
  const parts = [...subjects.map((subject) => subject.declaration()), ...random.several(1, 5, use)];
  if (random.chance(20)) parts.push(wrappedClass(random));
  const body = random.chance(50) ? parts.join(" ") : `[1].forEach(function () { ${parts.join(" ")} });`;
  const code = `"use strict"; ${PRELUDE} ${body}`;
  return { files: [code], rounds: [chooseOptions(random, mode)], isModule: mode === "module", isTame: false };
}

module.exports = { closedProgram };
