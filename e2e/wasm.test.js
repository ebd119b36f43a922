"use strict";

// The WebAssembly build in Node: when it is chosen, what it says, and that it does all that the addon does.

const assert = require("node:assert/strict");
const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { test } = require("node:test");
const { minify_sync } = require("../index.js");
const { checkAnswer } = require("../lib/result.js");
const { wasmEngine } = require("../lib/wasm/engine.js");
const { binaryName } = require("../scripts/build.js");
const { runNode } = require("./command.js");

const root = path.dirname(__dirname);
const NO_ADDONS = { NODE_OPTIONS: "--no-addons", TERSEST_QUIET: "1" };

/** A copy of the package without its binary. */
function copyPackage(t) {
  const copy = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "tersest-wasm-")));
  t.after(() => fs.rmSync(copy, { recursive: true }));
  for (const name of ["package.json", "index.js", "lib", "wasm"]) {
    fs.cpSync(path.join(root, name), path.join(copy, name), { recursive: true });
  }
  return copy;
}

/** Minifies twice, and returns what was said. */
function noticeFrom(cwd, flags = [], env = {}) {
  const script = 'const { minify_sync } = require("./"); minify_sync("a"); console.log(minify_sync("f( )").code)';
  const { stdout, stderr } = runNode([...flags, "-e", script], { cwd, env: { TERSEST_QUIET: "", ...env } });
  assert.equal(stdout, "f();\n");
  return stderr;
}

const oneLine = (cause, remedy) => new RegExp(`^tersest .*${cause}.* WebAssembly .*${remedy}.* TERSEST_QUIET=1 .*\n$`);

test("it says once why there is no addon, and what to do", (t) => {
  const copy = copyPackage(t);
  assert.match(noticeFrom(copy), oneLine("has no native binary", "npm run build"));
  assert.match(noticeFrom(root, ["--no-addons"]), oneLine("addons is disabled", "without --no-addons"));
  assert.equal(noticeFrom(copy, [], { TERSEST_QUIET: "1" }), "");
  assert.equal(noticeFrom(root), "");
  fs.writeFileSync(path.join(copy, binaryName), "not a library");
  assert.match(noticeFrom(copy), oneLine("cannot load .*\\.node", "npm run build"));
});

test("it runs under Node's permission model", () => {
  const flag = process.allowedNodeEnvironmentFlags.has("--permission") ? "--permission" : "--experimental-permission";
  const notice = noticeFrom(root, [flag, "--no-warnings", `--allow-fs-read=${root}/*`]);
  assert.match(notice, oneLine("cannot load", "--allow-addons"));
});

test("many workers say it once", (t) => {
  const copy = copyPackage(t);
  const script = `for (let n = 0; n < 4; n++) new worker_threads.Worker('require("./")', { eval: true })`;
  const { stderr } = runNode(["-e", script], { cwd: copy, env: { TERSEST_QUIET: "", TMPDIR: copy } });
  assert.match(stderr, oneLine("has no native binary", ""));
});

test("a TERSEST_BINARY that does not exist is still an error", () => {
  const env = { ...process.env, TERSEST_BINARY: "absent.node" };
  assert.match(spawnSync(process.execPath, [root], { env, encoding: "utf8" }).stderr, /TERSEST_BINARY names absent/);
});

test("code, maps and name caches are the same bytes", () => {
  const digests = (minify) => {
    const source = require("node:fs").readFileSync(require.resolve("terser"), "utf8");
    const all = [
      { sourceMap: true },
      { effort: "max" },
      { toplevel: true, mangle: { properties: true }, nameCache: {} },
    ];
    const digest = (value) => require("node:crypto").createHash("sha256").update(JSON.stringify(value)).digest("hex");
    return all.map((options) => digest([minify(source, options), options])).join();
  };
  const script = `(${digests})(require("./").minify_sync)`;
  assert.equal(runNode(["-p", script], { cwd: root, env: NO_ADDONS }).stdout.trim(), digests(minify_sync));
});

test("a panic, or a full stack, is an error, and the next call works", async () => {
  const engine = wasmEngine(() => fs.readFileSync(path.join(root, "wasm/tersest.wasm")), {});
  const request = (more) => JSON.stringify({ files: ["0"], settings: { format: {}, ...more } });
  // No input is known to cause a panic, so a callback breaks its contract.
  const answer = await engine.run(request({ comments: { callback: "comments" } }), ["/* a */ f()"], () => '"no list"');
  assert.throws(() => checkAnswer(answer, { names: ["0"] }), {
    code: "TERSEST_INTERNAL",
    message: /^Internal error in the format stage of tersest [\d.]+: .*callbacks\.rs:\d+/,
  });
  assert.equal(engine.runSync(request(), ["f( )"]).code, "f();");
  for (const source of [
    "[".repeat(50_000) + "]".repeat(50_000),
    "a * ".repeat(300_000) + "a",
    "f(() => ".repeat(20_000),
  ]) {
    assert.match(engine.runSync(request(), [source]).error, /Nesting is too deep/);
    assert.equal(engine.runSync(request(), ["f( )"]).code, "f();");
  }
});

test("it takes the nesting that docs/limits.md states", () => {
  const sources = [
    `x = ${"a + ".repeat(10_000)}a`,
    `(function (v) { /*! licence */ f(${'"<p>"+v+'.repeat(10_000)}1) })(w)`,
    `${"if(a)b();else ".repeat(10_000)}c()`,
    `function f(v) { ${Array.from({ length: 10_000 }, (_, n) => `if (v == ${n}) g(${n}); else `).join("")}h() }`,
    `a${".b()".repeat(800)}`,
    `x = ${"[".repeat(800)}${"]".repeat(800)}`,
    `${"f(function () {".repeat(300)}${"})".repeat(300)}`,
  ];
  for (const source of sources) {
    const { stdout } = runNode(["-p", 'require("./").minify_sync(fs.readFileSync(0, "utf8")).code'], {
      input: source,
      cwd: root,
      env: NO_ADDONS,
    });
    assert.equal(stdout, `${minify_sync(source).code}\n`);
  }
});

test("the tests of the API, the command and the plugins pass on it", () => {
  // These are about the addon itself.
  const forAddonOnly = /host|surface/;
  const files = ["api", "cli", "estree", "mangle", "options", "plugins", "source_map"].flatMap((folder) =>
    fs
      .readdirSync(path.join(root, "__test__", folder))
      .filter((name) => name.endsWith(".test.js") && !forAddonOnly.test(name))
      .map((name) => `__test__/${folder}/${name}`),
  );
  const { stdout } = runNode(["--test", "--test-reporter=tap", ...files], { cwd: root, env: NO_ADDONS });
  assert.match(stdout, /^# pass \d{3,}$/m);
});
