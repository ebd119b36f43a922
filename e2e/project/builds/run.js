"use strict";

// Runs one build into dist/NAME, whose entry is index.js or index.mjs.
// Usage: node builds/run.js NAME

const fs = require("node:fs");
const path = require("node:path");

const builds = { ...require("./webpack.js").builds, ...require("./rollup.js"), ...require("./single-file.js") };

const name = process.argv[2];
const outDir = path.resolve("dist", name);
fs.rmSync(outDir, { recursive: true, force: true });
fs.mkdirSync(outDir, { recursive: true });
builds[name](outDir).catch((error) => {
  console.error(error);
  process.exitCode = 1;
});
