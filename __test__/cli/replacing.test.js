"use strict";

// Files that a rename cannot replace, or would leave with another owner or fewer names.

const assert = require("node:assert/strict");
const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const { describe, test } = require("node:test");
const { binaryName } = require("../../scripts/build.js");
const { POSIX_ONLY, project } = require("./project.js");

const ROOT = path.join(__dirname, "../..");
const SOURCE = "var a = 1 ;\n";
const MINIFIED = "var a=1;";
const OLD = "the old text, which is longer than the new";
const ARGS = ["a.js", "-o", "out/b.js"];

const AS_ROOT = {
  skip:
    spawnSync(process.execPath, ["-e", "process.setgroups([])"]).status !== 0 &&
    "needs root, and a Node that can change its user",
};
const CAN_MOUNT = {
  skip: spawnSync("unshare", ["--map-root-user", "--mount", "true"]).status !== 0 && "needs a mount namespace",
};

test("hard links stay links, whether the file shrinks or grows", (t) => {
  for (const old of [OLD, "x"]) {
    const folder = project(t, { "a.js": SOURCE, "out/b.js": old });
    fs.linkSync(folder.at("out/b.js"), folder.at("link.js"));
    folder.succeeds(ARGS);
    folder.holds({ "a.js": SOURCE, "out/b.js": MINIFIED, "link.js": MINIFIED });
  }
});

test("inputs that are hard links to each other are minified in place", (t) => {
  const folder = project(t, { "src/a.js": SOURCE });
  fs.linkSync(folder.at("src/a.js"), folder.at("src/b.js"));
  folder.succeeds(["src", "--out-dir", "src"]);
  folder.holds({ "src/a.js": MINIFIED, "src/b.js": MINIFIED });
  assert.equal(fs.statSync(folder.at("src/a.js")).nlink, 2);
});

test("an output that is a hard link to its input does not take the input with it", (t) => {
  const folder = project(t, { "src/a.js": SOURCE });
  fs.mkdirSync(folder.at("dist"));
  for (const name of ["src/b.js", "dist/a.js", "dist/b.js", "one.js"])
    fs.linkSync(folder.at("src/a.js"), folder.at(name));
  folder.succeeds(["src", "--out-dir", "dist"]);
  folder.succeeds(["src/a.js", "-o", "one.js"]);
  const outputs = { "dist/a.js": MINIFIED, "dist/b.js": MINIFIED, "one.js": MINIFIED };
  folder.holds({ "src/a.js": SOURCE, "src/b.js": SOURCE, ...outputs });
});

test("outputs of different inputs that are hard links to each other are refused", (t) => {
  const files = { "src/a.js": "a()", "src/b.js": "b()", "dist/a.js": OLD };
  const folder = project(t, files);
  fs.linkSync(folder.at("dist/a.js"), folder.at("dist/b.js"));
  folder.fails(["src", "--out-dir", "dist"], /would both be written to dist.b.js, which is also dist.a.js/);
  folder.holds({ ...files, "dist/b.js": OLD });
});

test("a file that nothing else needs is replaced at one stroke", POSIX_ONLY, (t) => {
  const folder = project(t, { "a.js": SOURCE, "out/b.js": OLD });
  const reader = fs.openSync(folder.at("out/b.js"));
  t.after(() => fs.closeSync(reader));
  folder.succeeds(ARGS);
  assert.deepEqual([fs.readFileSync(reader, "utf8"), folder.read("out/b.js")], [OLD, MINIFIED]);
});

test("if overwriting fails halfway, the whole new text stays in a copy that the error names", (t) => {
  const folder = project(t, { "a.js": SOURCE, "out/b.js": OLD });
  fs.linkSync(folder.at("out/b.js"), folder.at("link.js"));
  const first = `fs.ftruncateSync = () => { throw new Error("EIO: i/o error"); }`;
  const stderr = folder.fails(ARGS, /^ERROR: cannot write out\/b.js: EIO: i\/o error; its whole new text is in /, {
    first,
  });
  assert.equal(fs.readFileSync(/ is in (.*)/.exec(stderr)[1], "utf8"), MINIFIED);
});

