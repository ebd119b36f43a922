"use strict";

// Code that looks unused, and is or is not: cycles, stores, enums, private members, arguments and constructions.

const { literal } = require("../literals.js");
const { caught, filler, forms, hold, inside, through } = require("./parts.js");

/** @typedef {import("./writer.js").WildWriter} Writer */

const KEYWORDS = ["var", "let", "const"];
const SETTER = "set p(x) { log('set', x); }";

/**
 * Some of the uses, or none, now or later, and perhaps in a `try`.
 * @param {Writer} w
 * @param {string[]} uses Statements.
 */
function someOf(w, uses) {
  const use = () => (w.chance(15) ? caught(w, () => w.pick(uses)) : through(w, () => w.pick(uses)));
  return w.several(0, 2, use).join(" ");
}

/**
 * @param {Writer} w
 * @param {string} name
 * @param {string} other
 */
function holder(w, name, other) {
  const word = w.pick(KEYWORDS);
  const member = w.pick([
    "",
    "static q = 1;",
    `static ${SETTER}`,
    SETTER,
    "static { this.q = 2; }",
    "static { log(this.q); }",
    `static q = () => ${other};`,
    "static q = log(this);",
    `static q = ${other}.${w.pick(["p", "q"])};`,
    "static get p() { return log(1); }",
  ]);
  return w.pick([
    `function ${name}() { return ${other}; }`,
    `${word} ${name} = () => ${other};`,
    `${word} ${name} = { m: () => ${other}, ${w.pick(["", "q: 1", SETTER, "__proto__: box", `__proto__: { ${SETTER} }`])} };`,
    `${word} ${name} = [];`,
    `${word} ${name} = { q: [${other}.p] };`,
    `${word} ${name} = /*@__PURE__*/ Object(() => ${other});`,
    `class ${name} { m() { return ${other}; } ${member} }`,
    `class ${name} extends ${other} { ${member} }`,
    `${word} ${name} = class { ${member} };`,
  ]);
}

/** @param {Writer} w */
function cycle(w) {
  const [a, b] = [w.freshName("Card"), w.freshName("Pool")];
  const store = () => {
    const [owner, value] = [
      w.pick([a, b]),
      w.pick([literal(w), `() => ${a}`, a, b, `${a}.p`, "log(1)", `{ ${SETTER} }`, "{ q: 1 }"]),
    ];
    const key = w.pick(forms(".p | .p | .prototype.p | .prototype | .__proto__ | [0] | [G++] | .length | .q.p"));
    return w.chance(80) ? `${owner}${key} = ${value};` : through(w, () => `${owner}${key} = ${value};`);
  };
  const uses = [a, b].flatMap((name) => [
    `log(${name}.p);`,
    `log(${name}.prototype?.p);`,
    `Object.defineProperty(${name}, "p", { set: log, get: () => log(2) });`,
    `log(${name}[0]);`,
  ]);
  const steps = [holder(w, a, w.chance(70) ? b : "Item"), holder(w, b, a), ...w.several(0, 3, store), someOf(w, uses)];
  return (w.chance(15) ? w.shuffled(steps) : steps).join(" ");
}

/** @param {Writer} w */
function enumeration(w) {
  const name = w.freshName("Kind");
  const key = () => w.pick(["A", "B", "C", "A", "B", "toString", "__proto__"]);
  const member = () => {
    const k = key();
    return w.pick([
      `e[e["${k}"] = ${w.pick(["0", "1", "1", "-1", "1.5", "1 << 2", "log(3)", "e.A"])}] = "${k}"`,
      `e["${k}"] = "${k.toLowerCase()}"`,
      `e.${k} = 2`,
    ]);
  };
  const inner = w.freshName("inner");
  const exported = w.pick([
    `function ${inner}() { return ${w.pick(["1", "this", "e.A", "typeof e"])}; } e.f = ${inner};`,
    "e.f = () => e.B;",
    "e.f = function () { return this.A; };",
  ]);
  const body = `${w.several(1, 3, member).join("; ")}; ${w.maybe(35, () => exported)}`;
  const declaration = w.pick([
    `${w.pick(["var", "let"])} ${name}; ${filler(w)} (function (e) { ${body} })(${name} || (${name} = {}));`,
    `var ${name}; ((e) => { ${body} })(${name} ||= {}); ${w.maybe(30, () => `(function (e) { e.D = 4; })(${name} || (${name} = {}));`)}`,
    `var ${name} = ((e) => { ${body} return e; })(${name} || {});`,
    `${w.pick(KEYWORDS)} ${name} = function (e) { ${body} return e; }({});`,
  ]);
  const uses = forms(
    "log(N.A, N.B); | log(N.A + 1); | log(N[0], N[1]); | log(N[input(0)]); | log(N); | N.A = 5; log(N.A); | log(N.f?.()); | log(N.f()); | log(N.D); | log(typeof N);",
  );
  const use = () =>
    someOf(
      w,
      uses.map((text) => text.replaceAll("N", name)),
    );
  const whole = `${w.maybe(15, use)} ${declaration} ${use()} ${use()}`;
  return w.chance(12) ? `for (let turn = 0; turn < 2; turn++) { ${whole} }` : whole;
}

