"use strict";

// A realm that holds the host's globals and nothing of Node.

const { types } = require("node:util");
const vm = require("node:vm");
const { installHost } = require("./host.js");
const { Recorder } = require("./recorder.js");

/**
 * @typedef {object} Outcome
 * @property {string[]} lines
 * @property {Recorder["escapes"]} escapes
 * @property {string} [syntaxError]
 * @property {boolean} [isEndless]
 * @property {boolean} [hasCrashed] Another engine's process died.
 * @property {import("./collector.js").Lifetime[]} [lifetimes]
 */

/**
 * @typedef {object} Conditions
 * @property {number} milliseconds
 * @property {boolean} [isSource]
 * @property {number} [depth] How many frames are on the stack before the program starts.
 * @property {(lines: string[]) => void} [onStart] Gets the log, which then grows.
 * @property {(values: unknown[]) => void} [onEvent] Is told of each event. Errors then have stacks.
 */

/** @type {Recorder["tests"]} */
const TESTS = {
  isExotic: (value) => types.isProxy(value) || types.isModuleNamespaceObject(value),
  isError: types.isNativeError,
};

const hostScript = new vm.Script(`(${installHost})`);
const runJobs = new vm.Script("");
const runAction = new vm.Script("action()");
const timer = vm.createContext({});

class Realm {
  constructor() {
    // Where Node can give one, an ordinary global object: it is faster, and has no quirks of its own.
    const globals = /** @type {any} */ (vm).constants?.DONT_CONTEXTIFY ?? Object.create(null);
    this.context = vm.createContext(globals, { microtaskMode: "afterEvaluate" });
    /** @type {typeof installHost} */
    const install = hostScript.runInContext(this.context);
    /** @type {Conditions["onEvent"]} */
    this.onEvent = undefined;
    this.host = install((event, values, isEscape) => {
      this.recorder.write(event, values, isEscape);
      this.onEvent?.(Array.from({ length: values.length }, (_, index) => values[index]));
    });
    /** @type {Recorder} */
    this.recorder = new Recorder(this.host.global, TESTS);
  }

  /**
   * Takes the steps in turn, even after one throws, then runs what they have left for later.
   * @param {(() => unknown)[]} steps
   * @param {Conditions} conditions
   * @returns {Outcome}
   */
  run(steps, { milliseconds, depth = 0, onStart, onEvent }) {
    const { host } = this;
    const { lines, escapes } = (this.recorder = new Recorder(host.global, TESTS));
    onStart?.(lines);
    this.onEvent = onEvent;
    if (onEvent) host.global.Error.stackTraceLimit = 8;
    const action = () => {
      for (const step of [host.start, ...steps, host.finish, host.startClock]) {
        try {
          step();
        } catch (error) {
          host.escape("uncaught", error);
        }
      }
      runJobs.runInContext(this.context);
    };
    return { lines, escapes, isEndless: !finishesWithin(milliseconds, () => atDepth(depth, action)) };
  }
}

/** @type {(depth: number, action: () => void) => void} */
const atDepth = (depth, action) => (depth === 0 ? action() : atDepth(depth - 1, action));

/**
 * @param {number} milliseconds
 * @param {() => void} action
 */
function finishesWithin(milliseconds, action) {
  timer.action = action;
  try {
    runAction.runInContext(timer, { timeout: milliseconds });
    return true;
  } catch (error) {
    if (/** @type {NodeJS.ErrnoException} */ (error).code !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw error;
    return false;
  }
}

/** @type {(error: any) => Outcome} */
const unparsable = (error) => ({ lines: [], escapes: [], syntaxError: String(error?.message) });

module.exports = { Realm, unparsable };
