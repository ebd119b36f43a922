"use strict";

// Runs programs in SpiderMonkey's shell. The first line of input is the server's text.

const shell = /** @type {any} */ (globalThis);
const standardNames = new Set(Object.getOwnPropertyNames(shell.evalcx("")));

function makeRealm() {
  // From another compartment, the recorder would see every object as a proxy.
  const global = shell.newGlobal({ sameCompartmentAs: shell });
  // The shell's own functions reach files and processes.
  for (const name of Object.getOwnPropertyNames(global)) if (!standardNames.has(name)) delete global[name];
  return (/** @type {string} */ code) => shell.evaluate(code, { global });
}

/** @type {import("../server.js").Start} */
const start = shell.evaluate(JSON.parse(shell.readline()));
const server = start({ readLine: shell.readline, writeLine: shell.print, makeRealm, isProxy: shell.isProxy });
shell.ignoreUnhandledRejections();
while (!server.next().done) shell.drainJobQueue();
