"use strict";

const assert = require("node:assert/strict");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { after, test } = require("node:test");
const { DEEP } = require("../api/support.js");
const { mangled, surviving } = require("./support.js");

const root = fs.mkdtempSync(path.join(os.tmpdir(), "tersest-types-"));
after(() => fs.rmSync(root, { recursive: true }));

/** Writes the files, and gives those of the space-separated property `names` that index.d.ts reserves. */
function reserved(files, names) {
  const folder = fs.mkdtempSync(path.join(root, "case-"));
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), content);
  }
  const properties = { builtins: true, reserved_from: [path.join(folder, "index.d.ts")] };
  return surviving(mangled(`x={${names.split(" ").map((name) => `${name}:0`)}}`, { mangle: { properties } }), names);
}

/** Names of the form `yes1` must be reserved, and those of the form `no1` must not. */
function assertReserves(files) {
  const names = [...new Set(Object.values(files).flatMap((text) => text.match(/\b(yes|no)\d+/g) ?? []))];
  const wanted = names.filter((name) => name.startsWith("yes"));
  assert.equal(reserved(files, [...names, "unmentioned"].join(" ")), wanted.join(" "));
}

test("members of interfaces, classes, enums and namespaces", () => {
  assertReserves({
    "index.d.ts": `
      export interface no1<T extends { yes1: 1 }> extends Array<{ yes2: 1 }> {
        yes3?: string; "yes4"(no2: { yes5: 1 }): { yes6: 1 }; get yes7(): 1; set yes8(no3: { yes9: 1 });
        [no4: string]: { yes10: 1 }; new (no5: { yes11: 1 }): 1; (this: { yes12: 1 }): 1;
      }
      export declare abstract class yes13 { constructor(no6: { yes14: 1 }); static yes15: 1; protected abstract yes16(): 1;
        private yes17; accessor yes18: 1; #no7; }
      export const enum yes19 { yes20, "yes21" = "no8" }
      declare namespace yes22.yes23 { function yes24({ yes25, yes26: no9 }: any): void; const yes27: 1 }
      declare global { interface Window { yes28: 1 } }
      export { no1 as yes29 };
      export default function (...no10: { yes30: 1 }[]): void;`,
  });
});

test("names deep in types", () => {
  assertReserves({
    "index.d.ts": `type no1<T> = T extends { yes1: infer U } ? [no2: { yes2: U }, ...{ yes3: 1 }[]] : (() => { yes4: 1 }) | "no3";
      type no4 = Readonly<{ yes5: { yes6: 1 } & { yes7: 1 } }>["yes5"];
      type no5 = (no6: unknown) => no6 is { yes8: 1 };`,
  });
});

test("keys of records, mapped types and computed members", () => {
  assertReserves({
    "index.d.ts": `import { Far as Near } from "./keys";
      type Keys = "yes1" | More; type More = "yes2" | Keys;
      declare const KEY = "yes3"; declare enum Kind { A = "yes4" }
      export type All = Record<Keys | Near, "no1"> & { [K in "yes5" | Kind]: "no2" } & { [KEY]: 1; ["yes6"]: 1 };`,
    "keys.d.ts": 'export type Far = "yes7"; export type Unused = "no3";',
  });
});

test("relative imports are followed, through cycles, and packages are not", () => {
  assertReserves({
    "index.d.ts": `/// <reference path="globals.d.ts" />
      import type { A } from "./a.js"; export * from "./folder"; export { C } from "./c.mjs"; import D = require("./d.v2");
      import "./style.css"; import "some-package"; export type E = import("./e").E; export * from "./typed";`,
    "globals.d.ts": "declare var yes1: 1;",
    "a.d.ts": 'import "./index"; export interface A { yes2: 1 }',
    "folder/index.d.ts": 'import "../a"; import ".."; export interface B { yes3: 1 }',
    "c.d.mts": "export interface C { yes4: 1 }",
    "d.v2.d.ts": "declare const D: { yes5: 1 }; export = D;",
    "e.d.ts": "export interface E { yes6: 1 }",
    "typed/package.json": '{ "types": "main.d.ts" }',
    "typed/main.d.ts": "export interface F { yes7: 1 }",
    "style.css": "",
    "node_modules/some-package/index.d.ts": "export interface G { no1: 1 }",
  });
});

