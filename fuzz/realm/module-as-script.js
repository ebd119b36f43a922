"use strict";

const acorn = require("acorn");

/** @param {acorn.Identifier | acorn.Literal} node */
const nameOf = (node) => (node.type === "Identifier" ? node.name : String(node.value));

/** @param {acorn.Declaration} declaration */
function declaredNames(declaration) {
  const targets = declaration.type === "VariableDeclaration" ? declaration.declarations : [declaration];
  return targets.flatMap(({ id }) => (id.type === "Identifier" ? [id.name] : []));
}

/**
 * A strict function body that does what the module does, then logs its exports and calls the one named `run`.
 * @param {string} code
 */
function moduleToScript(code) {
  if (!/\b(import|export)\b/.test(code)) return `"use strict"; ${code}`;
  /** @type {Map<string, string>} */
  const exported = new Map();
  const imports = [];
  const statements = [];
  for (const node of acorn.parse(code, { ecmaVersion: "latest", sourceType: "module" }).body) {
    /** @type {acorn.Node | null | undefined} */
    let kept = node;
    if (node.type === "ImportDeclaration") {
      for (const specifier of node.specifiers) {
        const name = specifier.type === "ImportSpecifier" ? nameOf(specifier.imported) : "default";
        imports.push(`const ${specifier.local.name} = ${JSON.stringify(name)};`);
      }
      kept = undefined;
    } else if (node.type === "ExportNamedDeclaration") {
      for (const specifier of node.specifiers) exported.set(nameOf(specifier.exported), nameOf(specifier.local));
      for (const name of node.declaration ? declaredNames(node.declaration) : []) exported.set(name, name);
      kept = node.declaration;
    } else if (node.type === "ExportDefaultDeclaration") {
      const { declaration } = node;
      const name = "id" in declaration && declaration.type.endsWith("Declaration") ? declaration.id?.name : undefined;
      exported.set("default", name ?? "defaultExport");
      if (!name) statements.push(`const defaultExport = (${code.slice(declaration.start, declaration.end)})`);
      kept = name ? declaration : undefined;
    }
    if (kept) statements.push(code.slice(kept.start, kept.end));
  }
  const uses = [...exported.keys()]
    .toSorted()
    .map((name) => `log("${name}", ${exported.get(name)}${name === "run" ? "()" : ""})`);
  return ['"use strict"', ...imports, ...statements, ...uses].join(";\n");
}

module.exports = { moduleToScript };
