"use strict";

// Preloaded into every process and thread of a build, to show that the addon did the work, and where.

const fs = require("node:fs");
const path = require("node:path");
const { isMainThread } = require("node:worker_threads");

const dlopen = process.dlopen;
process.dlopen = (module, file, ...flags) => {
  if (path.basename(file).startsWith("tersest.")) {
    fs.appendFileSync(process.env.ADDON_LOAD_LOG, isMainThread && !process.send ? "main\n" : "worker\n");
  }
  return dlopen.call(process, module, file, ...flags);
};
