"use strict";

// Prints this process's platform, and a digest of the code and map that it makes of each file under several options.
// Usage: node e2e/platforms/digests.js FILE...

const { createHash } = require("node:crypto");
const fs = require("node:fs");
const { minify, minify_sync } = require("../../index.js");
const { currentPlatform } = require("../../lib/platform.js");

/** Folding these must not depend on the C library or the processor. */
const ARITHMETIC = [0.1, 0.5, 1.1, 2, 3, 7.25, 10, 1e-7, 1e21, 2 ** 31, -1.5]
  .flatMap((a, _, all) => [
    ...all.flatMap((b) => ["**", "%", "/", "<<", ">>>"].map((operator) => `(${a}) ${operator} (${b})`)),
    ...["sin", "cos", "tan", "exp", "log", "sqrt", "atan", "round"].map((name) => `Math.${name}(${a})`),
  ])
  .map((expression) => `f(${expression});`)
  .join("\n");

const OPTIONS = {
  default: {},
  unsafe: { toplevel: true, ecma: 2020, compress: { unsafe: true, unsafe_math: true }, mangle: { properties: true } },
};

async function printDigests() {
  const sources = [ARITHMETIC, ...process.argv.slice(2).map((file) => fs.readFileSync(file, "utf8"))];
  const digests = {};
  for (const [index, source] of sources.entries()) {
    for (const [name, options] of Object.entries(OPTIONS)) {
      const { code, map } = await (index % 2 ? minify : minify_sync)(source, { ...options, sourceMap: true });
      digests[`input ${index}, ${name} options`] = createHash("sha256").update(code).update(map).digest("hex");
    }
  }
  console.log(JSON.stringify({ platform: currentPlatform(), digests }));
}

printDigests();
