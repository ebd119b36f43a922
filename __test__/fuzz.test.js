"use strict";

const acorn = require("acorn");
const assert = require("node:assert/strict");
const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { test } = require("node:test");
const { transpile } = require("../fuzz/dialect.js");
const { ENGINES } = require("../fuzz/engines/catalogue.js");
const { Supervisor } = require("../fuzz/judge/supervisor.js");
const { Random } = require("../fuzz/random.js");
const { runInFreshRealm } = require("../fuzz/realm/fresh.js");
const { SOURCE_NAMES, makeCase, sourceOf } = require("../fuzz/sources/index.js");
const { hasSuites } = require("../fuzz/sources/suites.js");

const root = path.dirname(__dirname);

function fuzz(args, env) {
  const options = { encoding: "utf8", env: { ...process.env, ...env }, maxBuffer: Infinity };
  return spawnSync(process.execPath, [path.join(root, "fuzz", "run.js"), ...args], options);
}

/** An environment in which `minify` stands in for the minifier. It gets the code, a way to really minify it, the options and the real function. */
function withMinifier(t, minify) {
  const directory = fs.mkdtempSync(path.join(os.tmpdir(), "tersest-fuzz-test-"));
  t.after(() => fs.rmSync(directory, { recursive: true }));
  const preload = path.join(directory, "damage.js");
  fs.writeFileSync(
    preload,
    `const tersest = require(${JSON.stringify(path.join(root, "index.js"))});
    const { minify_sync } = tersest;
    tersest.minify_sync = (code, options) => {
      const result = (${minify})(code, () => minify_sync(code, options).code, options, minify_sync);
      return typeof result === "object" ? result : { code: result };
    };`,
  );
  return { NODE_OPTIONS: `--require ${JSON.stringify(preload)}` };
}

function resultWith(t, minify, args = []) {
  const { status, stdout, stderr } = fuzz(["--seed=1", "--count=500", "--json", ...args], withMinifier(t, minify));
  assert.equal(status, 1, stderr);
  return JSON.parse(stdout);
}

const findingWith = (t, minify, source = "tame") => resultWith(t, minify, [`--source=${source}`]).findings[0];

/**
 * A judge of programs that name their own output, after `//=>`. Lists of sources and outputs are the scripts of a page.
 * It answers with the ruling, or with the failure's kind if `tellsKind`.
 */
function judgeOfPairs(t, traits = {}, tellsKind = false) {
  const supervisor = new Supervisor(withMinifier(t, (code) => code.split("//=>")[1]));
  t.after(() => supervisor.stop());
  return async (source, output, options = { compress: false, mangle: false }) => {
    const files = [source].flat().map((code, index) => `${code}//=>${[output].flat()[index]}`);
    const subject = { files, rounds: [options], isModule: false, isTame: false, ...traits };
    const { ruling, failure } = await supervisor.judge({ subject });
    return (tellsKind && failure?.kind) || ruling;
  };
}

test("an error that maps to another line is a failure", async (t) => {
  const shifted = (code, _, options, real) => real(options.sourceMap ? `\n${code}` : code, options);
  const supervisor = new Supervisor(withMinifier(t, shifted));
  t.after(() => supervisor.stop());
  const subject = {
    files: ["try { null.p } catch (error) { log(error) }"],
    rounds: [{}],
    isModule: false,
    isTame: false,
  };
  assert.equal((await supervisor.judge({ subject })).failure.kind, "wrong line");
});

test("the closing of an iterator may map to the jump that ran, although V8 reports a later one", async (t) => {
  const supervisor = new Supervisor();
  t.after(() => supervisor.stop());
  const files = ["for (var item of items()) { if (typeof item) break; break }"];
  const { ruling } = await supervisor.judge({ subject: { files, rounds: [{}], isModule: false, isTame: true } });
  assert.equal(ruling, "same");
});

const COUNTS = { tame: 1000, wild: 400, modules: 80, pages: 100, lifetimes: 60, packages: 60, packed: 1 };

