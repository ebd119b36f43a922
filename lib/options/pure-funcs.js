"use strict";

// `compress.pure_funcs`. It is loaded only when given, since V8 takes a millisecond to check these patterns.

const { names } = require("./values.js");

/**
 * What a function is given in place of terser's call node.
 * @param {string} callee
 */
function callNode(callee) {
  const isName = /^[\p{ID_Continue}$]+$/u.test(callee);
  const property = /\.([\p{ID_Continue}$]+)$/u.exec(callee)?.[1];
  const shape = isName ? { TYPE: "SymbolRef", name: callee } : { TYPE: property ? "Dot" : "Node", property };
  return { TYPE: "Call", expression: { ...shape, print_to_string: () => callee } };
}

/**
 * @param {unknown} value
 * @param {import("./index.js").Callbacks} callbacks
 * @returns {import("./values.js").NameFilter}
 */
function readPureFuncs(value, callbacks) {
  // terser looks for a callee anywhere in a string, which lets people write lists such as "F2,A2".
  if (typeof value === "string") return names([value, ...value.split(/[^\p{ID_Continue}$.]+/u)], "compress.pure_funcs");
  if (typeof value !== "function") return names(value, "compress.pure_funcs");
  // terser's function answers "may this call have side effects?".
  callbacks.pure_funcs = (callee) => !value(callNode(callee));
  return { callback: "pure_funcs" };
}

module.exports = { readPureFuncs };
