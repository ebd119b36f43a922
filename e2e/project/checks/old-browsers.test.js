"use strict";

// webpack builds for older browsers, run on the V8s of those years. `OLD_ENGINES` holds the paths of their binaries.

const assert = require("node:assert/strict");
const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const { test } = require("node:test");
const { tersestMinify } = require("tersest/webpack");
const { MWP, TWP, compile, minimizer } = require("../builds/webpack.js");

const engines = JSON.parse(process.env.OLD_ENGINES);
const outDir = path.resolve("dist/old-browsers");
const PRINTED = "1+2+last no hook\nnobody,nowhere,Oslo\n/v1/me 6 6\n";

// Babel lowers `?.` for Chrome 84 too, since that has a bug in it.
const BROWSERS = [
  { query: "chrome 70, safari 12", edition: "es2018", engine: "v8-7.8" },
  { query: "chrome 84", edition: "es2019", engine: "v8-8.4" },
];

const MINIMIZERS = {
  "in terser's place": () => minimizer(TWP, { parallel: false }),
  tersestMinify: () => minimizer(MWP, { minify: tersestMinify }),
  "tersestMinify with a target": () =>
    minimizer(TWP, { minify: tersestMinify, terserOptions: { target: "browserslist" } }),
};

for (const { query, edition, engine } of BROWSERS) {
  for (const [name, minimize] of Object.entries(MINIMIZERS)) {
    test(`a build for ${query} runs on ${engine}: ${name}`, async (t) => {
      process.env.BROWSERSLIST = query;
      t.after(() => delete process.env.BROWSERSLIST);
      fs.rmSync(outDir, { recursive: true, force: true });
      const stats = await compile({
        entry: "./field/index.js",
        target: `browserslist:${query}`,
        output: { path: outDir, filename: "index.js" },
        module: { rules: [{ loader: require.resolve("../builds/transpile-loader.js"), options: { edition } }] },
        ...minimize(),
      });
      assert.deepEqual(stats.compilation.errors, []);
      const file = path.join(outDir, "index.js");
      assert.doesNotMatch(fs.readFileSync(file, "utf8"), /\bargs\b/, "it is minified");
      assert.equal(execFileSync(engines[engine], [file], { encoding: "utf8" }), PRINTED);
    });
  }
}
