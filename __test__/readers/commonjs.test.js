"use strict";

// Node itself says which names it finds in each file.

const assert = require("node:assert/strict");
const { test } = require("node:test");
const { pathToFileURL } = require("node:url");
const vm = require("node:vm");
const { code } = require("../api/support.js");
const { project } = require("../cli/project.js");

const COPY = "function (m) { for (var k in m) exports[k] = m[k]; }";
const GUARD = `if (key === "default" || key === "__esModule") return;`;
const getter = (key, value) =>
  `Object.defineProperty(exports, ${key}, { enumerable: true, get: function () { return ${value}; } });`;

const FILES = {
  assignments: `exports.a = 1; module.exports.b = 2; exports["c d"] = 3; exports.e = exports.e + 1;`,
  "dead code": `if (false) exports.a = 1; function unused() { exports.b = 2; } exports.c = 3;`,
  "a wrapper": `(function () { function set() { exports.a = 1; } const on = false; if (on) exports.b = 2; set(); })();`,
  "a comparison": `Object.assign(exports, { a: 1 }); if (exports.a === 1); else throw 0;`,
  "a literal": `const a = 1, b = "b", c = () => 1; function d() {} module.exports = { a, b, x: c, d, on: true, e: a };`,
  "a literal that ends early": `const a = 1, o = { p: 2 }; module.exports = { a, b: o.p, c: o, d: 1 };`,
  "a literal with spreads": `const z = 1; module.exports = { ...require("./p.cjs"), z, ...require("./q.cjs") };`,
  "a value": `Object.defineProperty(exports, "__esModule", { value: true });
    Object.defineProperty(exports, "a", { enumerable: true, value: 1 });`,
  getters: `exports.a = exports.b = void 0; const one = 1, ns = { b: 2 }; ${getter('"a"', "one")} ${getter('"b"', "ns.b")}`,
  "a getter through a helper": `exports.a = void 0;
    function define(key, get) { Object.defineProperty(exports, key, { enumerable: true, get }); } define("a", () => 1);`,
  "a re-export": `module.exports = require("./p.cjs");`,
  "a re-export in each branch": `if (!process.env.UNSET) module.exports = require("./p.cjs");
    else module.exports = require("./q.cjs");`,
  "a re-export in a dead branch": `if (true) module.exports = require("./p.cjs"); else module.exports = require("./q.cjs");`,
  "TypeScript's stars": `var __exportStar = (this && this.__exportStar) || ${COPY};
    __exportStar(require("./p.cjs"), exports); __exportStar(require("./q.cjs"), exports); exports.own = 1;`,
  "an older TypeScript's star": `function __export${COPY.slice("function ".length)} __export(require("./p.cjs"));`,
  "tslib's star": `var tslib = { __exportStar: ${COPY} }; tslib.__exportStar(require("./p.cjs"), exports); for (;0;);`,
  "Babel's stars": `"use strict"; var _p = require("./p.cjs");
    Object.keys(_p).forEach(function (key) {
      ${GUARD} if (key in exports && exports[key] === _p[key]) return; ${getter("key", "_p[key]")}
    });
    var _q = require("./q.cjs");
    Object.keys(_q).forEach(function (key) { ${GUARD} exports[key] = _q[key]; });`,
  "Rollup's star": `var p = require("./p.cjs");
    Object.keys(p).forEach(function (k) { if (k !== "default" && !exports.hasOwnProperty(k)) exports[k] = p[k]; });`,
  "esbuild's hint": `var all = { a: 1, b: 2 }; module.exports = all; 0 && (module.exports = { a, b, ...require("./p.cjs") });`,
  "swc's hint": `0 && (module.exports = { a: null, b: null }); 0 && __export(require("./p.cjs")) && __export(require("./q.cjs"));`,
};

const OPTIONS = [
  {},
  { toplevel: true },
  { toplevel: true, compress: false },
  { toplevel: true, ecma: 2020, compress: { passes: 2, unsafe_arrows: true, booleans_as_integers: true } },
  { format: { beautify: true, braces: true, quote_keys: true } },
];

/** Writes each text to a file beside `p.cjs` and `q.cjs`, and gives the names that `import` finds in it. */
function namesIn(t, texts) {
  const folder = project(t, { "p.cjs": "exports.P = 1;", "q.cjs": "exports.Q = 1;" });
  const names = texts.map(async (text, index) => {
    folder.write(`${index}.cjs`, text);
    return Object.keys(await import(pathToFileURL(folder.at(`${index}.cjs`))));
  });
  return Promise.all(names);
}

for (const [name, source] of Object.entries(FILES)) {
  test(`no name is lost from ${name}`, async (t) => {
    const outputs = OPTIONS.map((options) => code(source, options));
    const [wanted, ...found] = await namesIn(t, [source, ...outputs]);
    assert.ok(wanted.length > 1, "the case shows nothing");
    for (const [index, names] of found.entries()) assert.deepEqual(names, wanted, outputs[index]);
  });
}

test("nothing is added when nothing is lost", () => {
  const sources = [
    `exports.a = f(); exports.b = function () { exports.c = 1; };`,
    `module.exports = require("x");`,
    `module.exports = { a: f, b: g.h };`,
    `tslib.__exportStar(require("x"), exports); exports.a = 1;`,
    `function set() { exports.a = 1; } f(function () { set(); });`,
    `(function (root, factory) { typeof exports == "object" ? factory(exports) : factory(root.x = {}); })(
      this, function (exports) { exports.a = 1; });`,
  ];
  for (const source of sources) assert.doesNotMatch(code(source, { toplevel: true }), /0&&/);
});

test("pins spare the extra statement", () => {
  for (const name of ["a literal", "a value", "getters"]) {
    assert.doesNotMatch(code(FILES[name], { toplevel: true, ecma: 2020 }), /0&&|\(0,/);
  }
});

test("pins show no name that the source hides", async (t) => {
  const sources = [`const o = { a: Date }; module.exports = o;`, `const p = require("./p.cjs"); module.exports = p;`];
  for (const source of sources) {
    const [wanted, found] = await namesIn(t, [source, code(source, { toplevel: true })]);
    assert.deepEqual(found, wanted);
  }
});

test("a mangled property is found under its new name", async (t) => {
  const source = `if (false) exports._a = 1; const o = { _a: 2 }; Object.assign(exports, o);`;
  const output = code(source, { mangle: { properties: { regex: /^_/ } } });
  const [found] = await namesIn(t, [output]);
  assert.ok(found.includes(/\{(\w+):2\}/.exec(output)[1]), output);
});

test("the program's value stays under `expression`", () => {
  for (const last of ["7", "var x"]) {
    const source = `function unused() { exports.a = 1; } ${last}`;
    const output = code(source, { toplevel: true, compress: { expression: true } });
    assert.match(output, /exports\.a=/);
    assert.equal(vm.runInNewContext(output), vm.runInNewContext(source));
  }
});
