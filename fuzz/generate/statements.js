"use strict";

const { corner } = require("./corners.js");
const { declarations, introduce, keyword } = require("./declarations.js");
const { immediateCall } = require("./functions.js");
const { idioms } = require("./idioms.js");
const { literal, variable } = require("./literals.js");
const { iterable, member, object, objectLiteral, pattern } = require("./objects.js");

/** @typedef {import("./writer.js").Writer} Writer */

/** @param {Writer} w */
function jump(w) {
  const { mayReturn, mayBreak, mayContinue, mayThrow, labels } = w.place;
  /** @type {(() => string)[]} */
  const forms = [];
  if (mayReturn)
    forms.push(
      () => w.pick(["return;", "return;", "return undefined;"]),
      () => `return ${w.value()};`,
    );
  if (mayBreak) forms.push(() => "break;");
  if (mayContinue) forms.push(() => "continue;");
  if (mayThrow) forms.push(() => `throw ${w.value()};`);
  for (const { name, isLoop } of labels) forms.push(() => `${isLoop && w.chance(50) ? "continue" : "break"} ${name};`);
  return forms.length > 0 ? w.pick(forms)() : `${w.effect()};`;
}

/** @param {Writer} w */
function branch(w) {
  const roll = w.below(100);
  if (roll < 30) return `${w.effect()};`;
  if (roll < 50) return jump(w);
  return w.block(roll < 70 ? () => jump(w) : undefined);
}

/**
 * @param {Writer} w
 * @returns {string}
 */
function ifStatement(w) {
  const start = `if (${w.test()}) ${w.chance(10) ? `{ ${ifStatement(w)} }` : branch(w)}`;
  return w.chance(55) ? start : `${start} else ${w.chance(20) ? ifStatement(w) : branch(w)}`;
}

/** @param {Writer} w */
function similarIfs(w) {
  const shared = w.chance(50) ? jump(w) : branch(w);
  const forms = [
    () => `if (${w.test()}) { ${w.effect()}; ${shared} } else { ${w.effect()}; ${w.twin(shared)} }`,
    () => `if (${w.test()}) ${shared} ${w.pick(["", "else"])} if (${w.test()}) ${w.twin(shared)}`,
    () => `if (${w.test()}) ${shared} else if (${w.test()}) ${w.twin(shared)} else ${branch(w)}`,
    () => `if (${w.test()}) { ${w.effect()}; ${shared} } ${w.statement()} ${w.twin(shared)}`,
  ];
  return w.pick(forms)();
}

/**
 * @param {Writer} w
 * @param {() => string} [first]
 */
function loopBody(w, first) {
  return w.within({ mayBreak: true, mayContinue: true }, () => {
    if (first) return `{ ${first()} ${w.block()} }`;
    if (w.chance(15)) return `${immediateCall(w)};`;
    if (w.chance(20)) return `{ if (${w.test()}) ${w.pick(["break;", "continue;"])} ${w.block()} }`;
    return w.chance(15) ? `${w.effect()};` : w.block(w.chance(15) ? () => jump(w) : undefined);
  });
}

/** @param {Writer} w */
function countingLoop(w) {
  const word = w.pick(["var", "let"]);
  const extra = w.chance(25) ? ((init) => `${introduce(w, word, "v")} = ${init}, `)(w.value()) : "";
  const name = introduce(w, word, "i", { isWritable: false, isSingleUse: false });
  const test = `${name}<${w.pick([2, 2, 2, 3])}${w.chance(15) ? ` && ${w.test()}` : ""}`;
  return `for (${word} ${extra}${name}=0; ${test}; ${name}++${w.chance(15) ? `, ${w.effect()}` : ""}) ${loopBody(w)}`;
}

/** @param {Writer} w */
function eachLoop(w) {
  const isIn = w.chance(35);
  const isPattern = !isIn && w.chance(20);
  const source = isIn ? object(w) : isPattern ? `[${object(w)}, ${object(w)}]` : iterable(w);
  const word = keyword(w);
  const fresh = () => introduce(w, word, "v");
  const head = isPattern
    ? `${word} ${pattern(w, "object", fresh)}`
    : w.chance(75)
      ? `${word} ${fresh()}`
      : w.chance(80)
        ? w.writable()
        : member(w);
  return `for ${!isIn && w.place.mayAwait && w.chance(40) ? "await " : ""}(${head} ${isIn ? "in" : "of"} ${source}) ${loopBody(w)}`;
}

