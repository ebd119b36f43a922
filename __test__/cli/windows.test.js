"use strict";

// The forms of path that only Windows has.

const assert = require("node:assert/strict");
const { spawnSync } = require("node:child_process");
const { once } = require("node:events");
const fs = require("node:fs");
const net = require("node:net");
const path = require("node:path");
const { describe, test } = require("node:test");
const { WINDOWS_ONLY, project } = require("./project.js");

const FILES = { "src/a.js": "a( )", "src/sub/b.js": "b( )" };

function newDrive(t) {
  const drive = [..."YXWVUTS"].map((letter) => `${letter}:`).find((each) => !fs.existsSync(`${each}\\`));
  spawnSync("subst", [drive, project(t).at(".")]);
  t.after(() => spawnSync("subst", [drive, "/d"]));
  return drive;
}

/** A drive letter such as `Y:` that holds these files. Wine cannot make one, so there TERSEST_TEST_DRIVE lends one. */
function driveWith(t, files) {
  const drive = process.env.TERSEST_TEST_DRIVE ?? newDrive(t);
  for (const [name, text] of Object.entries(files)) {
    const file = `${drive}/${name}`;
    if (name.includes("/")) fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, text);
  }
  return drive;
}

describe("on Windows", WINDOWS_ONLY, () => {
  test("NUL takes the output, however it is spelled", (t) => {
    const folder = project(t, FILES);
    for (const device of ["\\\\.\\NUL", "//./nul", "NUL", "nul"])
      assert.equal(folder.succeeds(["src/a.js", "-o", device]), "");
    folder.holds(FILES);
  });

  test("a named pipe takes the output", async (t) => {
    const pipe = `\\\\.\\pipe\\tersest-test-${process.pid}`;
    const server = net.createServer().listen(pipe);
    t.after(() => server.close());
    const received = once(server, "connection").then(([socket]) => socket.toArray());
    const child = project(t, FILES).start(["src/a.js", "-o", pipe]);
    assert.deepEqual(await once(child, "close"), [0, null]);
    assert.equal((await received).join(""), "a();");
  });

  test("long paths work in patterns, inputs and outputs", (t) => {
    const folder = project(t, FILES);
    const long = (name) => path.toNamespacedPath(folder.at(name));
    assert.equal(folder.succeeds([long("src/**/?.js")]), "a();b();\n");
    folder.succeeds([long("src/a.js"), "-o", long("one.js")]);
    assert.equal(folder.read("one.js"), "a();");
    folder.succeeds([long("src/a.js"), "src/sub/b.js", "--out-dir", long("dist"), "--source-map"]);
    assert.deepEqual(folder.list("dist"), ["a.js", "a.js.map", "sub/b.js", "sub/b.js.map"]);
    assert.deepEqual(JSON.parse(folder.read("dist/a.js.map")).sources, ["../src/a.js"]);
  });

  test("inputs on two drives each keep their paths below their own drive's folder", (t) => {
    const folder = project(t, FILES);
    const drive = driveWith(t, { "lib/c.js": "c( )", "lib/deep/d.js": "d( )", "a.js": "" });
    folder.succeeds(["src/a.js", `${drive}\\lib\\**\\*.js`, "src/sub/b.js", "--out-dir", "dist", "--source-map"]);
    const scripts = folder.list("dist").filter((name) => name.endsWith(".js"));
    assert.deepEqual(scripts, ["a.js", "c.js", "deep/d.js", "sub/b.js"]);
    assert.deepEqual(JSON.parse(folder.read("dist/c.js.map")).sources, [`file:///${drive}/lib/c.js`]);
    folder.fails(["src/a.js", `${drive}\\a.js`, "--out-dir", "dist"], /would both be written to dist\\a.js/);
  });

  test("the root of a drive takes the output", (t) => {
    const output = `${driveWith(t, {})}\\new.js`;
    project(t, FILES).succeeds(["src/a.js", "-o", output]);
    assert.equal(fs.readFileSync(output, "utf8"), "a();");
  });

  test("--out-dir knows a new file by any case of its name", (t) => {
    const folder = project(t, FILES);
    folder.fails(["src", "--out-dir", "dist", "--name-cache", "DIST\\A.JS"], /would both be written to dist\\a.js/);
    folder.holds(FILES);
  });
});
