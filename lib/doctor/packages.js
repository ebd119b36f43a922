"use strict";

// The installed packages that a project can reach, found as Node finds them. A lock file may say something else.

const fs = require("node:fs");
const path = require("node:path");
const { CommandError } = require("../cli/errors.js");
const { exists, foldersUpFrom, readManifest } = require("./files.js");

/**
 * @typedef {object} Package
 * @property {string} folder
 * @property {import("./files.js").Manifest} manifest
 * @property {boolean} isMember Whether it is one of the project's own.
 * @property {{ parent: Package, name: string }[]} dependents With the name that each has for it, nearest first.
 */

/** @typedef {{ range: string, isOptional: boolean, field: string }} Dependency */

/** @param {string} root */
const plugAndPlayFile = (root) => (exists(root, ".pnp.cjs") ? path.join(root, ".pnp.cjs") : undefined);

/** @type {(name: string, from: string) => string | undefined} */
function locateInNodeModules(name, from) {
  const folders = foldersUpFrom(from).map((folder) => path.join(folder, "node_modules", name));
  const found = folders.find((folder) => exists(folder, "package.json"));
  return found && fs.realpathSync(found);
}

/**
 * @param {string} file yarn's table of packages, which are in archives
 * @returns {typeof locateInNodeModules}
 */
function plugAndPlayLocator(file) {
  let api;
  try {
    api = require(file);
    // This teaches node:fs to read the archives, unless yarn has done so.
    if (!process.versions.pnp) api.setup();
  } catch (error) {
    throw new CommandError(`cannot load ${file}; run yarn install. ${/** @type {Error} */ (error).message}`);
  }
  return (name, from) => {
    try {
      return path.resolve(api.resolveToUnqualified(name, from + path.sep, { considerBuiltins: false }));
    } catch {
      return undefined;
    }
  };
}

/**
 * @param {Package} owner
 * @returns {Map<string, Dependency>}
 */
function dependenciesOf({ manifest, isMember }) {
  const fields = ["peerDependencies", ...(isMember ? ["devDependencies"] : []), "dependencies", "optionalDependencies"];
  const all = new Map();
  for (const field of fields) {
    for (const [name, range] of Object.entries(manifest[field] ?? {})) {
      const isOptionalPeer = field === "peerDependencies" && manifest.peerDependenciesMeta?.[name]?.optional === true;
      all.set(name, { range: String(range), isOptional: isOptionalPeer || field === "optionalDependencies", field });
    }
  }
  return all;
}

class Packages {
  /** @type {Map<string, Package>} */
  #byFolder = new Map();
  #locate;

  /** @param {import("./project.js").Project} project */
  constructor({ root, members }) {
    const file = plugAndPlayFile(root);
    this.#locate = file ? plugAndPlayLocator(file) : locateInNodeModules;
    this.members = members.map((folder) => {
      const member = { folder, manifest: readManifest(folder) ?? {}, isMember: true, dependents: [] };
      this.#byFolder.set(folder, member);
      return /** @type {Package} */ (member);
    });
    // The loop also visits the packages that `resolve` adds meanwhile.
    for (const parent of this.#byFolder.values()) {
      for (const name of dependenciesOf(parent).keys()) this.resolve(name, parent)?.dependents.push({ parent, name });
    }
    this.all = [...this.#byFolder.values()];
  }

  /**
   * What `require(name)` gives to a package.
   * @param {string} name
   * @param {Package} from
   */
  resolve(name, from) {
    const folder = this.#locate(name, from.folder);
    if (folder === undefined) return undefined;
    if (!this.#byFolder.has(folder)) {
      const manifest = readManifest(folder);
      if (manifest) this.#byFolder.set(folder, { folder, manifest, isMember: false, dependents: [] });
    }
    return this.#byFolder.get(folder);
  }

  /** @param {string} name */
  named(name) {
    return this.all.filter(({ manifest, isMember }) => manifest.name === name && !isMember);
  }
}

/**
 * @param {Package} start
 * @returns {Package[]} a shortest chain of dependents, from one of the project's own packages down to this one
 */
const chainTo = (start) =>
  start.isMember || start.dependents.length === 0 ? [start] : [...chainTo(start.dependents[0].parent), start];

/** @param {Package} named */
function labelOf({ manifest: { name, version }, folder, isMember }) {
  return `${name ?? path.basename(folder)} ${isMember ? "(this project)" : (version ?? "(no version)")}`;
}

module.exports = { Packages, chainTo, dependenciesOf, labelOf, plugAndPlayFile };
