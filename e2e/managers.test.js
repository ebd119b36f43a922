"use strict";

// Puts tersest in terser's place with each package manager, by the steps that `--doctor` prints. See docs/testing.md.

const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { after, before, describe, test } = require("node:test");
const { version } = require("../package.json");
const { binaryName } = require("../scripts/build.js");
const { run } = require("./command.js");
const { MANAGERS, environmentWith } = require("./managers.js");
const { publishTo } = require("./published.js");
const { startRegistry } = require("./registry.js");
const { SwapProject, publishPackages } = require("./swap-project.js");
const { Workspace, editJson } = require("./workspace.js");

const MINIFIED = "<script>alert(3)</script>";
const PUBLISHED = `npm:tersest@~${version}`;
const FROM_REGISTRY = "npx --yes tersest";

const workspace = new Workspace();
const { directory, tarball } = workspace;
let registry, npmEnv;
let projects = 0;

const environmentOf = (manager) => ({ ...npmEnv, ...environmentWith(manager, directory, registry.url) });

before(async () => {
  registry = await startRegistry(directory);
  ({ env: npmEnv } = publishTo(registry, directory));
  publishPackages(directory, npmEnv);
  workspace.pack(path.join(__dirname, "..", binaryName), environmentOf("npm 12"));
});

after(() => {
  registry?.stop();
  workspace.remove();
});

function install(manager, how) {
  const root = path.join(directory, `project ${++projects}`);
  const project = new SwapProject(root, { manager, env: environmentOf(manager), ...how });
  project.shell(`${MANAGERS[manager].command} install`);
  return project;
}

function assertUsesTerser(project) {
  const { html, oldHtml, pinned, engines } = project.build();
  assert.deepEqual([html, oldHtml, pinned, engines], [MINIFIED, MINIFIED, "5.46.0", []]);
}

/** Every user of terser 5 has tersest, the user of terser 4 still works, and the installed doctor says so. */
function assertSwapped(project, manager) {
  const wanted = { html: MINIFIED, oldHtml: MINIFIED, pinned: version, peer: version, engines: ["addon"] };
  assert.deepEqual(project.build(), wanted);
  const report = project.doctor(`${MANAGERS[manager].exec} tersest`, 0);
  for (const user of ["html-minifier-terser 7.2.0", "@rehearsal/pinned 1.0.0", "@rehearsal/peer 1.0.0"]) {
    assert.match(report, new RegExp(`^  ok +${user} .* gets tersest ${version}\\.$`, "m"));
  }
  assert.match(report, /^ {2}note +html-minifier-terser 5\.1\.1 .* gets terser 4\./m);
  assert.match(report, /^ {2}ok +tersest .* loads the native addon\.$/m);
  assert.doesNotMatch(report, /To put tersest/);
}

/** An override of every terser, in the place where the manager reads it. */
function blanketOverride(command) {
  const [devDependencies, all] = [{ terser: PUBLISHED }, { terser: PUBLISHED }];
  if (command === "yarn") return { fields: { devDependencies, resolutions: all } };
  if (command !== "pnpm") return { fields: { devDependencies, overrides: all } };
  return { fields: { devDependencies }, files: { "pnpm-workspace.yaml": `overrides:\n  terser: ${PUBLISHED}\n` } };
}

for (const [manager, { command, exec, frozen }] of Object.entries(MANAGERS)) {
  describe(manager, () => {
    test("from the registry, in a workspace", () => {
      const project = install(manager, { isWorkspace: true });
      assertUsesTerser(project);
      const report = project.doctor(FROM_REGISTRY, 1, project.app);
      assert.ok(report.includes(`Checking ${project.root}, which uses ${command}`), report);
      assert.match(report, /^ {2}WRONG +html-minifier-terser 7\.2\.0 .* gets terser 5\./m);
      project.follow(report);
      assertSwapped(project, manager);
    });

    test("from a tarball, and again from the lock file", () => {
      const project = install(manager);
      assertUsesTerser(project);
      project.follow(project.doctor(`npx --yes --package "${tarball}" tersest`, 1));
      assertSwapped(project, manager);
      project.shell(`rm -rf node_modules .pnp.* .yarn; ${frozen}`);
      assertSwapped(project, manager);
    });

    test("after an override that broke a user of terser 4", () => {
      const project = install(manager, blanketOverride(command));
      assert.notEqual(project.build().oldHtml, MINIFIED);
      const report = project.doctor(`${exec} tersest`, 1);
      assert.match(report, /^ {2}WRONG +html-minifier-terser 5\.1\.1 .* gets tersest .* needs terser 4/m);
      project.follow(report);
      assertSwapped(project, manager);
    });
  });
}

