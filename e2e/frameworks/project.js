"use strict";

// A case's project on disk: first as the tool makes it, then with tersest swapped in.

const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const { gzipSync } = require("node:zlib");
const { run } = require("../command.js");

const COMMAND = path.join(__dirname, "../../bin/terser");
const CACHES = [".angular", ".next", ".parcel-cache", "node_modules/.cache", "node_modules/.vite"];
const OFFLINE = { NEXT_TELEMETRY_DISABLED: "1", NG_CLI_ANALYTICS: "false", BROWSERSLIST_IGNORE_OLD_DATA: "1" };

const copy = (from, to) => fs.cpSync(from, to, { recursive: true });

class Project {
  #case;
  #workspace;

  /** Installs the tool as its lock file has it. */
  constructor(workspace, toolCase, label = toolCase.name) {
    this.#case = toolCase;
    this.#workspace = workspace;
    this.directory = path.join(workspace.directory, label);
    this.output = path.join(this.directory, toolCase.output);
    copy(path.join(__dirname, "app"), path.join(this.directory, "src"));
    // vite-7 has only its packages, and takes the rest from vite.
    for (const tool of new Set([toolCase.tool.replace(/-\d+$/, ""), toolCase.tool])) {
      copy(path.join(__dirname, "tools", tool), this.directory);
    }
    this.#setUp(toolCase.own);
    run("npm", ["ci", "--prefer-offline", "--include=dev", "--no-audit"], { cwd: this.directory });
  }

  /** Follows the documented recipe, and leaves alone every cache that it does not name. */
  swap() {
    this.#workspace.follow(this.#case.recipe, this.directory);
    this.#setUp(this.#case.ours);
    if (this.#case.staleCache) this.#delete(this.#case.staleCache);
  }

  buildWholeProgram() {
    if (this.#case.whole) {
      this.#setUp(this.#case.whole);
      this.build();
      return;
    }
    run(process.execPath, [COMMAND, ".", "--out-dir", ".", "--compress", "--mangle", "--whole-program"], {
      cwd: this.output,
    });
  }

  /** Returns whether there was one. */
  clearCaches() {
    const caches = CACHES.filter((cache) => fs.existsSync(path.join(this.directory, cache)));
    for (const cache of caches) this.#delete(cache);
    return caches.length > 0;
  }

  /** Returns the time that it took, and the number of scripts that the addon was given. */
  build() {
    const log = path.join(this.directory, "addon-calls.log");
    fs.writeFileSync(log, "");
    this.#delete(this.#case.output);
    const env = {
      ...OFFLINE,
      TERSEST_LOG: log,
      PATH: path.join(this.directory, "node_modules/.bin") + path.delimiter + process.env.PATH,
    };
    const started = performance.now();
    run("sh", ["-ec", this.#case.command], { cwd: this.directory, env });
    const seconds = (performance.now() - started) / 1000;
    return { seconds, addonCalls: fs.readFileSync(log, "utf8").match(/"engine":"addon"/g)?.length ?? 0 };
  }

  /** Returns the report of `--doctor`. */
  doctor() {
    return spawnSync(process.execPath, [COMMAND, "--doctor"], { cwd: this.directory, encoding: "utf8" }).stdout;
  }

  /** The built scripts that the minifier is for. */
  scripts() {
    return fs
      .readdirSync(this.output, { recursive: true })
      .filter((name) => /\.m?js$/.test(name) && (this.#case.scripts?.test(name) ?? true))
      .map((name) => ({ name, code: fs.readFileSync(path.join(this.output, name), "utf8") }));
  }

  gzipSize() {
    return this.scripts().reduce((sum, { code }) => sum + gzipSync(code).length, 0);
  }

  remove() {
    this.#delete(".");
  }

  #setUp(setup) {
    if (setup) copy(path.join(this.directory, "setups", setup), this.directory);
  }

  #delete(name) {
    fs.rmSync(path.join(this.directory, name), { recursive: true, force: true });
  }
}

module.exports = { Project };
