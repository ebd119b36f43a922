"use strict";

// What parity.test.js cannot compare: messages, help, and flags that terser lacks.

const assert = require("node:assert/strict");
const { describe, test } = require("node:test");
const zlib = require("node:zlib");
const { version } = require("../../package.json");
const { project } = require("./project.js");

const FILES = { "a.js": "var first = 1 ;\n", "b.js": "var second = 2 ;\n" };

test("--version", (t) => {
  assert.equal(project(t).succeeds(["-V"]), `tersest ${version}\n`);
});

test("--help lists every flag that terser's does", (t) => {
  const folder = project(t);
  const flagsIn = (help) => help.match(/(?<=^ +|, )--?[\w-]+/gm);
  const ours = flagsIn(folder.succeeds(["--help"]));
  const theirs = flagsIn(folder.succeeds(["--help"], { bin: require.resolve("terser/bin/terser") }));
  assert.ok(theirs.length > 30);
  assert.deepEqual(
    theirs.filter((flag) => !ours.includes(flag)),
    [],
  );
});

test("--help options gives the defaults", (t) => {
  assert.match(project(t).succeeds(["--help", "options"]), /^--compress options:\n(?: .*\n)* {2}dead_code +true$/m);
});

test("_run_cli runs the command for a wrapper script", (t) => {
  const wrapper = `require(${JSON.stringify(require.resolve("../../index.js"))})._run_cli({
    program: undefined, packageJson: { name: "wrapper", version: "1.2.3" }, fs: require("fs"), path: require("path"),
  }).then(() => console.log("done"));`;
  const folder = project(t, { ...FILES, "wrapper.js": wrapper });
  assert.equal(folder.succeeds(["a.js"], { bin: "wrapper.js" }), "var first=1;\ndone\n");
  assert.equal(folder.succeeds(["--version"], { bin: "wrapper.js" }), "wrapper 1.2.3\ndone\n");
});

test("--ecma, --ie8 and --safari10 reach the printer", (t) => {
  const folder = project(t, { "a.js": "x = { a: a }.default; async function f() { return !await x }" });
  assert.match(folder.succeeds(["a.js"]), /\{a:a\}\.default.*!await x/);
  assert.match(folder.succeeds(["a.js", "--ecma", "2015"]), /\{a\}/);
  assert.match(folder.succeeds(["a.js", "--ie8"]), /\["default"\]/);
  assert.match(folder.succeeds(["a.js", "--safari10"]), /!\(await x\)/);
});

test("--timings prints each stage on standard error", (t) => {
  const { stdout, stderr } = project(t, FILES).run(["a.js", "--timings"]);
  assert.equal(stdout, "var first=1;\n");
  assert.match(stderr, /^- parse: \d+\.\d{3}s\n(?:- \w+: \d+\.\d{3}s\n)+- total: \d+\.\d{3}s\n$/);
});

test("--report gives the sizes of one file, and of files that are joined", (t) => {
  const folder = project(t, FILES);
  const gzip = (code) => zlib.gzipSync(code, { level: 9 }).length;
  const one = `    16      12      ${gzip("var first=1;")}`;
  assert.equal(folder.run(["a.js", "--report"]).stderr, `before   after    gzip  file\n${one}  a.js\n${one}  total\n`);
  const joined = folder.run(["a.js", "b.js", "--report"]).stderr;
  assert.match(joined, new RegExp(`16 +a.js\n +17 +b.js\n +33 +25 +${gzip("var first=1;var second=2;")} +total\n$`));
});

test("globs reach into folders", (t) => {
  const folder = project(t, { "s/a.js": "a()", "s/x/b.js": "b()", "s/x/y/c.js": "c()", "s/x/d.txt": "d()" });
  assert.equal(folder.succeeds(["s/**/*.js"]), "a();b();c();\n");
  assert.equal(folder.succeeds(["s/*/*.js"]), "b();\n");
});

test("-o ast and -o spidermonkey print ESTree that -p spidermonkey reads back", (t) => {
  const folder = project(t, { "a.js": "x = [10n, /a/g];" });
  for (const kind of ["ast", "spidermonkey"]) {
    const input = folder.succeeds(["a.js", "-o", kind]);
    assert.equal(folder.succeeds(["-p", "spidermonkey"], { input }), "x=[10n,/a/g];\n");
  }
  assert.deepEqual(folder.list(), ["a.js"]);
});

test("a name cache carries names from one run to the next, and keeps other keys", (t) => {
  const folder = project(t, {
    "a.js": "o._one = 1; o._two = 2;",
    "b.js": "o._two = 3;",
    "cache.json": '{"note": "mine"}',
  });
  const flags = ["--mangle-props", "undeclared", "--name-cache", "cache.json"];
  const [, name] = /o\.(\w)=2/.exec(folder.succeeds(["a.js", ...flags]));
  assert.equal(folder.succeeds(["b.js", ...flags]), `o.${name}=3;\n`);
  assert.equal(JSON.parse(folder.read("cache.json")).note, "mine");
});

