"use strict";

// The audit's verdicts, with stand-ins for cargo-deny and npm, so that no test needs a network.

const assert = require("node:assert/strict");
const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { describe, test } = require("node:test");

const CLEAN = { metadata: { vulnerabilities: { total: 0 } }, vulnerabilities: {} };

/** cargo fails for the arguments that hold the word `failing`. */
function audit(t, { failing = "nothing", report = CLEAN, license = "MIT", dev = true, args = [] }) {
  const copy = fs.mkdtempSync(path.join(os.tmpdir(), "tersest-audit-"));
  t.after(() => fs.rmSync(copy, { recursive: true }));
  const write = (name, text) => fs.writeFileSync(path.join(copy, name), text, { mode: 0o755 });
  fs.cpSync(path.join(__dirname, "../../scripts/audit.js"), path.join(copy, "scripts/audit.js"));
  write("cargo", `#!/bin/sh\ncase "$*" in *${failing}*) exit 1;; esac\n`);
  write("npm", `#!/bin/sh\necho '${JSON.stringify(report)}'\n`);
  write("package-lock.json", JSON.stringify({ packages: { "": {}, "node_modules/tool": { license, dev } } }));
  const options = { cwd: copy, encoding: "utf8", env: { PATH: copy } };
  return spawnSync(process.execPath, ["scripts/audit.js", ...args], options);
}

describe("the audit", { skip: process.platform === "win32" }, () => {
  const advisory = { metadata: { vulnerabilities: { total: 1 } }, vulnerabilities: { tool: { severity: "high" } } };
  for (const [name, given, status, line] of [
    ["passes", {}, 0, /^(ok: .*\n){4}$/],
    ["needs cargo-deny", { failing: "version" }, 1, /FAILED: .*cargo install/],
    ["fails on a crate's licence", { failing: "licenses" }, 1, /FAILED: the crates' licences/],
    ["fails on a crate's advisory", { failing: "advisories" }, 1, /FAILED: advisories for crates/],
    ["fails on a package's licence", { license: "GPL-3.0" }, 1, /FAILED: .*tool has the licence GPL-3.0/],
    ["fails on a run-time dependency", { dev: false }, 1, /FAILED: .*tool is a run-time dependency/],
    ["fails on a package's advisory", { report: advisory }, 1, /FAILED: .*tool \(high\)/],
    ["says that RustSec is out of reach", { failing: "db" }, 0, /NOT CHECKED: advisories for crates/],
    ["says that npm's advisories are out of reach", { report: { message: "405" } }, 0, /NOT CHECKED: .*npm.*405/],
    ["can insist on advisories", { failing: "db", args: ["--strict"] }, 1, /NOT CHECKED/],
  ]) {
    test(name, (t) => {
      const result = audit(t, given);
      assert.match(result.stdout, line);
      assert.equal(result.status, status);
    });
  }
});
