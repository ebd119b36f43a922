"use strict";

// Projects that are written by hand. e2e/managers.test.js has those that real package managers install.

const assert = require("node:assert/strict");
const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const { project } = require("../cli/project.js");

const ROOT = path.join(__dirname, "../..");

/** In the place of a manifest: a link to this checkout. */
const TERSEST = Symbol("tersest");

const terser = (version) => ({ name: "terser", version });
const user = (name, range, version = "1.0.0") => ({ name, version, dependencies: { terser: range } });
const needing = (...names) => ({ name: "app", dependencies: Object.fromEntries(names.map((name) => [name, "*"])) });

/**
 * @param {object | string} manifest
 * @param {Record<string, object | string | symbol>} [installed] by name, where "a>b" is b in the node_modules of a
 * @param {Record<string, object | string>} [files]
 */
function installedProject(t, manifest, installed = {}, files = {}) {
  const folder = project(t);
  const write = (name, content) =>
    folder.write(name, content.constructor === Object ? JSON.stringify(content) : content);
  const link = (name, target) => {
    fs.mkdirSync(path.dirname(folder.at(name)), { recursive: true });
    fs.symlinkSync(target, folder.at(name), "junction");
  };
  for (const [name, content] of Object.entries({ "package.json": manifest, ...files })) write(name, content);
  for (const [name, content] of Object.entries(installed)) {
    const place = `node_modules/${name.replaceAll(">", "/node_modules/")}`;
    if (content === TERSEST) link(place, ROOT);
    else write(`${place}/package.json`, content);
  }

  /** Returns the report, with the project's folder as `~`, and checks the status. */
  function doctor(status, { cwd = ".", env, bin = path.join(ROOT, "bin/terser") } = {}) {
    const options = {
      cwd: folder.at(cwd),
      encoding: "utf8",
      env: { ...process.env, npm_config_user_agent: "", ...env },
    };
    const run = spawnSync(process.execPath, [bin, "--doctor"], options);
    assert.deepEqual([run.status, run.stderr], [status, ""], run.stdout);
    return run.stdout.replaceAll(folder.at("."), "~");
  }
  return { ...folder, link, doctor };
}

/** The lines under a title, without their indent. */
function section(report, title) {
  const found = report.split("\n\n").find((part) => part.startsWith(title));
  return found?.replace(/^ {2}/gm, "").split("\n").slice(1) ?? [];
}

module.exports = { ROOT, TERSEST, installedProject, needing, section, terser, user };
