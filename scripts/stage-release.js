"use strict";

// Readies a throwaway checkout for scripts/publish.js: puts each binary in its platform package.
// Usage: node scripts/stage-release.js BINARIES_DIRECTORY REPOSITORY_URL

const fs = require("node:fs");
const path = require("node:path");
const { PACKAGED_PLATFORMS } = require("../lib/platform.js");
const manifest = require("../package.json");
const { wasmState } = require("./build-wasm.js");
const { installDependencies } = require("./dependencies.js");

const root = path.dirname(__dirname);

/**
 * @param {string} [binaries]
 * @param {string} [url] npm's provenance check compares it with the repository that ran the workflow
 */
async function stageRelease(binaries, url) {
  if (!binaries || !url) throw new Error("Usage: node scripts/stage-release.js BINARIES_DIRECTORY REPOSITORY_URL");
  if (wasmState() !== "current") throw new Error('There is no WebAssembly of this source. Run "npm run build:wasm".');
  installDependencies();

  // Only a tarball from `npm pack` carries a binary of its own.
  const files = manifest.files.filter((pattern) => !pattern.endsWith(".node"));
  const staged = { ...manifest, files, repository: { type: "git", url } };
  fs.writeFileSync(path.join(root, "package.json"), `${JSON.stringify(staged, null, 2)}\n`);

  const napi = new (await import("@napi-rs/cli")).NapiCli();
  await napi.createNpmDirs({ cwd: root });
  await napi.artifacts({ cwd: root, outputDir: path.resolve(binaries) });
  for (const platform of PACKAGED_PLATFORMS) {
    fs.copyFileSync(path.join(root, "LICENSE"), path.join(root, "npm", platform, "LICENSE"));
  }
}

stageRelease(process.argv[2], process.argv[3]).catch((error) => {
  console.error(error.message);
  process.exitCode = 1;
});
