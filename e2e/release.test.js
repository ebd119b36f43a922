"use strict";

// Rehearses a release with the workflow's scripts, and installs it as users will. See docs/testing.md.

const assert = require("node:assert/strict");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { after, before, test } = require("node:test");
const { PACKAGED_PLATFORMS, currentPlatform, platformPackage } = require("../lib/platform.js");
const { version } = require("../package.json");
const { binaryName } = require("../scripts/build.js");
const { tooNewGlibc } = require("../scripts/sysroot.js");
const { run, runNode } = require("./command.js");
const { startRegistry } = require("./registry.js");
const { TOOLS } = require("./tools.js");
const { copyCheckout } = require("./workspace.js");

const root = path.dirname(__dirname);
const directory = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "tersest-release-")));
const checkout = path.join(directory, "checkout");
const OVERRIDE = { terser: "npm:tersest@^5" };
const ownPackage = platformPackage(currentPlatform());

let registry, env;

before(async () => {
  registry = await startRegistry(directory);
  const npmrc = path.join(directory, "npmrc");
  fs.writeFileSync(
    npmrc,
    `registry=${registry.url}\n${registry.url.slice("http:".length)}:_authToken=${registry.token}\n`,
  );
  const settings = { userconfig: npmrc, registry: registry.url, cache: path.join(directory, "npm-cache") };
  env = {
    ...Object.fromEntries(
      Object.entries(settings).flatMap(([key, value]) => [
        [`npm_config_${key}`, value],
        [`NPM_CONFIG_${key.toUpperCase()}`, value],
      ]),
    ),
    npm_config_audit: "false",
    TERSEST_QUIET: "",
  };

  copyCheckout(checkout);
  fs.cpSync(path.join(root, "wasm"), path.join(checkout, "wasm"), { recursive: true });
  // The other platforms' binaries cannot be built here. Their packages are published with a stand-in.
  const binaries = path.join(directory, "binaries");
  fs.mkdirSync(binaries);
  for (const platform of PACKAGED_PLATFORMS)
    fs.writeFileSync(path.join(binaries, `tersest.${platform}.node`), platform);
  fs.copyFileSync(path.join(root, binaryName), path.join(binaries, binaryName));
  runNode(["scripts/stage-release.js", binaries, "git+https://example.com/tersest.git"], { cwd: checkout });
  runNode(["scripts/publish.js"], { cwd: checkout, env });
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

function assertWebAssembly(project) {
  const { binary, stderr } = use(project);
  assert.equal(binary, undefined);
  assert.match(stderr, /^tersest has no native binary .* WebAssembly .* optional dependencies.*\n$/);
}

test("a release that has stopped halfway can be repeated", () => {
  const { stdout } = runNode(["scripts/publish.js"], { cwd: checkout, env });
  assert.equal(stdout.match(/is already published/g).length, PACKAGED_PLATFORMS.length + 1);
});

test("npm installs one binary, which needs no newer C library than Node does", () => {
  const project = makeProject("npm", { overrides: OVERRIDE });
  npm(project, "install");
  assert.equal(tooNewGlibc(assertNative(project)), undefined);
  assert.deepEqual(fs.readdirSync(path.join(project, "node_modules/@tersest")), [currentPlatform()]);
  assert.equal(run("sh", ["-c", "echo 'f( )' | node_modules/.bin/terser"], { cwd: project }).stdout, "f();\n");
});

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

test("a lock file from another platform", () => {
  const project = makeProject("foreign-lock", { overrides: OVERRIDE });
  npm(project, "install", "--os=aix", "--cpu=ppc64");
  assertWebAssembly(project);
  npm(project, "ci");
  assertNative(project);
});

test("a lock file without this platform's binary, as npm 10 writes", () => {
  const project = makeProject("short-lock", { overrides: OVERRIDE });
  npm(project, "install", "--package-lock-only");
  const file = path.join(project, "package-lock.json");
  const lock = JSON.parse(fs.readFileSync(file, "utf8"));
  assert.ok(`node_modules/${ownPackage}` in lock.packages);
  delete lock.packages[`node_modules/${ownPackage}`];
  fs.writeFileSync(file, JSON.stringify(lock));
  npm(project, "install");
  // Some versions of npm mend the lock file.
  if (fs.existsSync(path.join(project, "node_modules", ownPackage))) assertNative(project);
  else assertWebAssembly(project);
});

test("no binary at all", () => {
  const project = makeProject("no-binary", { overrides: OVERRIDE });
  npm(project, "install", "--omit=optional");
  assertWebAssembly(project);
});
