"use strict";

const assert = require("node:assert/strict");
const { describe, test } = require("node:test");
const { minify_sync } = require("../../index.js");
const { cases, only } = require("./support.js");

describe("global_defs", () => {
  const { fires, stays } = only(
    { global_defs: { DEBUG: false, "env.mode": "fast", "@alert": "console.log" } },
    { runs: false },
  );
  fires("f(DEBUG, { DEBUG })", "f(false, { DEBUG: false })");
  fires('f(env.mode, env["mode"], env.mode.length)', 'f("fast", "fast", "fast".length)');
  fires("alert(1)", "console.log(1)");
  fires("f(LIST)", "f([1, { p: null }])", { global_defs: { LIST: [1, { p: null }] } });
  fires("f(ONE)", "f(ONE + 1)", { global_defs: { "@ONE": "ONE + 1" } });
  stays("f(env, env.other, a.DEBUG)");
  stays("var DEBUG = g(), env = g(); f(DEBUG, env.mode)");
  stays("DEBUG = 1; env.mode = 2; env.mode++; delete env.mode");
  stays("settings.p = 1", { global_defs: { settings: { p: 2 } } });
});

describe("global_defs at the top level", () => {
  const { fires } = only({ global_defs: { DEBUG: false, "import.meta.env.DEV": true } }, { script: true, runs: false });
  fires("var DEBUG = true; f(DEBUG)", "var DEBUG = true; f(false)");
  fires("f(import.meta.env.DEV)", "f(true)");
});

describe("drop_console", () => {
  const { fires, stays } = only({ drop_console: true }, { runs: false });
  fires('f(console.log(g()), console["warn"](1), console?.info(1))', "f(void 0, void 0, void 0)");
  fires("f(console.log.call(console, 1), console.log.apply(console, a))", "f(void 0, void 0)");
  fires("f(console.log.bind(console))", "f(function () {})");
  stays("f(console.log, window.console.log(1), new console.Console(a))");
  stays("var console = g(); console.log(1)");
});

describe("names that are kept", () => {
  const { behaves } = cases({ keep_fnames: true, keep_classnames: true });
  behaves("function k() {} class K {} log(k.name, K.name, (function j() {}).name, class J {}.name)");
  behaves("var k = function () {}, copy = k, K = class {}; log(copy.name, K.name)");
  behaves("var j; j = () => {}; var { k = () => {} } = {}; log(j.name, k.name)");
  behaves("var o = { k: function () {} }; log(o.k.name, { K: class {} }.K.name)");
});

test("no use moves under a parameter whose name is promised", () => {
  const input = "f(function () { function k() { return $ } return function ($) { return k() + k() + $ } })";
  for (const mangle of [{ reserved: ["$"] }, false])
    assert.match(minify_sync(input, { mangle }).code, /function\(\$\)/);
});
