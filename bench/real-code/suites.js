"use strict";

// Runs libraries' own tests twice: as published, and on a copy in which the libraries and everything that they
// depend on are minified. Each test file must give the same results. Then each library is bundled with its tests, and
// run under `whole_program`.

const { execFile } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { chosen, runCommand } = require("../lib/command.js");
const { scriptsUnder } = require("../lib/corpus.js");
const { installPinned } = require("../lib/setup.js");
const { compareBundledSuite } = require("./bundled-suite.js");
const { classify, conclude, forEachConcurrently, setUp } = require("./harness.js");

const USAGE = `Usage: npm run test:suites -- [flags]
  --only a,b       these libraries`;

const PINNED = path.join(__dirname, "suites");
const TIME_LIMIT_MS = 120_000;

/** @type {Record<string, RegExp>} Each library's test files, by their path inside its test folder. */
const LIBRARIES = {
  // webpack.test.js tests bundling, and would need webpack.
  "fast-json-stringify": /(?<!webpack)\.test\.js$/,
  "find-my-way": /\.test\.js$/,
  minimist: /\.js$/,
  qs: /^(?:parse|stringify|utils)\.js$/,
  traverse: /^\w+\.js$/,
};

/**
 * The test runners and the tests stay as they are, so that a fault cannot hide itself.
 * @param {string} project
 * @param {object} extraOptions
 */
async function minifyLibraries(project, extraOptions) {
  /** @type {Record<string, { dev?: boolean }>} */
  const packages = JSON.parse(fs.readFileSync(path.join(project, "package-lock.json"), "utf8")).packages;
  const files = Object.keys(packages)
    .filter((folder) => folder !== "" && !packages[folder].dev)
    .map((folder) => path.join(project, folder))
    .flatMap((folder) =>
      scriptsUnder(folder).filter((file) => !/^(?:test|node_modules)[\\/]/.test(path.relative(folder, file))),
    );
  const sizes = { before: 0, after: 0 };
  await forEachConcurrently(files, os.availableParallelism() * 2, async (file) => {
    const source = fs.readFileSync(file, "utf8");
    const { options } = classify(file, source);
    const { code = "" } = await require("../../index.js")
      .minify(source, { ...options, ...extraOptions })
      .catch((error) => Promise.reject(new Error(`${file}: ${error}`)));
    fs.writeFileSync(file, code);
    sizes.before += source.length;
    sizes.after += code.length;
  });
  console.log(`Minified ${files.length} files from ${sizes.before} to ${sizes.after} characters`);
}

/**
 * @param {string} cwd the library's folder
 * @param {string} file
 * @returns {Promise<{ succeeded: boolean, passed: number, output: string }>}
 */
function runTestFile(cwd, file) {
  const options = { cwd, timeout: TIME_LIMIT_MS, maxBuffer: Infinity };
  return new Promise((resolve) => {
    execFile(process.execPath, ["--test-reporter=tap", path.join("test", file)], options, (error, stdout, stderr) => {
      resolve({ succeeded: !error, passed: stdout.match(/^ *ok \d/gm)?.length ?? 0, output: stdout + stderr });
    });
  });
}

/**
 * @param {string} name
 * @param {string} project
 * @returns {string[]} the paths inside the library's test folder
 */
function testFiles(name, project) {
  const tests = path.join(project, "node_modules", name, "test");
  return scriptsUnder(tests)
    .map((file) => path.relative(tests, file))
    .filter((file) => LIBRARIES[name].test(file));
}

/**
 * @param {string} name
 * @param {string[]} projects as published, and minified
 */
async function compareSuite(name, projects) {
  const folders = projects.map((project) => path.join(project, "node_modules", name));
  const files = testFiles(name, projects[0]);
  let [passed, failed] = [0, 0];
  for (const file of files) {
    const [original, minified] = await Promise.all(folders.map((folder) => runTestFile(folder, file)));
    passed += minified.passed;
    if (original.succeeded && minified.succeeded && original.passed === minified.passed) continue;
    failed++;
    const [when, { output }] = original.succeeded ? ["minified", minified] : ["even as published", original];
    const start = Math.max(0, output.search(/^ *not ok/m));
    console.log(`FAIL ${name}/test/${file}, ${when}:\n${output.slice(start, start + 1000)}`);
  }
  console.log(`${name}: ${files.length - failed} of ${files.length} test files agree, ${passed} checks pass`);
  return { total: files.length, failed };
}

runCommand(async () => {
  const setting = setUp(USAGE, ["only"]);
  if (!setting) return;
  const names = chosen(setting.flags.only, Object.keys(LIBRARIES));

  const published = installPinned(PINNED);
  const minified = fs.mkdtempSync(path.join(os.tmpdir(), "tersest-suites-"));
  fs.cpSync(published, minified, { recursive: true, verbatimSymlinks: true });
  await minifyLibraries(minified, setting.options);

  let [total, failed] = [0, 0];
  for (const name of names) {
    const suite = await compareSuite(name, [published, minified]);
    const tests = testFiles(name, published).map((file) => path.join(published, "node_modules", name, "test", file));
    const isBundleRight = await compareBundledSuite(name, tests, minified, setting.options);
    total += suite.total + 1;
    failed += suite.failed + Number(!isBundleRight);
  }
  if (failed > 0) console.log(`The minified copy is in ${minified}`);
  else fs.rmSync(minified, { recursive: true });
  conclude(total, failed);
});
