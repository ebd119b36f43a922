"use strict";

// Real terser, for comparison.

// @ts-ignore Its types are for `import` only.
const { minify } = require("terser");
const { DEFAULTS } = require("../lib/options/defaults.js");
const { SECTIONS } = require("./sections.js");
const { serveTasks } = require("./tasks.js");

/** These are in no table of defaults, and terser takes them all the same. */
const UNLISTED = ["ast", "code", "spidermonkey"];

/**
 * Deletes the options that only tersest has. It has accepted them all by now.
 * @param {any} options
 */
function leaveOutOwnOptions(options) {
  return SECTIONS.flatMap(({ path, defaults }) => {
    const section = path.reduce((object, key) => object?.[key], options);
    if (typeof section !== "object" || section === null) return [];
    const own = Object.keys(section).filter(
      (key) => !Object.hasOwn(DEFAULTS[defaults], key) && !UNLISTED.includes(key),
    );
    for (const key of own) delete section[key];
    return own;
  });
}

serveTasks(minify, leaveOutOwnOptions);
