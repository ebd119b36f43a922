"use strict";

const assert = require("node:assert/strict");
const fs = require("node:fs");
const { describe, test } = require("node:test");
const zlib = require("node:zlib");
const terser = require("terser");
const { assertBehaves, mangled, numbered, run, surviving } = require("./support.js");

const inOrder = (code, mangle) => mangled(code, { mangle: { nth_identifier: numbered, ...mangle } });
const times = (count, piece, glue = "") => Array.from({ length: count }, (_, i) => piece(i)).join(glue);

describe("which names stay", () => {
  const code = `var topVar; function topFn(param) { class Inner {} function helper() {} var arrow = () => {}; }
    { let block; } (function named() {}); (class Named {});`;
  const words = "topVar topFn param Inner helper arrow block named Named";
  const cases = [
    [{}, "topVar topFn"],
    [{ toplevel: true }, ""],
    [{ module: true }, ""],
    [{ toplevel: true, reserved: ["topFn", "param"] }, "topFn param"],
    [{ toplevel: true, keep_fnames: true }, "topFn helper arrow named"],
    [{ toplevel: true, keep_fnames: /^(help|arr)/ }, "helper arrow"],
    [{ toplevel: true, keep_classnames: true }, "Inner Named"],
    [{ toplevel: true, keep_classnames: /^N/ }, "Named"],
  ];
  for (const [mangle, kept] of cases) {
    test(Object.entries(mangle).join(" ") || "by default", () => {
      assert.equal(surviving(mangled(code, { mangle }), words), kept);
    });
  }

  test("a module's public names", () => {
    const module = 'import{given}from"a";export let open;let shut;export{shut};export default function main(){given}';
    assert.equal(
      inOrder(module, { module: true }),
      'import{given as v0}from"a";export let open;let v1;export{v1 as shut};export default function v2(){v0}',
    );
  });

  test("a reserved name is not given out", () => {
    assert.equal(inOrder("function f(a,b){}", { reserved: ["v0"] }), "function f(v1,v2){}");
    assert.equal(surviving(mangled("function f(first,second){}", { mangle: { reserved: ["e", "t"] } }), "e t"), "");
  });

  test("a kept name does not capture a short one", () => {
    assertBehaves("(function(outer){(function(){function e(){}log(outer,e.name)})()})(1)", { keep_fnames: true });
  });
});

describe("the choice of names", () => {
  test("an inner scope reuses the names that it does not need", () => {
    assert.equal(
      inOrder("function f(a,b){return function(c){return b+c}}"),
      "function f(v0,v1){return function(v0){return v1+v0}}",
    );
  });

  test("code that looks alike gets the same names", () => {
    const body = "return rows.filter(Boolean).concat(table.columns.primary,options.settings.verbose)";
    const output = mangled(
      `function f(){var rows,table,options;${body}}function g(){let options=1,rows=2,table=3;${body}}`,
    );
    const [first, second] = output.match(/return[^}]+/g);
    assert.equal(second, first);
  });

  test("the most used binding of a large scope gets one letter, wherever it is declared", () => {
    const output = mangled(`function f(){var ${times(300, (i) => `x${i}`, ",")};return busy(x299,x299,x299)}`);
    assert.match(output, /busy\(([\w$]),\1,\1\)/);
  });

  test("ten thousand names are distinct and none is a keyword", () => {
    const names = times(10_000, (i) => `x${i}`, ",");
    assertBehaves(`(function(){"use strict";let ${times(10_000, (i) => `x${i}=${i}`, ",")};log([${names}])})()`);
  });

  test("deeply nested functions each reach their own", () => {
    const open = times(150, (i) => `(function(x${i}){`);
    assertBehaves(`${open}log(${times(150, (i) => `x${i}`, ",")})${times(150, (i) => `})(${i})`)}`);
  });

  test("a real library is smaller than under terser's names", () => {
    const code = fs.readFileSync(require.resolve("acorn"), "utf8");
    const [ours, theirs] = [mangled(code), terser.minify_sync(code, { compress: false }).code];
    assert.ok(ours.length < theirs.length);
    assert.ok(zlib.gzipSync(ours).length < zlib.gzipSync(theirs).length * 0.995);
  });
});

describe("faults of old engines", () => {
  test("a parameter never hides its function's name", () => {
    assert.equal(inOrder("x=function own(a){}"), "x=function v0(v1){};");
  });

  test("safari10 keeps loop and catch variables apart from the function's", () => {
    const code = "function f(a){for(let b;;);try{}catch(c){}}";
    assert.equal(inOrder(code), "function f(v0){for(let v1;;);try{}catch(v0){}}");
    assert.equal(inOrder(code, { safari10: true }), "function f(v0){for(let v1;;);try{}catch(v1){}}");
  });

  test("ie8 treats catch parameters and function expressions' names as the function's", () => {
    const code = "function f(a){try{}catch(b){}x=function c(){}}";
    assert.equal(inOrder(code, { ie8: true }), "function f(v0){try{}catch(v1){}x=function v2(){}}");
    assert.equal(inOrder("try{}catch(leaks){}", { ie8: true }), "try{}catch(leaks){}");
  });
});

