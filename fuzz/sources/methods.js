"use strict";

// Programs for `whole_program`: classes with live, dead and dynamically reached methods, and bundled CommonJS modules.

const { chooseOptions } = require("../options.js");
const { Random } = require("../random.js");

const NAMES = ["measureArea", "onPush", "onPop", "drawFrame", "visitLeaf", "makeCopy", "isReady"];

/** A string that the source does not spell. @param {string} text */
const hidden = (text) => `String.fromCharCode(${[...text].map((letter) => letter.charCodeAt(0))})`;

class Program {
  /** @param {Random} random */
  constructor(random) {
    this.random = random;
    /** @type {string[]} */
    this.classes = [];
    this.count = 0;
  }

  name() {
    return this.random.pick(NAMES);
  }

  /** @param {boolean} hasSuper */
  body(hasSuper) {
    const { random } = this;
    const receiver = () => random.pick(["this", "this", "this", hasSuper ? "super" : "this"]);
    const step = () =>
      random.pick([
        () => `more() && ${receiver()}.${this.name()}?.(x);`,
        () => `more() && ${receiver()}.${this.name()}?.(x);`,
        () => `log(typeof this.${this.name()});`,
        () => `more() && [x].forEach(() => this.${this.name()}?.(x));`,
        () => (random.chance(15) ? `more() && this[${hidden(this.name())}]?.(x);` : ""),
        () => (random.chance(15) ? `this.${this.name()} = this.${this.name()};` : ""),
      ])();
    return `{ log(${++this.count}); ${random.several(0, 2, step).join(" ")} return this; }`;
  }

  define() {
    const { random, classes } = this;
    const [own, parent] = [`Shape${classes.length}`, classes.length > 0 && random.chance(45) && random.pick(classes)];
    const names = [...new Set(random.several(1, 4, () => this.name()))];
    classes.push(own);
    if (random.chance(60)) {
      const member = (/** @type {string} */ name) =>
        random.chance(10)
          ? `get ${name}() { log(${++this.count}); return function (x) ${this.body(false)}; }`
          : `${random.chance(15) ? "static " : ""}${name}(x) ${this.body(Boolean(parent))}`;
      const rest = `${parent ? `extends ${parent} ` : ""}{ ${names.map(member).join(" ")} }`;
      return random.pick([
        `class ${own} ${rest}`,
        `var ${own} = class ${rest};`,
        `const ${own} = (() => class ${rest})();`,
      ]);
    }
    const link = random.pick([
      `${own}.prototype = Object.create(${parent}.prototype);`,
      `Object.setPrototypeOf(${own}.prototype, ${parent}.prototype);`,
      `${own}.prototype = new ${parent}();`,
    ]);
    const [alias, holder] = random.chance(30)
      ? [`var proto${own} = ${own}.prototype;`, `proto${own}`]
      : ["", `${own}.prototype`];
    const methods = names.map((name) => `${holder}.${name} = function (x) ${this.body(false)};`);
    const text = `function ${own}() {} ${parent ? link : ""} ${alias} ${methods.join(" ")}`;
    return random.chance(25) ? `var ${own} = (function () { ${text} return ${own}; })();` : text;
  }

  /** An instance, which may have come a long way. */
  instance() {
    const { random } = this;
    const made = `new ${random.pick(this.classes)}()`;
    const id = ++this.count;
    return random.pick([
      made,
      made,
      made,
      `same(${made})`,
      `(() => ${made})()`,
      `(input(0) ? ${made} : new ${random.pick(this.classes)}())`,
      `[${made}][0]`,
      `({ held${id}: ${made} }).held${id}`,
      `[${made}].map((item) => item).pop()`,
      `new Map([[1, ${made}]]).get(1)`,
      `(function () { return arguments[1]; })(0, ${made})`,
      `((...all) => all[0])(...[${made}])`,
      `[...(function* () { yield ${made}; })()][0]`,
      `Object.entries({ held${id}: ${made} })[0][1]`,
      `(list.push(${made}), list[list.length - 1])`,
    ]);
  }

