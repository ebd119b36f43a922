"use strict";

// Lowers a module's syntax to `options.edition`, as a project's transpiler does before webpack sees the code.

const ts = require("typescript");

module.exports = function transpile(source) {
  const compilerOptions = { target: this.getOptions().edition, module: "esnext" };
  return ts.transpileModule(source, { compilerOptions }).outputText;
};
