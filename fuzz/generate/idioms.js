"use strict";

// Shapes that applications and transpilers write all the time, and that older engines have got wrong.

const { keyword } = require("./declarations.js");
const { literal } = require("./literals.js");
const { iterable } = require("./objects.js");

/** @typedef {import("./writer.js").Writer} Writer */

/**
 * Writes the inside of a function or class that the idiom declares itself.
 * @param {Writer} w
 * @param {() => string} write
 * @param {Partial<import("./writer.js").Place>} [place]
 */
function enclosed(w, write, place) {
  const own = { mayAwait: false, mayYield: false, hasArguments: false, hasReceiver: false, hasSuper: false };
  return w.within({ ...own, mayThrow: false, base: w.bindings.length, ...place }, () => w.scoped(write, false));
}

/**
 * A function that can be suspended, in which each variable is computed from an earlier one. Some of their lives
 * overlap, and some follow one another.
 * @param {Writer} w
 */
function routine(w) {
  const name = w.freshName("c");
  const isGenerator = w.chance(25);
  const isAsync = !isGenerator || w.chance(50);
  const pause = (/** @type {string} */ value) =>
    `(${isGenerator && (!isAsync || w.chance(50)) ? "yield" : "await"} ${value})`;
  const params = w.several(1, 2, () => w.freshName("p"));
  const write = () => {
    for (const param of params) if (w.chance(30)) w.declare(param);
    const [word, alive] = [keyword(w), [...params]];
    const declarator = () => {
      const [from, next] = [w.chance(65) ? String(alive.shift()) : w.pick(alive), w.freshName("v")];
      alive.push(next);
      return `${next} = ${w.pick([`${w.atom()} + ${from}`, `[${from}, ${from}]`, `log(${from})`, pause(from)])}`;
    };
    const step = () => {
      const declaration = `${w.chance(80) ? word : keyword(w)} ${w.several(1, 2, declarator).join(", ")};`;
      return `${declaration} ${w.pick(["", `log(${alive});`, `${pause(w.atom())};`, `${w.effect()};`])}`;
    };
    return `{ ${w.several(1, 3, step).join(" ")} log(${alive}); return ${w.pick(alive)}; }`;
  };
  const body = enclosed(w, write, { isStrict: true, mayAwait: isAsync, mayYield: isGenerator });
  const head = `(${params.join(", ")}${w.chance(15) ? w.pick([" = 1", ", ...rest"]) : ""})`;
  const [prefix, star] = [isAsync ? "async " : "", isGenerator ? "*" : ""];
  const method = `${prefix}${star}m${head} ${body}`;
  const [setup, callee] = w.pick([
    [`const ${name} = { ${method} };`, `${name}.m`],
    [`class ${name} { ${method} }`, `new ${name}().m`],
    [`class ${name} { static ${method} }`, `${name}.m`],
    [`const ${name} = ${isGenerator ? `${prefix}function* ${head}` : `async ${head} =>`} ${body};`, name],
    [`${prefix}function${star} ${name}${head} ${body}`, name],
  ]);
  const call = () => `${isGenerator ? "drain" : "settle"}(${callee}(${params.map(() => w.atom()).join(", ")}));`;
  return `${setup} ${w.several(1, 2, call).join(" ")}`;
}

/**
 * A call that an optional chain may skip, with spreads anywhere among its arguments.
 * @param {Writer} w
 */
function optionalCall(w) {
  const values = w.several(0, 3, () => (w.chance(45) ? `...${iterable(w)}` : w.value()));
  const callee = w.pick([
    () => `(${w.test()} ? box : ${w.pick(["null", "undefined"])})?.m`,
    () => `(${w.test()} ? log : null)?.`,
    () => `box${w.pick([".m", ".z", "?.m", "?.z", '["z"]'])}?.`,
    () => `(${w.value()})?.z?.`,
    () => "box.z?.m",
  ])();
  return `(${callee}(${values.join(", ")}))`;
}

/** Places that are not always evaluated, each with `$` for a read. */
const SKIPPED_READS = [
  ...["?.m($)", "?.p.m($)", "?.[$]", "?.p[$]", "?.($)", "?.p.q?.($)", "?.m()($)", "?.m().m(1, $)", "?.m(...[$])"].map(
    (link) => `box.z${link}`,
  ),
  "box.z && log($)",
  "box || log($)",
  "box ?? log($)",
  "box.z ? log($) : 0",
  "box.z &&= $",
  "[box.p = $] = [1]",
  "({ p: box.p = $ } = { p: 1 })",
  "log(class { p = $; }.length)",
];

/**
 * A value whose next read may be skipped, so that neither its store nor its effects may move there.
 * @param {Writer} w
 */
function skippedRead(w) {
  const name = w.freshName("c");
  const value = w.pick([() => `log(${w.atom()})`, () => literal(w), () => literal(w), () => w.value()])();
  const store = w.pick([`let ${name} = ${value};`, `let ${name} = input(0); log(${name}); ${name} = ${value};`]);
  return `{ ${store} ${w.pick(SKIPPED_READS).replace("$", name)}; ${w.chance(70) ? `log(${name});` : ""} }`;
}

/** Engines build a table for a `switch` whose cases are all small integers, all single characters or all strings. */
const CASE_FAMILIES = ["0 1 2 3 4 -1", '"a" "b" "c" "0" "1"', '"" "a" "ab" "abc" "1"', '0 -0 1 1.5 "1" NaN true null'];

/**
 * A `switch` whose cases become literals only once they are folded.
 * @param {Writer} w
 */
