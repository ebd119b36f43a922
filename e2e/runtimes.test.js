"use strict";

// The package as a guest: in Deno, in Bun, and in jest.

const assert = require("node:assert/strict");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { test } = require("node:test");
const { run, runNode } = require("./command.js");
const { TOOLS } = require("./tools.js");

const root = path.dirname(__dirname);
const API_TESTS = ["api", "options", "source_map"].flatMap((folder) =>
  fs
    .readdirSync(path.join(root, "__test__", folder))
    // The tests of stacks are about what Node prints.
    .filter((name) => name.endsWith(".test.js") && name !== "stacks.test.js")
    .map((name) => `./__test__/${folder}/${name}`),
);

test("the API's tests pass in Deno", () => {
  const env = { DENO_NO_UPDATE_CHECK: "1", NO_COLOR: "1" };
  const { stdout } = run(TOOLS.deno, ["test", "--allow-all", "--no-check", "--no-lock", ...API_TESTS], {
    cwd: root,
    env,
  });
  assert.match(stdout, /^ok \| \d{3,} passed/m);
});

test("the API's tests pass in Bun", () => {
  const env = { DO_NOT_TRACK: "1", NO_COLOR: "1" };
  const { stderr } = run(TOOLS.bun, ["test", "--timeout", "300000", ...API_TESTS], { cwd: root, env });
  assert.match(stderr, /^ *\d{3,} pass$/m);
});

test("jest finds no open handle of ours", (t) => {
  const project = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "tersest-jest-")));
  t.after(() => fs.rmSync(project, { recursive: true }));
  const report = (first) => {
    const body = `const { minify } = require(${JSON.stringify(root)});
      test("minifies", async () => {
        ${first}
        expect((await minify("f( )")).code).toBe("f();");
        expect((await minify("/*a*/f( )", { format: { comments: () => true } })).code).toBe("/*a*/f();");
      });`;
    fs.writeFileSync(path.join(project, "use.test.js"), body);
    const config = JSON.stringify({ transform: {}, cacheDirectory: path.join(project, "cache"), watchman: false });
    return runNode([TOOLS.jest, "--detectOpenHandles", "--forceExit", "--config", config], { cwd: project }).stderr;
  };
  assert.match(report("setInterval(() => {}, 1000)"), /the following 1 open handle/);
  assert.doesNotMatch(report(""), /open handle/);
});
