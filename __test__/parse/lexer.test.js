"use strict";

// The lexer reads sixteen bytes at a time, and has a quick way for the plainest tokens.

const assert = require("node:assert/strict");
const { test } = require("node:test");
const { runInNewContext: evaluate } = require("node:vm");
const { minify_sync } = require("../../index.js");

const OPTIONS = { compress: false, mangle: false, format: { comments: true } };
const ROOM = " ".repeat(64);

function outcome(source) {
  try {
    return minify_sync(source, OPTIONS).code;
  } catch (error) {
    return error.message.includes("eof") ? "eof" : `${error.line}:${error.col} ${error.message}`;
  }
}

const SHORT_PROGRAMS = {
  operators: "a===b a!==b a&&=b a||=b a??b a?.b a?.5:b a**b a*=b a<<b a>>>=b a<=b a-~b a-->b a=>b a+++b f(...a)",
  numbers: "0 7 007 089 1.5 1e3 1_0 0x1f 1n 1..a 3in[] 1a 1é 999999999 4294967296",
  strings: String.raw`'a"' "a\n" 'é' "😀" '' "a`,
  words: String.raw`$_9 aé a\u0062 \u0061 v\u0061r a.if type async undefined`,
  comments: "a/*b*/,c a//b\n++c a/*\n*/++c a<!--b a\n-->b /*a*/\n-->b /*a*//b/ /*a a\v,b a\u00a0,b /**/\u200ba",
};

for (const [kind, programs] of Object.entries(SHORT_PROGRAMS)) {
  test(`${kind} are read alike at the end of the text and before it`, () => {
    for (const program of programs.split(" ")) {
      const expected = outcome(`x;${program}\n`);
      assert.equal(outcome(`x;${program}\n${ROOM}`), expected, program);
    }
  });
}

test("a word, a string or white space of any length", () => {
  for (let length = 1; length < 50; length++) {
    const [word, blanks] = ["w".repeat(length), " ".repeat(length)];
    assert.equal(outcome(`${word}(${word}é,"${word}",${word}x)${ROOM}`), `${word}(${word}é,"${word}",${word}x);`);
    assert.equal(outcome(`a${blanks}\n${blanks}++b${ROOM}`), "a;++b;");
    assert.equal(outcome(`a${blanks}++\n${blanks}b${ROOM}`), "a++;b;");
  }
});

test("more names than the table has room for at first", () => {
  const source = Array.from(
    { length: 3000 },
    (_, index) => `n${(index * 7919) % 2000}${"_".repeat(index % 20)}();`,
  ).join("");
  assert.equal(outcome(source), source);
});

test("the words of TypeScript are names", () => {
  const words = "abstract declare readonly override type namespace satisfies out is keyof global require".split(" ");
  for (const word of words) {
    const source = `class A{${word};${word}(){}static ${word}=${word}}${word}(${word});`;
    assert.equal(outcome(source + ROOM), source);
  }
});

test("a number has the value that the engine gives it", () => {
  const literals = `0x20000000000001 0x20000000000003 0x2000000000000100000000000000000000001 0x${"f".repeat(300)} 0b1_01 0o17
    017 089.5 1_0.0_1e1_0 .5e-400 9007199254740993 999999999 4294967295`;
  for (const literal of literals.split(/\s+/))
    assert.equal(evaluate(outcome(`x=${literal}`)), evaluate(`x=${literal}`), literal);
  assert.equal(outcome("x={0x10n:1,1_0n:2,1e3:3}"), "x={16:1,10:2,1e3:3};");
});

test("a string has the value that the engine gives it", () => {
  const escapes = String.raw`\b\t\n\v\f\r\0\08\1\18\377\400\8\a\x41\u0041\u{0000041}\ud83d\ude00\ud83d\u{de00}\ude00\😀`;
  for (const source of [`x="${escapes}"`, "x='a\\\r\nb\\\u2028c\u2029'", "x=`a\r\nb\rc\\\r\n\\${$\\``"]) {
    assert.equal(evaluate(outcome(source)), evaluate(source));
  }
});