for (const [source, count] of Object.entries(COUNTS)) {
  test(`no ${source} program fails`, () => {
    const { stdout, stderr } = fuzz(["--seed=1", `--count=${count}`, `--source=${source}`, "--json"]);
    assert.equal(stderr, "");
    const { findings, sources } = JSON.parse(stdout);
    const { programs, same, unusable, events } = sources[source];
    assert.deepEqual(findings, []);
    assert.equal(programs, count);
    assert.ok(same > 0.75 * programs, `only ${same} behaved the same`);
    assert.ok(unusable < 0.05 * programs, `${unusable} were unusable`);
    assert.ok(events > 9 * programs, `they logged only ${events} events`);
  });
}

for (const rounds of [1, 2, 3]) {
  test(`output is right if the compressor stops after round ${rounds}`, () => {
    for (const source of ["tame", "wild"]) {
      const args = [`--seed=${rounds}000`, "--count=300", `--source=${source}`, `--rounds=${rounds}`, "--json"];
      const { findings, programs } = JSON.parse(fuzz(args).stdout);
      assert.deepEqual([findings, programs], [[], 300]);
    }
  });
}

test("a seed always gives the same program", () => {
  for (const source of SOURCE_NAMES.filter((name) => hasSuites || name !== "suites")) {
    assert.deepEqual(makeCase(7, source), makeCase(7, source));
    assert.notDeepEqual(makeCase(7, source).files, makeCase(8, source).files);
  }
});

test("a packed file is large enough for every parallel path", () => {
  assert.ok(makeCase(1, "packed").files[0].length > 100_000);
});

test("a wrong log is found and shrunk", (t) => {
  const { subject, failure, terser } = findingWith(t, (_, minify) => minify().replace("box.p", "box.q"));
  assert.equal(failure.kind, "wrong log");
  assert.match(subject.files[0], /box/);
  assert.ok(subject.files[0].length < 40, subject.files[0]);
  assert.equal(terser.standing, "right");
});

test("a fault in a cycle of modules is found and shrunk", (t) => {
  const { subject } = findingWith(t, (code) => code.replace("export var", "export let"), "modules");
  assert.match(subject.files.join(), /export var/);
  assert.ok(subject.files.join().length < 400, subject.files.join("\n"));
});

test("output that does not parse is found", (t) => {
  assert.equal(findingWith(t, (code) => `${code}\n)`).failure.kind, "unparsable output");
});

test("a refusal is found", (t) => {
  const { failure } = findingWith(t, () => {
    throw new Error("broken");
  });
  assert.deepEqual([failure.kind, failure.detail], ["refusal", "Error: broken"]);
});

test("a hang is reported with its seed, and the run goes on", (t) => {
  const { length } = makeCase(2, "tame").files[0];
  const spin = `(code) => { while (code.length === ${length}); return code; }`;
  const { findings, sources } = resultWith(t, spin, ["--source=tame", "--count=3", "--failures=2", "--no-shrink"]);
  assert.deepEqual(
    findings.map(({ seed, failure }) => [seed, failure.kind]),
    [[2, "hang"]],
  );
  assert.equal(sources.tame.same, 2);
});

test("a crash is found and shrunk", (t) => {
  const crash = (code) => (code.includes("debugger") ? process.kill(process.pid, "SIGKILL") : code);
  const { subject, failure } = findingWith(t, crash);
  assert.deepEqual([failure.kind, subject.files], ["crash", ["debugger;"]]);
});

test("--rounds reaches the minifier's process", (t) => {
  const report = () => {
    throw new Error(process.env.TERSEST_ROUNDS);
  };
  const { findings } = resultWith(t, report, ["--rounds=2", "--source=tame", "--no-shrink"]);
  assert.equal(findings[0].failure.detail, "Error: 2");
});

test("a difference fails only if terser has none", async (t) => {
  const judge = judgeOfPairs(t);
  const [source, output] = ["(function () { function Widget() {} log(Widget.name); })();", 'log("t");'];
  assert.equal(await judge(source, output), "failed");
  assert.equal(await judge(source, output, { compress: false }), "terser too");
});

