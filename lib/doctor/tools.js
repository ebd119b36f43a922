"use strict";

// What we know of particular tools: copies of terser that no override reaches, and caches that outlive the swap.

const { exists } = require("./files.js");
const { labelOf } = require("./packages.js");

/** @typedef {import("./packages.js").Packages} Packages */

/** terser is part of their own bundles. */
const BUNDLE_TERSER = ["@stencil/core", "@vercel/ncc"];
/** Where Next.js, and tools that are built like it, keep their copies of dependencies. */
const VENDOR_FOLDERS = ["dist/compiled/terser", "compiled/terser"];

/** @param {import("./packages.js").Package} candidate */
function isWebpackWithOwnMinifier({ manifest: { name, version } }) {
  const [major, minor] = String(version).split(".").map(Number);
  return name === "webpack" && (major > 5 || (major === 5 && minor >= 114));
}

/**
 * Such a webpack depends on the plugin, and gives it its own minifier to run.
 * @param {import("./packages.js").Package} user
 */
const isIdle = ({ manifest, dependents }) =>
  manifest.name === "minimizer-webpack-plugin" && dependents.every(({ parent }) => isWebpackWithOwnMinifier(parent));

/**
 * @param {Packages} packages
 * @param {string[]} entries those of tersest that the project names
 * @returns {string[]} a sentence or two for each
 */
function bundledCopies(packages, entries) {
  const holders = packages.all.filter(
    ({ manifest, folder, isMember }) =>
      !isMember && (BUNDLE_TERSER.includes(manifest.name) || VENDOR_FOLDERS.some((name) => exists(folder, name))),
  );
  const webpacks = entries.includes("tersest/webpack") ? [] : packages.named("webpack");
  const notes = [
    ...holders.map((holder) => `${labelOf(holder)} has terser built in. No override reaches that copy.`),
    ...webpacks
      .filter(isWebpackWithOwnMinifier)
      .map(
        (webpack) =>
          `${labelOf(webpack)} has a minifier built in, and calls terser only if optimization.minimizer names a plugin ` +
          "that does. Use tersestMinify from tersest/webpack there.",
      ),
  ];
  return [...new Set(notes)];
}

/**
 * None of these has the minifier's name or version in its keys.
 * @param {Packages} packages
 * @param {string[]} entries those of tersest that the project names
 * @returns {string[]} a sentence for each
 */
function cachesToClear(packages, entries) {
  const has = (/** @type {string} */ name) => packages.named(name).length > 0;
  const hasWebpackCache = packages.members.some(({ folder }) => exists(folder, "node_modules/.cache/webpack"));
  /** @type {[boolean, string][]} */
  const caches = [
    [has("metro-minify-terser"), "Metro: build once with --reset-cache, or with --clear under Expo."],
    [has("@angular-devkit/build-angular"), "Angular: run ng cache clean."],
    [
      hasWebpackCache && has("terser-webpack-plugin") && entries.includes("tersest/webpack"),
      "terser-webpack-plugin: delete node_modules/.cache/webpack.",
    ],
  ];
  return caches.filter(([applies]) => applies).map(([, advice]) => advice);
}

module.exports = { bundledCopies, cachesToClear, isIdle };
