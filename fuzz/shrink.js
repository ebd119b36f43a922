"use strict";

// Makes a failing case smaller, one edit of its syntax tree at a time, for as long as it fails in the same way.

const acorn = require("acorn");
const { check } = require("./check.js");
const { finishesWithin } = require("./realm.js");

/** @typedef {import("./check.js").Case} Case */
/** @typedef {import("./check.js").Failure} Failure */
/** @typedef {import("./check.js").Verdict} Verdict */
/** @typedef {{ start: number, end: number, text: string }} Edit */

const TIME_FOR_A_CANDIDATE = 250;

/**
 * @param {any} node
 * @returns {acorn.Node[]}
 */
const childrenOf = (node) =>
  Object.values(node)
    .flat()
    .filter((child) => typeof child?.type === "string");

/** @param {acorn.Node} node */
const isStatement = ({ type }) => /(Statement|Declaration)$/.test(type);

/** @param {acorn.Node} node */
const isExpression = ({ type }) => /(Expression|Literal|Identifier)$/.test(type);

/**
 * @param {acorn.Node} node
 * @param {number} depth
 * @returns {acorn.Node[]}
 */
function descendantsOf(node, depth) {
  return depth === 0 ? [] : childrenOf(node).flatMap((child) => [child, ...descendantsOf(child, depth - 1)]);
}

/** @param {Case} subject */
function parse({ code, mode }) {
  const sourceType = mode === "module" ? "module" : "script";
  try {
    return acorn.parse(code, { ecmaVersion: "latest", sourceType, preserveParens: true });
  } catch {
    return undefined;
  }
}

/**
 * Outer nodes first. An edit that breaks the syntax costs little, so none is ruled out here.
 * @param {Case} subject
 */
function editsOf(subject) {
  const { code } = subject;
  const textOf = (/** @type {acorn.Node} */ node) => code.slice(node.start, node.end);
  /** @type {Edit[]} */
  const edits = [];
  /** @param {any} parent */
  const visit = (parent) => {
    const listed = Object.values(parent).filter(Array.isArray).flat();
    for (const node of childrenOf(parent)) {
      // Without its count a loop would run until the time is up.
      if (parent.type === "ForStatement" && node !== parent.body && /^(\w+ )?i\d+(=0|<\d|\+\+)$/.test(textOf(node)))
        continue;
      const { start, end } = node;
      /** @type {string[]} */
      const texts = [];
      if (listed.includes(node) && !isStatement(node) && start < end) {
        const before = /,\s*$/.exec(code.slice(0, start))?.[0].length ?? 0;
        const after = before > 0 ? 0 : (/^\s*,\s*/.exec(code.slice(end))?.[0].length ?? 0);
        edits.push({ start: start - before, end: end + after, text: "" });
      }
      if (isStatement(node)) {
        texts.push(listed.includes(node) ? "" : ";");
        if (node.type === "BlockStatement") texts.push("{}", textOf(node).slice(1, -1));
        for (const inner of descendantsOf(node, 4)) if (isStatement(inner)) texts.push(textOf(inner));
        for (const inner of childrenOf(node)) if (isExpression(inner)) texts.push(`${textOf(inner)};`);
        if (node === parent.alternate) edits.push({ start: parent.consequent.end, end, text: "" });
      } else if (isExpression(node) && node !== parent.id && node !== parent.property && node !== parent.key) {
        texts.push("0", "1", ...descendantsOf(node, 2).filter(isExpression).map(textOf), "G", "log()");
      }
      for (const text of texts) if (text.length < end - start) edits.push({ start, end, text });
      visit(node);
    }
  };
  visit(parse(subject) ?? {});
  return edits;
}

/**
 * The same options with one left out, at the top or within a section.
 * @param {Record<string, any>} options
 * @returns {Record<string, any>[]}
 */
function fewerOptions(options) {
  return Object.entries(options).flatMap(([name, value]) => {
    if (name === "module" || name === "toplevel" || name === "mangle") return [];
    const { [name]: _, ...rest } = options;
    return [
      rest,
      ...(typeof value === "object" ? fewerOptions(value).map((fewer) => ({ ...rest, [name]: fewer })) : []),
    ];
  });
}

/**
 * What may not change while shrinking. New errors in the program could break the compressor's assumptions.
 * @param {Verdict} verdict
 */
function symptom({ original, failure }) {
  if (!original || !failure) return undefined;
  return `${failure.kind} ${failure.kind === "error" ? failure.detail.replace(/`.*?`|\d+/g, "").slice(0, 60) : ""}`;
}

/** @param {Verdict} verdict */
const errorsIn = ({ original }) => original?.lines.join().match(/ReferenceError|TypeError|RangeError/g)?.length ?? 0;

/**
 * @param {Case} subject
 * @param {Verdict} verdict
 */
function shrink(subject, verdict) {
  /** @param {Partial<Case>} changes */
  const adopt = (changes) => {
    const candidate = { ...subject, ...changes };
    if (!parse(candidate)) return false;
    /** @type {Verdict} */
    const found = {};
    finishesWithin(TIME_FOR_A_CANDIDATE, () => check(candidate, found));
    if (symptom(found) !== symptom(verdict) || errorsIn(found) > errorsIn(verdict)) return false;
    [subject, verdict] = [candidate, found];
    return true;
  };

  const { round, input } = /** @type {Failure} */ (verdict.failure);
  adopt({ code: input, rounds: [subject.rounds[round]] });
  adopt({ neighbour: "" });
  adopt({ rounds: subject.rounds.map((options) => ({ ...options, mangle: false })) });
  for (let size = Infinity; subject.code.length < size;) {
    size = subject.code.length;
    while (subject.rounds.length === 1 && fewerOptions(subject.rounds[0]).some((fewer) => adopt({ rounds: [fewer] })));
    // After an edit the walk goes on from the same place in the text.
    for (let place = 0; ;) {
      const { code } = subject;
      const edit = editsOf(subject).find(
        ({ start, end, text }) => start >= place && adopt({ code: code.slice(0, start) + text + code.slice(end) }),
      );
      if (!edit) break;
      place = edit.start;
    }
  }
  adopt({ code: subject.code.replace(/ +/g, " ").trim() });
  return { subject, failure: /** @type {Failure} */ (verdict.failure) };
}

module.exports = { shrink };
