"use strict";

// Where a project can get tersest from, in the form that package.json takes for a dependency named terser.

const path = require("node:path");
const own = /** @type {import("./files.js").Manifest} */ (require("../../package.json"));
const { exists, readManifest } = require("./files.js");
const { dependenciesOf } = require("./packages.js");
const { takesTerser5 } = require("./ranges.js");
const { isTersest } = require("./users.js");

const OWN_FOLDER = path.join(__dirname, "../..");

/**
 * A tilde, since npm keeps a locked terser whose version is in the range, whatever name the alias gives.
 * @param {string} version
 */
const fromRegistry = (version) => `npm:tersest@~${version}`;

/**
 * @param {string} spec as the package in `folder` has it
 * @param {string} folder
 * @param {string} root
 * @param {string} version the one that it installed
 */
function seenFromRoot(spec, folder, root, version) {
  const [, file] = /^file:(.*)/.exec(spec) ?? /^((?:[./\\]|[A-Za-z]:[/\\]).*|[^:]*\.tgz)$/.exec(spec) ?? [];
  if (file) return `file:${path.relative(root, path.resolve(folder, file)).replaceAll(path.sep, "/")}`;
  const isFromRegistry = takesTerser5(spec) !== undefined || /^(?:npm:|catalog:|[\w-]+$)/.test(spec);
  return isFromRegistry ? fromRegistry(version) : spec;
}

/** @param {import("./packages.js").Packages} packages */
function findSource(packages) {
  const root = packages.members[0].folder;
  for (const name of ["terser", "tersest"]) {
    for (const member of packages.members) {
      const [dependency, installed] = [dependenciesOf(member).get(name), packages.resolve(name, member)];
      // An override can turn an ordinary range of terser into tersest.
      const namesIt = dependency && (name === "tersest" || takesTerser5(dependency.range) === undefined);
      if (!namesIt || !isTersest(installed)) continue;
      return seenFromRoot(dependency.range, member.folder, root, installed?.manifest.version);
    }
  }
  // npx makes a project of its own, which says where this copy came from.
  const host = path.join(OWN_FOLDER, "../..");
  const spec = path.basename(path.dirname(OWN_FOLDER)) === "node_modules" && readManifest(host)?.dependencies?.tersest;
  if (typeof spec === "string") return seenFromRoot(spec, host, root, own.version);
  // Only a published copy depends on the platforms' packages.
  if (own.optionalDependencies) return fromRegistry(own.version);
  const tarball = `tersest-${own.version}.tgz`;
  return exists(OWN_FOLDER, tarball)
    ? seenFromRoot(tarball, OWN_FOLDER, root, own.version)
    : `file:/path/to/${tarball}`;
}

module.exports = { OWN_FOLDER, findSource };
