"use strict";

const assert = require("node:assert/strict");
const path = require("node:path");
const { describe, test } = require("node:test");
const { pathToFileURL } = require("node:url");
const { assertBehaves, mangled, numbered, run, surviving } = require("./support.js");

const withProperties = (properties, options) => ({ mangle: { properties }, ...options });
const inOrder = (code, properties, options) =>
  mangled(code, withProperties({ nth_identifier: numbered, ...properties }, options));

test("every way to name a property stays in step", () => {
  const code = `var plain = 1, o = { plain, "quoted": 2, ["computed"]: 3, get getter() { return 4 }, methodical() { return 5 } };
    Object.defineProperty(o, "defined_", { value: 6 });
    class Box { fielded = 7; static "shared_"() { return 8 } }
    var { plain: copy, getter, absent_ = 9 } = o;
    log(o["plain"], o.quoted, o?.computed, o[copy ? "getter" : "quoted"], o[(0, "methodical")](), o.defined_, o[\`quoted\`]);
    log(new Box().fielded, Box.shared_(), getter, absent_, "quoted" in o, Reflect.get(o, /*@__KEY__*/ "computed"));`;
  for (const compress of [false, {}]) {
    const output = assertBehaves(code, withProperties(true, { toplevel: true, compress }));
    assert.equal(surviving(output, "plain quoted computed getter methodical defined_ fielded shared_ absent_"), "");
  }
});

test("numbers, and names that the language gives a meaning, stay", () => {
  const code = 'var o={1:0,"-1":0,"1.5":0,1e21:0,NaN:0,__proto__:null,constructor:0};o.prototype;';
  assert.equal(inOrder(code, { builtins: true }), mangled(code));
});

test("built-in names stay unless builtins is set", () => {
  const code = "var o={length:1,innerHTML:2};";
  assert.equal(inOrder(code), code);
  assert.equal(inOrder(code, { builtins: true }), "var o={v0:1,v1:2};");
});

test("every name that terser protects stays", async () => {
  const list = path.join(path.dirname(require.resolve("terser/package.json")), "tools/domprops.js");
  const { domprops } = await import(pathToFileURL(list));
  const holders = [
    Object,
    Array,
    Function,
    String,
    Number,
    RegExp,
    Date,
    Error,
    Map,
    Promise,
    Symbol,
    Math,
    JSON,
    Reflect,
  ];
  const own = holders.flatMap((it) => [it, it.prototype ?? {}]).flatMap((it) => Object.getOwnPropertyNames(it));
  const code = `var o;${[...domprops, ...own].map((name) => `o[${JSON.stringify(name)}];`).join("")}`;
  const nameCache = {};
  mangled(`${code}o.notBuiltIn`, withProperties(true, { nameCache }));
  assert.deepEqual(Object.keys(nameCache.props.props), ["$notBuiltIn"]);
});

test("regex and reserved narrow the choice", () => {
  const code = "var o={_one:1,_two:2,three:3};";
  assert.equal(inOrder(code, { regex: /^_/ }), "var o={v0:1,v1:2,three:3};");
  assert.equal(inOrder(code, { regex: "o$" }), "var o={_one:1,v0:2,three:3};");
  assert.equal(inOrder(code, { reserved: ["_one", "v0"] }), "var o={_one:1,v1:2,v2:3};");
});

test("a new name is none that stays", () => {
  assert.equal(inOrder("var o={_a:1,v0:2};far.v1;", { regex: /^_|1/ }), "var o={v2:1,v0:2};far.v1;");
  assert.equal(inOrder('var o={foo:1,"v0":2};', { keep_quoted: "strict" }), "var o={v1:1,v0:2};");
});

