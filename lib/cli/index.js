"use strict";

// The command line. Start-up time matters here, so whatever a run may not need is required where it is used.

const { CommandError, describeError } = require("./errors.js");
const { readFlags } = require("./flags.js");
const { print, printError } = require("./streams.js");

/** @param {import("./flags.js").Flags} given */
function minifyInputs(given) {
  // This loads the engine, without which --doctor and --help must still work.
  const { minifyOptions, readConfig } = require("./minify-options.js");
  const { files, config } = readConfig(given);
  const flags = { ...given, files };
  const options = minifyOptions(flags, config);
  if (flags.outDir === undefined) return require("./one-output.js").minifyToOneOutput(flags, options);
  return require("./out-dir.js").minifyToDirectory(flags, flags.outDir, options);
}

/**
 * Runs the command for `process.argv` and sets `process.exitCode` if it fails.
 * @param {{ packageJson?: { name: string, version: string } }} [host] what terser's `_run_cli` is given
 * @returns {Promise<void>}
 */
async function runCli({ packageJson } = {}) {
  try {
    const flags = readFlags(process.argv.slice(2));
    if (flags.version) {
      const { name, version } = packageJson ?? require("../../package.json");
      print(`${name} ${version}`);
    } else if (flags.help) {
      print(require("./help.js").help(flags.help));
    } else if (flags.doctor) {
      const { doctor: _doctor, files, lists, ...others } = flags;
      if (Object.keys({ ...files, ...lists, ...others }).length > 0)
        throw new CommandError("--doctor takes no file and no other flag; run it in the project's folder");
      if (!require("../doctor/index.js").doctor(process.cwd())) process.exitCode = 1;
    } else if (flags.bisect) {
      const { bisect: _bisect, files, lists, ...others } = flags;
      if (Object.keys({ ...lists, ...others }).length > 0)
        throw new CommandError("--bisect takes no other flag; put the command after --");
      await require("../bisect/index.js").bisect(files);
    } else {
      await minifyInputs(flags);
    }
  } catch (error) {
    printError(describeError(error));
    process.exitCode = 1;
  }
}

module.exports = { runCli };
