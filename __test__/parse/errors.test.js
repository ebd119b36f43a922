"use strict";

const assert = require("node:assert/strict");
const { test } = require("node:test");
const terser = require("terser");
const tersest = require("../..");
const { judgeSeed } = require("../../fuzz/parser/campaign.js");
const { refusal } = require("./support.js");

/** One program on each line, with ⏎ for a line break. */
const lines = (strings) =>
  strings.raw[0]
    .trim()
    .split(/\n\s*/)
    .map((line) => line.replaceAll("⏎", "\n"));

const AS_IN_TERSER = {
  tokens: lines`
    'abc
    "a⏎b"
    "\x4"
    "\u{}"
    "\u{110000}"
    a; /* b
    a = /x
    a = /x⏎/
    1a
    1_
    1__0
    0b2
    1e+
    1.5n
    a¬
    a\x
    \u0030
    a\u0020
    v\u0061r a
    @ 1`,
  expressions: lines`
    f(a, ! );
    a(
    f(a b)
    a.1
    a[1
    a ? b
    x = { a: 1 b: 2 }
    1 = 2
    a?.b = 1
    f() += 1
    1++
    --a?.b
    -1 ** 2
    ()
    (a,)
    (a, ...b) + 1
    [...a, b] = c
    a + b => 1
    (a.b) => 1
    a⏎=> 1
    () => {}()
    new.a
    import.a
    await a
    a.#b
    #a in b
    ({ #a: 1 })`,
  declarations: lines`
    var = 1
    var if
    let let
    const a
    using a
    var { a: 1 } = b
    var [...a, b] = c
    function () {}
    function f(1) {}
    function f(...a, b) {}
    function f(a, a = 1) {}
    function* f() { var yield }
    class {}
    class A { a: 1 }
    class A { get a }
    class A { m() { 010 } }`,
  statements: lines`
    {
    if (a
    a b
    break
    continue
    break a
    a: { continue a }
    a: for (;;) (function () { break a })
    x: x: a
    return
    class A { static { return } }
    throw⏎a
    try {}
    try {} catch () {}
    switch (a) { b }
    do ; until (a)
    for (1 in a);
    for (var a, b of c);
    for (using a in b);
    function f() { for await (a of b); }
    while (a) function f() {}
    if (a) class B {}
    function* f() { yield: 1 }`,
  "strict code": lines`
    "use strict"; with (a);
    "use strict"; 010
    "use strict"; "\01"
    "use strict"; delete (a)
    "use strict"; var eval
    "use strict"; yield;
    "use strict"; function f(arguments) {}
    "use strict"; function f(a, a) {}
    function f(eval) { "use strict" }`,
  modules: lines`
    import a
    import a from b
    import { a as } from "b"
    import a from "b" c
    export
    export function () {}
    export { a b }
    export default a b`,
};

for (const [name, programs] of Object.entries(AS_IN_TERSER)) {
  test(`errors in ${name} are terser's, word for word`, () => {
    for (const input of programs) assert.deepEqual(refusal(tersest, input), refusal(terser, input), input);
  });
}

test("places are counted as terser counts them", () => {
  for (const input of [{ "a.js": "a()", "b.js": "var ok = '😀';\r\nlog('é😀') )" }, "\ufeffa b", "`a", "`${a}"]) {
    assert.deepEqual(refusal(tersest, input), refusal(terser, input));
  }
});

test("what no engine runs and the tree cannot hold is refused, though terser takes it", () => {
  for (const [input, col] of [
    ["x = { a = 1 }", 8],
    ["[a + 1] = b", 1],
    ["var [a]", 7],
    ["if (a) let b", 7],
    ["{ import a from 'a' }", 2],
    ["switch (a) { default: default: }", 22],
    ["x = { if }", 9],
    ["x = /a/丸", 7],
    ["x = /a/gé", 7],
    ["async function f() { aw\\u0061it (1) }", 21],
    ["function* f() { yi\\u{65}ld (1) }", 16],
  ]) {
    assert.equal(refusal(tersest, input).col, col, input);
  }
});

test("such a fault gives way to one that terser reports", () => {
  const input = "x = { a = 1 };\nb c";
  assert.deepEqual(refusal(tersest, input), refusal(terser, input));
});

test("on damaged programs, the parser agrees wherever acorn and terser do", () => {
  const verdicts = Array.from({ length: 60 }, (_, seed) => judgeSeed(seed)).flat();
  assert.deepEqual(
    verdicts.filter(({ fault }) => fault),
    [],
  );
  const count = (pattern) => verdicts.filter(({ kind }) => pattern.test(kind)).length;
  assert.ok(count(/acorn's tree/) > 100 && count(/^refused as by terser/) > 500);
  assert.ok(count(/not at terser's position/) < verdicts.length / 25);
});
