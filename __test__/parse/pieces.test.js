"use strict";

// A large input is parsed in pieces, and a small one whole. Nothing may show which.

const assert = require("node:assert/strict");
const { test } = require("node:test");
const { minify_sync } = require("../..");
const { PLAIN, code } = require("../api/support.js");

const FILLER = "first(); second(); third(); fourth(); fifth(); sixth(); seventh();";
const PADDING = " ".repeat(30_000);
const OPTIONS = [{ ...PLAIN, format: { comments: true, preserve_annotations: true } }, {}];

const PROGRAMS = {
  "every kind of function": `function a() { ${FILLER} } b(() => { ${FILLER} }, { c() { ${FILLER} } });
    class D extends E { constructor() { super(); ${FILLER} return new.target; } #f() { ${FILLER} this.#f(); } }`,
  "names shared with the outline": `(function (outer) { use(function (inner) { ${FILLER} return outer + inner + free; }); })(free)`,
  "comments and annotations": `/* a */ function f() { // b\n ${FILLER} /*@__PURE__*/ g(); /*! c */ } /* d */ h(function () { /* ${FILLER} */ })`,
  "braces in text": `function f() { ${FILLER} return ["}", \`}\${{ a: "}" }.a}\`, /[}]/, 1 /* } */ / 2]; }`,
  "await, yield and directives": `async function* f() { ${FILLER} await (a); yield (b); } function g() { "use strict"; ${FILLER} }`,
  "a directive after an HTML comment": `function f() { <!-- a\n"use strict"; ${FILLER} } function g() {\n--> b\n'use strict'; ${FILLER} }`,
  "a function in a template and in a default": `f(\`\${function () { ${FILLER} }}\`, (a = () => { ${FILLER} }) => a)`,
  "a regular expression taken for a division": `function f() { ${FILLER} if (a) /}/.test(b); }`,
  "a block taken for a body": `f()\n{ ${FILLER} }`,
};

for (const [name, program] of Object.entries(PROGRAMS)) {
  test(name, () => {
    for (const options of OPTIONS) assert.equal(code(program + PADDING, options), code(program, options));
  });
}

const FAULTS = {
  "a syntax error in a body": `function f() { ${FILLER}\n a b }`,
  "strict code in a body": `"use strict"; function f() { ${FILLER}\n with (a); }`,
  "a class's strictness in a body": `class A { m() { ${FILLER}\n with (a); } }`,
  "a label from outside a body": `a: for (;;) f(function () { ${FILLER}\n break a; })`,
};

for (const [name, program] of Object.entries(FAULTS)) {
  test(`${name} is the same error`, () => {
    let whole;
    assert.throws(
      () => code(program),
      (error) => (whole = error).line === 2,
    );
    assert.throws(() => code(program + PADDING), { message: whole.message, line: 2, col: whole.col });
  });
}

test("an escaped await or yield is refused in an input of any size", () => {
  for (const [head, word] of [
    ["async function", "aw\\u0061it"],
    ["function*", "yi\\u{65}ld"],
  ]) {
    const code = `${head} f() { ${"g(1);".repeat(30)} ${word}(1); }`;
    for (const padding of [0, 30_000, 900_000]) {
      assert.throws(() => minify_sync(code + " ".repeat(padding)), { name: "SyntaxError" });
    }
  }
});
