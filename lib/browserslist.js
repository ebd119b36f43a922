"use strict";

// Asks the project's own `browserslist` package, which is an optional peer, which browsers the project supports.

const { createRequire } = require("node:module");
const path = require("node:path");

/** @returns {(queries: undefined, options: { path: string }) => string[]} */
function loadBrowserslist() {
  // A package manager may give the peer to this package and not to the project, or the other way round.
  for (const from of [path.join(process.cwd(), "package.json"), __filename]) {
    const load = createRequire(from);
    try {
      load.resolve("browserslist");
    } catch {
      continue;
    }
    return load("browserslist");
  }
  throw new Error('target: "browserslist" needs the browserslist package. Add it to the project\'s devDependencies');
}

/** The config is the one that applies to the working directory. */
const readBrowserslist = () => loadBrowserslist()(undefined, { path: process.cwd() });

module.exports = { readBrowserslist };
