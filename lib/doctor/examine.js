"use strict";

// Decides what works in a project, what is wrong, and which steps put it right.

const path = require("node:path");
const { directUsesIn } = require("./direct-use.js");
const { Packages, chainTo, dependenciesOf, labelOf } = require("./packages.js");
const { stepsFor } = require("./recipes.js");
const { OWN_FOLDER, findSource } = require("./source.js");
const { bundledCopies, cachesToClear } = require("./tools.js");
const { tryCopy } = require("./trial.js");
const { findUses, isTersest } = require("./users.js");

/** @typedef {import("./project.js").Project} Project */
/** @typedef {{ verdict: "ok" | "note" | "WRONG", text: string }} Finding */
/** @typedef {{ title: string, findings: Finding[] }} Section */
/** @typedef {{ sections: Section[], steps: import("./recipes.js").Step[] }} Diagnosis */

/** @type {(verdict: Finding["verdict"], text: string) => Finding} */
const finding = (verdict, text) => ({ verdict, text });

/** @type {Record<import("./users.js").State, [Finding["verdict"], string]>} */
const STATES = {
  swapped: ["ok", ""],
  terser: ["WRONG", ""],
  old: ["note", "It needs terser 4 or older, whose API tersest lacks, and must keep it."],
  broken: ["WRONG", "It needs terser 4 or older, and will fail with this."],
  idle: ["note", "Only webpack asks for this plugin, and does not have it call terser."],
  shipped: ["note", "That copy is in bundleDependencies, which an override does not reach."],
  aliased: ["note", "It has terser under another name, which an override does not reach."],
  absent: ["note", "It needs terser only if it is told to use it."],
  missing: ["WRONG", "Install the project's dependencies again."],
};

/**
 * @param {import("./users.js").Use} use
 * @param {boolean} wantsSwap
 */
function describeUse({ user, range, gets, state }, wantsSwap) {
  const [verdict, remark] = STATES[state];
  const through = chainTo(user).slice(1, -1);
  const via = through.length > 0 ? ` (through ${through[0].manifest.name})` : "";
  const got = gets ? `${gets.manifest.name} ${gets.manifest.version}` : "nothing";
  const text = `${labelOf(user)}${via} ${range === undefined ? "" : `asks for ${range || "*"} and `}gets ${got}. ${remark}`;
  return finding(state === "terser" && !wantsSwap ? "note" : verdict, text.trim());
}

/**
 * @param {Project} project
 * @param {import("./packages.js").Package[]} copies
 */
function describeEngines({ root }, copies) {
  const trials =
    copies.length > 0
      ? copies.map(({ folder, manifest }) => ({
          name: `tersest ${manifest.version} in ${path.relative(root, folder) || "."}`,
          ...tryCopy(folder, root),
        }))
      : [{ name: "The tersest that runs this check", ...tryCopy(OWN_FOLDER) }];
  return trials.map(({ name, engine, said }) => {
    if (engine === "addon") return finding("ok", `${name} loads the native addon.`);
    if (engine === "wasm") return finding("note", `${name} loads WebAssembly.\n${said}`);
    return finding("WRONG", `${name} loads neither the native addon nor WebAssembly.\n${said}`);
  });
}

/**
 * @param {Project} project
 * @param {Packages} packages
 */
function findDirectUses({ root }, packages) {
  return packages.members.flatMap((member) =>
    directUsesIn(member).map(({ entry, file }) => {
      // With the command, the package may be there under either name.
      const names = entry.startsWith("tersest") ? ["tersest"] : ["tersest", "terser"];
      const isInstalled = [member, packages.members[0]].some((from) =>
        names.some((name) => isTersest(packages.resolve(name, from))),
      );
      const text = `${path.relative(root, file)} uses ${entry}`;
      const fault = `${text}, but tersest is not installed under its own name.`;
      return { entry, ...(isInstalled ? finding("ok", `${text}.`) : finding("WRONG", fault)) };
    }),
  );
}

/** @param {Packages} packages */
function isNothingInstalled(packages) {
  const asksForSome = packages.members.some((member) =>
    [...dependenciesOf(member).values()].some(({ isOptional, field }) => !isOptional && field !== "peerDependencies"),
  );
  return asksForSome && packages.all.length === packages.members.length;
}

/**
 * @param {Project} project
 * @returns {Diagnosis}
 */
function examine(project) {
  const packages = new Packages(project);
  if (isNothingInstalled(packages)) {
    const advice = `Its dependencies are not installed. Run ${project.manager.split(" ")[0]} install, and then this again.`;
    return { sections: [{ title: "The project", findings: [finding("WRONG", advice)] }], steps: [] };
  }
  const [uses, direct] = [findUses(packages), findDirectUses(project, packages)];
  const has = (/** @type {string} */ wanted) => uses.some(({ state }) => state === wanted);
  const entries = direct.map(({ entry }) => entry);
  // A project that has chosen a plugin, and has not begun a swap, may leave terser to its other tools.
  const wantsSwap = direct.length === 0 || uses.some(({ gets }) => isTersest(gets));
  const [rootPackage] = packages.members;
  const needsOld = uses.some(({ user, state }) => user === rootPackage && (state === "old" || state === "broken"));

  const general = [];
  // The project's own dependency comes with the swap, and proves nothing if webpack is all that it was meant for.
  const isCalled = uses.some(({ user, state }) => state === "swapped" && !(user.isMember && has("idle")));
  if (direct.length === 0 && !isCalled) general.push(finding("WRONG", "Nothing in it calls tersest."));
  if (needsOld) {
    const advice = "It asks for terser 4 or older itself. Move it to terser 5, where minify returns a promise, first.";
    general.push(finding("note", advice));
  }
  const copies = new Set([...packages.all, ...uses.flatMap(({ gets }) => gets ?? [])].filter(isTersest));
  const notes = (/** @type {string[]} */ texts) => texts.map((text) => finding("note", text));
  const sections = [
    { title: "The project", findings: [...direct, ...general] },
    { title: "Packages that use terser", findings: uses.map((use) => describeUse(use, wantsSwap)) },
    { title: "Built-in minifiers", findings: notes(bundledCopies(packages, entries)) },
    {
      title: "Caches to clear after the swap, and after each upgrade",
      findings: notes(cachesToClear(packages, entries)),
    },
    { title: "Engine", findings: describeEngines(project, [...copies]) },
  ];
  const canSwap = has("terser") || has("broken") || (has("absent") && wantsSwap && !has("swapped"));
  const steps = canSwap && !needsOld ? stepsFor(project, rootPackage, uses, findSource(packages)) : [];
  return { sections: sections.filter(({ findings }) => findings.length > 0), steps };
}

module.exports = { examine };
