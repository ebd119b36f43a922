"use strict";

// Whether the top frames of a program's errors, and of its calls of the host, lead back to their lines.

const { types } = require("node:util");
const { TraceMap, originalPositionFor } = require("@jridgewell/trace-mapping");
const acorn = require("acorn");
const tersest = require("../../index.js");
const { reviveOptions } = require("../case.js");
const { FILENAME } = require("../realm/fresh.js");

/** @typedef {import("../realm/realm.js").Conditions} Conditions */
/** @typedef {import("../realm/realm.js").Outcome} Outcome */
/** @typedef {{ line: number, column: number, missing?: string }} Place `missing` is the variable that could not be read there */

const TOP_FRAME = new RegExp(`^ +at (?!.*eval at )(?:.* \\()?${FILENAME}:(\\d+):(\\d+)`, "m");
/** Each statement gets a line. */
const SPREAD_OUT = { beautify: true, width: 0, preserve_annotations: true, comments: "all", keep_quoted_props: true };

/**
 * @param {unknown} error
 * @param {string} code
 * @returns {Place | undefined}
 */
function topFrame(error, code) {
  const own = types.isNativeError(error) ? Object.getOwnPropertyDescriptor(error, "stack") : undefined;
  // From Node 22 on, it is an accessor.
  const stack = own?.value ?? own?.get?.call(error);
  if (typeof stack !== "string") return undefined;
  const missing = /^ReferenceError: (\S+) is not defined/.exec(stack)?.[1];
  // V8 has no position for the name of a global that is called, and reports that of some earlier token.
  if (missing && code.includes(`${missing}(`)) return undefined;
  // A full stack overflows wherever it happens to.
  if (stack.includes("Maximum call stack")) return undefined;
  // The check of a class's parent has no position either, and may be reported at the head of the function around it.
  if (stack.startsWith("TypeError: Class extends value")) return undefined;
  const early = /^ReferenceError: Cannot access '(.+)' before initialization/.exec(stack)?.[1];
  const [, line, column] = TOP_FRAME.exec(stack) ?? [];
  // V8 may report the first step of an optional chain at the file's first character.
  if (early && line === "1" && column === "1" && code.includes(`${early}?.`)) return undefined;
  return line ? { line: Number(line), column: Number(column) - 1, missing: missing ?? early } : undefined;
}

/**
 * @param {string} code
 * @param {(code: string, conditions: Partial<Conditions>) => Promise<Outcome>} run
 * @returns {Promise<{ log: string, places: (Place | undefined)[] }>} for each event: where the error that it shows was
 *   made, or else where it was logged
 */
async function trace(code, run) {
  /** @type {(Place | undefined)[]} */
  const places = [];
  const { lines } = await run(code, {
    onEvent(values) {
      const error = values.find(types.isNativeError);
      places.push(topFrame(error ?? new Error(), code));
    },
  });
  return { log: lines.join("\n"), places };
}

/**
 * The innermost statement at each place.
 * @param {string} source
 * @param {Place[]} places
 */
function statementsAt(source, ...places) {
  const isBefore = (/** @type {Place} */ a, /** @type {Place} */ b) => (a.line - b.line || a.column - b.column) < 0;
  /** @type {{ type: string }[]} */ const innermost = [];
  /** @param {any} node */
  const visit = (node) => {
    if (!node?.loc) return;
    for (const [index, place] of places.entries()) {
      const holdsIt = !isBefore(place, node.loc.start) && isBefore(place, node.loc.end);
      if (holdsIt && /(Statement|Declaration)$/.test(node.type)) innermost[index] = node;
    }
    Object.values(node).flat().forEach(visit);
  };
  visit(acorn.parse(source, { ecmaVersion: "latest", locations: true }));
  return innermost;
}

/**
 * @param {any} node
 * @param {(node: any) => boolean} test
 * @returns {boolean}
 */
function hasNode(node, test) {
  if (!node?.loc) return false;
  return (
    test(node) ||
    Object.values(node)
      .flat()
      .some((child) => hasNode(child, test))
  );
}