test("the most used property gets one letter", () => {
  const keys = Array.from({ length: 200 }, (_, i) => `key${i}:0`);
  assert.match(mangled(`var o={${keys}};f(o.key199,o.key199)`, withProperties(true)), /f\(o\.[\w$],/);
});

test("an access on an undeclared variable only follows, unless undeclared is set", () => {
  const code = "var o={twice:1};far.twice;far.alone;far().one.two;";
  assert.equal(inOrder(code), "var o={v0:1};far.v0;far.alone;far().one.two;");
  assert.equal(inOrder("far.alone;far().foo.bar;", { undeclared: true }), "far.v0;far().v1.v2;");
});

describe("keep_quoted", () => {
  const code = 'var o={"foo":1,bar:2,baz:3};f(o.foo,o["bar"],o.baz);';

  test("true keeps a quoted name everywhere", () => {
    assert.equal(inOrder(code, { keep_quoted: true }), 'var o={foo:1,bar:2,v0:3};f(o.foo,o["bar"],o.v0);');
    assert.equal(
      inOrder(code, { keep_quoted: true }, { compress: {} }),
      "var o={foo:1,bar:2,v0:3};f(o.foo,o.bar,o.v0);",
    );
  });

  test("strict keeps it only where it is quoted", () => {
    assert.equal(inOrder(code, { keep_quoted: "strict" }), 'var o={foo:1,v1:2,v2:3};f(o.v0,o["bar"],o.v2);');
    assert.equal(
      inOrder(code, { keep_quoted: "strict" }, { compress: {} }),
      "var o={foo:1,v1:2,v2:3};f(o.v0,o.bar,o.v2);",
    );
  });

  test("strict leaves global_defs able to match", () => {
    const options = withProperties({ keep_quoted: "strict" }, { compress: { global_defs: { "BUILD.flavour": 7 } } });
    assert.deepEqual(run(mangled("var o={flavour:1};log(o.flavour,BUILD.flavour)", options)), ["1 7"]);
  });
});

describe("annotations", () => {
  const code = "var o={_a:1,/*@__MANGLE_PROP__*/length:2,foo:3};/*@__MANGLE_PROP__*/far.bar=o.length;";

  test("@__MANGLE_PROP__ overrides regex and the built-in list", () => {
    assert.equal(inOrder(code, { regex: /^_/ }), "var o={v0:1,v1:2,foo:3};far.v2=o.v1;");
  });

  test("only_annotated mangles nothing else", () => {
    assert.equal(inOrder(code, { only_annotated: true }), "var o={_a:1,v0:2,foo:3};far.v1=o.v0;");
  });

  test("@__KEY__ survives constant folding", () => {
    const folded = 'var o={foo:1};log(("path."+/*@__KEY__*/"foo").split(".").slice(1).map(key=>o[key]))';
    assert.equal(surviving(assertBehaves(folded, withProperties(true, { compress: {} })), "foo"), "");
  });
});

test("debug names show the original", () => {
  assert.equal(inOrder("var o={foo:1};", { debug: true }), "var o={_$foo$_:1};");
  assert.equal(inOrder("var o;o.foo;", { debug: "a-b" }), 'var o;o["_$foo$a-b_"];');
});

describe("the cache of properties", () => {
  const cached = () => ({ props: { props: { $foo: "F", $gone: "v0" } } });

  test("old names are used, and new ones added apart from them", () => {
    const nameCache = cached();
    assert.equal(inOrder("var o={bar:1};far.foo;", {}, { nameCache }), "var o={v1:1};far.F;");
    assert.deepEqual(nameCache.props.props, { $foo: "F", $gone: "v0", $bar: "v1" });
  });

  test("only_cache adds none", () => {
    const nameCache = cached();
    assert.equal(inOrder("var o={foo:1,bar:2};", { only_cache: true }, { nameCache }), "var o={F:1,bar:2};");
    assert.deepEqual(nameCache.props, cached().props);
  });

  test("reserved and regex still apply", () => {
    for (const properties of [{ reserved: ["foo"] }, { regex: /^_/ }]) {
      assert.equal(inOrder("var o={foo:1};", properties, { nameCache: cached() }), "var o={foo:1};");
    }
  });
});
