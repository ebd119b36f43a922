"use strict";

const assert = require("node:assert/strict");
const fs = require("node:fs");
const { test } = require("node:test");
const vm = require("node:vm");
const { TraceMap, originalPositionFor } = require("@jridgewell/trace-mapping");
const acorn = require("acorn");
const terser = require("terser");
const { minify_sync } = require("../..");
const { DEEP, PLAIN, code } = require("../api/support.js");
const { PROGRAMS } = require("./programs.js");

const parse = (source, more) => {
  const sourceType = /^(?:import|export)\b/.test(source) ? "module" : "script";
  return acorn.parse(source, { ecmaVersion: "latest", sourceType, ...more });
};
const fromTree = (tree, more) => minify_sync(tree, { ...PLAIN, parse: { spidermonkey: true }, ...more });
const toTree = (source, more) => minify_sync(source, { ...PLAIN, format: { spidermonkey: true }, ...more }).ast;
const printed = (source) => code(source, { ...PLAIN, format: { comments: false } });
const program = (expression) => ({ type: "Program", body: [{ type: "ExpressionStatement", expression }] });
const name = (text) => ({ type: "Identifier", name: text });

/** Without places and spellings. */
const essence = (tree) =>
  JSON.parse(
    JSON.stringify(tree, (key, value) => {
      if (typeof value === "bigint" || value instanceof RegExp || value === Infinity) return `${typeof value} ${value}`;
      return ["start", "end", "loc", "raw"].includes(key) ? undefined : value;
    }),
  );

for (const source of PROGRAMS) {
  test(`in and out: ${source}`, () => {
    assert.equal(fromTree(parse(source)).code, printed(source));
    assert.equal(fromTree(parse(source, { preserveParens: true })).code, printed(source));
    assert.deepEqual(essence(toTree(source)), essence(parse(source)));
    assert.equal(fromTree(toTree(source)).code, printed(source));
  });
}

test("a real library survives both directions, and terser's tree is taken", () => {
  const source = fs.readFileSync(require.resolve("acorn"), "utf8");
  assert.equal(fromTree(parse(source)).code, printed(source));
  assert.equal(fromTree(toTree(source)).code, printed(source));
  const { ast } = terser.minify_sync(source, { ...PLAIN, format: { spidermonkey: true, code: false } });
  assert.equal(fromTree(ast).code, printed(source));
});

test("the tree that comes out is the minified one", () => {
  const source = "(function (value) { var list = [value, -1 - 1, 0 / 0, 1 / 0, -0, undefined]; return list; })(id)";
  const ast = toTree(source, { mangle: true, compress: { expression: true } });
  assert.doesNotMatch(JSON.stringify(ast), /"name":"(?:value|list)"/);
  assert.deepEqual([...vm.runInNewContext(fromTree(ast).code, { id: 7 })], [7, -2, NaN, Infinity, -0, undefined]);
});

test("locations come out, and go in to maps and errors", () => {
  const { callee } = toTree({ "a.js": "\n  f()" }).body[0].expression;
  assert.deepEqual(callee.loc, { start: { line: 2, column: 2 }, end: null, source: "a.js" });

  const located = (source) => parse(source, { locations: true, sourceFile: "in.js" });
  const result = fromTree(located("t`\n\n`;\n   target.member"), { sourceMap: true });
  const place = { line: 3, column: result.code.split("\n")[2].indexOf("member") };
  const { source, line, column } = originalPositionFor(new TraceMap(result.map), place);
  assert.deepEqual([source, line, column], ["in.js", 4, 10]);

  const twice = located("let a;\nlet b");
  twice.body[1].declarations[0].id.name = "a";
  assert.throws(() => fromTree(twice), { name: "SyntaxError", filename: "in.js", line: 2, col: 4 });
});

test("an array of programs becomes one", () => {
  assert.equal(fromTree([parse("a()"), parse("(b)")]).code, "a();b;");
});

test("a string that is no directive does not become one", () => {
  for (const start of ['; "use strict"', "'use\\u0020strict'", '("use strict")', '  (\n"use strict")']) {
    const source = `(function () { ${start}; return this; })()`;
    for (const tree of [parse(source), toTree(source)]) assert.ok(vm.runInNewContext(fromTree(tree).code));
  }
});

test("an else stays with its if", () => {
  const tree = parse("if (a) { while (b) if (c) d(); } else e();");
  tree.body[0].consequent = tree.body[0].consequent.body[0];
  assert.equal(fromTree(tree).code, "if(a){while(b)if(c)d()}else e();");
});

test("text in a tree stays text", () => {
  assert.throws(() => fromTree(program(name("a;b()"))), /Invalid ESTree in Identifier: "a;b\(\)" is not a name/);
  assert.throws(
    () => fromTree(program({ type: "UnaryExpression", operator: "b(),", argument: name("a") })),
    /operator/,
  );
  const quasis = [{ type: "TemplateElement", value: { raw: "${b()}" } }];
  assert.throws(() => fromTree(program({ type: "TemplateLiteral", quasis, expressions: [] })), /end the template/);
  const regex = { pattern: "a/,b\n", flags: "" };
  assert.equal(vm.runInNewContext(fromTree(program({ type: "Literal", regex })).code).test("a/,b\n"), true);
  const directive = { type: "ExpressionStatement", directive: `";'b();` };
  assert.equal(vm.runInNewContext(fromTree({ type: "Program", body: [directive] }).code), `";'b();`);
});

test("what is no tree is refused by name", () => {
  assert.throws(() => fromTree("f()"), { name: "TypeError", message: /expected a program, found a string/ });
  assert.throws(() => fromTree(program({ type: "JSXElement" })), /in ExpressionStatement: .* found JSXElement/);
  assert.throws(() => fromTree({ type: "Program" }), /`body` is undefined, not an array/);
  const cyclic = { type: "UnaryExpression", operator: "!" };
  cyclic.argument = cyclic;
  assert.throws(() => fromTree(program(cyclic)), /the tree is cyclic/);
});

test("long chains work, and nesting past the limit is refused", DEEP, () => {
  let [chain, nest] = [name("a"), name("a")];
  for (let n = 0; n < 100_000; n++) chain = { type: "BinaryExpression", operator: "+", left: chain, right: name("a") };
  const text = fromTree(program(chain)).code;
  assert.equal(text, `${"a+".repeat(100_000)}a;`);
  assert.equal(fromTree(toTree(text)).code, text);
  for (let n = 0; n < 500_000; n++) nest = { type: "ArrayExpression", elements: [nest] };
  assert.throws(() => fromTree(program(nest)), /nest/i);
});

test("format.ast goes back in with its comments, annotations and places", () => {
  const source = { "a.js": "/*! licence */\nvar a = /*#__PURE__*/ make();\n  use('x')" };
  const { ast, ...rest } = minify_sync(source, { ...PLAIN, format: { ast: true, code: false } });
  assert.deepEqual(rest, {});
  const options = { toplevel: true, sourceMap: { includeSources: true }, format: { quote_style: 3 } };
  const [again, direct] = [minify_sync(structuredClone(ast), options), minify_sync(source, options)];
  assert.equal(again.code, direct.code);
  assert.deepEqual(again.decoded_map, direct.decoded_map);
});

test("format.ast of a lone expression goes back in as that expression", () => {
  const first = minify_sync("{ a: 1 }", { ...PLAIN, parse: { expression: true }, format: { ast: true } });
  assert.deepEqual([first.code, code(first.ast, PLAIN)], ["{a:1}", "({a:1});"]);
});
