"use strict";

// Real libraries are minified and put to work. They must give the answers that the originals give.

const assert = require("node:assert/strict");
const fs = require("node:fs");
const { createRequire } = require("node:module");
const os = require("node:os");
const path = require("node:path");
const { after, test } = require("node:test");
const { pathToFileURL } = require("node:url");
const vm = require("node:vm");
const { minify } = require("../index.js");

const fileOf = (name) => path.join(__dirname, "../node_modules", name);
const read = (name) => fs.readFileSync(fileOf(name), "utf8");

async function minified(name, options) {
  const source = read(name);
  const { code } = await minify(source, options);
  // prettier is published minified, so it need not shrink.
  assert.ok(name.startsWith("prettier") ? code !== source : code.length < source.length, `${name} was not minified`);
  return code;
}

async function requireMinified(name, options) {
  const file = fileOf(name);
  const module = { exports: {} };
  const scope = { module, exports: module.exports, require: createRequire(file) };
  Object.assign(scope, { __filename: file, __dirname: path.dirname(file) });
  vm.compileFunction(await minified(name, options), Object.keys(scope)).apply(module.exports, Object.values(scope));
  return module.exports;
}

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "tersest-libraries-"));
after(() => fs.rmSync(scratch, { recursive: true }));

async function importMinified(name) {
  const file = path.join(scratch, path.basename(name));
  fs.writeFileSync(file, await minified(name, { module: true }));
  return import(pathToFileURL(file));
}

const importOriginal = (name) => import(pathToFileURL(fileOf(name)));

/** A real program with imports, classes, destructuring and templates, as input for the tools. */
const SAMPLE = read("@jridgewell/trace-mapping/dist/trace-mapping.mjs");

const TYPESCRIPT_SAMPLE = `
enum Colour { Red, Green = 1 << 3, Blue }
namespace Shapes { export abstract class Shape<T extends object> { constructor(protected readonly data: T) {} } }
type Unwrap<T> = T extends Promise<infer U> ? Unwrap<U> : T;
type Getters<T> = { [K in keyof T & string as \`get\${Capitalize<K>}\`]: () => T[K] };
export class Circle extends Shapes.Shape<{ radius: number }> {
  static #count = 0;
  async *sizes(...scales: number[]) { for (const scale of scales) yield (await this.data?.radius ?? 1) ** scale + Circle.#count++; }
}
export const inferred = [1, "two", Colour.Blue].map((value) => ({ value }));
const wrong: Unwrap<Promise<Promise<string>>> = 5;
declare const getters: Getters<{ name: string }>;
getters.getNmae();
`;

test("the minified TypeScript compiler checks and compiles", async () => {
  function compile(ts) {
    const options = { strict: true, declaration: true, sourceMap: true, target: ts.ScriptTarget.ES2015, types: [] };
    options.lib = ["lib.es2018.d.ts"];
    const host = ts.createCompilerHost(options);
    const { readFile } = host;
    const emitted = {};
    host.readFile = (file) => (file === "sample.ts" ? TYPESCRIPT_SAMPLE : readFile(file));
    host.writeFile = (file, text) => (emitted[file] = text);
    const program = ts.createProgram(["sample.ts"], options, host);
    const diagnostics = program.getSemanticDiagnostics(program.getSourceFile("sample.ts"));
    program.emit();
    const errors = diagnostics.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, "\n"));
    const es5 = ts.transpileModule(SAMPLE, { compilerOptions: { target: "es5", downlevelIteration: true } }).outputText;
    return { errors, emitted, es5 };
  }
  const ours = await requireMinified("typescript/lib/typescript.js");
  const expected = compile(require("typescript"));
  assert.match(expected.errors.join("\n"), /not assignable to type 'string'[^]*Did you mean 'getName'/);
  assert.equal(Object.keys(expected.emitted).length, 3);
  assert.deepEqual(compile(ours), expected);
});

const OPTION_SETS = [
  {},
  { toplevel: true, ecma: 2020, compress: { passes: 3 } },
  { compress: false },
  { mangle: false },
];

for (const options of OPTION_SETS) {
  const label = JSON.stringify(options);

  test(`the minified terser minifies, under ${label}`, async () => {
    const work = async (terser) => {
      const { code, map } = await terser.minify(SAMPLE, {
        toplevel: true,
        mangle: { properties: true },
        sourceMap: true,
      });
      const { message, line, col } = await terser.minify("let a;\nlet a;").catch((error) => error);
      return { code, map, error: { message, line, col } };
    };
    const ours = await requireMinified("terser/dist/bundle.min.js", options);
    assert.deepEqual(await work(ours), await work(require("terser")));
  });

  test(`the minified acorn parses, under ${label}`, async () => {
    assert.equal(parseWith(await requireMinified("acorn/dist/acorn.js", options)), parseWith(require("acorn")));
  });
}

function parseWith(acorn) {
  const options = { ecmaVersion: "latest", sourceType: "module", locations: true };
  const mistakes = ["/(?<a>.)\\k<b>/u", "class A { #x; #x }", "for (let a = 1 of b);", "`\\u{110000}`", "a?.b = 1"];
  for (const code of mistakes) assert.throws(() => acorn.parse(code, options), SyntaxError);
  return JSON.stringify([SAMPLE, read("acorn/dist/acorn.mjs")].map((code) => acorn.parse(code, options)));
}

test("acorn's minified ES module parses", async () => {
  assert.equal(parseWith(await importMinified("acorn/dist/acorn.mjs")), parseWith(require("acorn")));
});

test("the minified prettier formats JavaScript, TypeScript, CSS and Markdown", async () => {
  async function formatWith(load) {
    const names = ["babel", "estree", "postcss", "markdown"].map((name) => `plugins/${name}`);
    const [prettier, ...plugins] = await Promise.all(
      ["standalone", ...names].map((name) => load(`prettier/${name}.mjs`)),
    );
    const inputs = {
      babel: SAMPLE,
      "babel-ts": TYPESCRIPT_SAMPLE,
      scss: "@use 'a';.b{&:hover>c{color:#FFF;margin:-$x*2 .50EM}@media (min-width:1px){d:url(e)}}",
      markdown: read("acorn/README.md"),
    };
    return Promise.all(Object.entries(inputs).map(([parser, text]) => prettier.format(text, { parser, plugins })));
  }
  assert.deepEqual(await formatWith(importMinified), await formatWith(importOriginal));
});

test("the minified trace-mapping reads a source map", async () => {
  const { map } = await require("terser").minify(SAMPLE, { sourceMap: true });
  function lookUp({ TraceMap, originalPositionFor, generatedPositionFor }) {
    const tracer = new TraceMap(map);
    return Array.from({ length: 500 }, (_, step) => [
      originalPositionFor(tracer, { line: 1, column: step * 13 }),
      generatedPositionFor(tracer, { source: "0", line: step + 1, column: 8 }),
    ]);
  }
  const ours = await requireMinified("@jridgewell/trace-mapping/dist/trace-mapping.umd.js");
  assert.deepEqual(lookUp(ours), lookUp(require("@jridgewell/trace-mapping")));
});
