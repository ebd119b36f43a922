"use strict";

// The steps that put tersest in the place of terser 5, and of no older one, under each package manager.

const path = require("node:path");
const { readText } = require("./files.js");
const { dependenciesOf } = require("./packages.js");

/** @typedef {{ heading: string, lines: string[] }} Step */

/**
 * @typedef {object} Case
 * @property {import("./project.js").Project} project
 * @property {import("./users.js").Use[]} uses
 * @property {string} source see source.js
 * @property {string} field the one of package.json in which the project's own terser belongs
 */

/** The last release of the API that tersest implements. */
const REAL_TERSER = "5.51.4";

/** @param {string[]} lines */
const run = (...lines) => ({ heading: "Run:", lines });

/**
 * @param {object} fields
 * @returns {Step}
 */
function setInManifest(fields) {
  const lines = JSON.stringify(fields, null, 2).split("\n").slice(1, -1);
  return { heading: "Set in package.json, beside the entries that it has:", lines: lines.map((line) => line.slice(2)) };
}

/**
 * @param {Case} given
 * @param {string[]} fields of package.json, such as "pnpm.overrides"
 * @param {(key: string) => boolean} isInTheWay
 * @returns {Step[]}
 */
function removals({ project }, fields, isInTheWay) {
  const lines = fields.flatMap((field) => {
    const keys = Object.keys(field.split(".").reduce((object, key) => object?.[key], project.manifest) ?? {});
    // pnpm 12 refuses to run scripts beside even an empty one.
    if (field === "pnpm.overrides" && keys.length > 0 && keys.every(isInTheWay)) return ['"overrides" in "pnpm"'];
    return keys.filter(isInTheWay).map((key) => `${JSON.stringify(key)} in ${JSON.stringify(field)}`);
  });
  return lines.length > 0 ? [{ heading: "Remove from package.json:", lines }] : [];
}

/** @param {string} key */
const isBlanket = (key) => key === "terser" || key === "**/terser";

/** @param {Case} given */
const oldUses = ({ uses }) => uses.filter(({ state }) => state === "old" || state === "broken");

/**
 * npm keeps a nested terser that its lock file has, if the override is an alias or a file. So all are first made one,
 * which in a workspace takes an update and not just an install.
 * @param {Case} given
 */
