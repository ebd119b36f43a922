"use strict";

const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { describe, test } = require("node:test");
const { inspect } = require("node:util");
const { tersestMinify } = require("tersest/webpack");
const { MWP, TWP, compile, minimizer } = require("../builds/webpack.js");

const outDir = path.resolve("dist/webpack-options");

async function emittedFiles(pluginPackage, options, config) {
  fs.rmSync(outDir, { recursive: true, force: true });
  const stats = await compile({ output: { path: outDir }, ...minimizer(pluginPackage, options), ...config });
  assert.deepEqual(stats.compilation.errors, []);
  return Object.fromEntries(
    fs.readdirSync(outDir).map((file) => [file, fs.readFileSync(path.join(outDir, file), "utf8")]),
  );
}

const settings = [
  { extractComments: true },
  { extractComments: false },
  { extractComments: "all" },
  { extractComments: "some" },
  { extractComments: "ordinary|BSD" },
  { extractComments: /ordinary/ },
  { extractComments: (_node, { type, line }) => type === "comment1" && line > 1 },
  { extractComments: { condition: /MIT/, filename: "licences.txt", banner: (file) => `See ${file}` } },
  { extractComments: { condition: false } },
  { extractComments: { banner: false }, terserOptions: { format: { comments: /ordinary/ } } },
  { extractComments: false, terserOptions: { output: { comments: false, ascii_only: true } } },
  { terserOptions: { compress: false, mangle: { reserved: ["product"] }, ecma: 5 } },
  { terserOptions: { compress: { drop_console: true }, mangle: undefined } },
];

for (const pluginPackage of [TWP, MWP]) {
  describe(pluginPackage, () => {
    // Here the plugin's own minify function calls tersest too, so every byte must be the same.
    for (const options of settings) {
      test(`tersestMinify reads ${inspect(options, { depth: 3, breakLength: Infinity })} as the plugin's own function does`, async () => {
        const own = await emittedFiles(pluginPackage, { ...options, parallel: false });
        assert.deepEqual(await emittedFiles(pluginPackage, { ...options, minify: tersestMinify }), own);
      });
    }

    test("a syntax error names the asset, line and column", async () => {
      const banner = new (require("webpack").BannerPlugin)({ raw: true, banner: "\n\n  var = 1;" });
      const config = {
        output: { path: outDir },
        plugins: [banner],
        ...minimizer(pluginPackage, { minify: tersestMinify }),
      };
      const { errors } = (await compile(config)).compilation;
      assert.ok(
        errors.some(({ message }) => message.includes("[main.js:3,6]")),
        inspect(errors),
      );
    });
  });
}
