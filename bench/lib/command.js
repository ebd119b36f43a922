"use strict";

// Flags and failures of the benchmark commands.

/**
 * Runs a command's main function, and prints a failure without a stack trace.
 * @param {() => Promise<void>} main
 */
function runCommand(main) {
  main().catch((error) => {
    console.error(error.message);
    process.exitCode = 1;
  });
}

/**
 * @param {string} flag
 * @param {string} value
 */
function count(flag, value) {
  if (!/^[1-9]\d*$/.test(value)) throw new Error(`--${flag} takes a whole number above 0, not ${value}.`);
  return Number(value);
}

/**
 * @param {string | undefined} list
 * @param {string[]} choices
 */
function chosen(list, choices) {
  const names = list === "none" ? [] : (list?.split(",") ?? choices);
  const unknown = names.find((name) => !choices.includes(name));
  if (unknown !== undefined) throw new Error(`Unknown name ${unknown}. Choose from ${choices.join(", ")}.`);
  return choices.filter((name) => names.includes(name));
}

module.exports = { chosen, count, runCommand };
