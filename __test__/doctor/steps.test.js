"use strict";

// Which project the doctor finds, and the steps that it prints. e2e/managers.test.js follows them.

const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { test } = require("node:test");
const { findProject } = require("../../lib/doctor/project.js");
const { REAL_TERSER } = require("../../lib/doctor/recipes.js");
const { version } = require("../../package.json");
const { ROOT, TERSEST, installedProject, needing, section, terser, user } = require("./support.js");

const INSTALLED = { tool: user("tool", "^5.15.0"), terser: terser("5.51.4"), tersest: TERSEST };

/** Under `npm test`, it would name the manager of a project that shows none. */
delete process.env.npm_config_user_agent;

function steps(t, { spec = "file:tersest.tgz", fields, installed, files } = {}) {
  const manifest = {
    ...needing("tool", ...Object.keys(installed ?? {})),
    devDependencies: { tersest: spec },
    ...fields,
  };
  const report = installedProject(t, manifest, { ...INSTALLED, ...installed }, files).doctor(1);
  return section(report, "To put tersest").join("\n");
}

test("the manager is the one that is named, or else made the install, or else has a lock file", (t) => {
  const managerOf = (names, packageManager, text = "") => {
    const files = Object.fromEntries(names.map((name) => [name, text]));
    return findProject(installedProject(t, { packageManager }, {}, files).at(".")).manager;
  };
  assert.equal(managerOf([]), "npm");
  assert.equal(managerOf(["bun.lockb"]), "bun");
  assert.equal(managerOf(["yarn.lock"]), "yarn 1");
  assert.equal(managerOf(["yarn.lock"], undefined, "# a\r\n__metadata:\r\n"), "yarn");
  assert.equal(managerOf(["yarn.lock", ".pnp.cjs"]), "yarn");
  assert.equal(managerOf(["yarn.lock", "package-lock.json", "node_modules/.package-lock.json"]), "npm");
  assert.equal(managerOf(["pnpm-lock.yaml", "package-lock.json", "node_modules/.modules.yaml"]), "pnpm");
  assert.equal(managerOf(["package-lock.json"], "pnpm@12.0.0+sha512.abc"), "pnpm");
  assert.equal(managerOf([], "yarn@1.22.22"), "yarn 1");
});

test("a workspace's members are found from any of them, and another project inside it is its own", (t) => {
  const folders = ["apps/web", "apps/old", "libs/a/b", "libs/a/node_modules/c", "example"];
  const files = Object.fromEntries(folders.map((folder) => [`${folder}/package.json`, {}]));
  const patterns = ["apps/*", "!apps/old", "libs/**", "gone/*"];
  const lock =
    "lockfileVersion: '9.0'\n\nimporters:\n\n  .: {}\n\n  apps/web:\n    dependencies:\n\n  'libs/a/b': {}\n\npackages:\n\n  example:\n";
  for (const [manifest, more] of [
    [{ workspaces: patterns }],
    [{ workspaces: { packages: patterns } }],
    [{}, { "pnpm-workspace.yaml": "", "pnpm-lock.yaml": lock }],
    [{}, { "pnpm-workspace.yaml": "", "pnpm-lock.yaml": lock.replaceAll("\n", "\r\n") }],
  ]) {
    const { at } = installedProject(t, manifest, {}, { ...files, ...more, "apps/web/src/index.js": "" });
    for (const start of [".", "apps/web/src"]) {
      assert.deepEqual(findProject(at(start)).members, [".", "apps/web", "libs/a/b"].map(at));
    }
    assert.deepEqual(findProject(at("example")).members, [at("example")]);
  }
});

test("terser comes from where the project gets tersest", (t) => {
  for (const [spec, word] of [
    ["^5.51.100", `terser@npm:tersest@~${version}`],
    ["latest", `terser@npm:tersest@~${version}`],
    ["./vendor/tersest.tgz", "terser@file:vendor/tersest.tgz"],
    ["file:my tarballs/tersest.tgz", '"terser@file:my tarballs/tersest.tgz"'],
    ["https://example.com/tersest.tgz", "terser@https://example.com/tersest.tgz"],
  ]) {
    const text = steps(t, { spec });
    assert.equal(text.split("\n").at(-1), `  npm install ${word}`);
    assert.doesNotMatch(text, /allow-git/);
  }
});

test("a git URL needs allow-git, once", (t) => {
  for (const spec of ["git+https://example.com/tersest.git#main", "someone/tersest"]) {
    assert.match(steps(t, { spec }), /Set in \.npmrc:\n {2}allow-git=root\n/);
    assert.doesNotMatch(steps(t, { spec, files: { ".npmrc": "allow-git = all\r\n" } }), /allow-git/);
  }
});

test("a terser in dependencies stays there, and one of version 4 has to be moved first", (t) => {
  assert.match(steps(t, { fields: { dependencies: { terser: "^5" } } }), /^ {2}"dependencies": \{\n +"terser"/m);
  const old = installedProject(
    t,
    { dependencies: { terser: "^4", tool: "1" } },
    { ...INSTALLED, terser: terser("4.8.1"), "tool>terser": terser("5.1.0") },
  ).doctor(1);
  assert.match(old, /Move it to terser 5/);
  assert.doesNotMatch(old, /To put tersest/);
});

test("pnpm's override goes where that version reads it", (t) => {
  const fileFor = (packageManager, pnpm) =>
    /"pnpm": \{|Set in pnpm-workspace\.yaml/.exec(steps(t, { fields: { packageManager, pnpm } }))[0];
  const others = { overrides: { other: "1" } };
  for (const args of [["pnpm@9.15.0"], ["pnpm@10.4.1"], ["pnpm@10.30.0", others]]) {
    assert.equal(fileFor(...args), '"pnpm": {');
  }
  for (const args of [["pnpm@10.5.0"], ["pnpm@12.0.0", others]]) {
    assert.equal(fileFor(...args), "Set in pnpm-workspace.yaml");
  }
});

test("yarn's entries for terser 4 come before the one for all", (t) => {
  const installed = { old: user("old", "^4.6.3"), "old>terser": terser("4.8.1") };
  const resolutionsOf = (packageManager) =>
    /"resolutions": (\{[^}]*\})/.exec(steps(t, { installed, fields: { packageManager } }))[1];
  for (const [manager, key] of [
    ["yarn@1.22.22", "**/old/terser"],
    ["yarn@4.0.0", "terser@^4.6.3"],
  ]) {
    assert.deepEqual(Object.entries(JSON.parse(resolutionsOf(manager))), [
      [key, "^4.6.3"],
      ["terser", "file:tersest.tgz"],
    ]);
  }
});

test("the docs give the lines that the doctor prints", (t) => {
  const page = fs.readFileSync(path.join(ROOT, "docs/install.md"), "utf8");
  const unspaced = (text) => text.replace(/\s+/g, "");
  const spec = `https://example.com/tersest.tgz`;
  for (const packageManager of ["npm@12.0.0", "pnpm@12.0.0", "yarn@4.0.0", "bun@1.5.0"]) {
    const printed = steps(t, { spec, fields: { packageManager } }).replaceAll(spec, "SOURCE");
    const recipe = page.split("\n### ").find((part) => part.startsWith(packageManager.split("@")[0]));
    for (const lines of printed.split(/^\S.*\n/m).slice(1))
      assert.ok(unspaced(recipe).includes(unspaced(lines)), lines);
  }
  assert.equal(REAL_TERSER, require("terser/package.json").version);
});
