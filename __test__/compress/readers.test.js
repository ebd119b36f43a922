"use strict";

// What other tools read in the output, and what it costs to run.

const { describe } = require("node:test");
const { cases, prints } = require("./support.js");

const { fires, stays } = cases({});

describe("requests keep their literal", () => {
  prints(
    'define(function (require, a) { return a ? require("x") : require("y") })',
    { mangle: false },
    /require\("x"\):require\("y"\)/,
  );
  prints('f(a ? require.resolve("x") : require.resolve("y"))', {}, /resolve\("x"\)/);
  prints(
    'const URL = f(), a = f(); g(() => a ? new URL("x", import.meta.url) : new URL("y", import.meta.url), URL)',
    { module: true },
    /\("x",import/,
  );
});

describe("directives for frameworks", () => {
  prints('"use client"; "stray"; export const a = 1', { module: true }, /^"use client";export/);
  prints('f(function () { return (function () { "use server"; return g() })() })', {}, /function\(\)\{"use server"/);
});

describe("two throws stay two", () => {
  stays('throw a ? new c("x") : new c("y")');
  fires('if (a) throw c("x"); throw c("y")', 'throw a ? c("x") : c("y")');
  stays('if (a) throw Error("x"); if (b) throw Error("x")');
  fires("if (a) throw c; if (b) throw c", "if (a || b) throw c");
});

describe("a marked call takes no effects into its callee", () => {
  prints("function t() { var make = f(); return /*@__PURE__*/ make() }", {}, /=f\(\);return/);
});

describe("the wrapper round a class field's value", () => {
  stays("return class { p = (() => f(a))() }");
  fires("return class { p = (() => 1)() }", "return class { p = 1 }");
});

describe("inlining costs nothing at run time", () => {
  const helper = "(function () { for (var big = f(); g(big); ) h(big) })()";
  fires(helper, "for (var big = f(); g(big); ) h(big)");
  prints(`function walk() { ${helper}; walk() }`, {}, /!function/);
  prints(`async function run() { ${helper}; await f() }`, {}, /!function/);
  prints(helper, { toplevel: true }, /^!function/);
  prints(helper, { module: true }, /^for/);
  const many = Array.from({ length: 20 }, (_, n) => `v${n}`);
  prints(
    `function t() { (function () { var ${many.map((v) => `${v} = f()`)}; g(${many}, ${many}) })() }`,
    {},
    /!function/,
  );

  const holder = "var big = f(); g(() => big, big)";
  prints(`function t(a) { (function () { ${holder} })(); return () => a }`, {}, /\{.*function\(\)\{var/);
  prints(`function t(a) { { ${holder.replace("var", "let")} } return () => a }`, {}, /\{\{let/);

  const callee = "function (p) { if (p) return g(p); h(p); for (;;) h() }";
  prints(`function t(a) { return f((${callee})(a), a) }`, {}, /\}\(\w\),\w\)/);
  prints(`function t(a) { return f((${callee})(a), () => a) }`, {}, /function\(\)\{/);
  prints(`f(function () { var once = ${callee}; return () => { for (;;) f(once(f())) } })`, {}, /f\(\w\(f\(\)\)\)/);
  prints(`f(function () { var once = ${callee}; return () => f(once(f())) })`, {}, /=>f\(function/);

  prints("const limit = f(); export const under = (n) => n < limit + limit", { module: true }, /^const /);
  fires("const p = f(); g(p, p)", "let p = f(); g(p, p)", { target: "es2015" });
});

prints(
  'f(function (a, b) { if (a) throw b || new Error("x"); throw b || new Error("x") })',
  {},
  /new Error.*new Error/,
);
prints('import("a" + "b" /* webpackChunkName: "x" */)', { format: { comments: /webpack/ } }, /webpackChunkName/);
prints(
  'f((a) => { const b = `/x/${a}`; return import(/* webpackIgnore: true */ b + ".js") })',
  { format: { comments: /webpack/ } },
  /import\(\s*\/\* webpackIgnore/,
);
prints(
  'f(function (a) { if (a) throw { e: new Error("x") }; throw { e: new Error("x") } })',
  {},
  /new Error.*new Error/,
);
prints(
  'f((a) => { const b = "/x/" + a; return import("./" + b /* keep */) })',
  { format: { comments: /keep/ } },
  /keep/,
);
