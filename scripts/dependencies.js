"use strict";

// Installs the npm dependencies, unless node_modules already has the locked versions.

const { execSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");

const root = path.dirname(__dirname);

/** @param {string} file relative to the project's root */
function readJson(file) {
  return JSON.parse(fs.readFileSync(path.join(root, file), "utf8"));
}

function dependenciesAreCurrent() {
  const { dependencies, devDependencies } = readJson("package.json");
  const locked = readJson("package-lock.json").packages;
  return Object.keys({ ...dependencies, ...devDependencies }).every((name) => {
    const manifest = `node_modules/${name}/package.json`;
    return (
      fs.existsSync(path.join(root, manifest)) && readJson(manifest).version === locked[`node_modules/${name}`]?.version
    );
  });
}

function installDependencies() {
  if (!dependenciesAreCurrent()) execSync("npm ci --include=dev", { cwd: root, stdio: ["ignore", 2, 2] });
}

module.exports = { installDependencies };

if (require.main === module) installDependencies();
