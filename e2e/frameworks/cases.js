"use strict";

// Each way to build the notebook. A case's project is app/ as src/, with the files of tools/TOOL over it.

/**
 * @typedef {object} Case
 * @property {string} name
 * @property {string} title in the table of docs/bundlers.md
 * @property {string} section of that page, with the recipe
 * @property {string} tool
 * @property {string} command
 * @property {"override.sh" | "install.sh"} recipe how tersest is installed
 * @property {string} [own] the folder in the tool's setups/ with which the tool's own minifier runs
 * @property {string} [ours] the one with which tersest runs
 * @property {string} [whole] the one with `whole_program`. Without it, the command applies that to the finished scripts.
 * @property {string} minifier the name of the tool's own
 * @property {string} [output]
 * @property {string} [staleCache] what has to be deleted once, after the swap
 * @property {"legacy" | "offline"} [mode] how the page is loaded
 * @property {RegExp} [scripts] those that the minifier makes, if not all
 * @property {boolean} [isPlugin] whether it tests a plugin for vite, rolldown or esbuild
 */

const plugin = { recipe: "install.sh", own: "own", ours: "plugin", whole: "whole" };
const override = { recipe: "override.sh", minifier: "terser", whole: undefined };

// The older versions, which checks/ uses, have a command of the same name.
const vite = { ...plugin, command: "node node_modules/vite/bin/vite.js build", section: "vite", isPlugin: true };
const legacy = { ...vite, own: "legacy", ours: "legacy-plugin", whole: "legacy-whole", mode: "legacy" };
const legacyOverride = { ...legacy, ...override, ours: "legacy", isPlugin: false };
// Its package.json holds @lezer/lr back, since Parcel fails to start with 1.4.14.
const parcel = { ...override, tool: "parcel", command: "parcel build src/index.html", ours: "terser" };
const tsup = { ...override, tool: "tsup", command: "tsup", ours: "terser" };
const microbundle = `for entry in index worker; do
  microbundle src/$entry.js -o dist/$entry.js --format modern --no-pkg-main --external none --define process.env.NODE_ENV=production
done`;

/** @type {Case[]} */
const cases = [
  { ...vite, name: "vite", title: "vite 8", minifier: "oxc" },
  { ...vite, name: "vite-7", title: "vite 7", minifier: "esbuild" },
  { ...legacy, name: "vite-legacy", title: "vite 8, legacy", tool: "vite", minifier: "oxc" },
  {
    ...legacyOverride,
    name: "vite-legacy-override",
    title: "vite 8, legacy, override",
    tool: "vite",
    own: "legacy-terser",
    ours: "legacy-terser",
    // Vite prints a worker again after terser, with white space.
    scripts: /^(?!.*worker)/,
  },
  { ...legacy, name: "vite-7-legacy", title: "vite 7, legacy", tool: "vite-7", minifier: "terser" },
  { ...legacyOverride, name: "vite-7-legacy-override", title: "vite 7, legacy, override", tool: "vite-7" },
  { ...plugin, name: "rolldown", command: "rolldown -c", minifier: "oxc", isPlugin: true },
  { ...plugin, name: "tsdown", command: "tsdown", minifier: "oxc", isPlugin: true },
  { ...plugin, name: "esbuild", command: "node build.mjs", minifier: "esbuild", isPlugin: true },
  { ...plugin, name: "rspack", command: "rspack build", minifier: "swc" },
  { ...plugin, name: "rsbuild", command: "rsbuild build", minifier: "swc" },
  {
    ...plugin,
    name: "next",
    title: "Next.js",
    section: "nextjs",
    command: "next build --webpack",
    minifier: "swc",
    output: "out",
  },
  { ...override, name: "create-react-app", title: "Create React App", command: "react-scripts build", output: "build" },
  { ...override, name: "vue-cli", title: "Vue CLI", command: "vue-cli-service build" },
  { ...override, name: "angular", title: "Angular", command: "ng build", staleCache: ".angular/cache" },
  { ...parcel, name: "parcel", title: "Parcel", minifier: "swc" },
  { ...parcel, name: "parcel-terser", title: "Parcel with terser", own: "terser" },
  { ...tsup, name: "tsup", own: "own", minifier: "esbuild" },
  { ...tsup, name: "tsup-terser", title: "tsup with terser", own: "terser" },
  { ...override, name: "microbundle", command: microbundle },
  {
    ...override,
    name: "workbox",
    title: "Workbox",
    command: "node build.mjs",
    mode: "offline",
    scripts: /^(service-worker|workbox-)/,
  },
].map((each) => ({ title: each.name, tool: each.name, section: each.tool ?? each.name, output: "dist", ...each }));

/** All of them, if no name is given. */
function selectCases(names) {
  const all = cases.map(({ name }) => name);
  const unknown = names.find((name) => !all.includes(name));
  if (unknown !== undefined) throw new Error(`There is no case "${unknown}". These are: ${all.join(", ")}.`);
  return cases.filter(({ name }) => names.length === 0 || names.includes(name));
}

module.exports = { selectCases };
