"use strict";

// Small applications of our own, bundled with their packages as a build hands them to its minifier.

const { createHash } = require("node:crypto");
const fs = require("node:fs");
const { createRequire } = require("node:module");
const path = require("node:path");
const { ROOT, installPinned } = require("./setup.js");

const SOURCES = path.join(ROOT, "bench/apps");

/** @typedef {(load: NodeJS.Require, entry: string) => Promise<string>} Bundler */

/** @type {Bundler} */
async function withEsbuild(load, entry) {
  const { outputFiles } = await load("esbuild").build({
    entryPoints: [entry],
    absWorkingDir: path.dirname(entry),
    bundle: true,
    format: "esm",
    define: { "process.env.NODE_ENV": '"production"' },
    write: false,
  });
  return outputFiles[0].text;
}

/** @type {Bundler} */
async function withRollup(load, entry) {
  const plugins = [load("@rollup/plugin-node-resolve").nodeResolve({ browser: true })];
  const bundle = await load("rollup").rollup({ input: entry, plugins, logLevel: "silent" });
  return (await bundle.generate({ format: "es" })).output[0].code;
}

/** @type {Record<string, Bundler>} */
const APPLICATIONS = {
  "react-router": withEsbuild,
  "graphql-client": withEsbuild,
  "lit-charts": withRollup,
  editor: withRollup,
};

/**
 * @param {string} name
 * @returns {Promise<import("./corpus.js").Input>}
 */
async function bundleApplication(name) {
  const project = installPinned(SOURCES);
  const [source, bundler] = [fs.readFileSync(path.join(SOURCES, `${name}.js`), "utf8"), APPLICATIONS[name]];
  const digest = createHash("sha256").update(`${source}${bundler}`).digest("hex").slice(0, 12);
  const [entry, file] = [`${name}.js`, `${name}.${digest}.js`].map((base) => path.join(project, base));
  if (!fs.existsSync(file)) {
    fs.writeFileSync(entry, source);
    fs.writeFileSync(file, await bundler(createRequire(entry), entry));
  }
  return { name, file, module: true };
}

module.exports = { APPLICATIONS, bundleApplication };
