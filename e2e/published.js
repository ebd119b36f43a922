"use strict";

// Publishes this checkout to a registry on loopback, with the release workflow's scripts.

const fs = require("node:fs");
const path = require("node:path");
const { PACKAGED_PLATFORMS } = require("../lib/platform.js");
const { binaryName } = require("../scripts/build.js");
const { runNode } = require("./command.js");
const { copyCheckout } = require("./workspace.js");

const root = path.dirname(__dirname);

/** The environment that points npm at the registry, and keeps its cache in the directory. */
function environmentFor(registry, directory) {
  const npmrc = path.join(directory, "npmrc");
  fs.writeFileSync(
    npmrc,
    `registry=${registry.url}\n${registry.url.slice("http:".length)}:_authToken=${registry.token}\n`,
  );
  const settings = { userconfig: npmrc, registry: registry.url, cache: path.join(directory, "npm-cache") };
  return {
    ...Object.fromEntries(
      Object.entries(settings).flatMap(([key, value]) => [
        [`npm_config_${key}`, value],
        [`NPM_CONFIG_${key.toUpperCase()}`, value],
      ]),
    ),
    npm_config_audit: "false",
    TERSEST_QUIET: "",
  };
}

/** Returns the staged checkout, and the environment in which npm uses the registry. */
function publishTo(registry, directory) {
  const [checkout, env] = [path.join(directory, "checkout"), environmentFor(registry, directory)];
  copyCheckout(checkout);
  fs.cpSync(path.join(root, "wasm"), path.join(checkout, "wasm"), { recursive: true });
  // The other platforms' binaries cannot be built here. Their packages are published with a stand-in.
  const binaries = path.join(directory, "binaries");
  fs.mkdirSync(binaries);
  for (const platform of PACKAGED_PLATFORMS)
    fs.writeFileSync(path.join(binaries, `tersest.${platform}.node`), platform);
  fs.copyFileSync(path.join(root, binaryName), path.join(binaries, binaryName));
  runNode(["scripts/stage-release.js", binaries, "git+https://example.com/tersest.git"], { cwd: checkout });
  runNode(["scripts/publish.js"], { cwd: checkout, env });
  return { checkout, env };
}

module.exports = { publishTo };