test("an empty name cache is a new one", (t) => {
  const folder = project(t, { ...FILES, "cache.json": "" });
  folder.succeeds(["a.js", "-m", "toplevel", "--name-cache", "cache.json"]);
  assert.deepEqual(Object.keys(JSON.parse(folder.read("cache.json")).vars.props), ["$first"]);
});

test("a config file's source map is written, also as an object", (t) => {
  const folder = project(t, { ...FILES, "c.json": '{"sourceMap": {"asObject": true}}' });
  folder.succeeds(["a.js", "--config-file", "c.json", "-o", "out.js"]);
  assert.deepEqual(JSON.parse(folder.read("out.js.map")).sources, ["a.js"]);
});

test("a config file's input map may be a path", (t) => {
  const map = JSON.stringify({ version: 3, sources: ["a.ts"], mappings: "AAAA" });
  for (const content of ["a.js.map", ` ${map}`]) {
    const folder = project(t, { ...FILES, "a.js.map": map, "c.json": JSON.stringify({ sourceMap: { content } }) });
    folder.succeeds(["a.js", "--config-file", "c.json", "-o", "out.js"]);
    assert.deepEqual(JSON.parse(folder.read("out.js.map")).sources, ["a.ts"]);
  }
});

test("an unknown flag is passed over with a warning", (t) => {
  const { stdout, stderr } = project(t, FILES).run(["a.js", "--verbose", "--toplevel", "b.js"]);
  assert.equal(stdout, "var first=1;var second=2;\n");
  assert.equal(stderr, "WARN: ignoring unknown option '--verbose'\n");
});

test("a value in an option list is never run", (t) => {
  const code = "require('fs').writeFileSync('ran','')";
  const folder = project(t, { "a.js": "x = A;" });
  assert.equal(folder.succeeds(["a.js", "-f", `preamble=${code}`]), `${code}\nx=A;\n`);
  assert.match(folder.succeeds(["a.js", "-d", `A=${code}`]), /^x=require\("fs"\)/);
  assert.deepEqual(folder.list(), ["a.js"]);
});

describe("a mistake gets a message that names it", () => {
  const mistakes = [
    [["missing.js"], /^ERROR: cannot read missing.js: ENOENT: no such file or directory\n$/],
    [["."], /is a folder; --out-dir/],
    [["a.js", "--wrap"], /option '--wrap <name>' argument missing/],
    [["a.js", "--toplevel=false"], /option '--toplevel' takes no value/],
    [["--nonsense"], /unknown option '--nonsense'/],
    [["-c", "a.js"], /a.js was taken as the options of --compress; put input files first/],
    [["a.js", "-c", "pases=2"], /^Supported options:\n[^]*^ {2}passes .*[^]*ERROR: `pases` is not a supported option/m],
    [["a.js", "-m", "reserved=[a"], /cannot read --mangle reserved=\[a: a bracket is not closed/],
    [["a.js", "-d", "A=1+"], /^ERROR: /m],
    [["a.js", "--source-map"], /cannot write source map to STDOUT/],
    // Bun does not say where JSON goes wrong.
    [
      ["a.js", "--config-file", "broken.json"],
      process.versions.bun ? /broken.json: not valid JSON/ : /broken.json:3: not valid JSON/,
    ],
    [["a.js", "--config-file", "list.json"], /list.json: expected a JSON object/],
    [["-p", "spidermonkey", "other.json"], /other.json: expected an ESTree Program/],
  ];
  for (const [args, message] of mistakes) {
    test(args.join(" "), (t) => {
      const files = { "broken.json": '{\n"a": 1,\n}', "list.json": "[]", "other.json": "{}" };
      project(t, { ...FILES, ...files }).fails(args, message);
    });
  }
});

describe("a syntax error", () => {
  const shown = (t, code, args = ["a.js", "bad.js"]) =>
    project(t, { ...FILES, "bad.js": code })
      .fails(args, /^ERROR: \S/m, { input: code })
      .split("\n")
      .slice(0, 3);

  test("shows the file, line, column and a caret", (t) => {
    assert.deepEqual(shown(t, "ok();\r\n\tvar b = ;\r\n"), ["Parse error at bad.js:2,9", "\tvar b = ;", "\t        ^"]);
  });

  test("is clipped in a long line", (t) => {
    const [place, source, caret] = shown(t, `${"f();".repeat(5000)}var b = );${"g();".repeat(5000)}`);
    assert.equal(place, "Parse error at bad.js:1,20008");
    assert.match(source, /^\.\.\..{80,100}\.\.\.$/);
    assert.equal(source.slice(caret.length - 5, caret.length), "b = )");
  });

  test("allows for wide characters and hides control characters", (t) => {
    assert.deepEqual(shown(t, 'x = "名前\x1b" + ;').slice(1), ['x = "名前\ufffd" + ;', `${" ".repeat(14)}^`]);
  });

  test("names the file as it was typed, whatever the map calls it", (t) => {
    assert.equal(shown(t, "(;", ["bad.js", "--source-map", "base=x,url=inline"])[0], "Parse error at bad.js:1,1");
  });

  test("in standard input", (t) => {
    assert.deepEqual(shown(t, "(;", []), ["Parse error at 0:1,1", "(;", " ^"]);
  });
});
