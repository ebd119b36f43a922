"use strict";

// Where a project calls tersest by its own name, as with one of the plugins. It then needs no override.

const path = require("node:path");
const { entriesOf, isFolder } = require("../cli/globs.js");
const { readText } = require("./files.js");

/** Where build configuration is usually kept, from a package's folder. */
const CONFIG_FOLDERS = [".", ".config", "config", "configs", "scripts", "tools", "webpack"];
const SCRIPT = /\.[cm]?[jt]s$/;
const IMPORT = /^(?![ \t]*(?:\/\/|\*)).*?\b(?:from|import|require)\s*\(?\s*["'`](tersest(?:\/[\w-]+)?)["'`]/gm;
const COMMAND = /(?:^|[\s&|;(])tersest(?:\/node-minify)?(?!\S|\s+--doctor)/;

/** @typedef {{ entry: string, file: string }} DirectUse `entry` is such as "tersest/webpack". */

/** @param {string} folder */
function scriptsIn(folder) {
  const entries = isFolder(folder) ? entriesOf(folder) : [];
  return entries.filter(({ name }) => SCRIPT.test(name)).map(({ name }) => path.join(folder, name));
}

/**
 * @param {import("./packages.js").Package} member
 * @returns {DirectUse[]}
 */
function directUsesIn({ folder, manifest }) {
  const files = CONFIG_FOLDERS.flatMap((name) => scriptsIn(path.join(folder, name)));
  const imports = files.flatMap((file) => {
    const entries = [...(readText(file) ?? "").matchAll(IMPORT)].map(([, entry]) => entry);
    return [...new Set(entries)].map((entry) => ({ entry, file }));
  });
  const runsCommand = Object.values(manifest.scripts ?? {}).some((script) => COMMAND.test(String(script)));
  return runsCommand ? [...imports, { entry: "the command", file: path.join(folder, "package.json") }] : imports;
}

module.exports = { directUsesIn };