/** @param {Writer} w */
function loop(w) {
  const forms = [
    () => countingLoop(w),
    () => countingLoop(w),
    () => countingLoop(w),
    () => eachLoop(w),
    () => eachLoop(w),
    () => `while (${w.pick(["more()", `${w.test()} && more()`, `more() && ${w.test()}`, "false"])}) ${loopBody(w)}`,
    () => ((test) => `do ${loopBody(w)} while (${test});`)(w.pick(["more()", "false", `${w.effect()}, false`])),
    () =>
      `${w.pick(["for (;;)", "while (true)", `for (${w.effect()};;)`])} ${loopBody(w, () => "if (!more()) break;")}`,
    () => `do ${loopBody(w, () => "if (!more()) break;")} while (true);`,
    () =>
      `do ${loopBody(w, () => `if (${w.test()}) { if (${w.test()}) ${w.pick(["break", "continue"])}; ${w.effect()}; }`)} while (false);`,
    () => `for (;;) { if (more()) ${loopBody(w)} else break; }`,
  ];
  return w.scoped(w.pick(forms));
}

/** @param {Writer} w */
function labelled(w) {
  const label = { name: `L${w.place.labels.length}`, isLoop: w.chance(60) };
  return `${label.name}: ${w.within({ labels: [...w.place.labels, label] }, () => (label.isLoop ? loop(w) : w.chance(70) ? w.block() : ifStatement(w)))}`;
}

/** @param {Writer} w */
function switchStatement(w) {
  const subject = w.chance(25) ? w.below(3) : w.chance(50) ? `${w.value()} & 3` : w.value();
  const defaultAt = w.below(5);
  let previous = "";
  const clause = (/** @type {number} */ index) => {
    const head =
      index === defaultAt ? "default" : `case ${w.chance(75) ? w.below(4) : w.chance(50) ? literal(w) : w.value()}`;
    if (w.chance(15)) return `${head}:`;
    if (previous && w.chance(30)) return `${head}: ${w.twin(previous)}`;
    const end = () => (w.chance(60) ? "break;" : w.chance(40) ? jump(w) : "");
    // Another clause would find this one's declarations unset, so they stay out of its sight.
    if (w.chance(25)) return `${head}: ${w.scoped(() => w.list(1, 2, end))}`;
    previous = `${w.chance(70) ? `${w.effect()};` : w.block()} ${end()}`;
    return `${head}: ${previous}`;
  };
  return `switch (${subject}) { ${w.within({ mayBreak: true }, () => w.several(w.chance(5) ? 0 : 1, 4, clause).join(" "))} }`;
}

/** @param {Writer} w */
function tryStatement(w) {
  const catches = w.chance(80);
  const body = w.within({ mayThrow: catches || w.place.mayThrow }, () =>
    w.block(w.chance(35) ? () => jump(w) : undefined),
  );
  const handler = () =>
    w.scoped(
      () => `catch ${w.chance(85) ? `(${w.declare(w.localName()).name}) ` : ""}{ ${w.list(w.chance(15) ? 0 : 1, 2)} }`,
    );
  return `try ${body} ${catches ? handler() : ""} ${!catches || w.chance(25) ? `finally ${w.block()}` : ""}`;
}

/**
 * Code that reaches variables by name.
 * @param {Writer} w
 */
function dynamicScope(w) {
  const name = w.find(({ kind, isWritable, isReady }) => kind === "value" && isWritable && isReady)?.name ?? "G";
  if (w.place.isStrict || w.chance(50)) return `log(eval("${name}${w.pick(["", "++", " = 2"])}"));`;
  return `with (${objectLiteral(w, () => `${name}: ${literal(w)}`)}) ${w.block()}`;
}

/** @type {import("./writer.js").Grammar} */
const statements = [
  ...declarations,
  [30, (w) => `${w.effect()};`],
  [16, (w) => `log(${w.several(1, 2, () => w.value()).join(", ")});`],
  [8, (w) => `${w.writable()} = ${w.chance(50) ? w.effect() : w.value()};`],
  // A string alone would be a directive.
  [6, (w) => `(${w.value()});`],
  [8, (w) => `${immediateCall(w)};`],
  [18, ifStatement],
  [6, (w) => `if (${w.test()}) ${jump(w)}`],
  [6, similarIfs],
  [14, loop],
  [4, labelled],
  [6, switchStatement],
  [8, tryStatement],
  [9, corner],
  ...idioms,
  [3, (w) => w.block()],
  [1, jump],
  [1, (w) => w.chance(50) && dynamicScope(w)],
  [3, (w) => `later(() => ${variable(w)});`],
  [2, (w) => w.isObserved && "outside();"],
  [1, (w) => w.pick([";", "debugger;"])],
];

module.exports = { statements };
