"use strict";

// Gives our version to the manifest from which minimizer-webpack-plugin reads terser's. `npm version` runs it.

const { execSync } = require("node:child_process");
const path = require("node:path");
const { version } = require("../package.json");

execSync(`npm pkg set version=${version} --prefix lib/plugins/terser`, { cwd: path.dirname(__dirname) });
