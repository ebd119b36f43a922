"use strict";

// Runs a program as real scripts or modules, in a realm that it is free to damage.

const { setImmediate } = require("node:timers/promises");
const vm = require("node:vm");
const { lifetimesOf, withRegistersScrubbed } = require("./collector.js");
const { Realm, unparsable } = require("./realm.js");

/** @typedef {import("../case.js").Case} Case */

/** What a stack calls the program's own scripts. */
const FILENAME = "program.js";

/** The errors of the promises that programs have dropped. @type {unknown[]} */
let unhandled = [];
/** What a forced collection must leave alone. @type {unknown[]} */
let inUse = [];

process.on("unhandledRejection", (reason, promise) => {
  if (promise instanceof Promise) throw reason;
  unhandled.push(reason);
});

/**
 * @param {Realm} realm
 * @param {string} code
 * @param {string} [filename]
 */
function scriptStep({ context }, code, filename) {
  const script = new vm.Script(code, { filename });
  return () => script.runInContext(context, { displayErrors: false });
}

/**
 * The first module is the entry.
 * @param {Realm} realm
 * @param {string[]} files
 */
async function moduleSteps({ context, host }, files) {
  const modules = files.map((code) => new vm.SourceTextModule(code, { context }));
  const [entry] = modules;
  await entry.link((specifier) => modules[Number(/\d+/.exec(specifier))]);
  const useExports = () => {
    if (entry.status === "errored") return host.escape("uncaught", entry.error);
    for (const { status, namespace } of modules.filter((module) => module.status !== "unlinked")) {
      if (status === "evaluated") host.useExports(namespace);
    }
  };
  // The promise waits on the realm's own job queue, so the status tells how the module ended.
  return [() => void entry.evaluate().catch(() => {}), useExports];
}

/**
 * @param {Case} subject
 * @param {string[]} files The program's code, or a minified form of it.
 * @param {import("./realm.js").Conditions} conditions
 */
async function runInFreshRealm({ isModule, before, meaning, neighbour, watchesMemory }, files, conditions) {
  if (watchesMemory) files = files.map((code) => withRegistersScrubbed(code, isModule));
  const realm = new Realm();
  /** @param {(string | false | undefined)[]} scripts */
  const stepsOf = (scripts) => scripts.flatMap((code) => (code ? [scriptStep(realm, code)] : []));
  let steps;
  try {
    const main = isModule ? await moduleSteps(realm, files) : files.map((code) => scriptStep(realm, code, FILENAME));
    steps = [...stepsOf([before, conditions.isSource && meaning]), ...main, ...stepsOf([neighbour])];
  } catch (error) {
    return unparsable(error);
  }
  await setImmediate();
  unhandled = [];
  const outcome = realm.run(steps, conditions);
  await setImmediate();
  for (const error of unhandled) realm.host.escape("unhandled", error);
  if (!watchesMemory) return outcome;
  // A page holds on to its realm and its modules, so this does too.
  inUse = [realm, steps];
  outcome.lifetimes = await lifetimesOf(realm.host.watched);
  inUse.length = 0;
  return outcome;
}

module.exports = { FILENAME, runInFreshRealm };
