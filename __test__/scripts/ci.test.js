"use strict";

// .ci/run, with programs that only say how they were called.

const assert = require("node:assert/strict");
const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { describe, test } = require("node:test");

const root = path.join(__dirname, "../..");
const STUB = '#!/bin/sh\ncat >/dev/null\necho "${0##*/} $*"\n[ "${0##*/} $*" != "$FAILING" ]\n';

/** Returns the exit code, the output, and the names of the checks in their order. */
function runCi(t, groups, { hasShared = false, failing = "" } = {}) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "tersest-ci-"));
  t.after(() => fs.rmSync(folder, { recursive: true }));
  const [script, bin] = [path.join(folder, "checkout/.ci/run"), path.join(folder, "bin")];
  fs.cpSync(path.join(root, ".ci/run"), script);
  fs.mkdirSync(bin);
  for (const name of ["actionlint", "cargo", "node", "npm", "npx"]) {
    fs.writeFileSync(path.join(bin, name), STUB, { mode: 0o755 });
  }
  if (hasShared) fs.mkdirSync(path.join(folder, "shared/tools"), { recursive: true });
  const env = { PATH: `${bin}:${process.env.PATH}`, HOME: folder, FAILING: failing };
  const { status, stdout } = spawnSync("bash", [script, ...groups], { env, encoding: "utf8" });
  return {
    status,
    stdout,
    checks: [...stdout.matchAll(/^::: (.*): (?:ok in|FAILED after) /gm)].map(([, name]) => name),
  };
}

describe(".ci/run", { skip: process.platform === "win32" || Boolean(spawnSync("bash", ["-c", ":"]).error) }, () => {
  test("says at its end if the shared suites are missing", (t) => {
    const [without, withThem] = [runCi(t, []), runCi(t, [], { hasShared: true })];
    assert.deepEqual([without.status, withThem.status], [0, 0]);
    assert.match(without.stdout, /!!! SKIPPED: .*\n!!!\n\n::: All checks that ran passed in \d+ s\n$/);
    assert.doesNotMatch(withThem.stdout, /SKIPPED/);
    assert.deepEqual([without.checks.includes("parity"), withThem.checks.includes("parity")], [false, true]);
  });

  test("goes on after a check that fails, and then fails", (t) => {
    const { status, stdout, checks } = runCi(t, [], { failing: "npx tsc" });
    assert.deepEqual([status, checks], [1, runCi(t, []).checks]);
    assert.match(stdout, /::: Failed: tsc\n$/);
  });

  test("refuses a group that it does not have", (t) => {
    const { status, checks } = runCi(t, ["lint", "lnit"]);
    assert.deepEqual([status, checks], [2, []]);
  });

  test("has no check that the workflows leave out, but for the shared suites", (t) => {
    const text = ["ci", "nightly"]
      .map((name) => fs.readFileSync(`${root}/.github/workflows/${name}.yml`, "utf8"))
      .join("");
    const groups = [...text.matchAll(/run: bash \.ci\/run (.*)/g)].flatMap(([, names]) => names.split(" "));
    assert.match(text, /run: npm test\n/);
    assert.deepEqual(runCi(t, [...groups, "test"]).checks.toSorted(), runCi(t, []).checks.toSorted());
  });
});