  use() {
    const { random } = this;
    const [name, item, own] = [this.name(), this.instance(), random.pick(this.classes)];
    if (random.chance(60))
      return random.pick([`${item}.${name}?.(1);`, `${item}.${name}?.(1);`, `${own}.${name}?.(2);`]);
    return random.pick([
      `${item}["${name}"]?.(3);`,
      `${item}[${hidden(name)}]?.(4);`,
      `${own}[${hidden(name)}]?.(4);`,
      `${item}["${name.slice(0, 2)}" + ${hidden(name.slice(2))}]?.(5);`,
      `${item}[\`\${${hidden(name.slice(0, -3))}}${name.slice(-3)}\`]?.(6);`,
      `log(${hidden(name)} in ${item});`,
      `log(typeof Reflect.get(${item}, ${hidden(name)}));`,
      `log(Object.getOwnPropertyNames(${own}.prototype));`,
      `log(Object.getOwnPropertyNames(Object.getPrototypeOf(${item})));`,
      `for (var key in ${item}) log(key);`,
      `log(Object.keys(${own}.prototype));`,
      `log(typeof (({ ${name} }) => ${name})(${item}));`,
      `${own}.prototype.${name}?.call(${item}, 7);`,
      `log(JSON.parse(${hidden(`{"${name}":8}`)}).${name});`,
      `log(JSON.stringify({ ${name}: 9 }));`,
      `({ ${name}() { log(10); } }).${name}();`,
      `log(typeof ${item}.${name});`,
      `(function (target) { target[${hidden(name)}]?.(11); })(${item});`,
    ]);
  }

  /** A CommonJS module as rollup or esbuild wraps it, and its uses. */
  bundled() {
    const { random } = this;
    const store = () =>
      `exports.${this.name()} = ${random.pick([`function () { log(${++this.count}); ${inner()} }`, "same", "same(keysOfThis)", "keysOfThis"])};`;
    const inner = () =>
      random.pick([
        "",
        "",
        "",
        `more() && exports.${this.name()}?.();`,
        `more() && this?.${this.name()}?.();`,
        "log(Object.keys(Object(this)));",
      ]);
    const body = random.several(1, 4, store).join(" ");
    const loader = random.pick([
      `var store = {}, loaded; function requireLib() { if (loaded) return store; loaded = 1; (function (exports) { ${body} })(store); return store; }`,
      `var __commonJS = (all, mod) => () => (mod || all[Object.keys(all)[0]]((mod = { exports: {} }).exports, mod), mod.exports);
       var requireLib = __commonJS({ "lib.js"(exports, module) { ${body} ${random.pick(["", "", "", "list.push(module);"])} } });`,
    ]);
    const use = () =>
      random.chance(75)
        ? `requireLib().${this.name()}?.();`
        : random.pick([
            "log(Object.keys(requireLib()));",
            `requireLib()[${hidden(this.name())}]?.();`,
            `var { ${this.name()}: taken } = requireLib(); taken?.();`,
            `same(requireLib()).${this.name()}?.();`,
            "log(Object.keys({ ...requireLib() }));",
            "requireLib(); log(Object.keys(list.pop()?.exports ?? {}));",
          ]);
    return `${loader} ${random.several(1, 3, use).join(" ")}`;
  }
}

/**
 * @param {number} seed
 * @returns {import("../case.js").Case}
 */
function methodsProgram(seed) {
  const random = new Random(seed);
  const program = new Program(random);
  const mode = random.pick(/** @type {const} */ (["toplevel", "module"]));
  const parts = [...random.several(1, 3, () => program.define()), ...random.several(1, 4, () => program.use())];
  if (random.chance(25)) parts.push(program.bundled());
  const code = `(function () { "use strict"; var list = []; function same(x) { return x; } function keysOfThis() { log(Object.keys(Object(this))); } ${parts.join(" ")} })();`;
  const options = { ...chooseOptions(random, mode), whole_program: true };
  return { files: [code], rounds: [options], isModule: mode === "module", isTame: false };
}

module.exports = { methodsProgram };