describe("labels and private names", () => {
  test("labels are numbered by depth in each function", () => {
    assert.equal(
      inOrder("a:for(;;){b:for(;;){x=()=>{c:{break c}};continue a}d:{break d}}"),
      "v0:for(;;){v1:for(;;){x=()=>{v0:{break v0}};continue v0}v1:{break v1}}",
    );
  });

  test("private names stay apart in nested classes", () => {
    const code = `class Outer { #shared = 1; #own = 2; static #count() { return 3 }
      run(outer) { return new (class { #shared = 4; #extra = 5;
        sum() { return [this.#shared, this.#extra, outer.#own, Outer.#count(), #shared in outer, outer?.#own] } })().sum() } }
      found: for (;;) { log(new Outer().run(new Outer())); break found }`;
    for (const mangle of [{}, { nth_identifier: numbered }]) {
      assert.equal(surviving(assertBehaves(code, { mangle }), "shared own count extra found"), "");
    }
  });
});

describe("nth_identifier", () => {
  const code = "function f(a,b){return zzzzzzzz.zzzz}";
  const from = (...names) => ({ nth_identifier: { get: (n) => names[n] } });

  test("keywords, repeats and globals in use are passed over", () => {
    assert.equal(inOrder(code, from("if", "zzzzzzzz", "x", "x", "y")), "function f(x,y){return zzzzzzzz.zzzz}");
  });

  test("a weighted one is told the characters before it is asked", () => {
    const counts = new Map([["q", 99]]);
    let letters;
    const nth_identifier = {
      reset: () => counts.clear(),
      consider: (text, delta) => [...text].forEach((letter) => counts.set(letter, (counts.get(letter) ?? 0) + delta)),
      sort: () => (letters = [...counts.keys()].sort((a, b) => counts.get(b) - counts.get(a))),
      get: (n) => letters[n],
    };
    assert.match(inOrder(code, { nth_identifier }), /^function f\(z,/);
  });

  test("a bad answer is an error", () => {
    assert.throws(() => inOrder(code, from("x", "a;b")), /get\(1\) returned "a;b", which is not an identifier/);
    assert.throws(() => inOrder(code, { nth_identifier: { get: () => "x" } }), /no new name/);
  });
});

describe("the cache of variables", () => {
  test("scripts find each other's variables", () => {
    const options = { toplevel: true, nameCache: {} };
    const scripts = [
      "var total=1;function add(n){total+=n}",
      "let extra=2;add(extra);(function(a,b){log(total,a,b)})(3,4)",
    ];
    const outputs = scripts.map((script) => mangled(script, options));
    assert.deepEqual(run(...outputs), ["3 3 4"]);
    assert.equal(surviving(outputs.join(), "total add extra"), "");
    assert.deepEqual(Object.keys(options.nameCache.vars.props), ["$total", "$add", "$extra"]);
  });

  test("what the compressor brings to the top of two scripts stays apart", () => {
    const options = { compress: { toplevel: true }, toplevel: true, nameCache: {} };
    const script = (key) => `(function(){var count=0;globalThis.${key}=()=>++count})()`;
    const outputs = [mangled(script("one"), options), mangled(script("two"), options)];
    assert.deepEqual(run(...outputs, "log(one(),one(),two())"), ["1 2 1"]);
    assert.equal(mangled(script("one"), options), outputs[0]);
  });

  test("cached names apply without toplevel, but not to reserved or exported ones", () => {
    const nameCache = { vars: { props: { $own: "A", $far: "B", $held: "C", $open: "D" } } };
    const output = mangled("var own,other;far(held);export var open", { nameCache, mangle: { reserved: ["held"] } });
    assert.equal(output, "var A,other;B(held);export var open;");
  });

  test("a cached name that cannot be a variable's is an error", () => {
    for (const bad of ["a()", "if"]) {
      assert.throws(() => mangled("far()", { nameCache: { vars: { props: { $far: bad } } } }), /`far`.*cannot name/);
    }
  });
});

describe("with mangle off", () => {
  const compressed = (code, options) => assertBehaves(code, { compress: { passes: 2 }, mangle: false, ...options });

  test("names that only hide one another stay as they are", () => {
    const code =
      "function f(same){log(same);if(log){let same=[];log(same,same)}log(function same(same){log(same)}.name)}f(1)";
    assert.doesNotMatch(compressed(code, { keep_fnames: true }), /\$/);
  });

  test("code that moves is not captured", () => {
    compressed("(function(x){function get(){return x}function use(x){log(get(),x,x)}use([2]);use([3])})([1])");
    compressed("this.x=1;(function(){function get(){return x}(function(x){log(get(),x,x)})([2])})()");
    compressed(
      "(function(){var x$1=[0];(function(){var x=[1];log(x,x,x$1)})();(function(){let x=[2];log(x,x,x$1)})()})()",
    );
    compressed("(function(){a:for(;;){(function(){a:for(;;){for(;;){log(1);break a}}})();log(2);for(;;)break a}})()");
  });
});
