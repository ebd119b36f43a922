"use strict";

// Finds out which of the objects that a program has marked are still in memory when it has ended.

const { setImmediate } = require("node:timers/promises");
const v8 = require("node:v8");
const vm = require("node:vm");
const { childrenOf, parse } = require("../syntax.js");

/** @typedef {{ wish: "freed" | "kept", isMet: boolean }} Lifetime */

// The flag is on for one realm only, so that no program gets `gc`.
v8.setFlagsFromString("--expose-gc");
const collectGarbage = vm.runInNewContext("gc");
v8.setFlagsFromString("--no-expose-gc");

/** V8 puts each argument of a call in a register of its own. */
const SCRUB = `(() => {})(${Array(40).fill(0)})`;

/**
 * A suspended function holds on to its registers, among them some with stale copies of values that it has let go of.
 * Which those are is chance. So they are overwritten between its statements and after its commas, and only what its
 * variables hold stays alive.
 * @param {string} code
 * @param {boolean} isModule
 */
function withRegistersScrubbed(code, isModule) {
  /** @type {[place: number, text: string][]} */
  const insertions = [];
  /** @type {(node: any, maySuspend: boolean) => void} */
  const visit = (node, maySuspend) => {
    if (node.type.includes("Function")) maySuspend = node.async || node.generator;
    const statements = node.type === "SwitchCase" ? node.consequent : /^(Block|Program)/.test(node.type) && node.body;
    if (maySuspend && statements) {
      for (const { start, directive } of statements) if (!directive) insertions.push([start, `;${SCRUB};`]);
    } else if (maySuspend && node.type === "SequenceExpression") {
      for (const { start } of node.expressions.slice(1)) insertions.push([start, `${SCRUB},`]);
    }
    for (const child of childrenOf(node)) visit(child, maySuspend);
  };
  const program = parse(code, isModule);
  if (program) visit(program, isModule);
  insertions.sort(([first], [second]) => second - first);
  return insertions.reduce((text, [place, insertion]) => text.slice(0, place) + insertion + text.slice(place), code);
}

/**
 * @param {import("./host.js").Watched[]} watched
 * @returns {Promise<Lifetime[]>}
 */
async function lifetimesOf(watched) {
  if (watched.length === 0) return [];
  // The target of a new WeakRef lives at least until the event loop has turned.
  await setImmediate();
  collectGarbage();
  return Array.from(watched, ({ wish, reference }) => ({
    wish,
    isMet: wish === (reference.deref() ? "kept" : "freed"),
  }));
}

module.exports = { lifetimesOf, withRegistersScrubbed };
