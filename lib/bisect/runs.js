"use strict";

// Runs the user's command under a plan.

const { spawn } = require("node:child_process");
const { once } = require("node:events");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { CommandError } = require("../cli/errors.js");
const { printError } = require("../cli/streams.js");
const { PLAN_FILE } = require("./steering.js");

/**
 * @typedef {object} Run
 * @property {boolean} passes
 * @property {import("./steering.js").InputRecord[]} records One for each input that tersest was given.
 * @property {string} log The end of what the command printed.
 */

const LOG_LINES = 20;
const SIGNALS = /** @type {const} */ (["SIGINT", "SIGTERM"]);

/**
 * @param {string[]} command
 * @param {string} folder
 * @param {number} output a descriptor
 * @returns {Promise<boolean>} whether it passed
 */
async function execute([program, ...args], folder, output) {
  // Windows runs npm and its like only through a shell.
  const isLine = args.length === 0;
  const quoted = (/** @type {string} */ word) => (/[\s&|<>^]/.test(word) ? `"${word}"` : word);
  /** @type {import("node:child_process").SpawnOptions} */
  const options = { env: { ...process.env, TERSEST_BISECT: folder }, stdio: ["ignore", output, output] };
  const child =
    isLine || process.platform === "win32"
      ? spawn(isLine ? program : [program, ...args].map(quoted).join(" "), { ...options, shell: true })
      : spawn(program, args, options);
  let isStopped = false;
  const stop = (/** @type {NodeJS.Signals} */ signal) => {
    isStopped = true;
    child.kill(signal);
  };
  for (const signal of SIGNALS) process.on(signal, stop);
  const [code] = await once(child, "exit")
    .catch((/** @type {Error} */ error) => {
      throw new CommandError(`cannot run ${program}: ${error.message}`);
    })
    .finally(() => SIGNALS.forEach((signal) => process.off(signal, stop)));
  if (isStopped) throw new CommandError("stopped. Build again, since the last output may be only partly minified");
  return code === 0;
}

class Runner {
  count = 0;

  /** @param {string[]} command a program and its arguments, or one line for the shell */
  constructor(command) {
    this.command = command;
  }

  /**
   * @param {string} purpose for the line of progress
   * @param {import("./steering.js").Plan} plan
   * @returns {Promise<Run>}
   */
  async run(purpose, plan) {
    const folder = fs.mkdtempSync(path.join(os.tmpdir(), "tersest-bisect-"));
    const read = (/** @type {string} */ name) => fs.readFileSync(path.join(folder, name), "utf8");
    try {
      fs.writeFileSync(path.join(folder, PLAN_FILE), JSON.stringify(plan));
      const [output, started] = [fs.openSync(path.join(folder, "log"), "w"), performance.now()];
      if (this.count++ === 0) printError(`Running ${this.command.join(" ")}`);
      const passes = await execute(this.command, folder, output).finally(() => fs.closeSync(output));
      const seconds = ((performance.now() - started) / 1000).toFixed(1);
      printError(`Run ${this.count}: ${purpose}: ${passes ? "passes" : "fails"} (${seconds} s)`);
      const names = fs.readdirSync(folder).filter((name) => name.endsWith(".record"));
      const log = read("log").trimEnd().split("\n").slice(-LOG_LINES).join("\n");
      return { passes, records: names.flatMap((name) => JSON.parse(read(name))), log };
    } finally {
      fs.rmSync(folder, { recursive: true, force: true });
    }
  }
}

module.exports = { Runner };
