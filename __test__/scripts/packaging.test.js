"use strict";

const assert = require("node:assert/strict");
const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { describe, test } = require("node:test");
const { PACKAGED_PLATFORMS, currentPlatform, platformPackage } = require("../../lib/platform.js");
const { version } = require("../../package.json");
const { binaryName } = require("../../scripts/build.js");
const { tooNewGlibc } = require("../../scripts/sysroot.js");

const root = path.join(__dirname, "../..");
const binary = process.env.TERSEST_BINARY ?? path.join(root, binaryName);
const read = (...parts) => fs.readFileSync(path.resolve(root, ...parts), "utf8");

/** A copy of the package that has no binary, in a project of its own. */
function copyPackage(t) {
  const project = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "tersest packaging ")));
  t.after(() => fs.rmSync(project, { recursive: true }));
  const copy = path.join(project, "node_modules", "tersest");
  for (const name of ["package.json", "LICENSE", "index.js", "lib", "npm", "scripts"]) {
    fs.cpSync(path.join(root, name), path.join(copy, name), { recursive: true });
  }
  return { project, copy };
}

function node(args, cwd, env) {
  return spawnSync(process.execPath, args, {
    cwd,
    encoding: "utf8",
    env: { ...process.env, TERSEST_BINARY: "", ...env },
  });
}

describe("the binary loader", () => {
  const minifyIn = (project, env) => node(["-p", 'require("tersest").minify_sync("f ( )").code'], project, env);

  function installPlatformPackage(project, changes) {
    const directory = path.join(project, "node_modules", platformPackage(currentPlatform()));
    const manifest = { ...JSON.parse(read("npm", currentPlatform(), "package.json")), ...changes };
    fs.cpSync(binary, path.join(directory, binaryName));
    fs.writeFileSync(path.join(directory, "package.json"), JSON.stringify(manifest));
  }

  test("says what to do about a missing binary", (t) => {
    const { project, copy } = copyPackage(t);
    const { stderr } = minifyIn(project);
    assert.ok(stderr.includes(`no native binary for ${currentPlatform()}`), stderr);
    assert.ok(stderr.includes(`npm run build --prefix "${copy}"`), stderr);
  });

  test("names a binary that cannot be loaded", (t) => {
    const { project, copy } = copyPackage(t);
    fs.writeFileSync(path.join(copy, binaryName), "not a library");
    assert.match(minifyIn(project).stderr, /tersest cannot load .*\.node/);
    assert.match(minifyIn(project, { TERSEST_BINARY: "absent.node" }).stderr, /TERSEST_BINARY names absent\.node/);
  });

  test("knows musl by the process, wherever the system keeps it", { skip: process.platform !== "linux" }, () => {
    const platformWith = (library) => {
      const script = `fs.readSync = () => 0;
        const own = require.resolve("./lib/platform.js");
        fs.readFileSync = (file) => (file === own ? ${JSON.stringify(read("lib/platform.js"))} : "7f0-7f1 r-xp 0 fe:00 1 ${library}\\n");
        require(own).currentPlatform()`;
      return node(["-p", script], root).stdout.trim().split("-")[2];
    };
    const musl = [
      "/lib/ld-musl-x86_64.so.1",
      "/usr/lib/libc.so",
      "/usr/lib64/libc.so",
      "/usr/lib/x86_64-linux-musl/libc.so",
    ];
    for (const library of musl) assert.equal(platformWith(library), "musl", library);
    for (const library of ["/usr/lib/libc.so.6", "/lib64/libc-2.28.so"])
      assert.equal(platformWith(library), "gnu", library);
  });

  test("takes the platform package", (t) => {
    const { project } = copyPackage(t);
    installPlatformPackage(project);
    assert.equal(minifyIn(project).stdout.trim(), "f();");
  });

  test("refuses a platform package of another version, and needs none beside a local binary", (t) => {
    const { project, copy } = copyPackage(t);
    installPlatformPackage(project, { version: "0.0.1" });
    assert.match(minifyIn(project).stderr, /found version 0\.0\.1/);
    fs.cpSync(binary, path.join(copy, binaryName));
    assert.equal(minifyIn(project).stdout.trim(), "f();");
  });
});

describe("the prepare script", () => {
  /** With no cargo on PATH, a build that starts also fails. */
  function startsBuild(copy, env) {
    const { status, stderr } = node([path.join(copy, "scripts/prepare.js")], copy, { PATH: copy, ...env });
    if (status !== 0) assert.match(stderr, /Install Rust/);
    return status !== 0;
  }

  test("builds for a git dependency, and not in the checkout", (t) => {
    const { project, copy } = copyPackage(t);
    const npm = { npm_config_user_agent: "npm/11.0.0", INIT_CWD: project };
    assert.equal(startsBuild(copy, { ...npm, npm_config_local_prefix: project }), true);
    assert.equal(startsBuild(copy, { ...npm, npm_config_local_prefix: copy }), false);
    const yarn = { npm_config_user_agent: "yarn/1.22.22" };
    assert.equal(startsBuild(copy, { ...yarn, INIT_CWD: project }), true);
    assert.equal(startsBuild(copy, { ...yarn, INIT_CWD: path.join(copy, "lib") }), false);
  });
});

