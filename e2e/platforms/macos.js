"use strict";

// Nothing on Linux runs a binary for macOS, so it is only read.

const assert = require("node:assert/strict");
const { llvmTool, outputOf } = require("../../fuzz/build.js");
const { run } = require("../command.js");

/** @param {string} binary */
function inspectMacBinary(binary) {
  run("rustup", ["component", "add", "llvm-tools"], {});
  const dump = (flag) => outputOf(llvmTool("llvm-objdump"), ["--macho", flag, binary]);
  assert.match(dump("--private-header"), /\bARM64\b.*\bDYLIB\b/);
  assert.match(dump("--exports-trie"), / _napi_register_module_v1$/m);
  const needed = [...dump("--dylibs-used").matchAll(/^\t(\S+)/gm)].map(([, name]) => name);
  assert.deepEqual(
    needed.filter((name) => !name.startsWith("/usr/lib/") && !name.endsWith("/libtersest.dylib")),
    [],
    "it needs a library that macOS lacks",
  );
}

module.exports = { inspectMacBinary };
