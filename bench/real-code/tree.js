"use strict";

// Minifies every script in a node_modules tree. Our ESTree of each must be acorn's, acorn must parse each output, and
// terser must refuse what we refuse.

const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { count, runCommand } = require("../lib/command.js");
const { evenSample, scriptsUnder } = require("../lib/corpus.js");
const { installPinned } = require("../lib/setup.js");
const { acornTree, classify, conclude, forEachConcurrently, setUp, syntaxProblem } = require("./harness.js");

const USAGE = `Usage: npm run test:tree -- [flags]
  --dir FOLDER     this tree, not the pinned one
  --only TEXT      the files whose path contains it
  --sample N       that many files, evenly spread`;

/**
 * @param {string} file
 * @param {object} extraOptions
 * @returns {Promise<{ kind: string, fault?: string }>}
 */
async function examine(file, extraOptions) {
  const source = fs.readFileSync(file, "utf8");
  const { valid, options } = classify(file, source);
  /** @type {() => any} terser writes into its options */
  const allOptions = () => structuredClone({ ...options, ...extraOptions });
  let code;
  try {
    code = (await require("../../index.js").minify(source, allOptions())).code ?? "";
  } catch (error) {
    try {
      await (await import("terser")).minify(source, allOptions());
    } catch {
      const isSyntaxError = /** @type {Error} */ (error).name === "SyntaxError";
      return { kind: "refused, as by terser", fault: isSyntaxError ? undefined : String(error) };
    }
    return { kind: "refused, but not by terser", fault: `terser accepts it, but: ${error}` };
  }
  if (!valid) return { kind: "accepted, though acorn refuses the input" };
  const problem = syntaxProblem(code, options.module);
  const { treeDifference } = require("../../fuzz/parser/estree.js");
  const fault = problem
    ? `acorn refuses the output: ${problem}`
    : treeDifference(source, options, acornTree(source, options.module));
  return { kind: options.module ? "ES modules" : "scripts", fault };
}

runCommand(async () => {
  const setting = setUp(USAGE, ["dir", "only", "sample"]);
  if (!setting) return;
  const { dir, only = "", sample } = setting.flags;
  const tree = dir ?? path.join(installPinned(path.join(__dirname, "tree")), "node_modules");
  const matching = scriptsUnder(tree).filter((file) => path.relative(tree, file).includes(only));
  const files = sample ? evenSample(matching, count("sample", sample)) : matching;
  console.log(`Minifying ${files.length} files under ${tree}`);

  /** @type {Record<string, number>} */
  const kinds = {};
  let failed = 0;
  await forEachConcurrently(files, os.availableParallelism() * 2, async (file) => {
    const { kind, fault } = await examine(file, setting.options);
    kinds[kind] = (kinds[kind] ?? 0) + 1;
    if (!fault) return;
    failed++;
    console.log(`FAIL ${path.relative(tree, file)}: ${fault}`);
  });
  for (const [kind, total] of Object.entries(kinds)) console.log(`${String(total).padStart(6)} ${kind}`);
  conclude(files.length, failed);
});
