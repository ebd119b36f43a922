"use strict";

// The scanner reads plain tokens and leaves the rest to swc's lexer, which also gets the last bytes of every text. So a
// program gives the same result at the end of a text as before white space. Debug builds compare each token as well.

const assert = require("node:assert/strict");
const { test } = require("node:test");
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
  test(kind, () => {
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

test("more names than are remembered", () => {
  const source = Array.from({ length: 3000 }, (_, index) => `n${(index * 7919) % 1000}();`).join("");
  assert.equal(outcome(source), source);
});

test("the words of TypeScript are names", () => {
  const words = "abstract declare readonly override type namespace satisfies out is keyof global require".split(" ");
  for (const word of words) {
    const source = `class A{${word};${word}(){}static ${word}=${word}}${word}(${word});`;
    assert.equal(outcome(source + ROOM), source);
  }
});
