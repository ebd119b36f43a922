"use strict";

// A second tool that reads a kept annotation may drop no more than the source allowed.

const assert = require("node:assert/strict");
const { test } = require("node:test");
const terser = require("terser");
const { PLAIN, code } = require("../api/support.js");

const KEPT = { preserve_annotations: true, comments: true };

const BODIES = [
  "const s = MARK make(); s.stays()",
  "const s = MARK make(); s.x.y(); s2.stays()",
  "const stays = 1, s = MARK make(); s(stays, 'stays')",
  "const s = MARK make(); s?.stays()",
  "const s = MARK new Make(1); s.stays()",
  "const s = MARK make().x; s.stays()",
  "const s = MARK make(); s`stays`",
  "(MARK make()).stays()",
  "(MARK stays)()",
  "MARK make(stays())",
  "MARK make(); stays()",
  "MARK (function () { return 1 })(); stays()",
  "const first = (x) => x; MARK first(stays())",
  "use(() => { const s = MARK make(); return s.stays() })",
];

for (const body of BODIES) {
  test(body, () => {
    for (const mark of ["/*#__PURE__*/", "// @__PURE__\n", "/*! @__PURE__ */", "/* other */\n/*#__PURE__*/"]) {
      const output = code(`(function () { ${body.replace("MARK", mark)} })()`, { format: KEPT });
      assert.match(terser.minify_sync(output).code, /stays/, output);
    }
  });
}

test("parentheses are added only where the chain has grown", () => {
  const printed = (body) => code(`function t() { ${body} }`, { format: KEPT }).slice("function t(){".length, -1);
  assert.equal(printed("const s = /*#__PURE__*/ a(); s.b()"), "(/*#__PURE__*/a()).b()");
  assert.equal(printed("return /*#__PURE__*/ a().b().c"), "return/*#__PURE__*/a().b().c");
  assert.equal(printed("return /*#__PURE__*/ a?.().b() + 1"), "return/*#__PURE__*/a?.().b()+1");
  assert.equal(printed("x = /*#__PURE__*/ (a(1))"), "x=/*#__PURE__*/a(1)");
  assert.match(printed("return () =>\n// why\n/*#__PURE__*/ a()"), /why\s+\/\*#__PURE__\*\/a\(\)$/);
});

test("the source's parentheses stay without compression too", () => {
  assert.equal(code("(/*#__PURE__*/ a()).b()", { ...PLAIN, format: KEPT }), "(/*#__PURE__*/a()).b();");
});

test("a function's annotation does not pass to the next one", () => {
  const gone = "/* @__NO_SIDE_EFFECTS__ */ function unused() {}";
  for (const before of ["", "for (;;) if (a()) break;"]) {
    const output = code(`${before} ${gone} export function effect() { a() }`, { module: true, format: KEPT });
    assert.doesNotMatch(output, /NO_SIDE/);
  }
  assert.match(code("a(); /* @__NO_SIDE_EFFECTS__ */ export function f() {}", { format: KEPT }), /__ \*\/export/);
});
