"use strict";

// No form from the table of engine bugs is created, unless `target` rules the engines out.

const assert = require("node:assert/strict");
const { describe, test } = require("node:test");
const { BUGS } = require("../../lib/options/engines.js");
const { keeps, lacks, prints } = require("./support.js");

const ADD = "function add(p, q) { return p + q } id(add);";

/** By bug: sources without its form, each with a pattern for the form and any options. */
const CASES = {
  REDECLARED_PARAMETER: [
    [
      "id(async (path) => { var url = 'v' + path, size = url.length; log(url, size, size) })(1)",
      /\((\w)\)?=>\{var \1=|async (\w)=>\{var \2=/,
    ],
    ["id(async (all) => { var { p, q } = all; log(p, q, p, q) })({})", /async (\w)=>\{var\{p:\1/],
  ],
  OPERAND_REASSIGNED: [
    ["id((x) => { var t = x; log.apply(t, id([x = id(2), x])) })(1)", /apply\((\w),id\(\[\1=/],
    [
      "id((x) => { var t = x; switch (t) { case x = id(2): log(x); case 1: log(1); case 3: log(x) } })(1)",
      /switch\((\w)\)\{case \1=/,
    ],
    ["id((x) => { delete x[x = id('p')]; log(x) })({})", /delete (\w)\[\1=/],
    ["id((o) => { o = o.p = o.p + 1; log(o, o) })({ p: 1 })", /(\w)=\1\.p\+=1/],
  ],
  FIELD_PARENTHESES: [
    [`(() => { ${ADD} log(id((a, b) => new class { area = a * add(a, b) })(1, 2)) })()`, /area=\w\*\(/],
    ["id((a) => { const n = -1; log(new class { f = id(n ** a) }) })(2)", /f=id\(\(-1/],
    ["id((a) => log(new class { f = [a, new Object().p] }))(2)", /\(new Object\)/],
  ],
  BARE_TARGET: [
    ["log(1); (class extends Object { m(a = -1) {} }).p = 1", /,class/],
    ["log(1), (function (a = -1) { log(this, a); return {} })().p = 1", /,function/],
    ["log(1), (`${id(1) + 1}a`).p = 1", /,`/],
  ],
  REST_OF_LITERAL: [["id((x) => { const all = [x, 2]; const [p, ...q] = all; log(p, q) })(1)", /\]=\[\w,2\]/]],
  VALUE_BEFORE_KEY: [
    ["log(id((o) => { var t; t = id(o); return { [t.k]: t } })({}))", /\{\[\(\w=/],
    ["id((o) => { var t; log({ [o.k]: (t = id(5)) + t }) })({})", /\[(\w)\.k\]:\(\1=/],
  ],
  IN_WITHIN_LOOP_HEAD: [
    [
      "id(() => { var f = (k) => { function g(o) { return k in o } log(g, g) }; for (var i = 0; i < 2; i++) id(f, f)(i) })()",
      /for\(var \w=\w=>/,
    ],
  ],
  MODIFIER_AS_LAST_FIELD: [["log(new class { x = 1; async; })", /async\}/]],
  ASTRAL_KEY: [["log({ '𐐀': 1 })", /\{𐐀/u, { ecma: 2015 }]],
  SHADOWING_LOOP_VARIABLE: [
    ["id(function (a) { log(a); for (let b of [1]) log(b) })(1)", /function\((\w)\).*for\(let \1 /],
  ],
  SHADOWING_CATCH_PATTERN: [
    ["id(function (a) { try { throw a } catch ({ p }) { log(p) } })(1)", /function\((\w)\).*catch\(\{p:\1\}/],
  ],
  HOISTED_GENERATOR: [
    ["id(function (a) { if (a) { function* b() {} log(b, b) } })(1)", /function\((\w)\).*function\*\1\(/],
    ["id(function (a) { if (a) { async function b() {} log(b, b) } })(1)", /function\((\w)\).*async function \1\(/],
  ],
  AWAIT_AS_OPERAND: [["id(async () => { const v = await id(1); return !v })().then(id).then(log); log(1)", /!await/]],
  OPTIONAL_SPREAD_CALL: [
    ["id((o, a) => log(o == null ? void 0 : o.m(...a, 1), a?.p))(null, [])", /\?\.m\(\.\.\./, { ecma: 2020 }],
    ["id((o, a) => log(o?.(...[...a, 1])))(null, [])", /\?\.\(\.\.\.\w,1/],
  ],
  KEY_AFTER_SPREAD: [["log({ ...id({}), a: 1, b: 2, ['a']: 3 })", /,a:3/]],
  CLASS_IN_CLASS_KEY: [
    ["log(typeof class { #p = 1; static p = log(1); m() { return this.#p } [(() => class {})()] = 2 })", /\[class/],
  ],
  SHORTHAND_DEFAULT: [["id((a, { t: x = 1 }) => log(a, x, x))(1, {})", /\{t=1\}/, { ecma: 2015 }]],
  DESTRUCTURING_IN_LIST: [
    ["id(() => { var a, list = [1]; log(list.concat([a] = [id(2)]), a, a) })()", /concat\(\[\w\]=/],
    ["id(() => { var a; log([1 + id(1), [a] = id([2])], a, a) })()", /,\[\w\]=id\(\[2\]\)\]/],
  ],
};

test("each bug has a case", () => assert.deepEqual(Object.keys(CASES), Object.keys(BUGS)));

for (const [bug, cases] of Object.entries(CASES)) {
  const target = BUGS[bug].fixedIn.v8 ? "firefox130" : "chrome130";
  describe(bug, () => {
    for (const [code, form, options] of cases) {
      lacks(code, options, form);
      prints(code, { ...options, target }, form);
      if (bug !== "KEY_AFTER_SPREAD") keeps(code, options);
    }
  });
}

describe("a variable that JavaScriptCore reads late lends its name to no other", () => {
  const chosen = "(t = o.p) != null ? t : []";
  lacks(`id((o) => { var l, t; return (l = o.l).push.apply(l, ${chosen}) })`, {}, /apply\((\w),\(\1=/);
  lacks(`id((m) => { var t; return m.call(1, ...${chosen}) })`, {}, /(\w)\.call\(1,\.\.\.\(\1=/);
  lacks("id((o, n) => { let end = o.p += n; return [end, end] })", {}, /(\w)=\[?\1\.p/);
  lacks("id((k) => { var n = x ? y[k] *= 2 : 0; return [n, n] })", {}, /(\w)=\[?x\?y\[\1\]/);
  lacks(`id((m) => { var t; delete m[${chosen}] })`, {}, /delete (\w)\[\(\1=/);
  lacks(
    `id((x) => { var t; switch (x) { case ${chosen}: f(); case 1: g(); case 2: h() } })`,
    {},
    /switch\((\w)\)\{case\(\1=/,
  );
});

describe("an engine that cannot parse the source does not count", () => {
  prints("id(async () => { const v = await id(1); return !v }, x?.y)", {}, /!await/);
});

describe("a switch that JavaScriptCore runs wrongly in the source is left as it is", () => {
  const code = "switch (v) { case v = 5: f(); case 1: g(); case 2: h() }";
  lacks(`id((v) => { ${code} })`, {}, /\[0\]/);
  prints(`id((v) => { ${code} function unused() { v } })`, {}, /\[0\]/);
});
