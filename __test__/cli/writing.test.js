"use strict";

const assert = require("node:assert/strict");
const { once } = require("node:events");
const fs = require("node:fs");
const { test } = require("node:test");
const { LINUX_ONLY, POSIX_ONLY, project } = require("./project.js");

const SMALL = { "a.js": "var a = 1 ;\n" };
const LARGE = `f("${"x".repeat(3_000_000)}");`;
const OLD = { "out.js": "old code", "out.js.map": "old map", "cache.json": "{ }" };
const EVERY_OUTPUT = "-o out.js --source-map includeSources --name-cache cache.json";

test("the output may be the input", (t) => {
  const folder = project(t, SMALL);
  folder.succeeds(["a.js", "-o", "a.js"]);
  folder.holds({ "a.js": "var a=1;" });
});

test("a syntax error changes no file", (t) => {
  const files = { ...OLD, "a.js": "var = ;" };
  const folder = project(t, files);
  folder.fails(["a.js", ...EVERY_OUTPUT.split(" ")], /Parse error/);
  folder.holds(files);
});

test("a write that runs out of room changes no file, even the input", POSIX_ONLY, (t) => {
  // The code fits under the limit on file size, and the map does not.
  const files = { ...OLD, "a.js": `f(); // ${"x".repeat(500_000)}`, "large.js": `${LARGE} ` };
  const folder = project(t, files);
  for (const [args, file] of [
    [`a.js ${EVERY_OUTPUT}`, "out.js.map"],
    ["large.js -o large.js", "large.js"],
  ]) {
    const { status, stderr } = folder.shell(`ulimit -f 100; terser ${args}`);
    assert.deepEqual([status, stderr], [1, `ERROR: cannot write ${file}: EFBIG: file too large\n`]);
    folder.holds(files);
  }
});

test("a full device is an error", LINUX_ONLY, (t) => {
  const folder = project(t, SMALL);
  folder.fails(["a.js", "-o", "/dev/full"], /cannot write \/dev\/full: ENOSPC/);
  const { status, stderr } = folder.shell("terser a.js > /dev/full");
  assert.equal(status, 1);
  assert.match(stderr, /^ERROR: cannot write to standard output: ENOSPC[^\n]*\n$/);
});

test("Ctrl-C in the middle of a write leaves whole files and nothing else", POSIX_ONLY, (t) => {
  const interrupt = `const fs = require("fs"), { writeFileSync } = fs;
    fs.writeFileSync = (file, text, options) => {
      writeFileSync(file, text.slice(0, 4), options);
      process.kill(process.pid, "SIGINT");
      writeFileSync(file, text.slice(4), { flag: "a" });
    };
    setTimeout(() => {}, 30_000);`;
  const folder = project(t, { ...SMALL, "interrupt.js": interrupt });
  const { status } = folder.shell('"$NODE" -r ./interrupt.js "$BIN" a.js -o a.js; exit $?');
  assert.equal(status, 130);
  folder.holds({ "a.js": "var a=1;", "interrupt.js": interrupt });
});

test("a name cache that cannot be read is an error, and stays", (t) => {
  for (const cache of ['{"vars": ', "[]"]) {
    const files = { ...SMALL, ...OLD, "cache.json": cache };
    const folder = project(t, files);
    folder.fails(["a.js", "-m", ...EVERY_OUTPUT.split(" ")], /^ERROR: cache.json/);
    folder.holds(files);
  }
});

test("two outputs on one path are refused", (t) => {
  const folder = project(t, SMALL);
  folder.fails(["a.js", "-o", "x", "--name-cache", "./x"], /two outputs would be written to/);
  folder.holds(SMALL);
});

test("two names of one existing file are refused as outputs", (t) => {
  const folder = project(t, { ...SMALL, x: "{}" });
  fs.linkSync(folder.at("x"), folder.at("y"));
  folder.fails(["a.js", "-o", "x", "--name-cache", "y"], /two outputs would be written to y, which is also x/);
  folder.holds({ ...SMALL, x: "{}", y: "{}" });
});

test("two outputs whose names differ in case are refused where that makes them one file", (t) => {
  for (const files of [SMALL, { ...SMALL, "o/m.js": "{}" }]) {
    const folder = project(t, files);
    const args = ["a.js", "-o", "o/m.js", "--name-cache", "O/M.JS"];
    if (fs.existsSync(folder.at("A.JS"))) {
      folder.fails(args, /two outputs would be written to O\/M.JS, which is also o\/m.js/);
      folder.holds(files);
    } else {
      folder.succeeds(args);
      folder.holds({ ...SMALL, "o/m.js": "var a=1;", "O/M.JS": "{}" });
    }
  }
});

test("an output that is a folder is an error", (t) => {
  project(t, { ...SMALL, "dist/x": "" }).fails(["a.js", "-o", "dist"], /cannot write dist: E/);
});

test("-o /dev/stdout writes to a pipe, and appends to a file", POSIX_ONLY, (t) => {
  const folder = project(t, { ...SMALL, log: "earlier\n" });
  assert.equal(folder.succeeds(["a.js", "-o", "/dev/stdout"]), "var a=1;");
  folder.shell("terser a.js -o /dev/stdout >> log");
  assert.equal(folder.read("log"), "earlier\nvar a=1;");
});

test("a named pipe is written, not replaced", POSIX_ONLY, (t) => {
  assert.equal(
    project(t, SMALL).shell("mkfifo p; terser a.js -o p & cat p; wait; test -p p && echo").stdout,
    "var a=1;\n",
  );
});

test("a symbolic link is written through, even to a new file", POSIX_ONLY, (t) => {
  const folder = project(t, { ...SMALL, "real/old.js": "old" });
  for (const name of ["old.js", "new.js"]) {
    fs.symlinkSync(`real/${name}`, folder.at(name));
    folder.succeeds(["a.js", "-o", name]);
    assert.ok(fs.lstatSync(folder.at(name)).isSymbolicLink());
    assert.equal(folder.read(`real/${name}`), "var a=1;");
  }
  fs.symlinkSync("loop", folder.at("loop"));
  folder.fails(["a.js", "-o", "loop"], /cannot write loop: ELOOP/);
});

test("a replaced file keeps its permissions", POSIX_ONLY, (t) => {
  const folder = project(t, { ...SMALL, ...OLD });
  fs.chmodSync(folder.at("out.js"), 0o770);
  folder.succeeds(["a.js", "-o", "out.js"]);
  assert.equal(fs.statSync(folder.at("out.js")).mode & 0o777, 0o770);
});

test("large output arrives whole through a slow pipe", POSIX_ONLY, (t) => {
  const folder = project(t, { "large.js": LARGE });
  assert.ok(folder.shell("cat large.js | terser | (sleep 1; cat)").stdout === `${LARGE}\n`);
  // Touching process.stdout makes the pipe non-blocking, as a parent process may leave it.
  folder.write("nonblocking.js", "process.stdout;");
  assert.ok(folder.shell('"$NODE" -r ./nonblocking.js "$BIN" large.js | (sleep 1; cat)').stdout === `${LARGE}\n`);
});

test("a closed pipe ends the run quietly", async (t) => {
  const child = project(t, { "large.js": LARGE }).start(["large.js"]);
  child.stdout.once("data", () => child.stdout.destroy());
  const [stderr, [status]] = await Promise.all([child.stderr.toArray(), once(child, "close")]);
  assert.deepEqual([status, stderr.join("")], [0, ""]);
});
