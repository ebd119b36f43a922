"use strict";

const assert = require("node:assert/strict");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { test } = require("node:test");

const root = path.join(__dirname, "../..");

/** A project with one Rust file, and a PGO profile that was trained on it. */
function trainedProject(t) {
  const project = fs.mkdtempSync(path.join(os.tmpdir(), "tersest-pgo-"));
  t.after(() => fs.rmSync(project, { recursive: true }));
  for (const name of ["scripts/pgo.js", "lib/platform.js"]) fs.cpSync(path.join(root, name), path.join(project, name));
  const write = (name, text) => {
    fs.mkdirSync(path.dirname(path.join(project, name)), { recursive: true });
    fs.writeFileSync(path.join(project, name), text);
  };
  const pgo = require(path.join(project, "scripts/pgo.js"));
  write("crates/core/src/lib.rs", "fn f() {}\n");
  write(path.relative(fs.realpathSync(project), pgo.profileFile), "");
  pgo.writeStamp(pgo.currentStamp());
  return { ...pgo, write, warnings: t.mock.method(console, "error", () => {}).mock };
}

test("a PGO profile fits the source that it was trained on, whatever its comments and line endings", (t) => {
  const { pgoFlags, profileFile, write } = trainedProject(t);
  write("crates/core/src/lib.rs", "/// New.\r\nfn f() {}\r\n");
  write("crates/core/tests/api.rs", "fn g() {}\n");
  assert.deepEqual(pgoFlags("strict").slice(0, 2), ["-C", `profile-use=${profileFile}`]);
  assert.deepEqual(pgoFlags("off"), []);
});

for (const name of ["crates/core/src/lib.rs", "src/new.rs", "Cargo.lock"]) {
  test(`after a change to ${name}, only a release refuses the profile`, (t) => {
    const { pgoFlags, write, warnings } = trainedProject(t);
    const flags = pgoFlags("strict");
    write(name, "fn g() {}\n");
    assert.throws(() => pgoFlags("strict"), /the Rust source has changed.*npm run train/);
    assert.deepEqual(pgoFlags("lenient"), flags);
    assert.equal(warnings.callCount(), 1);
    assert.match(warnings.calls[0].arguments[0], /^.* uses what still fits .*$/);
  });
}

test("only a release refuses the profile of another compiler", (t) => {
  const { pgoFlags, currentStamp, writeStamp, warnings } = trainedProject(t);
  writeStamp({ ...currentStamp(), compiler: "rustc 1.0.0" });
  assert.throws(() => pgoFlags("strict"), /it is for rustc 1\.0\.0/);
  assert.deepEqual(pgoFlags("lenient"), []);
  assert.match(warnings.calls[0].arguments[0], /uses none of it/);
});