describe("releasing", () => {
  test("every manifest has the package's version", () => {
    const platforms = PACKAGED_PLATFORMS.map((platform) => `npm/${platform}`);
    for (const folder of [...platforms, "lib/plugins/terser"]) {
      assert.equal(JSON.parse(read(folder, "package.json")).version, version, `${folder} needs: npm run version`);
    }
    assert.equal(/^version = "(.*)"/m.exec(read("Cargo.toml"))[1], version);
  });

  test("the loader knows each platform package by its name", () => {
    const folders = fs.readdirSync(path.join(root, "npm")).toSorted();
    const names = folders.map((platform) => JSON.parse(read("npm", platform, "package.json")).name);
    assert.deepEqual(names, PACKAGED_PLATFORMS.map(platformPackage));
  });

  test("a binary that needs a newer C library than Node does is noticed", (t) => {
    const file = path.join(copyPackage(t).project, "binary");
    const needs = (...versions) => {
      fs.writeFileSync(file, `\0${versions.map((version) => `GLIBC_${version}\0`).join("")}`);
      return tooNewGlibc(file);
    };
    assert.deepEqual([needs("2.2.5", "2.28", "2.3"), needs("2.2.5", "2.34", "2.29")], [undefined, "2.34"]);
  });

  test("the workflow builds every platform that has a package", () => {
    const built = [...read(".github/workflows/release.yml").matchAll(/\{ platform: ([\w-]+)/g)].map(
      (match) => match[1],
    );
    assert.deepEqual(built.toSorted(), PACKAGED_PLATFORMS);
  });

  test("the workflows use the compiler that the PGO profile is for", () => {
    const [, used] = /rust-toolchain@(\S+)/.exec(read(".github/actions/setup/action.yml"));
    assert.equal(used, JSON.parse(read("pgo/linux-x64-gnu.json")).compiler.split(" ")[1]);
  });

  test(
    "a profile is trained where there is none, but not on Windows arm64",
    { skip: process.platform === "win32" },
    (t) => {
      const { project } = copyPackage(t);
      const stub = (name, script) =>
        fs.writeFileSync(path.join(project, name), `#!/bin/sh\n${script}`, { mode: 0o755 });
      stub("npm", 'echo "npm $*"');
      const trainsOn = (platform) => {
        stub("node", `echo ${platform}`);
        const options = { cwd: root, encoding: "utf8", env: { PATH: project } };
        const { stdout } = spawnSync("/bin/sh", [".github/build-and-test.sh"], options);
        assert.match(stdout, /npm run build -- --strict\nnpm test/);
        return stdout.includes("npm run train");
      };
      assert.deepEqual(
        PACKAGED_PLATFORMS.filter((platform) => !trainsOn(platform)),
        ["linux-x64-gnu", "win32-arm64-msvc"],
      );
    },
  );
});

test("the tarball holds all that builds the binary", () => {
  const options = { cwd: root, encoding: "utf8", shell: true };
  // npm 12 prints an object, and earlier ones an array.
  const [{ files }] = Object.values(
    JSON.parse(spawnSync("npm pack --dry-run --json --ignore-scripts", options).stdout),
  );
  const packed = files.map((file) => file.path);
  const sources = ["src", "crates", "lib", "pgo"].flatMap((folder) =>
    fs
      .readdirSync(path.join(root, folder), { recursive: true })
      .map((name) => `${folder}/${name.replaceAll("\\", "/")}`),
  );
  const needed = [...sources, "Cargo.toml", "Cargo.lock", "build.rs", ".cargo/config.toml", "scripts/build.js"];
  const missing = needed.filter((file) => fs.statSync(path.join(root, file)).isFile() && !packed.includes(file));
  assert.deepEqual(missing, []);
});

test("the package exports every subpath that terser does", () => {
  const { exports } = require("../../package.json");
  for (const subpath of Object.keys(require("terser/package.json").exports)) assert.ok(subpath in exports, subpath);
});

test("the docs give each recipe exactly as the end-to-end test follows it", () => {
  const page = read("README.md") + read("docs/bundlers.md");
  for (const recipe of fs.readdirSync(path.join(root, "e2e/project/recipes"))) {
    assert.ok(page.includes(`\n${read("e2e/project/recipes", recipe)}\`\`\``), recipe);
  }
});

test("each tool's recipe is made of the lines that the framework test builds with", () => {
  const { selectCases } = require("../../e2e/frameworks/cases.js");
  const sections = read("docs/bundlers.md").split(/^## /m);
  const anchorOf = (section) => section.split("\n")[0].toLowerCase().replace(".", "").replaceAll(" ", "-");
  for (const { section, tool, ours } of selectCases([])) {
    const recipe = sections.find((text) => anchorOf(text) === section) ?? assert.fail(`There is no ${section}`);
    // Vite's is given whole, and the test above holds it.
    if (!ours || section === "vite") continue;
    const setup = `e2e/frameworks/tools/${tool}/setups/${ours}`;
    const lines = read(setup, fs.readdirSync(path.join(root, setup))[0]).split("\n");
    let next = 0;
    for (const line of /```js(?:on)?\n(.*?)\n```/s.exec(recipe)[1].split("\n")) {
      next = lines.indexOf(line, next) + 1;
      assert.ok(next > 0, `${section}: ${line}`);
    }
  }
});
