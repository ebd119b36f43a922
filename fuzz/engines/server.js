"use strict";

// The code that runs programs inside another engine's process. It is sent there as text, with the host and the recorder,
// so all three refer to nothing outside themselves and use nothing that Node 12 lacks.

const { installHost } = require("../realm/host.js");
const { Recorder } = require("../realm/recorder.js");

/**
 * What a script in `drivers/` provides.
 * @typedef {object} Driver
 * @property {() => string | null} readLine
 * @property {(line: string) => void} writeLine
 * @property {() => (code: string) => any} makeRealm Gives a function that runs a script in a new realm.
 * @property {(value: unknown) => boolean} isProxy
 */

/** @typedef {(driver: Driver) => Generator<void>} Start */

/**
 * @typedef {object} Request
 * @property {string[]} scripts
 * @property {boolean} runsJobsBetween Waiting jobs run after each script, and not only at the end.
 */

/**
 * JSON on one line of ASCII, which every engine reads and writes alike.
 * @param {unknown} message
 */
function encode(message) {
  const escape = (/** @type {string} */ unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return JSON.stringify(message).replace(/[^ -~]/g, escape);
}

/**
 * Answers each request with a log. It yields whenever the driver must run the engine's waiting jobs.
 * @param {Driver} driver
 * @param {string} hostText
 * @returns {Generator<void>}
 */
function* serve({ readLine, writeLine, makeRealm, isProxy }, hostText) {
  /** @type {(value: any, prototype: object) => boolean} */
  const inherits = (value, prototype) =>
    value !== null && !isProxy(value) && (value === prototype || inherits(Object.getPrototypeOf(value), prototype));

  /** @param {Request} request */
  function* run({ scripts, runsJobsBetween }) {
    const evaluate = makeRealm();
    const global = evaluate("globalThis");
    try {
      for (const code of scripts) global.Function(code);
    } catch (error) {
      return { lines: [], syntaxError: String(/** @type {Error} */ (error).message) };
    }
    const { prototype } = global.Error;
    const recorder = new Recorder(global, { isExotic: isProxy, isError: (value) => inherits(value, prototype) });
    /** @type {ReturnType<typeof installHost>} */
    const host = evaluate(hostText)(recorder.write.bind(recorder));
    host.start();
    for (const code of scripts) {
      try {
        evaluate(code);
        if (runsJobsBetween) yield;
      } catch (error) {
        host.escape("uncaught", error);
      }
    }
    for (const step of [host.finish, host.startClock]) {
      try {
        step();
      } catch (error) {
        host.escape("uncaught", error);
      }
    }
    yield;
    return { lines: recorder.lines };
  }

  writeLine(encode("ready"));
  for (let line = readLine(); line; line = readLine()) writeLine(encode(yield* run(JSON.parse(line))));
}

/** An expression whose value is a `Start`. */
const SERVER_TEXT = `(function (driver) {
  "use strict";
  ${Recorder}
  ${encode}
  ${serve}
  return serve(driver, ${JSON.stringify(`(${installHost})`)});
})`;

module.exports = { SERVER_TEXT, encode };
