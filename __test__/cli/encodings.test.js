"use strict";

const assert = require("node:assert/strict");
const { describe, test } = require("node:test");
const { project } = require("./project.js");

const SAVED_AS = {
  "UTF-8 with a byte-order mark": (text) => `\ufeff${text}`,
  "UTF-16LE": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "UTF-16BE": (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
};
const CLEAN = {
  "a.js": "#!/usr/bin/env node\n/*! é\n * 名 */\nvar größe = `😀\n`;\n",
  "config.json": '{\n"compress": false, "toplevel": true, "format": {"preamble": "/* ü */"}\n}\n',
  "cache.json": '{\n"vars": {"props": {"$größe": "ж"}}\n}\n',
};

for (const [form, save] of Object.entries(SAVED_AS)) {
  test(`${form} gives the clean file's result, for the script, config file and name cache`, (t) => {
    const args = [
      "--config-file",
      "config.json",
      "--name-cache",
      "cache.json",
      "--source-map",
      "includeSources,url=inline",
    ];
    const expected = project(t, CLEAN).succeeds(["a.js", ...args]);
    assert.match(expected, /^#!\/usr\/bin\/env node\n\/\* ü \*\/\n\/\*! é\n \* 名 \*\/\nvar ж=`😀/);

    const saved = project(t, Object.fromEntries(Object.entries(CLEAN).map(([name, text]) => [name, save(text)])));
    assert.equal(saved.succeeds(["a.js", ...args]), expected);
    assert.equal(saved.succeeds([], { input: save("x = 'é';\n") }), 'x="é";\n');
  });
}

describe("bytes that are not UTF-8", () => {
  const latin1 = (text) => Buffer.from(text, "latin1");

  test("are harmless in comments that are dropped", (t) => {
    const code = Buffer.concat([latin1("// caf\xe9\n/* \xa9 */"), Buffer.from("x = 'é\ufffd$notUtf81$';")]);
    assert.equal(project(t, { "a.js": code }).succeeds(["a.js"]), 'x="é\ufffd$notUtf81$";\n');
  });

  test("are harmless in a licence comment only if it is dropped", (t) => {
    const folder = project(t, { "a.js": latin1("/*! one\r\n \xa9 two */ f();") });
    folder.fails(["a.js"], /^ERROR: a.js:2: the file's encoding is not UTF-8/);
    assert.equal(folder.succeeds(["a.js", "--comments", "false"]), "f();\n");
  });

  const places = {
    "a string": "x = 'caf\xe9';",
    "a string that looks like a comment": "x = '/* \xe9 */';",
    "a string that would be folded away": "x = '\xe9'.length;",
    "dead code": "if (false) f('\xe9');",
    "an escape": "x = '\\\xe9';",
    "a template": "x = `// \xe9`;",
    "a regular expression": "x = /[\xe9]/;",
    "a name": "var caf\xe9;",
    "white space": "x = 1\xa0;",
    "a sequence that is cut short": "x = '\xe2\x82';",
  };
  for (const [place, line] of Object.entries(places)) {
    test(`are an error in ${place}`, (t) => {
      const folder = project(t, { "a.js": latin1(`// \xe9\n\n${line}`) });
      folder.fails(["a.js", "-c", "-f", "ascii_only"], /^ERROR: a.js:3: the file's encoding is not UTF-8/);
    });
  }

  test("do not hide a syntax error", (t) => {
    project(t, { "a.js": latin1("// \xe9\nvar = 1;") }).fails(["a.js"], /^Parse error at a.js:2,4/);
  });

  test("are an error in a config file or name cache", (t) => {
    const folder = project(t, { "a.js": "", "c.json": latin1('{\n"wrap": "\xe9"}') });
    for (const flag of ["--config-file", "--name-cache"])
      folder.fails(["a.js", flag, "c.json"], /c.json:2: .*encoding/);
  });
});

test("an encoding that cannot be read is named", (t) => {
  const folder = project(t, {
    "unmarked.js": Buffer.from("f();", "utf16le"),
    "cut.js": Buffer.from("\ufefff();", "utf16le").subarray(0, -1),
    "utf32.js": Buffer.from([0xff, 0xfe, 0, 0, 0x66, 0, 0, 0]),
  });
  folder.fails(["unmarked.js"], /unmarked.js:1: .*UTF-16 without a byte-order mark/);
  folder.fails(["cut.js"], /cut.js:1: .*encoding/);
  folder.fails(["utf32.js"], /utf32.js:1: .*UTF-32/);
});
