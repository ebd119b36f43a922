"use strict";

// Only options that promise to keep a program's behaviour.

const { ENGINES } = require("./engines/catalogue.js");

const SWITCHES =
  `arrows booleans collapse_vars comparisons computed_props conditionals dead_code directives drop_debugger
  evaluate hoist_props if_return inline join_vars lhs_constants loops negate_iife properties reduce_funcs reduce_vars
  sequences side_effects switches typeofs unused`.split(/\s+/);
const EXTRAS = ["arguments", "hoist_funs", "hoist_vars", "keep_infinity"];
const TARGETS = Object.values(ENGINES).flatMap(({ targets }) => targets);

/**
 * @param {import("./random.js").Random} random
 * @param {string} [engine] One that the target must include.
 */
const chooseTarget = (random, engine) => random.pick(engine ? ENGINES[engine].targets : TARGETS);

/**
 * @param {import("./random.js").Random} random
 * @param {import("./generate/program.js").Mode} mode
 */
function chooseOptions(random, mode) {
  /** @type {Record<string, any>} */
  const options = mode === "script" ? {} : { [mode]: true };
  if (random.chance(25)) return options;

  /** @type {Record<string, unknown>} */
  const compress = {};
  if (random.chance(15)) {
    compress.defaults = false;
    random.several(1, 10, () => (compress[random.pick(SWITCHES)] = true));
  } else if (random.chance(40)) {
    random.several(1, 5, () => (compress[random.pick(SWITCHES)] = false));
  }
  for (const name of EXTRAS) if (random.chance(10)) compress[name] = true;
  if (random.chance(20)) compress.passes = 2 + random.below(2);
  if (random.chance(6)) compress.inline = 1 + random.below(2);
  if (random.chance(3)) compress.sequences = 2 + random.below(3);
  if (random.chance(3)) compress.unused = "keep_assign";
  options.compress = random.chance(2) ? false : compress;

  if (random.chance(55)) options.ecma = random.pick([5, 2015, 2020, 2025, 2025]);
  if (random.chance(25)) options.target = chooseTarget(random);
  if (random.chance(10)) options.effort = "max";
  if (random.chance(35)) options.mangle = false;
  else if (random.chance(10)) options.mangle = { stable: true };
  for (const name of ["keep_fnames", "keep_classnames", "keep_frames", "safari10"])
    if (random.chance(7)) options[name] = true;
  if (random.chance(12)) options.format = { [random.pick(["beautify", "beautify", "braces", "ascii_only"])]: true };
  return options;
}

module.exports = { chooseOptions, chooseTarget };