/** @param {Writer} w */
function privateMembers(w) {
  const name = w.freshName("Safe");
  const declare = (/** @type {string} */ key) =>
    w.pick([
      `${key} = ${w.pick(["1", "[]", "log(1)", "() => this.#b"])};`,
      `${key}() { return this.#b; }`,
      `get ${key}() { return log(2); }`,
      `static ${key} = 3;`,
    ]);
  const use = w.pick(
    forms(
      "1 | this.#a | this.#b | #a in this | new (class { #a = 4; m(x) { return x.#b; } })().m(this) | eval('this.#a')",
    ),
  );
  return `class ${name} { ${declare("#a")} ${declare("#b")} m() { return ${use}; } } ${caught(w, () => `log(typeof new ${name}().m(), new ${name}());`)}`;
}

/** @param {Writer} w */
function flags(w) {
  const name = w.freshName("run");
  const values = w
    .pick(forms("false,undefined,0,null | true,1,'a' | false | undefined | 1 | 0,-0 | true,false | '',0 | log(0),0"))
    .split(",");
  const body = w.pick(
    forms(
      "if (flag) log(1); else log(2); | log(flag); | log(!flag, flag ?? 3); | flag ||= x; log(flag); | log(arguments[1]); | call(() => flag = 5); log(flag); | later(() => flag ? 1 : 2); | log(0);",
    ),
  );
  const head = w.pick([
    "x, flag",
    "x, flag",
    "flag, x",
    `x, flag = ${w.pick(["false", "1", "x"])}`,
    "x, flag, ...rest",
  ]);
  const code = `(${head}) { ${body} log(x); log(-x); }`;
  const call = () => {
    const args = head.startsWith("x") ? [w.atom(), w.pick(values)] : [w.pick(values), w.atom()];
    return through(w, () =>
      w.pick([
        `${name}(${args});`,
        `${name}(${args});`,
        `${name}(${args});`,
        `${name}(${args[0]});`,
        `${name}(...[${args}]);`,
      ]),
    );
  };
  const escape = w.maybe(15, () =>
    w.pick([`${name}.call(0, 1, 7);`, `[7].forEach(${name});`, `new ${name}(1, 7);`, `${name}\`a\${7}\`;`]),
  );
  return `${w.chance(60) ? `function ${name}${code}` : `const ${name} = function ${code};`} ${w.several(2, 3, call).join(" ")} ${escape}`;
}

/** @param {Writer} w */
function construction(w) {
  const name = w.freshName("Token");
  const body = w.pick(["", "this.p = x;", "this.p = x; this.q = 1;", "log(this);", "this.p = x.q;", "G = this;"]);
  const member = w.pick(["", "", SETTER, "q = 1;", "q = log(1);", "static { log(1); }"]);
  const declaration = w.pick([
    `class ${name} { constructor(x) { ${body} } ${member} }`,
    `function ${name}(x) { ${body} }`,
    `class ${name} extends Item {}`,
  ]);
  const patch = (/** @type {string} */ prototype) =>
    `Object.defineProperty(${prototype}, "p", { set: log, configurable: true })`;
  const uses = [
    `new ${name}(1);`,
    `new ${name}(log(2));`,
    `{ const unused = new ${name}(3); }`,
    `log(new ${name}(4));`,
    `${patch(`${name}.prototype`)};`,
    `${patch(`Object.getPrototypeOf(new ${name}(5))`)};`,
    `new ${name}(${patch(`${name}.prototype`)});`,
  ];
  return `${declaration} ${someOf(w, uses)} ${someOf(w, uses)}`;
}

