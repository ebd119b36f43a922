"use strict";

// Rehearses a release with the workflow's scripts, and installs it as users will. See docs/testing.md.

const assert = require("node:assert/strict");
const { execFile } = require("node:child_process");
const { once } = require("node:events");
const fs = require("node:fs");
const http = require("node:http");
const os = require("node:os");
const path = require("node:path");
const { json } = require("node:stream/consumers");
const { after, before, test } = require("node:test");
const { promisify } = require("node:util");
const { PACKAGED_PLATFORMS, currentPlatform, platformPackage } = require("../lib/platform.js");
const { binaryName } = require("../scripts/build.js");
const { tooNewGlibc } = require("../scripts/sysroot.js");
const { run, runNode } = require("./command.js");
const { publishTo } = require("./published.js");
const { startRegistry } = require("./registry.js");

const directory = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "tersest-release-")));
const OVERRIDE = { terser: "npm:tersest@^5" };
const ownPackage = platformPackage(currentPlatform());

let registry, checkout, env;

before(async () => {
  registry = await startRegistry(directory);
  ({ checkout, env } = publishTo(registry, directory));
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

test("a maintainer can make the workflow the publisher of packages that do not exist yet", async (t) => {
  // The other registry knows nothing of trusted publishers.
  const [versions, trusted] = [{ tersest: ["1.0.0"] }, {}];
  const server = http.createServer(async (request, response) => {
    const [, isTrust, name] = /^\/(-\/package\/)?(.*?)(?:\/trust)?$/.exec(decodeURIComponent(request.url));
    const body = request.method === "GET" ? {} : await json(request);
    if (request.method === "PUT") versions[name] = Object.keys(body.versions);
    if (isTrust && versions[name]) trusted[name] = body;
    const [latest] = versions[name] ?? [];
    response.writeHead(latest ? 200 : 404, { "content-type": "application/json" });
    const found = { name, "dist-tags": { latest }, versions: { [latest]: { name, version: latest } } };
    response.end(JSON.stringify(isTrust ? body : found));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  t.after(() => server.close());
  const address = `//127.0.0.1:${server.address().port}/`;
  const userconfig = path.join(directory, "trust-npmrc");
  fs.writeFileSync(userconfig, `registry=http:${address}\n${address}:_authToken=rehearsal\nupdate-notifier=false\n`);
  const options = {
    cwd: checkout,
    env: { PATH: process.env.PATH, HOME: directory, npm_config_userconfig: userconfig },
  };
  await promisify(execFile)(process.execPath, ["scripts/trust-workflow.js", "someone/tersest"], options);

  const platforms = PACKAGED_PLATFORMS.map(platformPackage);
  assert.deepEqual(versions, { tersest: ["1.0.0"], ...Object.fromEntries(platforms.map((name) => [name, ["0.0.0"]])) });
  for (const name of [...platforms, "tersest"]) {
    const [{ claims, permissions }] = trusted[name];
    assert.deepEqual([claims.repository, permissions], ["someone/tersest", ["createPackage"]]);
    const workflow = fs.readFileSync(path.join(checkout, ".github/workflows", claims.workflow_ref.file), "utf8");
    assert.match(workflow, new RegExp(`^ +environment: ${claims.environment}$`, "m"));
  }
});

test("npm installs one binary, which needs no newer C library than Node does", () => {
  const project = makeProject("npm", { overrides: OVERRIDE });
  npm(project, "install");
  assert.equal(tooNewGlibc(assertNative(project)), undefined);
  assert.deepEqual(fs.readdirSync(path.join(project, "node_modules/@tersest")), [currentPlatform()]);
  assert.equal(run("sh", ["-c", "echo 'f( )' | node_modules/.bin/terser"], { cwd: project }).stdout, "f();\n");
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
