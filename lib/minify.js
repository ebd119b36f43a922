"use strict";

// `minify` and `minify_sync` for Node.

const { minifiersOn } = require("./call.js");
const { engine } = require("./engine.js");

const plain = minifiersOn(engine, {
  resolvePath: (path) => require("node:path").resolve(path),
  readBrowserslist: () => require("./browserslist.js").readBrowserslist(),
});

// `tersest --bisect` sets this for the command that it runs.
const { TERSEST_BISECT } = process.env;
const steered = TERSEST_BISECT ? require("./bisect/steering.js").steered(plain, TERSEST_BISECT) : plain;

const { TERSEST_LOG } = process.env;
module.exports = TERSEST_LOG ? require("./log.js").logged(steered, TERSEST_LOG, engine.name) : steered;
