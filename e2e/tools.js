"use strict";

// The package managers, runtimes and browser driver that the main package does not depend on.

const fs = require("node:fs");
const path = require("node:path");
const { run } = require("./command.js");

const installed = (file) => path.join(__dirname, "node_modules", file);

/** Some are in a package for each platform, which an install script would otherwise link to. */
function executableIn(scope, file) {
  const candidates = fs.readdirSync(installed(scope)).map((name) => installed(`${scope}/${name}/${file}`));
  return candidates.find((candidate) => fs.existsSync(candidate));
}

const TOOLS = {
  jest: installed("jest/bin/jest.js"),
  npm10: installed("npm-10/bin/npm-cli.js"),
  npm11: installed("npm-11/bin/npm-cli.js"),
  npm12: installed("npm-12/bin/npm-cli.js"),
  pnpm10: installed("pnpm/bin/pnpm.cjs"),
  get pnpm12() {
    return executableIn("@pnpm", "pnpm");
  },
  yarn1: installed("yarn/bin/yarn.js"),
  yarn4: installed("@yarnpkg/cli-dist/bin/yarn.js"),
  get bun() {
    return executableIn("@oven", "bin/bun");
  },
  get deno() {
    return executableIn("@deno", "deno");
  },
};

/** Installs what a folder's lock file pins, unless it is there. */
function installTools(folder = __dirname) {
  const { devDependencies } = require(path.join(folder, "package.json"));
  const isInstalled = ([name, wanted]) => {
    const manifest = path.join(folder, "node_modules", name, "package.json");
    return (
      fs.existsSync(manifest) && JSON.parse(fs.readFileSync(manifest, "utf8")).version === wanted.split("@").at(-1)
    );
  };
  if (!Object.entries(devDependencies).every(isInstalled)) run("npm", ["ci", "--ignore-scripts"], { cwd: folder });
}

module.exports = { TOOLS, installTools };
