"use strict";

// What a script finds in place: values of top-level variables, and properties of built-in prototypes.

const assert = require("node:assert/strict");
const { describe, test } = require("node:test");
const vm = require("node:vm");
const { minify_sync } = require("../../index.js");
const { keeps, lacks, prints } = require("./support.js");

describe("a top-level var may have a value already", () => {
  const programs = [
    "var App = App || {}; App.read = () => App.base; log(App.read())",
    "var App; log(App && App.base)",
    "var App; (function (App) { App.more = 2 })(App || (App = {})); log(App.base)",
  ];
  for (const code of programs) {
    for (const options of [{ mangle: false }, { mangle: { reserved: ["App"] } }, { nameCache: {} }]) {
      test(`${code} ${JSON.stringify(options)}`, () => {
        const shared = { toplevel: true, ...structuredClone(options) };
        const first = minify_sync("var App = { base: 1 }", { ...shared, compress: false }).code;
        const logged = [];
        const context = vm.createContext({ log: (value) => logged.push(value) });
        for (const script of [first, minify_sync(code, shared).code]) vm.runInContext(script, context);
        assert.deepEqual(logged, [1]);
      });
    }
  }
  prints("var App; App = [App]", { toplevel: true, mangle: false }, /App=\[App\]/);
  // A name that only this call chooses belongs to no one else.
  lacks(programs[0], { toplevel: true }, /\|\|/);
  lacks(`${programs[0]}; export {}`, { mangle: false, module: true }, /\|\|/);
});

describe("a later script finds what an earlier one declared and used, by the name cache or a reserved name", () => {
  const pairs = [
    ["var state = { count: 0 }; log(() => state.count++)", "log(state.count + 1)"],
    ["function next(n) { return n + 1 } log(next(1), next(2))", "log(next(0))"],
    ["const first = 1; log(first, first)", "log(first)"],
  ];
  for (const scripts of pairs) {
    test(scripts.join(" | "), () => {
      for (const sharing of [{ nameCache: {} }, { mangle: { reserved: ["state", "next", "first"] } }]) {
        const [options, logged] = [{ toplevel: true, ...sharing }, []];
        const context = vm.createContext({ log: (value) => logged.push(value) });
        for (const script of scripts) vm.runInContext(minify_sync(script, options).code, context);
        assert.equal(logged.at(-1), 1);
      }
    });
  }
  prints("var first; first = 1; log(first, first)", { toplevel: true, mangle: false }, /first=1/);
  prints("var first = 1; log(first); first = 2", { toplevel: true, mangle: false }, /first=2/);
  lacks("var first = 1; log(first, first)", { toplevel: true, mangle: false }, /first/);
  lacks("var first = 1; log(2)", { toplevel: true, mangle: { reserved: ["first"] } }, /first/);
  lacks("function unused() { log(1) }", { toplevel: true, nameCache: {} }, /log/);
  lacks("var first = 1; exports.first = first", { toplevel: true, nameCache: {} }, /var/);
});

describe("a key that a literal lacks may be inherited", () => {
  const inheriting = (code) => keeps(`Object.prototype.level = Array.prototype[0] = 3; id(() => { ${code} })()`);
  inheriting("var options = {}; if (id(0)) options.level = 1; log(options.level)");
  inheriting("var { level } = { other: 1 }; log(level)");
  inheriting("var { level = 1 } = {}; log(level)");
  inheriting("log(...[, 1])");
});

describe("a built-in prototype may have accessors", () => {
  const accessor = "{ get() { log(0) }, set(value) { log(value) }, configurable: true }";
  const setUps = [
    `Object.defineProperty(Object.prototype, "route", ${accessor})`,
    `var proto = Object.prototype; Reflect.defineProperty(proto, "route", ${accessor})`,
    `const { prototype } = Object; Object.defineProperties(prototype, { route: ${accessor} })`,
    `[Object.prototype].forEach((it) => Object.defineProperty(it, "route", ${accessor}))`,
    `Object.defineProperty(Object.getPrototypeOf({}), "route", ${accessor})`,
    `[Function, Array].forEach((it) => Object.defineProperty(it.prototype, "route", ${accessor}))`,
    `((it) => Object.defineProperty(it.prototype, "route", ${accessor}))(Function)`,
    `((name, it) => Object.defineProperty(it, name, ${accessor}))("route", Function["prototype"])`,
    `function extend() { Object.defineProperty(proto, "route", ${accessor}) } var proto = Function.prototype; extend()`,
    `var Alias = Function; Object.defineProperty(Alias.prototype, "route", ${accessor})`,
    "Function.prototype.__proto__ = { set route(value) { log(value) } }",
    'Object.prototype.__defineSetter__("route", log); Object.prototype.__defineGetter__("route", () => log(0))',
  ];
  const uses = [
    "function home() {} home.route = 1; home.route = 2",
    "class Home {} Home.route = 1; Home.route = 2",
    "class Home { static { this.route = 1 } }",
    "function Home() {} Home.prototype.route = 1; Home.prototype.other = 2",
    "function Home() { this.route = 1 } new Home()",
    "var list = []; id(() => { list.route = 1 })()",
    "var options = {}; options.route = id(1); id(options)",
    "var Kind; (function (Kind) { Kind.route = 1 })(Kind || (Kind = {}))",
    "var { route } = { other: 1 }",
    "[].route",
  ];
  for (const setUp of setUps) keeps(`${setUp}; id(() => { ${uses[0]} })()`);
  for (const use of uses) keeps(`${setUps[0]}; id(() => { ${use} })()`);
  // Reading from a prototype adds nothing to it.
  lacks(`id(Object.prototype.toString, Object.create(Array.prototype)); id(() => { ${uses[0]} })`, {}, /route/);
});
