// Writes the list of property names that `mangle.properties` leaves alone unless `builtins` is set, and the list of Node's
// names that `whole_program` leaves alone too.
// Run it after updating terser or TypeScript: node scripts/builtin-names.js
"use strict";

const fs = require("node:fs");
const path = require("node:path");
const { pathToFileURL } = require("node:url");
const vm = require("node:vm");
const ts = require("typescript");

const TARGET = path.join(__dirname, "../crates/core/src/mangle/properties/builtin_names.txt");
const NODE_TARGET = path.join(__dirname, "../crates/core/src/whole_program/node_names.txt");

/** @param {string} name */
function installed(name) {
  const manifest = require.resolve(`${name}/package.json`);
  const { version, license } = JSON.parse(fs.readFileSync(manifest, "utf8"));
  return { folder: path.dirname(manifest), credit: `${name} ${version} (${license})` };
}

/**
 * The members and global values in some declaration files.
 * @param {string} folder
 * @param {RegExp} pattern for the files' paths in it
 */
function declaredNames(folder, pattern) {
  /** @type {string[]} */
  const names = [];
  /** @param {import("typescript").Node} node */
  const visit = (node) => {
    const isValue = ts.isVariableDeclaration(node) || ts.isFunctionDeclaration(node) || ts.isModuleDeclaration(node);
    const name = isValue || ts.isTypeElement(node) || ts.isClassElement(node) ? node.name : undefined;
    if (name && (ts.isIdentifier(name) || ts.isStringLiteral(name))) names.push(name.text);
    ts.forEachChild(node, visit);
  };
  for (const file of fs
    .readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((file) => pattern.test(file))) {
    visit(ts.createSourceFile(file, fs.readFileSync(path.join(folder, file), "utf8"), ts.ScriptTarget.Latest));
  }
  // Interfaces such as HTMLElementTagNameMap list tags and events, which are not properties.
  return names.filter((name) => /^[\w$]+$/.test(name));
}

/** What this engine's globals and their prototypes have, which covers its own extensions. */
function engineNames() {
  const globals = Object.getOwnPropertyNames(vm.runInNewContext("this"));
  /** @type {Record<string, any>} */
  const global = globalThis;
  const holders = globals.flatMap((name) => [global[name], global[name]?.prototype]).filter(Boolean);
  return [...globals, ...holders.flatMap((holder) => Object.getOwnPropertyNames(holder))];
}

async function main() {
  const [terser, typescript] = [installed("terser"), installed("typescript")];
  const { domprops } = await import(pathToFileURL(path.join(terser.folder, "tools/domprops.js")).href);
  const literals = ["null", "true", "false", "-Infinity"];
  const names = new Set([
    ...domprops,
    ...declaredNames(path.join(typescript.folder, "lib"), /^lib\.(es|dom|webworker).*\.d\.ts$/),
    ...engineNames(),
    ...literals,
  ]);
  const header = [
    "# Written by scripts/builtin-names.js. The names come from:",
    `# ${terser.credit}, by Mihai Bazon and terser's contributors: tools/domprops.js`,
    `# ${typescript.credit}, by Microsoft Corporation: lib/lib.{es,dom,webworker}*.d.ts`,
    `# the global objects of Node.js ${process.versions.node}`,
  ];
  write(TARGET, header, names);

  const types = installed("@types/node");
  const ofNode = declaredNames(types.folder, /\.d\.ts$/).filter((name) => !names.has(name));
  const credit = `# ${types.credit}, by DefinitelyTyped's contributors`;
  write(NODE_TARGET, [header[0], credit], new Set(ofNode));
}

/**
 * @param {string} file
 * @param {string[]} header
 * @param {Set<string>} names
 */
function write(file, header, names) {
  fs.writeFileSync(file, [...header, ...[...names].sort(), ""].join("\n"));
  console.log(`${names.size} names written to ${path.relative(process.cwd(), file)}`);
}

main();
