"use strict";

const assert = require("node:assert/strict");
const { describe, test } = require("node:test");
const { assertBehaves, mangled, numbered, surviving } = require("./support.js");

const PROGRAMS = {
  "a var is hoisted out of blocks": "function f(){log(late);{let inner=1;var late=inner+1}log(late)}f()",
  "a block's let is apart from the outer one": "let same=1;{let same=2;log(same)}log(same)",
  "cases share a scope, without the switch's value": "let one=1;switch(one){case 1:let one=2;default:log(one)}",
  "a loop's variable is in scope in what it loops over": "let it=[1];try{for(let it of it);}catch(e){log(e.name)}",
  "a loop's body may hide the loop's variable": "for(let step=0;step<2;step++){let step='in';log(step)}",
  "a default does not see the body's var": "var far=1;(function(get=()=>far){var far=2;log(get(),far)})()",
  "a var starts as the parameter of its name": "(function(same,get=()=>same){var same;log(same);same=2;log(get())})(1)",
  "the last of two like parameters wins": "(function(twice,other,twice){log(twice,other)})(1,2,3)",
  "a var in a catch writes the parameter": "(function(){try{throw 1}catch(both){var both=2;log(both)}log(both)})()",
  "a catch parameter hides a var": "(function(){var both=1;try{throw 2}catch(both){log(both)}log(both)})()",
  "a catch pattern does not see the block": "let far=1;try{throw{}}catch({get=()=>far}){let far=2;log(get(),far)}",
  "a function expression sees its own name": "var own=1;(function own(){log(typeof own)})();log(own)",
  "a var hides a function expression's name": "(function own(){var own;log(typeof own)})()",
  "a class expression sees its own name": "let Own=1;log(typeof class Own{static me=Own}.me,Own)",
  "a static block has its own vars": "var kept=1;class A{static{var kept=2;log(kept)}}log(kept)",
  "a block's function is hoisted": "(function(){log(typeof up);{let other=1;function up(){return other}}log(up())})()",
  "a function as an if's body is hoisted": "(function(){if(1)function up(){return 1}log(up())})()",
  "a case's function is hoisted": "(function(){switch(1){case 1:function up(){}}log(typeof up)})()",
  "a labelled function belongs to its list": "(function(){log(typeof up);here:function up(){}})()",
  "a let stops the hoisting": "var up=1;(function(){{let up=2;{function up(){}}log(up)}log(up)})()",
  "a parameter stops the hoisting": "(function(up){{function up(){}}log(up)})(1)",
  "a catch pattern stops the hoisting": "(function(){try{throw{}}catch({up}){{function up(){}}}log(typeof up)})()",
  "a plain catch parameter does not": "(function(){try{throw 1}catch(up){{function up(){}}log(up)}log(typeof up)})()",
  "what is not hoisted stays hidden": "{let up;{function up(){}}}log(Object.keys(this))",
  "strict code does not hoist": "var up=1;(function(){'use strict';{function up(){}}log(up)})()",
  "a class is strict": "var up=1;new class{constructor(){{function up(){}}log(up)}}",
  "a generator is not hoisted": "var up=1;(function(){{function*up(){}}log(up)})()",
  "an arrow shares arguments": "(function(first){log((()=>arguments[0])(2))})(1)",
  "var arguments starts as the object": "(function(first){var arguments;arguments[0]=2;log(first)})(1)",
  "a parameter may be called arguments":
    "(function(arguments){log(arguments,(function(){return arguments[0]})(2))})(1)",
  "eval sees every scope around it": "(function(outer){{let block=2;(inner=>log(eval('outer+block+inner')))(3)}})(1)",
  "eval in a default sees the parameters": "(function(first,second=eval('first')){log(second)})(1)",
  "a local called eval may be the real one": "(function(eval,seen){log(eval('seen'))})(eval,1)",
  "eval sees private names": "new class{#secret=1;constructor(){log(eval('this.#secret'))}}",
  "with can stand in for a variable": "(function(field){with({field:2,e:3,t:4}){log(field)}log(field)})(1)",
  "with can take a var's value": "(function(){var box={field:1};with(box){var field=2}log(box.field,field)})()",
  "a global is not captured": "this.e=1;this.t=2;(function(first,second){log(e,t,first,second)})(3,4)",
  "shorthands keep their keys": "(function(key){var{key:copy,other=2}={key};log(copy,other,Object.keys({other}))})(1)",
};

describe("renaming keeps the meaning", () => {
  for (const [name, code] of Object.entries(PROGRAMS)) {
    test(name, () => {
      assertBehaves(code);
      assertBehaves(code, { toplevel: true });
      assertBehaves(code, { toplevel: true, ie8: true, safari10: true, mangle: { nth_identifier: numbered } });
      assertBehaves(code, { toplevel: true, compress: {} });
      assertBehaves(code, { toplevel: true, compress: {}, mangle: false });
    });
  }
});

test("eval keeps only the names that it can see", () => {
  const code = "function f(seen){{let beside}{let around;eval('')}return function(inner){}}function g(apart){}";
  assert.equal(surviving(mangled(code), "seen beside around inner apart"), "seen around");
  assert.equal(surviving(mangled(code, { mangle: { eval: true } }), "seen around"), "");
});

test("an indirect eval keeps no name", () => {
  assert.equal(surviving(mangled("function f(local){(0,eval)('');window.eval('')}"), "local"), "");
});

test("with keeps only the outer names used in it", () => {
  const code = "function f(used,unused){with(o){let inside=used;inside}}";
  assert.equal(surviving(mangled(code), "used unused inside"), "used");
});

test("a redeclaration is an error at the later name", () => {
  const programs = [
    "let a;let ^a",
    "var a;let ^a",
    "let a;{var ^a}",
    "{{var a}let ^a}",
    "{let a;{var ^a}}",
    "class a{}class ^a{}",
    "function a(){}const ^a=1",
    "{let a;function ^a(){}}",
    "function f(a){let ^a}",
    "for(let a,^a;;);",
    "for(let a of b){var ^a}",
    "try{}catch(a){let ^a}",
    "try{}catch([a]){var ^a}",
    "switch(1){case 1:let a;case 2:let ^a}",
    "import a from'a';let ^a",
  ];
  for (const program of programs) {
    const expected = { name: "SyntaxError", message: '"a" is redeclared', line: 1, col: program.indexOf("^") };
    assert.throws(() => mangled(program.replace("^", "")), expected, program);
  }
});

test("declarations that may be repeated are accepted", () => {
  const programs = [
    "var a;var a;function a(){}function a(){}",
    "{function a(){}function a(){}}",
    "let a;{let a}{function a(){}function a(){}}",
    "function f(a){var a;function a(){}{let a}}",
    'import a from"a";import a from"a";',
  ];
  for (const program of programs) assert.equal(mangled(program, { mangle: false }), program);
});