/** @type {(outer: unknown, inner: unknown) => boolean} */
const holds = (outer, inner) => hasNode(outer, (node) => node === inner);

/**
 * The key of `a[key]++` or `a[key] += b`.
 * @param {any} node
 */
function rereadKey({ type, operator, argument, left }) {
  const target = type === "UpdateExpression" ? argument : type === "AssignmentExpression" && operator !== "=" && left;
  return target && target.computed ? target.property : undefined;
}

/** @param {unknown} statement */
function storesThroughPattern(statement) {
  /** @param {any} node */
  const targetsOf = (node) =>
    [node.left, node.elements, node.properties?.map((/** @type {any} */ it) => it.value)].flat();
  return hasNode(
    statement,
    (node) => node.type.endsWith("Pattern") && targetsOf(node).some((target) => target?.type === "MemberExpression"),
  );
}

/**
 * The source with `0` in place of the missing variable at this place.
 * @param {string} source
 * @param {Place} place
 */
function dropRead(source, { line, column, missing = "" }) {
  const drop = (/** @type {string} */ text) => text.slice(0, column) + text.slice(column).replace(missing, "(0)");
  return source
    .split("\n")
    .map((text, index) => (index === line - 1 ? drop(text) : text))
    .join("\n");
}

/**
 * @param {string} code
 * @param {import("../case.js").Options} options
 * @param {(isSource: boolean) => Parameters<typeof trace>[1]} runner
 * @returns {Promise<import("./compare.js").Fault | undefined>}
 */
async function findWrongLine(code, { target: _target, ...untargeted }, runner) {
  const plain = { compress: false, mangle: false, parse: untargeted.parse, format: SPREAD_OUT };
  const source = tersest.minify_sync(code, /** @type {any} */ (plain)).code ?? "";
  const output = tersest.minify_sync(source, { ...reviveOptions(untargeted), sourceMap: true });
  const [before, after] = [await trace(source, runner(true)), await trace(output.code ?? "", runner(false))];
  if (!output.map || before.log !== after.log || before.places.length !== after.places.length) return undefined;
  const map = new TraceMap(/** @type {string} */ (output.map));
  for (const [event, wanted] of before.places.entries()) {
    const place = after.places[event];
    if (!wanted || !place) continue;
    const { line, column } = originalPositionFor(map, place);
    if (line === wanted.line) continue;
    // V8 has no position for an object's spread, the check of a class's parent or the closing of an iterator. It reports the
    // last that it set, on any line of the statement, or for the other two in any statement.
    const [statement, found] = statementsAt(source, wanted, { line: line ?? 0, column: column ?? 0 });
    const closesPattern = holds(statement, found) && hasNode(statement, (node) => node.type === "ArrayPattern");
    const logged = before.log.split("\n")[event] ?? "";
    // The last position in a loop may be that of a jump which never ran.
    const followsJump = logged === "closed()" && /^(Break|Continue|Return)/.test(statement?.type);
    const mayClose = statement?.type === "ForOfStatement" || closesPattern || followsJump;
    const isClosing = mayClose && !logged.includes("Error");
    if (statement === found || statement?.type === "ClassDeclaration" || isClosing) continue;
    // Nor has it one for a pattern's store into a property, or for the read in `a[key]++`. The last may then be in a function
    // that was inlined.
    if (storesThroughPattern(statement) && holds(statement, found)) continue;
    if (hasNode(statement, (node) => holds(rereadKey(node), found))) continue;
    // An unused read of a missing global, or one in a dead zone, may go. The next one then throws, which the log cannot
    // tell from the first.
    const withoutRead = wanted.missing && (await trace(dropRead(source, wanted), runner(true)));
    if (withoutRead && withoutRead.log === before.log && withoutRead.places[event]?.line === line) continue;
    const text = (/** @type {number} */ number) => JSON.stringify(source.split("\n")[number - 1]?.trim());
    return { kind: "wrong line", detail: `${text(wanted.line)} maps to ${line ? text(line) : "nothing"}` };
  }
  return undefined;
}

module.exports = { findWrongLine };