describe("another user's file", AS_ROOT, () => {
  const [OWNER, USER, TEAM] = [61_001, 61_002, 61_003];

  /** Other users may not be able to read the checkout. */
  function readablePackage(t) {
    const { at } = project(t);
    const binary = process.env.TERSEST_BINARY || path.join(ROOT, binaryName);
    for (const name of ["bin", "lib", "wasm", "package.json"].filter((each) => fs.existsSync(path.join(ROOT, each)))) {
      fs.cpSync(path.join(ROOT, name), at(name), { recursive: true });
    }
    fs.copyFileSync(binary, at(binaryName));
    spawnSync("chmod", ["-R", "a+rX", at(".")]);
    return { bin: at("bin/terser"), env: { TERSEST_BINARY: at(binaryName) } };
  }

  /** out/b.js belongs to OWNER and TEAM. `asUser` runs the command as USER, who is in TEAM. */
  function shared(t, { folderMode, fileMode = 0o664, owner = OWNER }) {
    const folder = project(t, { "a.js": SOURCE, "out/b.js": OLD });
    fs.mkdirSync(folder.at("tmp"));
    fs.chownSync(folder.at("out/b.js"), owner, TEAM);
    const modes = { ".": 0o755, "a.js": 0o644, tmp: 0o1777, out: folderMode, "out/b.js": fileMode };
    for (const [name, mode] of Object.entries(modes)) fs.chmodSync(folder.at(name), mode);
    const first = `process.setgroups([${TEAM}]); process.setgid(${USER}); process.setuid(${USER})`;
    const { bin, env } = readablePackage(t);
    const assertText = (text) => {
      folder.holds({ "a.js": SOURCE, "out/b.js": text });
      const { uid, gid, mode } = fs.statSync(folder.at("out/b.js"));
      assert.deepEqual([uid, gid, mode & 0o7777], [owner, TEAM, fileMode]);
    };
    return { folder, assertText, asUser: { bin, first, env: { ...env, TMPDIR: folder.at("tmp") } } };
  }

  for (const [name, setting] of Object.entries({
    "in a shared folder": { folderMode: 0o777 },
    "in a sticky folder": { folderMode: 0o1777, fileMode: 0o666 },
    "in a folder that is closed to new files": { folderMode: 0o755 },
    "that is the user's own, but the team's too": { folderMode: 0o777, owner: USER },
  })) {
    test(`${name} keeps its owner, group and mode`, (t) => {
      const { folder, assertText, asUser } = shared(t, setting);
      folder.succeeds(ARGS, asUser);
      assertText(MINIFIED);
    });
  }

  test("keeps them, and its set-user-ID bit, when root replaces it", (t) => {
    const { folder, assertText } = shared(t, { folderMode: 0o755, fileMode: 0o4755 });
    folder.succeeds(ARGS);
    assertText(MINIFIED);
  });

  test("that is write-protected stays", (t) => {
    const { folder, assertText, asUser } = shared(t, { folderMode: 0o777, fileMode: 0o644 });
    folder.fails(ARGS, /cannot write out\/b.js: EACCES/, asUser);
    assertText(OLD);
  });

  test("stays if there is nowhere to keep a copy", (t) => {
    const { folder, assertText, asUser } = shared(t, { folderMode: 0o755 });
    fs.chmodSync(folder.at("tmp"), 0o755);
    folder.fails(ARGS, /cannot write out\/b.js: neither its folder nor .*tmp can hold a copy \(EACCES\)/, asUser);
    assertText(OLD);
  });
});

describe("mounts", CAN_MOUNT, () => {
  /** The mounts last only as long as the script. */
  const withMounts = (folder, script) =>
    folder.shell(`unshare --map-root-user --mount sh -ec 'terser() { "$NODE" "$BIN" "$@"; }; ${script}'`);

  test("a file that is a mount point is written through", (t) => {
    const folder = project(t, { "a.js": SOURCE, "host.js": OLD, "out/b.js": "" });
    const { status, stderr } = withMounts(folder, "mount --bind host.js out/b.js; terser a.js -o out/b.js");
    assert.deepEqual([status, stderr], [0, ""]);
    folder.holds({ "a.js": SOURCE, "host.js": MINIFIED, "out/b.js": "" });
  });

  test("two new outputs that a mounted folder makes one file are refused", (t) => {
    const files = { "a.js": SOURCE, "x/keep": "", "y/keep": "" };
    const folder = project(t, files);
    const { status, stderr } = withMounts(folder, "mount --bind x y; terser a.js -o x/m --name-cache y/m");
    assert.deepEqual([status, stderr], [1, "ERROR: two outputs would be written to y/m, which is also x/m\n"]);
    folder.holds(files);
  });

  test("a disk with room for the copy but not for the file leaves both whole", (t) => {
    const large = `f("${"x".repeat(700_000)}");`;
    const folder = project(t, { "a.js": large, "out/keep": "" });
    const { stdout, stderr } = withMounts(
      folder,
      `mount -t tmpfs -o size=1m small out; printf old > out/b.js; ln out/b.js out/link.js
      terser a.js -o out/b.js || cat out/b.js out/.tersest-*.partial`,
    );
    assert.match(stderr, /^ERROR: cannot write out\/b.js: ENOSPC.*; its whole new text is in .*\.partial\n$/);
    assert.ok(stdout === `old${large}`);
  });
});
