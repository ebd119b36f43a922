"use strict";

// What the fuzzer knows of each engine that `--engine` can name.

const path = require("node:path");
const { ENGINE_ENVIRONMENT, findEngine } = require("../../scripts/engines.js");

/**
 * @typedef {object} Engine
 * @property {"node" | "bun" | "spidermonkey"} driver The script in `drivers/` that its process runs.
 * @property {import("../dialect.js").Feature[]} lacks
 * @property {(string | string[])[]} targets Values of the `target` option that include this engine.
 */

/** The Node that runs the fuzzer, driven as the others are. It needs no download, so the tests use it. */
const OWN_ENGINE = "node";

/** @type {Record<string, Engine>} */
const ENGINES = {
  "v8-7.8": {
    driver: "node",
    lacks: ["?.", "??", "||=", "static block", "private method", "private in"],
    targets: ["es5", "es2017", "es2019", "chrome78", "node12", "chrome 63", ["chrome70", "safari15"]],
  },
  "v8-8.4": {
    driver: "node",
    lacks: ["||=", "static block", "private in"],
    targets: ["es2019", "es2020", "chrome80", "node14", "edge 84", ["chrome84", "safari15"]],
  },
  "jsc-2023": {
    driver: "bun",
    lacks: [],
    targets: ["es2019", "es2021", "safari14", "safari16", "ios_saf 15.2-15.3", ["chrome111", "safari15"]],
  },
  "spidermonkey-78": {
    driver: "spidermonkey",
    lacks: ["||=", "static block", "private field", "private method", "private in"],
    targets: ["es2015", "es2020", "firefox78", "firefox 68", ["chrome111", "firefox74"]],
  },
  [OWN_ENGINE]: {
    driver: "node",
    lacks: [],
    targets: ["esnext", "es2022", "node20", "chrome111", ["chrome111", "firefox115"]],
  },
};
const ENGINE_NAMES = Object.keys(ENGINES);

/**
 * How to start the engine's process. This installs the engine if it is missing.
 * @param {string} name
 */
function commandFor(name) {
  if (!ENGINE_NAMES.includes(name)) throw new Error(`--engine takes one of ${ENGINE_NAMES.join(", ")}, not "${name}".`);
  return {
    binary: name === OWN_ENGINE ? process.execPath : findEngine(name),
    script: path.join(__dirname, "drivers", `${ENGINES[name].driver}.js`),
    // Options meant for a recent Node would stop an old one. JavaScriptCore's `$vm` is its only way to make a realm.
    env: { ...process.env, ...ENGINE_ENVIRONMENT, NODE_OPTIONS: "", JSC_useDollarVM: "1" },
  };
}

module.exports = { ENGINES, ENGINE_NAMES, commandFor };