function constantSwitch(w) {
  const family = w.pick(CASE_FAMILIES).split(" ");
  /** @type {string[]} */
  const constants = [];
  const disguised = () => {
    const [value, name] = [w.pick(family), w.freshName("c")];
    if (w.chance(35)) return value;
    if (w.chance(50))
      return w.pick([
        `(0, ${value})`,
        `(true && ${value})`,
        `${value} + ${value.includes('"') ? '""' : "0"}`,
        `-(-(${value}))`,
      ]);
    const isMember = w.chance(30);
    constants.push(`const ${name} = ${isMember ? `{ p: ${value} }` : value};`);
    return isMember ? `${name}.p` : name;
  };
  const subject = w.pick([disguised, () => `log(${w.pick(family)})`, () => `log(${literal(w)})`, () => w.value()])();
  const clauses = w.several(1, 6, (index) => `case ${disguised()}: log(${index}); ${w.chance(80) ? "break;" : ""}`);
  if (w.chance(50)) clauses.splice(w.below(clauses.length + 1), 0, 'default: log("default");');
  return `${constants.join(" ")} switch (${subject}) { ${clauses.join(" ")} }`;
}

/** `@` stands for an operand that a variable gives, and `$` for a later one, which assigns that variable. */
const OPERATIONS = [
  ["1", "2", "switch (@) { case $: log(1); break; case 1: log(2); break; default: log(3); }"],
  ["box", "[2]", "box.m.apply(@, $);"],
  ["box.m", "[2]", "@.call(...$);"],
  ["box.m", "2", "@($);"],
  ["{ p: 1 }", '"p"', "log(delete @[$]);"],
  ["{ p: 1 }", '"p"', "log(@[$]);"],
  ["{ p: 1 }", "2", "@.p = $;"],
  ["1", "2", "log(@ + $);"],
];

/**
 * An operand's variable changes before the operation takes place. An engine that keeps the variable in a register must
 * copy it first. The source may hide this behind a second variable or a call, which the compressor then removes.
 * @param {Writer} w
 */
function reassignedOperand(w) {
  const [first, second, operation] = w.pick(OPERATIONS);
  const store = `x = log(${second})`;
  const operand = w.pick(["x", "copy"]);
  const later = w.pick([`(${store})`, `(() => ${store})()`, `(true && (${store}))`, `(${store}, x)`]);
  const code = `const copy = x; ${operation.replace("@", operand).replace("$", later)} log(x, kept);`;
  return `log(function (x, kept) { ${code} })(...Array(2).fill(${first}));`;
}

/**
 * A class whose fields call a function that is small enough to be inlined.
 * @param {Writer} w
 */
function computedFields(w) {
  const [name, helper] = [w.freshName("C"), w.freshName("c")];
  const result = w.pick(["x + y", "x || y", "(log(x), y)", "x ? y : 0", "[x, y]", "() => x", "this"]);
  const field = (/** @type {number} */ index) => {
    const call = `${helper}(${w.atom()}, ${w.atom()})`;
    const value = w.pick([call, `${w.atom()} * ${call}`, `${call} || ${w.atom()}`, `[${call}, this.p]`]);
    return `${w.pick(["", "", "static "])}${["p", "q", "r"][index]} = ${value};`;
  };
  const fields = enclosed(w, () => w.several(1, 3, field).join(" "), { isStrict: true });
  return `function ${helper}(x, y) { return ${result}; } class ${name} { ${fields} } log(new ${name}(), ${name});`;
}

/**
 * A class that is given its statics, or is decorated, after its definition, as transpilers have it.
 * @param {Writer} w
 */
function finishedClass(w) {
  const name = w.freshName("C");
  const member = () => w.pick(["", "m() {}", `m(x = ${w.atom()}) { return x; }`, `m() { return ${name}; }`, "p = 1;"]);
  const rest = `${w.pick(["", "extends Item"])} { ${enclosed(w, member, { isStrict: true })} }`;
  const definition = w.pick([`class ${name} ${rest}`, `let ${name} = class ${w.pick([name, ""])} ${rest};`]);
  const step = () =>
    w.pick([
      () => `${name}${w.pick([".p", ".q", ".prototype.q"])} = ${w.value()};`,
      () => `${name}${w.pick([".p", ".q", ".prototype.q"])} = ${w.value()};`,
      () => `${name} = ${w.pick(["log", "((x) => x)", "((x) => class extends x {})"])}(${name});`,
      () => `${w.pick(["G", "box.p"])} = ${name};`,
    ])();
  const use = w.pick(["", "", `log(${name});`, `log(new ${name}().m?.(), ${name}.p);`]);
  return `${w.effect()}; ${definition} ${w.several(1, 3, step).join(" ")} ${use}`;
}

/**
 * A text that doubles at each step, so that folding it would make the output huge.
 * @param {Writer} w
 */
function doubling(w) {
  const name = w.freshName("c");
  const form = w.pick(["$ + $", "$ + $", "`${$}${$}`", '$ + "," + $']);
  const doubled = (/** @type {string} */ text) => form.replace(/\$(?!\{)/g, text);
  const [word, isOneVariable] = [keyword(w), w.chance(25)];
  const steps = w.several(1, 18, (index) =>
    isOneVariable ? `${name} = ${doubled(name)};` : `${word} ${name}_${index + 1} = ${doubled(`${name}_${index}`)};`,
  );
  const [first, last] = isOneVariable ? [`let ${name}`, name] : [`${word} ${name}_0`, `${name}_${steps.length}`];
  return `${first} = "a"; ${steps.join(" ")} log(${last}${w.pick(["", ".length", "[1]"])});`;
}

/** @type {import("./writer.js").Grammar} */
const idioms = [
  [4, routine],
  [2, skippedRead],
  [2, constantSwitch],
  [1, reassignedOperand],
  [1, computedFields],
  [2, finishedClass],
  [1, (w) => w.chance(40) && doubling(w)],
];

module.exports = { idioms, optionalCall };
