"use strict";

const assert = require("node:assert/strict");
const path = require("node:path");
const { test } = require("node:test");
const ts = require("typescript");
const { ROOT } = require("./support.js");

const OURS = path.join(ROOT, "index.d.ts");
const THEIRS = path.join(path.dirname(require.resolve("terser/package.json")), "tools/terser.d.ts");

const CALLER = `
import { TraceMap, type EncodedSourceMap, type SectionedSourceMapInput } from "@jridgewell/trace-mapping";
import type * as gen from "@jridgewell/gen-mapping";
import { minify, minify_sync, type ECMA, type MinifyOptions, type MinifyOutput } from "minifier";

declare const maps: [EncodedSourceMap, SectionedSourceMapInput, TraceMap];
const ecma: ECMA = 2020;
const options: MinifyOptions = {
  ecma,
  compress: { inline: 2, drop_console: ["log"], pure_getters: "strict", top_retain: /a/ },
  mangle: { nth_identifier: { get: (n) => "v" + n.toFixed() }, properties: { keep_quoted: "strict" } },
  format: { quote_style: 1, comments: (node, { type, value }) => type === "comment2" && value.includes(node.TYPE) },
};
for (const content of maps) minify_sync(["a"], { sourceMap: { content } });
const result: Promise<MinifyOutput> = minify({ "a.js": "" }, options);
result.then(({ code, map, decoded_map }) => {
  const kept: [string | undefined, gen.EncodedSourceMap | string | undefined] = [code, map];
  return [kept, decoded_map && new TraceMap(decoded_map)];
});
// @ts-expect-error
minify("", { compress: { nope: true } });
// @ts-expect-error
minify(1);
`;

function compile(declarations) {
  const caller = path.join(__dirname, "caller.mts").replaceAll("\\", "/");
  const options = {
    strict: true,
    noEmit: true,
    types: [],
    module: ts.ModuleKind.Node16,
    lib: ["lib.es2020.d.ts", "lib.dom.d.ts"],
    skipDefaultLibCheck: true,
    paths: { minifier: [declarations] },
  };
  const host = ts.createCompilerHost(options);
  const { readFile } = host;
  host.readFile = (file) => (file === caller ? CALLER : readFile(file));
  const program = ts.createProgram([caller], options, host);
  const checker = program.getTypeChecker();
  const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(declarations)));
  const members = (symbol) =>
    symbol.flags & ts.SymbolFlags.Interface
      ? checker.getDeclaredTypeOfSymbol(symbol).getProperties()
      : [...(symbol.exports?.values() ?? [])];
  return {
    errors: ts.getPreEmitDiagnostics(program).map((error) => ts.flattenDiagnosticMessageText(error.messageText, "\n")),
    names: exported.flatMap((symbol) => [symbol.name, ...members(symbol).map(({ name }) => `${symbol.name}.${name}`)]),
  };
}

test("a program typed against terser compiles unchanged, and finds every name", () => {
  const [ours, theirs] = [compile(OURS), compile(THEIRS)];
  assert.deepEqual([theirs.errors, ours.errors], [[], []]);
  assert.ok(theirs.names.includes("FormatOptions.comments"));
  assert.deepEqual(
    theirs.names.filter((name) => !ours.names.includes(name)),
    [],
  );
});
