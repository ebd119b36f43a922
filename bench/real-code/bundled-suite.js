"use strict";

// Bundles a library with its tests and their runner into one program, and runs that as it is and under `whole_program`.

const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const esbuild = require("esbuild");

const TIME_LIMIT_MS = 300_000;

/** A test that loads modules by hand, uses files, or adds to a built-in prototype cannot share a program with others. */
const STANDS_ALONE = /proxyquire|__dirname|require\.(cache|resolve)|require\('(node:)?fs'\)|Array\.prototype\.\w+ =/;

/**
 * @param {string} file
 * @param {string} code
 */
function run(file, code) {
  fs.writeFileSync(file, code);
  const options = { cwd: path.dirname(file), timeout: TIME_LIMIT_MS, maxBuffer: Infinity };
  const { status, stdout, stderr } = spawnSync(process.execPath, ["--test-reporter=tap", file], options);
  const output = `${stdout}${stderr}`;
  return { succeeded: status === 0, passed: output.match(/^ *ok \d/gm)?.length ?? 0, output };
}

/**
 * @param {string} name
 * @param {string[]} tests their paths
 * @param {string} folder for the bundles
 * @param {object} extraOptions
 * @returns {Promise<boolean>} whether the minified program and the one with traps agree with the bundle
 */
async function compareBundledSuite(name, tests, folder, extraOptions) {
  const included = tests.filter((file) => !STANDS_ALONE.test(fs.readFileSync(file, "utf8")));
  const contents = included.map((file) => `require(${JSON.stringify(file)});`).join("\n");
  const stdin = { contents, resolveDir: folder };
  const bundled = await esbuild.build({ stdin, bundle: true, platform: "node", write: false, logLevel: "error" });
  const source = bundled.outputFiles[0].text;
  const original = run(path.join(folder, `${name}.js`), source);
  let agrees = true;
  for (const whole_program of /** @type {const} */ ([true, "check"])) {
    // One test prints a function's name.
    const options = { toplevel: true, keep_fnames: /^namedFunction$/, ...extraOptions, whole_program };
    const { code = "", report } = await require("../../index.js").minify({ [`${name}.js`]: source }, options);
    const minified = run(path.join(folder, `${name}.${whole_program}.js`), code);
    const trap = /^.*tersest: .*/m.exec(minified.output)?.[0];
    if (!original.succeeded || !minified.succeeded || original.passed !== minified.passed || trap) {
      const [when, { output }] = original.succeeded
        ? [`whole_program: ${whole_program}`, minified]
        : ["even as bundled", original];
      const start = Math.max(0, output.search(/^ *not ok/m));
      console.log(`FAIL ${name} as one program, ${when}:\n${trap ?? output.slice(start, start + 1000)}`);
      agrees = false;
    } else if (whole_program === true) {
      const changes = `${report?.dropped.length} methods and exports dropped and ${report?.renamed.length} renamed`;
      console.log(
        `${name} as one program: ${minified.passed} checks of ${included.length} files pass, with ${changes}`,
      );
    }
  }
  return agrees;
}

module.exports = { compareBundledSuite };
