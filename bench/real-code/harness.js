"use strict";

// What the two checks on real code share.

const { parseArgs } = require("node:util");
const { installDependencies } = require("../../scripts/dependencies.js");
const { buildAddon } = require("../lib/setup.js");

const SHARED_USAGE = `  --options JSON   more options for minify, such as '{"compress":{"passes":3}}'
  --release        use the release build; the default is the dev build, which checks its own bookkeeping`;

/**
 * Reads the flags, then installs and builds.
 * @param {string} usage
 * @param {string[]} names the command's own flags, each of which takes a value
 * @returns {{ flags: Record<string, string | undefined>, options: object } | undefined} nothing after --help
 */
function setUp(usage, names) {
  const own = Object.fromEntries(
    [...names, "options"].map((name) => [name, { type: /** @type {const} */ ("string") }]),
  );
  const { release, help, ...flags } = parseArgs({
    options: { ...own, release: { type: "boolean" }, help: { type: "boolean" } },
  }).values;
  if (help) {
    console.log(`${usage}\n${SHARED_USAGE}`);
    return undefined;
  }
  const texts = /** @type {Record<string, string | undefined>} */ (flags);
  const options = JSON.parse(texts.options ?? "{}");
  installDependencies();
  buildAddon(release ? "release" : "dev");
  return { flags: texts, options };
}

/**
 * @param {string} code
 * @param {boolean} module
 */
function acornTree(code, module) {
  const sourceType = module ? "module" : "script";
  return require("acorn").parse(code, { ecmaVersion: "latest", sourceType, allowReturnOutsideFunction: !module });
}

/**
 * @param {string} code
 * @param {boolean} module
 * @returns {string | undefined} acorn's complaint
 */
function syntaxProblem(code, module) {
  try {
    acornTree(code, module);
    return undefined;
  } catch (error) {
    return String(error);
  }
}

/**
 * @param {string} file
 * @param {string} code
 * @returns {{ valid: boolean, options: { module: boolean, toplevel: true, parse: object } }} for an ES module or a
 *   CommonJS one, in either of which the top-level names are private
 */
function classify(file, code) {
  const isCommonJs = !file.endsWith(".mjs") && syntaxProblem(code, false) === undefined;
  return {
    valid: isCommonJs || syntaxProblem(code, true) === undefined,
    options: { module: !isCommonJs, toplevel: true, parse: { bare_returns: isCommonJs } },
  };
}

/**
 * Runs `work` on every item, a few at a time.
 * @template T
 * @param {T[]} items
 * @param {number} width
 * @param {(item: T) => Promise<void>} work
 */
async function forEachConcurrently(items, width, work) {
  const queue = items.values();
  const drain = async () => {
    for (const item of queue) await work(item);
  };
  await Promise.all(Array.from({ length: width }, drain));
}

/**
 * @param {number} total
 * @param {number} failed
 */
function conclude(total, failed) {
  console.log(`${total - failed} passed, ${failed} failed`);
  if (failed > 0 || total === 0) process.exitCode = 1;
}

module.exports = { acornTree, classify, conclude, forEachConcurrently, setUp, syntaxProblem };