test("the loss of an engine's error is excused, unless the program catches it", async (t) => {
  const judge = judgeOfPairs(t);
  for (const [source, output, ruling] of [
    ["log(1); null.p; log(2);", "log(1); log(2);", "excused"],
    ["try { null.p; log(1); } finally { log(2); }", "log(1); log(2);", "excused"],
    ["(async () => { null.p; log(1); })(); log(2);", "log(1); log(2);", "excused"],
    ["later(() => { null.p; log(1); });", "later(() => { log(1); });", "excused"],
    ["log(1); null.p;", "log(2);", "failed"],
    ["log(1); null.p;", "null.p; log(1);", "failed"],
    ["try { null.p; } catch { log(1); }", "", "failed"],
    ["try { null.p; } catch (error) { log(1); throw error; }", "", "failed"],
    ["throw new TypeError();", "", "failed"],
    ["log(1);", "log(1); null.p;", "failed"],
  ]) {
    assert.equal(await judge(source, output), ruling, source);
  }
});

test("a program that shows the depth of the stack is not judged", async (t) => {
  const source = "var depth = 0; function dive() { depth++; dive(); } try { dive(); } catch { log(depth); }";
  assert.notEqual(await judgeOfPairs(t)(source, "log(0);"), "failed");
});

test("a program reaches nothing of Node, and its damage ends with it", async (t) => {
  const judge = judgeOfPairs(t);
  const probe = 'log(typeof require, this.constructor.constructor("return typeof process")(), typeof Map);';
  assert.equal(await judge("delete globalThis.Map; Object = JSON = 0; log({ p: 1 });", "log({ p: 1 });"), "same");
  assert.equal(await judge(probe, 'log("undefined", "undefined", "function");'), "same");
});

test("a program is judged in another engine's process, with terser as the judge even if it is tame", async (t) => {
  const judge = judgeOfPairs(t, { engine: "node", isTame: true }, true);
  const named = "function Widget() {} log(Widget.name);";
  assert.equal(await judge("log('é', [1n]);", "log('\\xe9', [1n]);"), "same");
  assert.equal(await judge("log(1);", "log(2);"), "wrong log");
  assert.equal(await judge("log(1);", "log(1"), "unparsable output");
  assert.equal(await judge("(async () => log(await 1))();", "(async () => log(await await 1))();"), "wrong log");
  assert.equal(await judge(named, 'log("t");'), "wrong log");
  assert.equal(await judge(named, 'log("t");', { toplevel: true }), "terser too");
  assert.equal(await judge("log(1); null.p;", "log(1);"), "excused");
  assert.equal(await judge("log(", "log(1);"), "unusable");
});

test("an engine that hangs is replaced, and each program there has a realm of its own", async (t) => {
  const judge = judgeOfPairs(t, { engine: "node" }, true);
  assert.equal(await judge("for (;;);", ""), "unusable");
  assert.equal(await judge("log(1);", "for (;;);"), "endless output");
  assert.equal(await judge("log(typeof Map); Map = 0;", "log(typeof Map); Map = 0;"), "same");
  assert.equal(await judge("log(typeof process, typeof require);", 'log("undefined", "undefined");'), "same");
});

test("a source that the other engine runs otherwise than the fuzzer's own is set aside", async (t) => {
  // Only the fuzzer's own process runs real modules, in which `arguments` does not exist.
  const judge = judgeOfPairs(t, { engine: "node", isModule: true });
  assert.equal(await judge("log(typeof arguments);", 'log("undefined");'), "unusable");
  assert.equal(await judge("log(1); log(typeof arguments);", "log(2);"), "failed");
});

test("most programs are usable on another engine, and none fails there", () => {
  const { stdout, stderr } = fuzz(["--seed=1", "--count=300", "--engine=node", "--json"]);
  assert.equal(stderr, "");
  const { findings, sources } = JSON.parse(stdout);
  assert.deepEqual(findings, []);
  assert.ok(Object.values(sources).reduce((sum, { same }) => sum + same, 0) > 270);
});

