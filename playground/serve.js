"use strict";

// `npm run playground`: builds what is missing, and serves the page on this machine only.
// Usage: npm run playground -- [--port N]

const { parseArgs } = require("node:util");
const { runCommand } = require("../bench/lib/command.js");
const { buildWasm } = require("../scripts/build-wasm.js");
const { installDependencies } = require("../scripts/dependencies.js");

runCommand(async () => {
  const { values } = parseArgs({ options: { port: { type: "string" } } });
  if (values.port && !/^\d+$/.test(values.port)) throw new Error(`--port takes a number, not "${values.port}".`);
  installDependencies();
  buildWasm();
  const bundler = await require("esbuild").context({
    absWorkingDir: __dirname,
    entryPoints: ["index.html", "page.js", "worker.js"],
    loader: { ".html": "copy" },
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
