"use strict";

// The exports of CommonJS modules inside a bundle.

const { describe } = require("node:test");
const { dropped, stays } = require("./support.js");

const BODY = "exports.usedHook = function () { return 1 }; exports.otherHook = function () { return 2 };";

/** Each defines a module with this body, and gives an expression for its exports. */
const WRAPPERS = {
  rollup: (body) => [
    `var lib = {}, loaded; function requireLib() { if (loaded) return lib; loaded = 1; (function (exports) { ${body} })(lib); return lib }`,
    "requireLib()",
  ],
  esbuild: (body) => [
    `var __commonJS = (all, mod) => () => (mod || all[Object.keys(all)[0]]((mod = { exports: {} }).exports, mod), mod.exports);
    var require_lib = __commonJS({ "lib.js"(exports, module) { ${body} } });`,
    "require_lib()",
  ],
  webpack: (body) => [
    `var all = { 12(module, exports) { ${body} } }, cache = {};
    function __webpack_require__(id) { if (!cache[id]) all[id](cache[id] = { exports: {} }, cache[id].exports); return cache[id].exports }`,
    "__webpack_require__(12)",
  ],
  "webpack, concatenated": (body) => [
    `var __webpack_require__ = { cw: (body, mod) => () => (mod || body((mod = { exports: {} }), mod.exports), mod.exports) };
    var lib_namespaceFn = __webpack_require__.cw((module, exports) => { ${body} });`,
    "lib_namespaceFn()",
  ],
};

for (const [bundler, wrap] of Object.entries(WRAPPERS)) {
  describe(bundler, () => {
    const program = (uses, body = BODY) => {
      const [definition, lib] = wrap(body);
      return `${definition} log(${lib}.usedHook()); ${uses.replaceAll("LIB", lib)}`;
    };
    dropped("otherHook", program(""));
    dropped("otherHook", program("var { usedHook } = LIB; log(usedHook())"));
    stays("otherHook", program("var alias = LIB; log(alias.otherHook())"));
    stays("otherHook", program("log(Object.keys(LIB))"));
    stays("otherHook", program('log(LIB[hidden("kooHrehto")]())'));
    stays("otherHook", program("", `${BODY} exports.usedHook = function () { return this.otherHook() }`));
    stays("otherHook", program("", `${BODY} exports.usedHook = function () { return Object.keys(this) }`));
    for (const leaky of [
      "exports.usedHook = late; function late() { var self = this; return self.otherHook() }",
      "const leak = function () { return Object.keys(this) }; exports.usedHook = leak",
      "exports.usedHook = [function () { return Object.keys(this) }].pop()",
      "exports.usedHook = function () { return this.inner() }; exports.inner = function () { return Object.keys(this) }",
    ]) {
      stays("otherHook", program("", `${BODY} ${leaky}`));
    }
    dropped("otherHook", program("", `${BODY} exports.usedHook = late; function late() { return 3 }`));
    stays("otherHook", program(""), { whole_program: { reserved: ["otherHook"] } });
    dropped("otherHook", program("", `${BODY} exports.otherHook = log("still runs")`));
  });
}
