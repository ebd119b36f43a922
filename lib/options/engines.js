"use strict";

// What each engine can run, and what it runs wrongly. A version is [major, minor].

/**
 * `v8` counts in Chrome's versions, `jsc` in Safari's, `spidermonkey` in Firefox's, and `chakra` is Edge before 79.
 * @typedef {"v8" | "jsc" | "spidermonkey" | "chakra"} Family
 */
/** @typedef {{ family: Family, version: number }} Engine A version is its major number, plus a hundredth of its minor. */

/** The editions whose syntax the compressor or the printer may bring in. */
const EDITIONS = [2015, 2019, 2020, 2021];

/** @type {Record<Family, number[]>} The first version with that syntax, for each of the editions. */
const FIRST_WITH_EDITION = {
  v8: [49, 66, 80, 85],
  jsc: [10, 11.01, 13.01, 14],
  spidermonkey: [53, 58, 74, 79],
  chakra: [14],
};

/**
 * A form of valid code that some engines refuse or run wrongly, and that minifying could make of code which lacks it.
 * @typedef {object} Bug
 * @property {string} form
 * @property {Partial<Record<Family, number>>} fixedIn The first version known to be right, or Infinity.
 * @property {string} address
 */

/**
 * The keys are those of `Bugs` in crates/core/src/options/target.rs.
 * @type {Record<string, Bug>}
 */
const BUGS = {
  REDECLARED_PARAMETER: {
    form: "async (a) => { var a = a + 1 }, and the same in a generator: the parameter's value is lost",
    fixedIn: { jsc: 17.04 },
    address: "https://bugs.webkit.org/show_bug.cgi?id=223533",
  },
  OPERAND_REASSIGNED: {
    form: "switch (a) { case a = b: }, f.apply(a, (a = b)), a.call(...(a = b)), delete a[a = b] and a = a.p += b use the new `a`",
    fixedIn: { jsc: Infinity },
    address: "https://github.com/WebKit/WebKit/pull/73046",
  },
  FIELD_PARENTHESES: {
    form: "class { f = a[(0)] }: parentheses in a field's value hide the variables around the class",
    fixedIn: { jsc: 16 },
    address: "https://bugs.webkit.org/show_bug.cgi?id=236843",
  },
  BARE_TARGET: {
    form: "f(), class { m(a = -1) {} }.p = 1, and the same with a function, a template or `import()`: a syntax error",
    fixedIn: { jsc: 16.03 },
    address: "https://bugs.webkit.org/show_bug.cgi?id=247606",
  },
  REST_OF_LITERAL: {
    form: "[a, ...b] = [1, 2]: `b` is not an array",
    fixedIn: { jsc: 14.01 },
    address: "https://github.com/babel/babel/pull/17788",
  },
  VALUE_BEFORE_KEY: {
    form: "{ [a = f()]: a }: the value is worked out before the key",
    fixedIn: { jsc: 16.04 },
    address: "https://github.com/terser/terser/issues/272",
  },
  IN_WITHIN_LOOP_HEAD: {
    form: "for (var f = () => { function g() { a in b } };;): a syntax error",
    fixedIn: { jsc: Infinity },
    address: "https://github.com/WebKit/WebKit/pull/71944",
  },
  MODIFIER_AS_LAST_FIELD: {
    form: "class { async } and class { static }: a syntax error",
    fixedIn: { jsc: Infinity },
    address: "no report is known; seen in WebKitGTK 2.50",
  },
  ASTRAL_KEY: {
    form: "An unquoted key with a letter beyond U+FFFF: a syntax error",
    fixedIn: { jsc: 16.04 },
    address: "https://github.com/terser/terser/issues/729",
  },
  SHADOWING_LOOP_VARIABLE: {
    form: "(a) => { for (let a of b); }: a syntax error",
    fixedIn: { jsc: 11 },
    address: "https://bugs.webkit.org/show_bug.cgi?id=171041",
  },
  SHADOWING_CATCH_PATTERN: {
    form: "(a) => { try {} catch ({ a }) {} }: a syntax error",
    fixedIn: { jsc: 16.04 },
    address: "https://bugs.webkit.org/show_bug.cgi?id=189914",
  },
  HOISTED_GENERATOR: {
    form: "var a; { function* a() {} }: in sloppy code, a generator or async function in a block is assigned to the `var` of its name",
    fixedIn: { jsc: 17.04 },
    address: "https://bugs.webkit.org/show_bug.cgi?id=260485",
  },
  AWAIT_AS_OPERAND: {
    form: "!await a: a syntax error",
    fixedIn: { jsc: 12 },
    address: "https://bugs.webkit.org/show_bug.cgi?id=176685",
  },
  OPTIONAL_SPREAD_CALL: {
    form: "a?.(...b, c) throws where it should give `undefined`",
    fixedIn: { v8: 91 },
    address: "https://crbug.com/v8/11558",
  },
  KEY_AFTER_SPREAD: {
    form: "{ ...a, b: 1, c: 2, b: 3 }, and the same with an accessor: the keys are in the wrong order",
    fixedIn: { v8: Infinity },
    address: "https://github.com/mishoo/UglifyJS#compiler-assumptions",
  },
  CLASS_IN_CLASS_KEY: {
    form: "class { #a; [class {}] = 1 }: the private names are mixed up",
    fixedIn: { spidermonkey: 126 },
    address: "https://bugzilla.mozilla.org/show_bug.cgi?id=1887677",
  },
  SHORTHAND_DEFAULT: {
    form: "(a, { b = 1 }) => {}: a syntax error",
    fixedIn: { chakra: 18 },
    address: "https://github.com/chakra-core/ChakraCore/issues/4919",
  },
  DESTRUCTURING_IN_LIST: {
    form: "[1].m([a] = b), and the same in a literal, a key or a template: a syntax error",
    fixedIn: { v8: 85 },
    address: "https://github.com/mishoo/UglifyJS/pull/4278",
  },
};