function forNpm(given) {
  const { source, field, project } = given;
  const isGit = /^(?:git\b|github:|gitlab:|bitbucket:|[\w.-]+\/[\w.-]+(?:#|$))/.test(source);
  // npm 12 refuses a git URL without this, in every later install too.
  const isRefused =
    isGit && !/^\s*allow-git\s*=\s*(?:root|all)/m.test(readText(path.join(project.root, ".npmrc")) ?? "");
  const word = /^[\w@:~./+-]+$/.test(source) ? `terser@${source}` : `"terser@${source}"`;
  return [
    ...removals(given, ["overrides"], isBlanket),
    setInManifest({ [field]: { terser: REAL_TERSER }, overrides: { "terser@5": "$terser" } }),
    ...(isRefused ? [{ heading: "Set in .npmrc:", lines: ["allow-git=root"] }] : []),
    run("npm update terser", `npm install ${word}`),
  ];
}

/** @param {Case} given */
function forBun(given) {
  const { source, field, project } = given;
  // bun reads "resolutions" only in a project that has no "overrides".
  const overrides = project.manifest.resolutions && !project.manifest.overrides ? "resolutions" : "overrides";
  return [
    ...removals(given, ["overrides", "resolutions"], isBlanket),
    setInManifest({ [field]: { terser: source }, [overrides]: { "terser@5": source } }),
    run("bun install"),
  ];
}

/**
 * pnpm reads overrides from pnpm-workspace.yaml since 10.5, and from package.json until 11. It does not merge the two.
 * @param {import("./project.js").Project} project
 */
function pnpmReadsManifest({ root, manifest }) {
  const installedBy = readText(path.join(root, "node_modules/.modules.yaml"));
  const [, major, minor] = (/pnpm@(\d+)\.(\d+)/.exec(`${manifest.packageManager} ${installedBy}`) ?? []).map(Number);
  const hasOthers = Object.keys({ ...manifest.pnpm?.overrides, ...manifest.resolutions }).some(
    (key) => !isBlanket(key),
  );
  return major < 10 || (major === 10 && (minor < 5 || hasOthers));
}

/** @param {Case} given */
function forPnpm(given) {
  const { source, field, project } = given;
  const [own, fields] = [{ [field]: { terser: source } }, ["pnpm.overrides", "resolutions"]];
  if (pnpmReadsManifest(project)) {
    const override = setInManifest({ ...own, pnpm: { overrides: { "terser@5": source } } });
    return [...removals(given, fields, isBlanket), override, run("pnpm install")];
  }
  const settings = readText(path.join(project.root, "pnpm-workspace.yaml")) ?? "";
  const blanket = /^overrides:.*\r?\n(?:(?:[ #].*)?\r?\n)*? +(['"]?terser['"]?:.*)/m.exec(settings)?.[1];
  return [
    ...removals(given, fields, (key) => isBlanket(key) || key === "terser@5"),
    ...(blanket ? [{ heading: "Remove from pnpm-workspace.yaml:", lines: [blanket] }] : []),
    setInManifest(own),
    {
      heading: "Set in pnpm-workspace.yaml, beside the entries that it has:",
      lines: ["overrides:", `  terser@5: ${JSON.stringify(source)}`],
    },
    run("pnpm install"),
  ];
}

/**
 * yarn cannot match a major version. It takes the first entry that fits, so those for terser 4 come first.
 * @param {Case} given
 * @param {(use: import("./users.js").Use) => string[]} keysFor
 */
function forYarn(given, keysFor) {
  const { source, field } = given;
  const kept = oldUses(given).flatMap((use) => keysFor(use).map((key) => [key, use.range]));
  return [
    ...removals(given, ["resolutions"], (key) => key === "**/terser" || (kept.length > 0 && key === "terser")),
    setInManifest({ [field]: { terser: source }, resolutions: { ...Object.fromEntries(kept), terser: source } }),
    run("yarn install"),
  ];
}

/**
 * yarn 1 matches paths of names. If the user is also there in a version for terser 5, its parents tell the two apart.
 * @param {Case} given
 * @param {import("./users.js").Use} use
 */
function pathsTo(given, { user }) {
  if (user.isMember) return [`**/${user.manifest.name}/terser`];
  const [root] = given.project.members;
  const newer = given.uses.filter((use) => !oldUses(given).includes(use));
  const newerNames = newer.flatMap((use) => use.user.dependents.map(({ name }) => name));
  return user.dependents.map(({ parent, name }) => {
    if (!newerNames.includes(name)) return `**/${name}/terser`;
    if (parent.folder === root) return `${name}/terser`;
    return `**/${parent.dependents[0]?.name ?? parent.manifest.name}/${name}/terser`;
  });
}

/** @type {Record<import("./project.js").Manager, (given: Case) => Step[]>} */
const RECIPES = {
  npm: forNpm,
  bun: forBun,
  pnpm: forPnpm,
  yarn: (given) => forYarn(given, ({ range }) => [`terser@${range}`]),
  "yarn 1": (given) => forYarn(given, (use) => pathsTo(given, use)),
};

/**
 * Each gives the project a dependency as well as an override, which alone would miss peers such as vite's.
 * @param {import("./project.js").Project} project
 * @param {import("./packages.js").Package} rootPackage
 * @param {import("./users.js").Use[]} uses
 * @param {string} source
 */
function stepsFor(project, rootPackage, uses, source) {
  const declaredIn = dependenciesOf(rootPackage).get("terser")?.field;
  const field = declaredIn && declaredIn !== "peerDependencies" ? declaredIn : "devDependencies";
  return RECIPES[project.manager]({ project, uses, source, field });
}

module.exports = { REAL_TERSER, stepsFor };
