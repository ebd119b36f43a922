"use strict";

const assert = require("node:assert/strict");
const { spawn, spawnSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");

const BIN = path.join(__dirname, "../../bin/terser");

/** A temporary folder with these files in it, in which the real command is run. */
function project(t, files = {}) {
  const cwd = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "tersest-cli-")));
  t.after(() => fs.rmSync(cwd, { recursive: true, force: true }));
  const at = (name) => path.join(cwd, name);
  const write = (name, content) => {
    fs.mkdirSync(path.dirname(at(name)), { recursive: true });
    fs.writeFileSync(at(name), content);
  };
  for (const [name, content] of Object.entries(files)) write(name, content);

  const options = { cwd, encoding: "utf8", maxBuffer: Infinity };
  /** `first` is a script that runs in the command's process before it. */
  function run(args, { bin = BIN, input = "", env, first } = {}) {
    const start = first ? ["-e", `${first}; require(process.argv[1])`, "--"] : [];
    return spawnSync(process.execPath, [...start, bin, ...args], {
      ...options,
      input,
      env: { ...process.env, ...env },
    });
  }

  const read = (name) => fs.readFileSync(at(name), "utf8");
  const list = (folder = ".") =>
    fs
      .readdirSync(at(folder), { recursive: true })
      .filter((name) => !fs.lstatSync(at(path.join(folder, name))).isDirectory())
      .map((name) => name.replaceAll(path.sep, "/"))
      .sort();

  return {
    at,
    write,
    run,
    read,
    list,
    /** Asserts that these are all its files, with these texts. */
    holds: (expected) => assert.deepEqual(Object.fromEntries(list().map((name) => [name, read(name)])), expected),
    start: (args) => spawn(process.execPath, [BIN, ...args], { cwd }),
    /** Runs a shell script in which `terser` is the command. */
    shell: (script) =>
      spawnSync("sh", ["-c", `terser() { "$NODE" "$BIN" "$@"; }; ${script}`], {
        ...options,
        env: { ...process.env, NODE: process.execPath, BIN },
      }),
    /** Returns the standard output of a run that must succeed in silence. */
    succeeds(args, how) {
      const { status, stdout, stderr } = run(args, how);
      assert.deepEqual({ status, stderr }, { status: 0, stderr: "" });
      return stdout;
    },
    /** Returns the standard error of a run that must fail with this message and no stack trace. */
    fails(args, message, how) {
      const { status, stdout, stderr } = run(args, how);
      assert.match(stderr, message);
      assert.doesNotMatch(stderr, /^\s+at .*:\d+/m);
      assert.deepEqual({ status, stdout }, { status: 1, stdout: "" });
      return stderr;
    },
  };
}

const POSIX_ONLY = { skip: process.platform === "win32" };
const LINUX_ONLY = { skip: process.platform !== "linux" };
const WINDOWS_ONLY = { skip: process.platform !== "win32" };

module.exports = { LINUX_ONLY, POSIX_ONLY, WINDOWS_ONLY, project };
