"use strict";

// A kept comment stays with its node when the code around it is rewritten.

const assert = require("node:assert/strict");
const { describe, test } = require("node:test");
const vm = require("node:vm");
const { code } = require("../api/support.js");

const FILTERS = { pattern: /note/, all: true, function: (node, { value }) => value.includes("note") };

/** `body` is that of a function with the parameters `a` and `b`. */
function holds(name, body, wanted) {
  test(name, () => {
    for (const comments of Object.values(FILTERS)) {
      assert.match(code(`function t(a, b) { ${body}\n}`, { mangle: false, format: { comments } }), wanted);
    }
  });
}

describe("a comment follows what is left of its statement", () => {
  holds("into a later use", `/* note */ const s = __("x"); a(s)`, /a\(\/\* note \*\/__\("x"\)\)/);
  holds("past a loop", `while (a()); /* note */ const s = __("x"); b(s)`, /b\(\/\* note \*\/__\("x"\)\)/);
  holds("into a joined var", `var p = a(); /* note */ var q = b(); f(p, p, q, q)`, /p=a\(\),\/\* note \*\/q=b\(\)/);
  holds("into a sequence", `a(); /* note */ return b()`, /return a\(\),\/\* note \*\/b\(\)/);
  holds("into a branch", `if (a) { /* note */ return f(1) } return 2`, /a\?\/\* note \*\/f\(1\):2/);
  holds("into the other branch", `if (a) return 2; /* note */ return f("x")`, /a\?2:\/\* note \*\/f\("x"\)/);
  holds("out of a declarator", `var p = a(), /* note */ q = __("x"); b(q, p, p)`, /note \*\/__\("x"\)/);
  holds("out of a block", `a(); /* note */ { b() }`, /note \*\/b\(\)/);
});

test("the comment of code that is gone goes too", () => {
  const input = `function t(a) { /* one */ var unused = 1; /* two */ if (0) { /* three */ a("x") } /* four */ a.b; }`;
  assert.doesNotMatch(code(input, { compress: { pure_getters: true }, format: { comments: true } }), /\/\*/);
});

test("a comment that follows its code breaks no line where that matters", () => {
  const programs = [
    `(function () { log(); NOTE const s = id("x"); return s })()`,
    `(function () { NOTE const s = id("x"); return s.length })()`,
    `(function () { try { NOTE const s = id("x"); throw s } catch (e) { return e } })()`,
    `(function* () { NOTE const s = id("x"); yield s })().next().value`,
    `(function (o) { NOTE const s = id(o); s.n++; return o.n })({ n: 1 })`,
    `(function (a) { NOTE if (a) return id("x"); NOTE return id("y") })(id(0))`,
    `(function () { NOTE const s = /*#__PURE__*/ id("x"); return s })()`,
  ];
  const run = (text) => vm.runInNewContext(text, { id: (value) => value, log() {} });
  for (const program of programs) {
    for (const note of ["\n// note\n", "/* note\n*/", "\n/* note */\n"]) {
      for (const format of [{}, { semicolons: false }, { beautify: true }, { preserve_annotations: true }]) {
        const input = `result = ${program.replaceAll("NOTE", note)}`;
        const output = code(input, { format: { ...format, comments: /note/ } });
        assert.equal(run(output), run(input), output);
        assert.match(output, /note/);
      }
    }
  }
});

test("the function is asked once about each comment", () => {
  const seen = [];
  const comments = (node, { value }) => void seen.push(value);
  code(`function t(a) { /*1*/ const s = a("x"); /*2*/ return a(/*3*/ s, s) }`, { format: { comments } });
  assert.deepEqual(seen, ["1", "2", "3"]);
});

describe("a comment holds back a rewrite that would part it from its node", () => {
  holds("an import's variable", `const url = a(); return import(/* note */ url)`, /import\(\/\* note \*\/url\)/);
  holds("a constant", `const url = "./x"; return import(/* note */ url)`, /import\(\/\* note \*\/url\)/);
  holds("after the argument", `const url = a(); return import(url /* note */)`, /import\(url\/\* note \*\/\)/);
  holds("a URL's variable", `const p = a(); return new URL(/* note */ p, b)`, /URL\(\/\* note \*\/p,b\)/);
  holds(
    "two imports",
    `return a ? import(/* note 1 */ "x") : import(/* note 2 */ "y")`,
    /import\(\/\* note 1 \*\/"x"\).*import\(\/\* note 2 \*\/"y"\)/,
  );
  holds("two calls", `return a ? /* note 1 */ b("x") : /* note 2 */ b("y")`, /1 \*\/b\("x"\).*2 \*\/b\("y"\)/);
  holds(
    "two statements",
    `if (a) { /* note 1 */ return b("x") } /* note 2 */ return b("y")`,
    /1 \*\/b\("x"\).*2 \*\/b\("y"\)/,
  );
  holds("a call of a small function", `function __(s) { return a[s] } return { /* note */ k: __("x") }`, /\("x"\)/);
});

test("comments that a function turns down change little", () => {
  const input = `function t(a) {
    var K = /** @class */ (function () { function K() {} K.prototype.m = a; return K; })();
    /** Doubles. */ function twice(n) { return n * 2; }
    const limit = 3;
    // Go.
    return a(/*flag*/ true, /*other*/ undefined, new K(), twice(/* n */ 1), () => /* binding */ limit);
  }`;
  assert.equal(code(input, { format: { comments: () => false } }), code(input));
});

test("options still reach commented code", () => {
  const compress = { drop_console: true, global_defs: { DEBUG: false }, pure_funcs: ["trace"] };
  const input = `a(); /* x */ console.log("x"); /* y */ trace("y"); if (/* z */ DEBUG) b(); /* w */ /*#__PURE__*/ c("w")`;
  assert.equal(code(input, { compress, format: { comments: true } }).replace(/\/\*.*?\*\//g, ""), "a();");
});
