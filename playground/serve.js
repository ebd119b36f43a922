"use strict";

// `npm run playground`: installs and builds what is missing, and serves the page on this machine only.
// Usage: npm run playground -- [--port N]

const { execSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const { parseArgs } = require("node:util");
const { runCommand } = require("../bench/lib/command.js");
const { buildWasm } = require("../scripts/build-wasm.js");
const { installDependencies } = require("../scripts/dependencies.js");
const { devDependencies } = require("./package.json");

const FILES = ["index.html", "page.css", "page.js", "tersest-worker.js", "terser-worker.js"];

/** The editor is this folder's own dependency. terser and acorn are the repository's. */
function installEditor() {
  const isInstalled = Object.entries(devDependencies).every(([name, wanted]) => {
    const manifest = path.join(__dirname, "node_modules", name, "package.json");
    return fs.existsSync(manifest) && JSON.parse(fs.readFileSync(manifest, "utf8")).version === wanted;
  });
  if (!isInstalled) execSync("npm ci --include=dev --ignore-scripts", { cwd: __dirname, stdio: ["ignore", 2, 2] });
}

runCommand(async () => {
  const { values } = parseArgs({ options: { port: { type: "string" } } });
  if (values.port && !/^\d+$/.test(values.port)) throw new Error(`--port takes a number, not "${values.port}".`);
  installDependencies();
  installEditor();
  buildWasm();
  const bundler = await require("esbuild").context({
    // An alias is resolved from the working directory, where the package can name itself and get its browser entry.
    absWorkingDir: path.dirname(__dirname),
    alias: { tersest: "tersest" },
    entryPoints: FILES.map((name) => path.join(__dirname, name)),
    loader: { ".html": "copy", ".md": "text" },
    bundle: true,
    outdir: "served",
    write: false,
  });
  try {
    const { port } = await bundler.serve({ host: "127.0.0.1", ...(values.port && { port: Number(values.port) }) });
    console.log(`The playground is at http://127.0.0.1:${port}/`);
  } catch (error) {
    await bundler.dispose();
    throw error;
  }
});
