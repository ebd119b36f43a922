"use strict";

// The traps, the report, and the forms of the option.

const assert = require("node:assert/strict");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { test } = require("node:test");
const { minify_sync } = require("../../index.js");
const { run } = require("./support.js");

const build = (code, whole_program, more) =>
  minify_sync({ "app.js": code }, { toplevel: true, whole_program, ...more });
const ADVICE = 'To keep it, set whole_program: { reserved: ["openLid"] }';
const OUTSIDE_CALL = 'log(outside.call(new Box(), hidden("diLnepo")))';

for (const [definition, place] of [
  ["class Box {\n  openLid() { return 1 } }", "app.js:2:3"],
  ["function Box() {}\nBox.prototype.openLid = function () { return 1 };", "app.js:2:15"],
]) {
  for (const [fate, use] of Object.entries({ drops: "", renames: "new Box().openLid();" })) {
    test(`a trap reports once, and works, where whole_program ${fate}: ${definition}`, () => {
      const code = `${definition} ${use} ${OUTSIDE_CALL}; ${OUTSIDE_CALL}`;
      assert.throws(() => run(build(code, true).code), /not a function/);
      const { lines, errors, context } = run(build(code, "check").code);
      assert.deepEqual(lines, ["1", "1"]);
      assert.deepEqual(errors, [
        `tersest: \`Box.openLid\` (${place}) is used by its name, but whole_program ${fate} it. ${ADVICE}`,
      ]);
      assert.deepEqual([...context.__tersestCheck.reports], errors);
      assert.deepEqual(run(build(code, { reserved: ["openLid"] }).code).lines, lines);
    });
  }
}

test("a renamed call that meets an outside object reports, and works", () => {
  const code = `class Db { fetchRows() {} } new Db().fetchRows();
class Holder { set(db) { log(db.fetchRows()) } } outside.give(new Holder())`;
  const outside = {
    give: (holder) =>
      holder.set({
        rows: 3,
        fetchRows() {
          return this.rows;
        },
      }),
  };
  const { lines, errors } = run(build(code, "check").code, { outside });
  assert.deepEqual(lines, ["3"]);
  assert.match(errors.join(), /^tersest: `fetchRows` is called at app\.js:2:33 on an object from outside/);
});

test("a file's name stays text in a trap", () => {
  const name = 'a"); log("out of the string")//\n.js';
  const code = minify_sync({ [name]: `class Box { openLid() {} } ${OUTSIDE_CALL}` }, { whole_program: "check" }).code;
  const { lines, errors } = run(code);
  assert.deepEqual([lines, errors[0].includes(name)], [["undefined"], true]);
});

test("the report says what went, what was renamed, and why a large method stayed", () => {
  const large = `{ ${"log(1);".repeat(30)} }`;
  const code = `class Box {\nspare() {}\nopenLid() {}\nshutLid() ${large} }\nnew Box().openLid();\nlog("shutLid")`;
  const given = [];
  const { report } = build(code, { report: (lists) => given.push(lists) });
  const entry = (name, line, bytes) => ({ name, kind: "method", class: "Box", file: "app.js", line, column: 0, bytes });
  const because_of = { file: "app.js", line: 6, column: 4 };
  assert.deepEqual(report, {
    dropped: [entry("spare", 2, 10)],
    renamed: [{ ...entry("openLid", 3, 12), to: report.renamed[0].to }],
    kept: [{ ...entry("shutLid", 4, 10 + large.length), reason: "a string holds the name", because_of }],
  });
  assert.deepEqual(given, [report]);
});

test("positions lead through the input's map", () => {
  const first = minify_sync(
    { "box.ts": "\n\nclass Box {\n  spare() {}\n}\nlog(new Box())" },
    { compress: false, sourceMap: true },
  );
  const [{ file, line, column }] = build(first.code, true, { sourceMap: { content: first.map } }).report.dropped;
  assert.deepEqual([file, line, column], ["box.ts", 4, 2]);
});

test("reserved_from reserves what declarations name", (t) => {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "tersest-whole-"));
  t.after(() => fs.rmSync(folder, { recursive: true }));
  const file = path.join(folder, "api.d.ts");
  fs.writeFileSync(file, "interface Api { openLid(): void }");
  const code = "class Box { openLid() {} shutLid() {} } log(new Box())";
  assert.deepEqual(
    build(code, { reserved_from: file }).report.dropped.map(({ name }) => name),
    ["shutLid"],
  );
  assert.throws(
    () => build(code, { reserved_from: `${file}x` }),
    /^Error: whole_program\.reserved_from: .*api\.d\.tsx/,
  );
});

test("the words of global_defs keep their meaning", () => {
  const code = "class Box { isDebug() { return 1 } } log(new Box().isDebug(), env.isDebug())";
  const output = build(code, true, { compress: { global_defs: { "@env.isDebug": "() => 2" } } }).code;
  assert.deepEqual(run(output).lines, ["1 2"]);
});

test("mistakes in the option are named", () => {
  assert.throws(() => build("", "yes"), /whole_program must be true, "check" or an object, not "yes"/);
  assert.throws(() => build("", { reserve: [] }), { name: "DefaultsError", message: /reserve/ });
  assert.throws(() => build("", { report: "report.json" }), /whole_program\.report must be a function/);
  assert.throws(
    () => build("", "check", { mangle: { properties: true } }),
    /cannot check a build with mangle\.properties/,
  );
  assert.equal(build("f()", false).report, undefined);
});

test("one of webpack's several chunks is refused", () => {
  const chunk = '(self["webpackChunkapp"] = self["webpackChunkapp"] || []).push([[1], {}])';
  assert.throws(() => build(chunk, true), /TersestPlugin/);
});
