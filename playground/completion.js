"use strict";

// Offers the names of the options that belong where the cursor is.

const { autocompletion } = require("@codemirror/autocomplete");
const { javascriptLanguage } = require("@codemirror/lang-javascript");
const { syntaxTree } = require("@codemirror/language");
const { entriesIn } = require("./reference.js");

/** @param {import("@codemirror/autocomplete").CompletionContext} context */
function complete({ state, pos, explicit }) {
  const [word] = /\w*$/.exec(state.sliceDoc(state.doc.lineAt(pos).from, pos)) ?? [""];
  const at = syntaxTree(state).resolveInner(pos, -1);
  const object = at.name === "PropertyDefinition" ? at.parent?.parent : at.name === "ObjectExpression" ? at : at.parent;
  const isAtName = at.name === "PropertyDefinition" || (explicit && !word);
  if (!isAtName || object?.name !== "ObjectExpression") return null;

  const path = [];
  for (let node = object.parent; node?.name === "Property"; node = node.parent?.parent ?? null) {
    path.unshift(state.sliceDoc(node.from, node.firstChild?.to).replace(/["']/g, ""));
  }
  const options = entriesIn(path).map(({ name, does }) => ({ label: name, apply: `${name}: `, info: does }));
  return { from: pos - word.length, options, validFor: /^\w*$/ };
}

const optionCompletion = [
  // As a program, the options would be a block.
  javascriptLanguage.configure({ top: "SingleExpression" }),
  autocompletion({ override: [complete], icons: false }),
];

module.exports = { optionCompletion };
