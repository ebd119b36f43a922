"use strict";

// The command line. Start-up time matters here, so whatever a run may not need is required where it is used.

const { describeError } = require("./errors.js");
const { readFlags } = require("./flags.js");
const { minifyOptions } = require("./minify-options.js");
const { printError } = require("./streams.js");

/**
 * Runs the command for `process.argv` and sets `process.exitCode` if it fails.
 * @param {{ packageJson?: { name: string, version: string } }} [host] what terser's `_run_cli` is given
 * @returns {Promise<void>}
 */
async function runCli({ packageJson } = {}) {
  try {
    const flags = await readFlags(process.argv.slice(2), packageJson);
    if (!flags) return;
    const options = minifyOptions(flags);
    if (flags.outDir === undefined) await require("./one-output.js").minifyToOneOutput(flags, options);
    else await require("./out-dir.js").minifyToDirectory(flags, flags.outDir, options);
  } catch (error) {
    printError(describeError(error));
    process.exitCode = 1;
  }
}

module.exports = { runCli };
