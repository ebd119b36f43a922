"use strict";

// The entry for `require`. minimizer-webpack-plugin finds the minifier's version, which it puts in
// its hashes and cache keys, by climbing from this file to a package.json named "terser".

module.exports = require("../../api.js");
