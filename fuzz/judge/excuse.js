"use strict";

// The one excuse: an assumption may lose an error that the engine raises and the program does not catch. The output
// must then agree with the source only up to where that error was raised.

const inspector = require("node:inspector");

/** @typedef {import("../realm/realm.js").Outcome} Outcome */

const STAMP =
  "function (line, isRethrow) { if (isRethrow) this.raisedAtLine = line; else this.raisedAtLine ??= line; }";

/**
 * The debugger also stops where a `finally` passes an error on, which is not the program catching it.
 * @param {inspector.Session} session Of this thread, so it answers at once.
 * @param {inspector.Debugger.Location} location
 */
function isThrowStatement(session, { scriptId, lineNumber, columnNumber }) {
  let source = "";
  session.post("Debugger.getScriptSource", { scriptId }, (_, answer) => (source = answer?.scriptSource ?? ""));
  return source.split("\n")[lineNumber]?.startsWith("throw", columnNumber) ?? false;
}

/**
 * The host sees an error late: after `finally` blocks, or turns after its promise was rejected. Only a debugger sees it
 * raised. An error that the program catches and throws again counts from the last throw.
 * @param {(onStart: (lines: string[]) => void) => Promise<Outcome>} runSource
 * @returns {Promise<number>} how long the log was when the first error that escaped was raised
 */
async function lineOfFirstRaise(runSource) {
  /** @type {string[]} */
  let log = [];
  const session = new inspector.Session();
  session.connect();
  session.on("Debugger.paused", ({ params }) => {
    const { subtype, objectId } = /** @type {any} */ (params.data ?? {});
    if (subtype === "error" && params.callFrames.length > 0) {
      const values = [log.length, isThrowStatement(session, params.callFrames[0].location)];
      const stamp = { objectId, functionDeclaration: STAMP, arguments: values.map((value) => ({ value })) };
      session.post("Runtime.callFunctionOn", stamp);
    }
    session.post("Debugger.resume");
  });
  session.post("Debugger.enable");
  session.post("Debugger.setPauseOnExceptions", { state: "all" });
  try {
    const { escapes } = await runSource((lines) => (log = lines));
    return Math.min(...escapes.map(({ line, error }) => error.raisedAtLine ?? line));
  } finally {
    session.disconnect();
  }
}

module.exports = { lineOfFirstRaise };
