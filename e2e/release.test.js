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
const { version } = require("../package.json");
const { binaryName } = require("../scripts/build.js");
const { tooNewGlibc } = require("../scripts/sysroot.js");
const { run, runNode } = require("./command.js");
const { publishTo } = require("./published.js");
const { startRegistry } = require("./registry.js");
const { copyCheckout } = require("./workspace.js");

const root = path.dirname(__dirname);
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

const readJson = (...parts) => JSON.parse(fs.readFileSync(path.join(...parts), "utf8"));

/** Another copy of the checkout, with the dependencies that staging has installed. */
function freshCheckout(name) {
  const copy = path.join(directory, name);
  copyCheckout(copy);
  fs.symlinkSync(path.join(checkout, "node_modules"), path.join(copy, "node_modules"));
  return copy;
}

test("a new version reaches every manifest, and changes nothing else in them", () => {
  const copy = freshCheckout("next-version");
  npm(copy, "version", "5.99.100", "--no-git-tag-version");
  for (const folder of [...PACKAGED_PLATFORMS.map((platform) => `npm/${platform}`), "lib/plugins/terser"]) {
    const committed = readJson(root, folder, "package.json");
    assert.deepEqual(readJson(copy, folder, "package.json"), { ...committed, version: "5.99.100" });
  }
});

test("nothing is published without the WebAssembly and every binary", () => {
  const [copy, binaries] = [freshCheckout("incomplete"), fs.mkdtempSync(path.join(directory, "binaries-"))];
  const stage = () => runNode(["scripts/stage-release.js", binaries, "git+https://example.com/a.git"], { cwd: copy });
  assert.throws(stage, /no WebAssembly of this source/);
  fs.cpSync(path.join(checkout, "wasm"), path.join(copy, "wasm"), { recursive: true });
  for (const platform of PACKAGED_PLATFORMS.slice(1)) fs.writeFileSync(`${binaries}/tersest.${platform}.node`, "");
  assert.throws(stage, new RegExp(`Missing .*\\(tersest.${PACKAGED_PLATFORMS[0]}.node\\)$`, "m"));
  assert.throws(() => runNode(["scripts/publish.js"], { cwd: copy, env }), /incomplete: missing tersest\./);
});

test("a release that has stopped before the main package can be repeated", () => {
  npm(checkout, "unpublish", "tersest", "--force");
  runNode(["scripts/publish.js"], { cwd: checkout, env: { ...env, npm_config_loglevel: "silent" } });
  const { optionalDependencies } = JSON.parse(npm(directory, "view", "tersest", "--json").stdout);
  assert.deepEqual(
    optionalDependencies,
    Object.fromEntries(PACKAGED_PLATFORMS.map((p) => [platformPackage(p), version])),
  );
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
  const list = (folder) => fs.readdirSync(path.join(project, "node_modules", folder)).toSorted();
  assert.deepEqual(list("@tersest"), [path.basename(ownPackage)]);
  assert.deepEqual(list(ownPackage), ["LICENSE", "README.md", "package.json", binaryName]);
  assert.ok(!list("terser").some((name) => name.endsWith(".node")));
  // npm's provenance check reads it.
  for (const name of [ownPackage, "terser"]) {
    assert.equal(readJson(project, "node_modules", name, "package.json").repository.type, "git");
  }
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
