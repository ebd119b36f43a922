"use strict";

// Preloaded into every process and thread of a build. Writes a byte for each script that the addon is given.

const fs = require("node:fs");
const path = require("node:path");

const { dlopen } = process;
const log = process.env.ADDON_CALL_LOG;

function logged(original) {
  return function (...args) {
    fs.appendFileSync(log, ".");
    return original.apply(this, args);
  };
}

process.dlopen = (module, file, ...flags) => {
  dlopen.call(process, module, file, ...flags);
  if (!path.basename(file).startsWith("tersest.")) return;
  const addon = module.exports;
  addon.runSync = logged(addon.runSync);
  addon.Channel.prototype.start = logged(addon.Channel.prototype.start);
};
