"use strict";

const assert = require("node:assert/strict");
const { test } = require("node:test");
const acorn = require("acorn");
const terser = require("terser");
const tersest = require("../..");
const { PLAIN, assertSameAsTerser, code } = require("../api/support.js");
const { PROGRAMS } = require("./programs.js");

const COMMENTED = [
  "/*1*/ /*2*/\n/*3*/a;/*4*/b;//5\nc;\n//6\n//7\nd/*8*/;\n/*9*/\ne//10\nf;/*11*/\n/*12*/",
  "f(/*1*/a/*2*/,/*3*/b/*4*/);x={/*5*/};x={/*6*/a:/*7*/1/*8*/};a/*9*/.b/*10*/(c);x=/*11*/(/*12*/a/*13*/)/*14*/;",
  "function/*1*/f(/*2*/a){/*3*/}/*4*/function g(){a//5\n}function h(){\n//6\n}function k(){return(//7\na+b)}",
  "if(a){b}\n//1\nelse{c}switch(a){/*2*/case 1:/*3*/a;//4\ndefault://5\n}try{}/*6*/catch(e){/*7*/}var/*8*/a=1,//9\nb",
  "x={a:1,//1\nb:2//2\n};x=a?//3\nb://4\nc;class A{/*5*/m(){}}x=()=>//6\na;x=`${/*7*/a}`;x=a/ /*8*/b",
  "/*!a*/a;//!b\n/**!c*/b;/* ! d*/c;// @license e\n/* @Preserve f*/d;/*@cc_on*/f;/*@copyright*/g",
  "#!x\n//1\n'use strict';//2\na",
  "<!--1\na\n-->2\nb",
  "x=/*#__PURE__*/a();/* @__PURE__ b */c();x=/*@__KEY__*/'a'",
  "//1",
  "/*!1\r\n*/a;/*!2\r\n3\u2028*/b;f(/*!4\n*/c)",
];

for (const comments of [true, false, "some", /[135]/, (node, { value }) => value.includes("2")]) {
  test(`comments: ${comments} keeps what terser keeps, where it keeps it`, () => {
    for (const input of COMMENTED) {
      for (const beautify of [false, true]) assertSameAsTerser(input, { ...PLAIN, format: { comments, beautify } });
    }
  });
}

test("the function is told what terser tells it", () => {
  const told = ({ minify_sync }) => {
    const seen = [];
    const comments = (node, { type, value, line, col, pos, nlb, file }) =>
      void seen.push([node.TYPE, type, value, line, col, pos, nlb, file]);
    minify_sync({ "a.js": "/*1*/ f('😀', /*2*/ a);\n//3\nvar b" }, { ...PLAIN, format: { comments } });
    return seen;
  };
  assert.equal(told(tersest).length, 3);
  assert.deepEqual(told(tersest), told(terser));
});

test("preserve_annotations keeps an annotation at its call", () => {
  const options = { ...PLAIN, format: { preserve_annotations: true, comments: false } };
  assertSameAsTerser("x = /*#__PURE__*/ a(); /*@__NOINLINE__*/ b(); /* other */ c(/*@__KEY__*/ 'k')", options);
  assert.equal(code("function f() { return (\n/*#__PURE__*/\na()) }", options), "function f(){return/*#__PURE__*/a()}");
});

/** The program with a licence comment before every token, of the form that `pick` gives where a line may break. */
function withComments(program, pick) {
  const tokens = [];
  acorn.parse(program, { ecmaVersion: "latest", allowImportExportEverywhere: true, onToken: tokens });
  const isInTemplate = (token) => /template/i.test(token?.type.label ?? "");
  let [text, at, count] = ["", 0, 0];
  tokens.forEach((token, index) => {
    const previous = tokens[index - 1];
    if (isInTemplate(token) || isInTemplate(previous)) return;
    const isTight = /^(return|throw|yield|break|continue|async|using)$/.test(previous?.value);
    const name = `!c${count++}_`;
    text += program.slice(at, token.start);
    text += isTight || ["=>", "++/--"].includes(token.type.label) ? ` /*${name}*/` : pick(name);
    at = token.start;
  });
  return { text: text + program.slice(at), count };
}

const FORMS = [
  (name) => ` /*${name}*/`,
  (name) => ` /*${name}\n*/`,
  (name) => ` //${name}\n`,
  (name) => `\n/*${name}*/\n`,
];

for (const name of ["statements", "operators", "functions", "objects", "privates", "literals"]) {
  test(`a licence anywhere in ${name} is kept once and changes nothing`, () => {
    const bare = (input) => code(input, { ...PLAIN, format: { comments: false } });
    for (const form of FORMS) {
      const { text, count } = withComments(PROGRAMS[name], form);
      for (const compress of [false, { toplevel: true }]) {
        for (const format of [{}, { beautify: true }, { semicolons: false }, { max_line_len: 30 }]) {
          const output = code(text, { compress, mangle: false, format });
          const kept = output.match(/!c\d+_/g);
          assert.deepEqual([kept.length, new Set(kept).size], [count, count]);
          // A kept comment holds back the rewrites of its node, so compressed code is compared with itself in another format.
          assert.equal(bare(output), bare(compress ? code(text, { compress, mangle: false }) : text));
        }
      }
    }
  });
}

test("a licence is offered even where terser has no place for it", () => {
  const seen = [];
  const comments = (node, { value }) => seen.push(value);
  assert.equal(code("f(/*! a */); g(/* b */)", { ...PLAIN, format: { comments } }), "f();/*! a */g();");
  assert.deepEqual(seen, ["! a "]);
});

test("a licence outlives the code under it", () => {
  const input = `(function () {
    /*! dropped */ function unused() { /*! inside */ a() }
    /*! inlined */ const value = /*! value */ 1;
    /* plain */ if (false) { /* dead */ b() }
    return c(value);
  })()`;
  const output = code(input, { format: { comments: true } });
  assert.deepEqual(output.match(/! \w+/g).sort(), ["! dropped", "! inlined", "! inside", "! value"]);
  assert.doesNotMatch(output, /unused|dead/);
});

test("a kept annotation never passes to another call", () => {
  const options = { format: { preserve_annotations: true } };
  assert.equal(code("/*#__PURE__*/ a(); b(); /*#__PURE__*/ c(); d()", options), "b(),d();");
});

test("an annotation reaches its call through parentheses, and no other", () => {
  assert.equal(code("/*#__PURE__*/ (a()); /*#__PURE__*/ (b)(); (/*@__PURE__*/ new C); (/*#__PURE__*/ d)()"), "d();");
});

test("dedupe_licenses prints each licence once, and leaves other comments", () => {
  const input = "/*! A */ a(); /* x */ b(); /*! A */ c(); /*! B */ d(); /* x */ e();";
  const comments = (format) =>
    code(input, { ...PLAIN, format: { comments: true, ...format } })
      .match(/[ABx] \*/g)
      .join("");
  assert.equal(comments({}), "A *x *A *B *x *");
  assert.equal(comments({ dedupe_licenses: true }), "A *x *B *x *");
});
