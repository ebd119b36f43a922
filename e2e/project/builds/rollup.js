"use strict";

const fs = require("node:fs");
const path = require("node:path");

const input = "src/index.js";

function markAsModules(outDir) {
  fs.writeFileSync(path.join(outDir, "package.json"), '{ "type": "module" }');
}

async function rollup(outDir, config) {
  const bundle = await require("rollup").rollup({ input: config.input ?? input, plugins: config.plugins });
  const output = { format: "es", sourcemap: true, ...config.output, dir: outDir };
  await bundle.write(output);
  if (output.format === "es") markAsModules(outDir);
}

async function vite(outDir, vitePackage, { minify, configFile = false }) {
  const { build } = await import(vitePackage);
  const rollupOptions = { input, output: { entryFileNames: "index.js" } };
  await build({
    configFile,
    logLevel: "warn",
    build: { outDir, minify, sourcemap: true, modulePreload: false, rollupOptions },
  });
  markAsModules(outDir);
}

const asOutputPlugin = (plugin) => ({ output: { format: "cjs", plugins: [plugin()] } });
const viteRecipe = { configFile: "recipes/vite.config.mjs" };

module.exports = {
  "rollup-plugin-terser": (outDir) => rollup(outDir, { plugins: [require("@rollup/plugin-terser")()] }),
  "rollup-plugin-terser-output": (outDir) => rollup(outDir, asOutputPlugin(require("@rollup/plugin-terser"))),
  "tersest-rollup-recipe": async (outDir) => rollup(outDir, (await import("../recipes/rollup.config.mjs")).default),
  "tersest-rollup-output": (outDir) => rollup(outDir, asOutputPlugin(require("tersest/rollup"))),
  vite: (outDir) => vite(outDir, "vite", { minify: "terser" }),
  "vite-5": (outDir) => vite(outDir, "vite-5", { minify: "terser" }),
  "tersest-vite": (outDir) => vite(outDir, "vite", viteRecipe),
  "tersest-vite-5": (outDir) => vite(outDir, "vite-5", viteRecipe),
};
