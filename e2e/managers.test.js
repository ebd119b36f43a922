"use strict";

// Puts the published package in terser's place with each package manager. See docs/testing.md.

const assert = require("node:assert/strict");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { after, before, test } = require("node:test");
const { version } = require("../package.json");
const { binaryName } = require("../scripts/build.js");
const { run, runNode } = require("./command.js");
const { publishTo } = require("./published.js");
const { startRegistry } = require("./registry.js");
const { TOOLS } = require("./tools.js");

const directory = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "tersest-managers-")));
const OVERRIDE = { terser: "npm:tersest@^5" };

let registry, env;

before(async () => {
  registry = await startRegistry(directory);
  ({ env } = publishTo(registry, directory));
});

after(() => {
  registry?.stop();
  fs.rmSync(directory, { recursive: true, force: true });
});

/** It uses terser only through a tool. */
function makeProject(name, fields) {
  const project = path.join(directory, name);
  fs.mkdirSync(project, { recursive: true });
  const manifest = { name: "project", private: true, dependencies: { "html-minifier-terser": "7.2.0" }, ...fields };
  fs.writeFileSync(path.join(project, "package.json"), JSON.stringify(manifest));
  fs.writeFileSync(
    path.join(project, "use.cjs"),
    `require("html-minifier-terser")
      .minify("<script>function area(radius) { return 2 * 1.5 * radius; }</script>", { minifyJS: true })
      .then((html) => console.log(JSON.stringify({ html, modules: Object.keys(require.cache) })));`,
  );
  return project;
}

const npm = (project, ...args) => run("npm", args, { cwd: project, env });

/** Returns the binary that did the work, if one did, and what was said on standard error. */
function use(project, [command, ...args] = [process.execPath]) {
  const { stdout, stderr } = run(command, [...args, "use.cjs"], { cwd: project, env });
  const { html, modules } = JSON.parse(stdout);
  assert.equal(html, "<script>function area(e){return 3*e}</script>");
  return { binary: modules.find((file) => file.endsWith(".node")), stderr };
}

function assertNative(project, launcher) {
  const { binary, stderr } = use(project, launcher);
  assert.equal(path.basename(String(binary)), binaryName);
  assert.equal(stderr, "");
  return binary;
}

test("npm, in a project that already has terser", () => {
  const project = makeProject("switch", {});
  npm(project, "install");
  // npm keeps a locked terser whose version is in the range, whatever name the override gives.
  makeProject("switch", { overrides: { terser: `npm:tersest@~${version}` } });
  npm(project, "install");
  assertNative(project);
});

test("yarn 1", () => {
  const project = makeProject("yarn-1", { resolutions: OVERRIDE });
  const flags = ["--non-interactive", "--registry", registry.url, "--cache-folder", path.join(directory, "yarn-cache")];
  runNode([TOOLS.yarn1, "install", ...flags], { cwd: project, env: { ...env, YARN_REGISTRY: registry.url } });
  assertNative(project);
});

test("yarn 4, with Plug'n'Play", () => {
  const project = makeProject("yarn-4", { resolutions: OVERRIDE });
  const settings = {
    npmRegistryServer: registry.url,
    unsafeHttpWhitelist: ["127.0.0.1"],
    globalFolder: path.join(directory, "yarn-global"),
    enableImmutableInstalls: false,
    enableTelemetry: false,
    // The package is seconds old.
    npmMinimalAgeGate: 0,
  };
  fs.writeFileSync(path.join(project, ".yarnrc.yml"), JSON.stringify(settings));
  runNode([TOOLS.yarn4, "install"], { cwd: project, env: { ...env, YARN_NPM_REGISTRY_SERVER: registry.url } });
  assertNative(project, [process.execPath, TOOLS.yarn4, "node"]);
  const { binary, stderr } = use(project, [process.execPath, TOOLS.yarn4, "node", "--no-addons"]);
  assert.deepEqual([binary, /WebAssembly/.test(stderr)], [undefined, true]);
});

test("pnpm", () => {
  const project = makeProject("pnpm", { pnpm: { overrides: OVERRIDE } });
  const flags = ["--no-frozen-lockfile", "--store-dir", path.join(directory, "pnpm-store")];
  runNode([TOOLS.pnpm, "install", ...flags], { cwd: project, env: { ...env, XDG_CACHE_HOME: directory } });
  assertNative(project);
});

test("bun", () => {
  const project = makeProject("bun", { overrides: OVERRIDE });
  const flags = ["--registry", registry.url, "--cache-dir", path.join(directory, "bun-cache")];
  run(TOOLS.bun, ["install", ...flags], { cwd: project, env });
  assertNative(project);
  assertNative(project, [TOOLS.bun]);
});