/** The versions of V8 that the tables above tell apart. */
const V8_STEPS = [49, 66, 80, 85, 91];

/** @type {Record<string, number[] | undefined>} The first version of each product with each of those V8s. */
const ON_V8 = {
  deno: [1, 1, 1, 1.02, 1.09],
  electron: [0.37, 3, 8, 10, 13],
  node: [6, 10, 14, 15, 16.09],
  op_mob: [36, 47, 57, 60, 64],
  opera: [36, 53, 67, 71, 77],
  samsung: [5, 9, 13, 14, 16],
};

/** @type {Record<string, Family | undefined>} The products whose versions are those of their family. */
const NAMESAKES = {
  and_chr: "v8",
  and_ff: "spidermonkey",
  android: "v8",
  chrome: "v8",
  firefox: "spidermonkey",
  safari: "jsc",
};

/** @type {Record<number, number | undefined>} Until 15, Safari's x.1 came with these minor versions of iOS. */
const IOS_MINORS = { 10: 3, 11: 3, 12: 2, 13: 4, 14: 5 };

/**
 * @param {string} name as esbuild or browserslist spells it
 * @param {number} major
 * @param {number} minor
 * @returns {Engine | undefined}
 */
function engineOf(name, major, minor) {
  const version = major + Math.min(minor, 99) / 100;
  const [family, steps] = [NAMESAKES, ON_V8].map((table) => (Object.hasOwn(table, name) ? table[name] : undefined));
  if (typeof family === "string") return { family: /** @type {Family} */ (family), version };
  if (Array.isArray(steps)) return { family: "v8", version: V8_STEPS.findLast((_, at) => version >= steps[at]) ?? 0 };
  if (name === "edge") return { family: major < 79 ? "chakra" : "v8", version };
  if (name !== "ios" && name !== "ios_saf") return undefined;
  const secondRelease = IOS_MINORS[major];
  return { family: "jsc", version: secondRelease ? major + (minor >= secondRelease ? 0.01 : 0) : version };
}

/**
 * The oldest engine of each family that has an edition's syntax.
 * @param {number} year
 * @returns {Engine[]}
 */
function enginesWith(year) {
  const at = EDITIONS.findLastIndex((edition) => edition <= year);
  return /** @type {Family[]} */ (Object.keys(FIRST_WITH_EDITION)).flatMap((family) => {
    const version = at < 0 ? 0 : FIRST_WITH_EDITION[family][at];
    return version === undefined ? [] : [{ family, version }];
  });
}

/** @param {Engine} engine */
const editionOf = ({ family, version }) => EDITIONS.findLast((_, at) => version >= FIRST_WITH_EDITION[family][at]) ?? 5;

/** @param {Engine[]} engines */
const bugsOf = (engines) =>
  Object.keys(BUGS).filter((bug) => engines.some(({ family, version }) => version < (BUGS[bug].fixedIn[family] ?? 0)));

module.exports = { BUGS, bugsOf, editionOf, engineOf, enginesWith };