test("a failure on another engine is shrunk", (t) => {
  const damage = (code) => code.replace("box.p", "box.q");
  const [{ subject, failure }] = resultWith(t, damage, ["--source=tame", "--engine=node"]).findings;
  assert.deepEqual([subject.engine, failure.kind], ["node", "wrong log"]);
  assert.ok(subject.files[0].length < 40, subject.files[0]);
});

test("programs for an old engine have only its syntax, and only targets that include it", () => {
  const engine = "v8-7.8";
  const NEWER = /"(ChainExpression|StaticBlock)"|"operator":"(\?\?=?|\|\|=|&&=)"|"left":\{"type":"PrivateIdentifier"/;
  const treeOf = ({ files, isModule }) => {
    const tree = acorn.parse(files[0], { ecmaVersion: "latest", sourceType: isModule ? "module" : "script" });
    return JSON.stringify(tree, (_, value) => (typeof value === "bigint" ? 0 : value));
  };
  const seeds = Array.from({ length: 300 }, (_, seed) => seed);
  const subjects = seeds.map((seed) => makeCase(seed, "tame", engine));
  assert.ok(seeds.filter((seed) => NEWER.test(treeOf(makeCase(seed, "tame")))).length > 100);
  for (const subject of subjects) assert.doesNotMatch(treeOf(subject), NEWER, subject.files[0]);
  const options = subjects.flatMap(({ rounds }) => rounds);
  assert.deepEqual(new Set(options.map(({ target }) => target)), new Set([undefined, ...ENGINES[engine].targets]));
  assert.ok(options.some(({ ecma }) => ecma >= 2020));
  assert.ok(seeds.every((seed) => !["modules", "lifetimes"].includes(sourceOf(seed, engine))));
});

test("transpiled code does what it did", async () => {
  const logOf = async (code) => (await runInFreshRealm({}, [code], { milliseconds: 5000 })).lines;
  for (const code of [
    "log(H?.p.q, box?.p, box.z?.(log(1)), box.m?.(...items(), 2), log(box)?.m(3), delete H?.p, delete box?.q);",
    'log(H ?? box.p, box.q ?? 2, log(0) ?? 3); box.q ??= 4; log(box)[log("p")] &&= 5; H ||= 6;',
    '(function () { "use strict"; const { x = box.q?.p } = {}; try { null.p; } catch { log(this, x, { x }); } })();',
    "class A { #h = 1; static { log(typeof this); } m() { return #h in this && this.#h; } } log(new A().m());",
  ]) {
    for (let seed = 0; seed < 6; seed++) {
      const older = transpile(code, new Random(seed), { lowers: () => true, prefix: "_t" });
      assert.doesNotMatch(older, /\?[.?]|[|&]=|#|catch \{|static \{/);
      assert.deepEqual(await logOf(older), await logOf(code), older);
    }
  }
});

test("an engine that is unknown or missing is refused", () => {
  const unknown = fuzz(["--engine=v9"]);
  assert.deepEqual([unknown.status, /--engine takes one of v8-7\.8/.test(unknown.stderr)], [2, true]);
  const missing = fuzz(["--engine=spidermonkey-78"], { PATH: "" });
  assert.deepEqual([missing.status, missing.stderr.includes("libmozjs-78-dev")], [2, true]);
});

test("terser is given no target, and nor is a build that refuses one", async (t) => {
  const options = { compress: false, target: "es2019" };
  assert.equal(await judgeOfPairs(t)("log(1);", "log(2);", options), "failed");
  const refuse = (code, _, { target }) => {
    if (target) throw new Error("`target` is not a supported option");
    return code;
  };
  const supervisor = new Supervisor(withMinifier(t, refuse));
  t.after(() => supervisor.stop());
  assert.equal((await supervisor.judge({ subject: { files: ["log(1);"], rounds: [options] } })).ruling, "same");
});

test("an object that stays in memory, or leaves it too soon, is found", async (t) => {
  const judge = judgeOfPairs(t, { watchesMemory: true }, true);
  const waiting = (code) => `(async () => { let body = expectFreed({}); log(body); ${code} await forever(); })();`;
  const outlived = (code) => `call(() => { let n = expectFreed({}); call(() => n); ${code} let m; retain(() => m); });`;
  const holding = (code) => `call(() => { let tray; retain(() => { ${code} expectKept({}); })(); });`;
  const field = (code) => `retain(new (class { #held = (${code}); })());`;
  assert.equal(await judge(waiting("body = null;"), waiting("body = 0;")), "same");
  assert.equal(await judge(waiting("body = null;"), waiting("")), "leak");
  assert.equal(await judge(outlived("n = null;"), outlived("")), "leak");
  assert.equal(await judge(holding("tray ="), holding("tray =")), "same");
  assert.equal(await judge(holding("tray ="), holding("")), "early collection");
  assert.equal(await judge("var tray = expectKept({});", "expectKept({});", { toplevel: true }), "terser too");
  assert.equal(await judge(field("expectKept({})"), field("expectKept({}), 0")), "early collection");
  // What the source itself does not do is asked of no output.
  assert.equal(await judge(waiting(""), waiting("body = null;")), "same");
  assert.equal(await judge(holding(""), holding("tray =")), "same");
});

test("a stale copy in one of the engine's registers is no leak", async (t) => {
  const judge = judgeOfPairs(t, { watchesMemory: true }, true);
  // The `try` takes over registers in which the loop has left the object, and writes to them only when it ends.
  const use = "let body = expectFreed({}); for (const key in body) log(key); body = null;";
  const waiting = (code) => `(async () => { ${use} ${code} })();`;
  const output = waiting("try { await forever(); } finally { log(1); }");
  assert.equal(await judge(waiting("await forever();"), output), "same");
});

test("a script that forgets what an earlier one or the host has set is found", async (t) => {
  const judge = judgeOfPairs(t, { before: "var host = 1; Object.prototype.level = 3;" });
  const [first, second] = ["var App = App || {}; App.p = 1;", "var App = App || {}; log(App.p);"];
  assert.equal(await judge([first, second], [first, second]), "same");
  assert.equal(await judge([first, second], [first, "var App = {}; log(App.p);"]), "failed");
  assert.equal(await judge("var host; log(host);", "log(void 0);"), "failed");
  assert.equal(await judge("var options = {}; log(options.level);", "log(void 0);"), "failed");
});

test("under pure_getters, a read that terser keeps must stay", async (t) => {
  const judge = judgeOfPairs(t);
  const options = { compress: { pure_getters: true } };
  assert.equal(await judge("var size = box.p;", "var size;", options), "failed");
  assert.equal(await judge("box.p;", "", options), "terser too");
});

test("names may be mangled, but not made equal or empty", async (t) => {
  const judge = judgeOfPairs(t);
  const source = "call(() => { class User {} class Post {} noteName(User); noteName(Post); });";
  const options = { compress: false };
  const output = (code) => `call(() => { class a {} noteName(a); ${code} });`;
  assert.equal(await judge(source, output("class b {} noteName(b);"), options), "same");
  assert.equal(await judge(source, output("noteName(class a {});"), options), "failed");
  assert.equal(await judge(source, output("noteName(class {});"), options), "failed");
});

test("a function whose text is taken must stay a named one", async (t) => {
  const judge = judgeOfPairs(t, { before: "promised.realText = true;" });
  const source = "function same(x) { return x; } noteText(same.toString());";
  assert.equal(await judge(source, "function e(e){return e}noteText(e.toString())"), "same");
  assert.equal(await judge(source, "noteText(function(e){return e}.toString())"), "failed");
  assert.equal(await judge(source, "var same=e=>e;noteText(same.toString())"), "failed");
});

test("output that is many times longer than its source is found", async (t) => {
  const swell = (code) => `${code};"${code.replace(/\W/g, "").repeat(2000)}"`;
  const { findings } = resultWith(t, swell, ["--source=tame", "--no-shrink"]);
  assert.equal(findings[0].failure.kind, "bloated output");
});

test("a count that is no number is refused", () => {
  const { status, stderr } = fuzz(["--count", "many"]);
  assert.equal(status, 2);
  assert.match(stderr, /--count takes a whole number/);
});