test("files with a byte order mark", () => {
  for (const encoding of ["utf8", "utf16le"]) {
    assert.equal(
      reserved({ "index.d.ts": Buffer.from("\ufeffinterface A { kept: 1 }\r\n", encoding) }, "kept lost"),
      "kept",
    );
  }
});

test("TypeScript's own declarations are read", () => {
  const folder = path.dirname(require.resolve("typescript"));
  const reserved_from = ["typescript.d.ts", "lib.dom.d.ts", "lib.es5.d.ts"].map((file) => path.join(folder, file));
  const output = mangled("x={getTypeChecker:1,innerHTML:2,ownName:3}", {
    mangle: { properties: { builtins: true, reserved_from } },
  });
  assert.equal(surviving(output, "getTypeChecker innerHTML ownName"), "getTypeChecker innerHTML");
});

test("a missing or broken file is an error that names it", () => {
  assert.throws(() => reserved({}, "a"), /reserved_from: .*index\.d\.ts: /);
  assert.throws(() => reserved({ "index.d.ts": 'import "./gone";' }, "a"), /index\.d\.ts: .*"\.\/gone"/);
  const broken = { "index.d.ts": 'import "./broken";', "broken.d.ts": "interface A {\n  a: ;\n}" };
  assert.throws(() => reserved(broken, "a"), /broken\.d\.ts: .*line 2/);
});

test("deep nesting is read, or else refused", DEEP, () => {
  const nested = (depth) => ({ "index.d.ts": `type A = ${"{ a: ".repeat(depth)}{ deepest: 1 }${" }".repeat(depth)};` });
  assert.equal(reserved(nested(3000), "deepest lost"), "deepest");
  assert.throws(() => reserved(nested(2_000_000), "a"), /index\.d\.ts: Nesting is too deep/);
  assert.throws(() => reserved({ "index.d.ts": `type A = B${"[]".repeat(2_000_000)};` }, "a"), /too deep/);
});

for (const [code, kept] of [
  ['log({ "quoted": 1, plain: 2 })', "quoted"],
  ['var o = { spelled: 1, plain: 2 }; log(o.hasOwnProperty("spelled"))', "spelled"],
  ['var o = { onPush: 1, plain: 2 }; log(o, "on" + type)', "onPush"],
  ["var table = { amp: 1, quot: 2 }; log(table[key], { plain: 3 })", "amp quot"],
  [
    "var table = {}; table.amp = 1; function get(from, key) { return from[key] } log(get(table, key), { plain: 3 })",
    "amp",
  ],
  ["var all = { outer: { amp: 1 } }; log(all[first][second], { plain: 3 })", "outer amp"],
  ["var o = { holder: { amp: 1 } }; log(o.holder[key])", "amp"],
  [
    "log({ amp: 1 }.hasOwnProperty(key), Object.prototype.hasOwnProperty.call({ quot: 2 }, key), { plain: 3 })",
    "amp quot",
  ],
  ["var table = {}; table[key] = 1; log(table.amp, { plain: 3 })", "amp"],
  ["var table = {}; Object.defineProperties(table, { amp: {} }); log(table[key], { plain: 3 })", "amp"],
  ["log(Object.keys({ amp: 1 }), { plain: 3 })", "amp"],
  ["class Visitor { visit(node) { this[node.type]() } Leaf() {} } log(Visitor, { plain: 3 })", "visit Leaf"],
]) {
  test(`keys that may be data stay: ${code}`, () => {
    const file = path.join(root, "empty.d.ts");
    fs.writeFileSync(file, "");
    const names = "quoted spelled onPush outer holder amp quot visit Leaf plain";
    const properties = { builtins: true, reserved: ["hasOwnProperty"] };
    assert.equal(
      surviving(mangled(code, { mangle: { properties: { ...properties, reserved_from: file } } }), names),
      kept,
    );
    assert.notEqual(surviving(mangled(code.replace('"spelled"', ""), { mangle: { properties } }), names), kept);
  });
}
