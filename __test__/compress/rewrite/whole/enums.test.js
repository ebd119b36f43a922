"use strict";

const { describe } = require("node:test");
const { behaves, cases, keeps, prints } = require("../../support.js");

const { fires } = cases({}, { mangle: true });
const FILL = 'e[e["A"] = 0] = "A"; e[e["B"] = 1] = "B"; e["S"] = "s";';
const SPELLINGS = {
  tsc: `var E; (function (e) { ${FILL} })(E || (E = {}));`,
  "tsc, in a block": `let E; (function (e) { ${FILL} })(E || (E = {}));`,
  esbuild: `var E = /* @__PURE__ */ ((e) => { ${FILL} return e })(E || {});`,
  Babel: `let E = /*#__PURE__*/ function (e) { ${FILL} return e }({});`,
};

for (const [name, declaration] of Object.entries(SPELLINGS)) {
  describe(`an enum of ${name}`, () => {
    fires(`${declaration} f()`, "f()");
    fires(`${declaration} f(E.A, E.B + 1, () => E.S)`, 'f(0, 2, () => "s")');
    fires(`${declaration} f(E)`, 'f({ A: 0, 0: "A", B: 1, 1: "B", S: "s" })');
    behaves(`${declaration} log(E[a], E.B, Object.keys(E))`);
    behaves(`${declaration} E.A = a; log(E.A)`);
  });
}

describe("what only looks like one", () => {
  behaves(`log(typeof E); ${SPELLINGS.tsc} log(E.A)`);
  behaves(`${SPELLINGS.tsc} (function (e) { e.C = 2 })(E || (E = {})); log(E.A, E.C)`);
  behaves(`for (let i = 0; i < 2; i++) { ${SPELLINGS.esbuild} log(E.k); E.k = i }`);
  behaves('var E; (function (e) { e[e.A = log(1)] = "A" })(E || (E = {})); log(E.A)');
  behaves('var E; (function (e) { e[e.A = 0] = "A"; e[e.B = 0] = "B" })(E || (E = {})); log(E)');
});

describe("a namespace", () => {
  const namespace = (body) => `var N; (function (n) { function k(v) { ${body} } n.k = k })(N || (N = {}));`;
  fires(`${namespace("g(v)")} f()`, "f()");
  fires(`${namespace("return v.p")} f(N.k(a))`, "f(a.p)");
  behaves(`${namespace("log(this)")} N.k()`);
});

describe("what only looks like an enum", () => {
  behaves("var E = (function (e) { e.A = 1; return e; function e() {} })({}); log(typeof E)");
  keeps('var E; (function (e) { e[(e.Foo = "bar_")] = "Foo" })(E || (E = {})); log(id(E)[id(E).Foo])', {
    toplevel: true,
    mangle: { properties: true },
  });
});

describe("one that an exported function declaration uses", () => {
  const inModule = (code, expected) => prints(code, { module: true, mangle: false }, expected);
  for (const declaration of Object.values(SPELLINGS)) {
    inModule(`${declaration} export function k() { return E.B }`, /^export function k\(\)\{return 1\}$/);
    inModule(`g(); ${declaration} export function k() { return E.B }`, /^g\(\);export function k\(\)\{return 1\}$/);
  }

  describe("stays where a call that comes early could show", () => {
    inModule(`import "m"; ${SPELLINGS.tsc} export function k() { return E.B }`, /return E\.B/);
    inModule(`${SPELLINGS.tsc} export function k() { try { return E.B } catch {} }`, /return E\.B/);
    inModule(`${SPELLINGS.tsc} export function k() { return E?.B }`, /return E\?\.B/);
    inModule(`${SPELLINGS.tsc} export function k() { return E && E.B }`, /return E&&E\.B/);
    inModule(`g(k); ${SPELLINGS.tsc} export function k() { return E.B }`, /return E\.B/);
  });
});
