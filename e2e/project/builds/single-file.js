"use strict";

// The consumers that minify one script without bundling.

const assert = require("node:assert/strict");
const { execSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const { pipeline } = require("node:stream/promises");

const input = "classic/script.js";
const source = () => fs.readFileSync(input, "utf8");
const entryIn = (outDir) => path.join(outDir, "index.js");

async function html(outDir) {
  const handler = "var answer = window.confirm( 'Sure?' ) ; return answer ;";
  const page = await require("html-minifier-terser").minify(
    `<a onclick="${handler}">Pay</a><script>${source()}</script>`,
    {
      minifyJS: true,
      // The only place where it reports a minifier's errors.
      log: (message) => assert.ifError(message instanceof Error ? message : undefined),
    },
  );
  assert.match(page, /onclick=.*confirm\("Sure\?"\).*return/);
  fs.writeFileSync(entryIn(outDir), /<script>(.*)<\/script>/s.exec(page)[1]);
}

async function metro(outDir) {
  // Metro passes the map of its own transform; here every line maps to itself.
  const lines = source().split("\n");
  const mappings = lines.map((_, index) => (index === 0 ? "AAAA" : "AACA")).join(";");
  const { code, map } = await require("metro-minify-terser")({
    code: source(),
    map: { version: 3, sources: [input], names: [], mappings },
    filename: input,
    reserved: ["global"],
    config: {
      mangle: { toplevel: false },
      output: { ascii_only: true, quote_style: 3, wrap_iife: true },
      sourceMap: { includeSources: false },
      toplevel: false,
      compress: { reduce_funcs: false },
    },
  });
  fs.writeFileSync(entryIn(outDir), code);
  fs.writeFileSync(`${entryIn(outDir)}.map`, JSON.stringify(map));
}

async function gulp(outDir) {
  const { src, dest } = require("gulp");
  await pipeline(src(input, { sourcemaps: true }), require("gulp-terser")(), dest(outDir, { sourcemaps: "." }));
  for (const file of fs.readdirSync(outDir)) {
    fs.renameSync(path.join(outDir, file), path.join(outDir, file.replace("script", "index")));
  }
}

async function nodeMinify(outDir, compressor) {
  const { minify } = await import("@node-minify/core");
  const output = entryIn(outDir);
  await minify({ compressor, input, output, options: { sourceMap: { url: `${output}.map` } } });
}

/** How node-minify's command turns `--compressor NAME` into a function. */
async function resolveCompressor(name) {
  return (await (await import("@node-minify/utils")).resolveCompressor(name)).compressor;
}

async function command(outDir, name) {
  const bin = path.join("node_modules", ".bin", name);
  execSync(`${bin} ${input} --compress --mangle --source-map --output "${entryIn(outDir)}"`, { stdio: "inherit" });
}

module.exports = {
  "html-minifier-terser": html,
  "metro-minify-terser": metro,
  "gulp-terser": gulp,
  "node-minify-terser": async (outDir) => nodeMinify(outDir, (await import("@node-minify/terser")).terser),
  "tersest-node-minify": async (outDir) => nodeMinify(outDir, (await import("tersest/node-minify")).compressor),
  "tersest-node-minify-by-name": async (outDir) => nodeMinify(outDir, await resolveCompressor("tersest/node-minify")),
  "terser-command": (outDir) => command(outDir, "terser"),
  "tersest-command": (outDir) => command(outDir, "tersest"),
};
