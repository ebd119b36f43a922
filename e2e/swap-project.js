"use strict";

// A project that uses terser in each of the ways that an override can miss or break, and a developer at work in it.

const assert = require("node:assert/strict");
const { createHash } = require("node:crypto");
const fs = require("node:fs");
const path = require("node:path");
const { run } = require("./command.js");
const { editJson } = require("./workspace.js");

const SHOW_VERSION = 'module.exports = () => require("terser/package.json").version;';

/** Published for the rehearsal. The real packages of these kinds are large. */
const PACKAGES = {
  // Like html-webpack-plugin 4. The project has a newer html-minifier-terser too.
  old: [{ dependencies: { "html-minifier-terser": "5.1.1" } }, 'module.exports = require("html-minifier-terser");'],
  // Like Angular's builder.
  pinned: [{ dependencies: { terser: "5.46.0" } }, SHOW_VERSION],
  // Like vite.
  peer: [
    { peerDependencies: { terser: "^5.16.0" }, peerDependenciesMeta: { terser: { optional: true } } },
    SHOW_VERSION,
  ],
};
const DEPENDENCIES = {
  "html-minifier-terser": "7.2.0",
  ...Object.fromEntries(Object.keys(PACKAGES).map((name) => [`@rehearsal/${name}`, "1.0.0"])),
};

const BUILD = `
const page = "<script>alert( 2 * 1.5 );</script>";
const attempt = (work) => { try { return work(); } catch { return null; } };
require("html-minifier-terser").minify(page, { minifyJS: true }).then((html) => console.log(JSON.stringify({
  html,
  oldHtml: attempt(() => require("@rehearsal/old").minify(page, { minifyJS: true })),
  pinned: attempt(require("@rehearsal/pinned")),
  peer: attempt(require("@rehearsal/peer")),
})));`;

function writeFiles(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), typeof content === "string" ? content : JSON.stringify(content));
  }
}

function publishPackages(directory, env) {
  for (const [name, [fields, code]] of Object.entries(PACKAGES)) {
    const cwd = path.join(directory, `package-${name}`);
    writeFiles(cwd, { "package.json": { name: `@rehearsal/${name}`, version: "1.0.0", ...fields }, "index.js": code });
    run("npm", ["publish"], { cwd, env });
  }
}

/** Changes if a file is added, removed or written. */
function stateOf(folder, hash = createHash("sha256")) {
  for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
    const file = path.join(folder, entry.name);
    hash.update(`${file} ${fs.lstatSync(file).mtimeMs}\n`);
    if (entry.isDirectory()) stateOf(file, hash);
  }
  return hash;
}

function merge(target, fields) {
  for (const [key, value] of Object.entries(fields)) {
    target[key] = typeof value === "object" ? merge(target[key] ?? {}, value) : value;
  }
  return target;
}

class SwapProject {
  #env;
  #manager;

  /**
   * @param {{ manager: string, env: object, fields?: object, files?: object, isWorkspace?: boolean }} how
   *   In a workspace, a member has the dependencies, and terser is one of them.
   */
  constructor(root, { manager, env, fields, files, isWorkspace }) {
    [this.root, this.#manager, this.#env] = [root, manager, env];
    this.app = isWorkspace ? path.join(root, "packages/app") : root;
    const dependencies = { ...DEPENDENCIES, ...(isWorkspace && { terser: "^5.31.0" }) };
    writeFiles(this.app, { "package.json": { name: "app", version: "1.0.0", private: true, dependencies, ...fields } });
    writeFiles(this.app, { "build.cjs": BUILD, ...files });
    if (!isWorkspace) return;
    const isPnpm = manager.startsWith("pnpm");
    writeFiles(root, {
      "package.json": { name: "root", private: true, ...(!isPnpm && { workspaces: ["packages/*"] }) },
      ...(isPnpm && { "pnpm-workspace.yaml": "packages:\n  - packages/*\n" }),
    });
  }

  shell(script, { cwd = this.root, env } = {}) {
    return run("sh", ["-ec", script], { cwd, env: { ...this.#env, ...env } }).stdout;
  }

  /** Returns what the tools made, and the engine of each call of tersest. */
  build(node = this.#manager === "yarn 4" ? "yarn node" : "node") {
    const log = `${this.root}.log`;
    fs.writeFileSync(log, "");
    const made = JSON.parse(this.shell(`${node} build.cjs`, { cwd: this.app, env: { TERSEST_LOG: log } }));
    const lines = fs.readFileSync(log, "utf8").split("\n").filter(Boolean);
    return { ...made, engines: lines.map((line) => JSON.parse(line).engine) };
  }

  /** Returns the report, and checks that the command ends with this status and changes no file. */
  doctor(command, status, cwd = this.root) {
    const before = stateOf(this.root).digest("hex");
    const output = this.shell(`${command} --doctor 2>&1 && echo "status 0" || echo "status $?"`, { cwd });
    assert.ok(output.endsWith(`status ${status}\n`), output);
    assert.equal(stateOf(this.root).digest("hex"), before, "the doctor changes no file");
    return output;
  }

  /** Does what the doctor's report says, to the letter. */
  follow(report) {
    const steps = [...report.split("in the place of terser 5\n")[1].matchAll(/^ {2}(\S.*)\n((?: {4}.*\n)+)/gm)];
    assert.notEqual(steps.length, 0, report);
    for (const [, heading, indented] of steps) this.#take(heading, indented.replace(/^ {4}/gm, ""));
  }

  #take(heading, text) {
    if (heading === "Run:") return this.shell(text);
    const [, verb, name] = /^(Set in|Remove from) ([^,:]+)/.exec(heading);
    const file = path.join(this.root, name);
    if (name !== "package.json") {
      const old = fs.existsSync(file) ? fs.readFileSync(file, "utf8") : "";
      if (verb === "Remove from") return fs.writeFileSync(file, old.replace(`  ${text}`, ""));
      return fs.writeFileSync(
        file,
        old.includes("overrides:\n") ? old.replace("overrides:\n", () => text) : old + text,
      );
    }
    return editJson(file, (manifest) => {
      if (verb === "Set in") merge(manifest, JSON.parse(`{${text}}`));
      for (const [, key, field] of text.matchAll(/^"(.*)" in "(.*)"$/gm)) {
        delete field.split(".").reduce((object, part) => object[part], manifest)[key];
      }
    });
  }
}

module.exports = { SwapProject, publishPackages };
