"use strict";

const assert = require("node:assert/strict");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { test } = require("node:test");

const root = path.join(__dirname, "../..");

/** A project with one Rust file, and a record that was trained on it. */
function trainedProject(t) {
  const project = fs.mkdtempSync(path.join(os.tmpdir(), "tersest-tuning-"));
  t.after(() => fs.rmSync(project, { recursive: true }));
  for (const name of ["scripts/tuning.js", "lib/platform.js"])
    fs.cpSync(path.join(root, name), path.join(project, name));
  const write = (name, text) => {
    fs.mkdirSync(path.dirname(path.join(project, name)), { recursive: true });
    fs.writeFileSync(path.join(project, name), text);
  };
  const tuning = require(path.join(project, "scripts/tuning.js"));
  write("crates/core/src/lib.rs", "fn f() {}\n");
  write(path.relative(fs.realpathSync(project), tuning.recordFile), "");
  tuning.writeStamp(tuning.currentStamp());
  return { ...tuning, write, warnings: t.mock.method(console, "error", () => {}).mock };
}

test("a record fits the source that it was trained on, whatever its comments and line endings", (t) => {
  const { tuningFlags, recordFile, write } = trainedProject(t);
  write("crates/core/src/lib.rs", "/// New.\r\nfn f() {}\r\n");
  write("crates/core/tests/api.rs", "fn g() {}\n");
  assert.deepEqual(tuningFlags("strict").slice(0, 2), ["-C", `profile-use=${recordFile}`]);
  assert.deepEqual(tuningFlags("untuned"), []);
});

for (const name of ["crates/core/src/lib.rs", "src/new.rs", "Cargo.lock"]) {
  test(`after a change to ${name}, only a release refuses the record`, (t) => {
    const { tuningFlags, write, warnings } = trainedProject(t);
    const flags = tuningFlags("strict");
    write(name, "fn g() {}\n");
    assert.throws(() => tuningFlags("strict"), /the Rust source has changed.*npm run train/);
    assert.deepEqual(tuningFlags("lenient"), flags);
    assert.equal(warnings.callCount(), 1);
    assert.match(warnings.calls[0].arguments[0], /^.* uses what still fits .*$/);
  });
}

test("only a release refuses the record of another compiler", (t) => {
  const { tuningFlags, currentStamp, writeStamp, warnings } = trainedProject(t);
  writeStamp({ ...currentStamp(), compiler: "rustc 1.0.0" });
  assert.throws(() => tuningFlags("strict"), /it is for rustc 1\.0\.0/);
  assert.deepEqual(tuningFlags("lenient"), []);
  assert.match(warnings.calls[0].arguments[0], /uses none of it/);
});