for (const manager of Object.keys(MANAGERS).filter((name) => name.startsWith("npm"))) {
  test(`${manager} follows the README, and then needs no lock file`, () => {
    const project = install(manager);
    const recipe = fs.readFileSync(path.join(__dirname, "project/recipes/override.sh"), "utf8");
    project.shell(recipe.replace("/path/to", `"${path.dirname(tarball)}"`));
    assertSwapped(project, manager);
    project.shell("rm -r node_modules package-lock.json; npm install");
    assertSwapped(project, manager);
  });
}

test("npm 12 takes a git URL", () => {
  // The repository holds the binary. e2e/run.js has the case in which npm builds it.
  run("tar", ["-xzf", tarball], { cwd: directory });
  const cwd = path.join(directory, "package");
  editJson(path.join(cwd, "package.json"), (manifest) => delete manifest.scripts);
  const identity = "-c user.name=test -c user.email=test@example.com";
  run("sh", ["-ec", `git init; git add --all --force; git ${identity} commit --no-gpg-sign -m Snapshot`], { cwd });

  const project = install("npm 12");
  assert.throws(() => project.shell(`npm install --save-dev "git+file://${cwd}"`), /EALLOWGIT/);
  project.shell(`npm install --save-dev --allow-git=root "git+file://${cwd}"`);
  project.follow(project.doctor("npx tersest", 1));
  project.shell("npm ci");
  assertSwapped(project, "npm 12");
});

test("pnpm 12 ignores overrides in package.json, and the doctor moves them", () => {
  const project = install("pnpm 12", { fields: { pnpm: { overrides: { terser: PUBLISHED } } } });
  assertUsesTerser(project);
  project.follow(project.doctor(FROM_REGISTRY, 1));
  assertSwapped(project, "pnpm 12");
  assert.equal(project.shell("pnpm exec tersest --version"), `tersest ${version}\n`);
});

for (const [manager, fieldsWith] of [
  ["pnpm 10", (overrides) => ({ pnpm: { overrides } })],
  ["bun", (resolutions) => ({ resolutions })],
]) {
  test(`${manager} keeps the overrides that the project has`, () => {
    const project = install(manager, { fields: fieldsWith({ entities: "4.4.0" }) });
    project.follow(project.doctor(FROM_REGISTRY, 1));
    assertSwapped(project, manager);
    const lock = fs.readFileSync(path.join(project.root, manager === "bun" ? "bun.lock" : "pnpm-lock.yaml"), "utf8");
    assert.match(lock, /entities"?: "?4\.4\.0"?,?\n +"?terser/);
  });
}

test("bun runs the addon, and the doctor, without Node", () => {
  const project = install("bun");
  project.follow(project.doctor("bun x --bun tersest", 1));
  assert.deepEqual(project.build("bun").engines, ["addon"]);
  assert.match(project.doctor("bun run --bun tersest", 0), /loads the native addon/);
});

test("under Plug'n'Play, the doctor runs from yarn dlx, and WebAssembly takes over", () => {
  const project = install("yarn 4");
  project.follow(project.doctor("yarn dlx --quiet tersest", 1));
  assert.match(project.doctor("yarn dlx --quiet tersest", 0), /loads the native addon/);
  assert.deepEqual(project.build("yarn node --no-addons").engines, ["wasm"]);
  assert.match(project.doctor("NODE_OPTIONS=--no-addons yarn tersest", 0), /loads WebAssembly/);
});