/** @param {Writer} w */
function trustedCalls(w) {
  w.wish(90, { compress: { builtins_pure: true, builtins_ecma: 2020 } });
  const name = w.freshName("table");
  const value = w.pick(
    forms(`new Map([["a", log(1)]]) | new Set(items()) | new Set([1]) | new Map([box]) | Symbol.for("a") | new Uint8Array(4) | [] | Object.freeze(box) |
      Object.freeze({ p: 1, m() { return 2; } }) | Object.freeze({ __proto__: null, p: 1, m() { return this.p; } }) | Object.assign({}, box) |
      Object.assign({ p: 1 }, { q: log(2) }) | Object.values({ get p() { return log(3); } })`),
  );
  const uses = forms(
    "log(N.p); | log(N.m?.()); | N.p = 2; log(N.p); | N.push?.(log(1)); | N.push(1); | log(N.length);",
  );
  return `const ${name} = ${value}; ${someOf(
    w,
    uses.map((text) => text.replaceAll("N", name)),
  )}`;
}

/** @param {Writer} w */
function literalPattern(w) {
  const [a, b] = [w.freshName("first"), w.freshName("second")];
  const value = () =>
    w.pick([literal(w), "undefined", "log(1)", "input(0)", `typeof ${a}`, `call(() => ${a})`, "() => {}", "G++"]);
  const fallback = () => w.maybe(25, () => `= ${w.pick(["5", "log(5)"])}`);
  const [pattern, source] = w.pick([
    [`[${a} ${fallback()}, ${w.pick(["", ","])} ${b} ${fallback()}]`, `[${w.several(1, 3, value)}]`],
    [
      `{ p: ${a} ${fallback()}, ${w.pick(["q", "q", "p", "valueOf"])}: ${b} ${fallback()} }`,
      `{ ${w.several(1, 3, () => `${w.pick(["p", "q", "r"])}: ${value()}`)} }`,
    ],
  ]);
  return caught(w, () => `${w.pick(KEYWORDS)} ${pattern} = ${source}; log(${a}, ${b}?.name ?? ${b});`);
}

/**
 * Variables one after another, some of which live on into a loop, a branch or a `catch`.
 * @param {Writer} w
 */
function lives(w) {
  const names = w.several(3, 4, () => w.freshName("life"));
  const any = () => w.pick(names);
  const word = w.pick(["var", "var", "let"]);
  const step = () =>
    w.pick([
      `log(${any()}, ${any()});`,
      `${any()} = log(${any()});`,
      `${any()}++;`,
      `[${any()}, box[${any()}] = ${any()}] = [log(1)];`,
    ]);
  const declare = (/** @type {string} */ name) =>
    `${word} ${name} ${w.maybe(85, () => `= log(${w.pick(["input(0)", "1", "x"])})`)}; log(${name}, ${name});`;
  /** @param {string} code */
  const around = (code) =>
    w.pick([
      code,
      code,
      code,
      `for (var turn = 0; turn < 2; turn++, ${word === "var" ? `log(${any()})` : "x"}) { ${code} }`,
      `if (input(1)) { ${code} }`,
      `try { ${code} null.p; } catch { log(x); }`,
      `switch (1) { default: log(x); case log(x): ${code} }`,
    ]);
  const body = () =>
    names.map((name) => around(`${declare(name)} ${word === "var" ? w.maybe(30, step) : ""}`)).join(" ");
  return hold(
    w,
    `function (x) { ${w.maybe(50, () => '"use strict";')} ${inside(w, body)} }`,
    (held) => `call(${held}); ${held}(7);`,
  );
}

/**
 * A table that is spread into a call. Now and then it has more items than a call may have arguments written out.
 * @param {Writer} w
 */
function spreadTable(w) {
  const length = w.chance(6) ? 66_000 : w.pick([0, 1, 3, 300]);
  const table = `[${Array.from({ length }, (_, index) => index % 7)}]`;
  const call = w.pick(
    forms("Math.max(...$) | Math.min.apply(null, $) | new Array(...$).length | Math.max(1, ...$, 9)"),
  );
  return hold(w, table, (held) => `log(${call.replace("$", held)});`);
}

/** @param {Writer} w */
const reachScene = (w) =>
  w.pick([
    cycle,
    cycle,
    cycle,
    enumeration,
    enumeration,
    privateMembers,
    flags,
    flags,
    construction,
    trustedCalls,
    literalPattern,
    lives,
    lives,
  ])(w);

module.exports = { reachScene, spreadTable };
