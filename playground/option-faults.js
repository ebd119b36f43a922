"use strict";

// Finds the option that an error is about. The minifier is given values, and knows nothing of their places.

const { allProperties } = require("./options-text.js");
const { describeOption } = require("./reference.js");

/**
 * @param {import("acorn").Expression | undefined} root
 * @param {string} message
 * @returns {number | undefined} its position in the text
 */
function placeOfOption(root, message) {
  const all = allProperties(root);
  const [, unknown] = /^`(.*)` is not a supported option/s.exec(message) ?? [];
  if (unknown !== undefined) {
    // The name may be right in one section and wrong in another.
    return all.find(({ path }) => path.at(-1) === unknown && !describeOption(path))?.property.start;
  }
  if (message.startsWith("The minify options must be")) return root?.start;
  const names = message.split(/[^\w.]+/).map((word) => word.replace(/\.$/, ""));
  const named = all.findLast(({ path }) => names[0] === path.join("."));
  const quoted = all.find(
    ({ property: { value } }) =>
      value.type === "Literal" && /^\W./.test(String(value.value)) && message.includes(String(value.value)),
  );
  const mentioned = /\boption\b/.test(message) ? all.findLast(({ path }) => names.includes(path.join("."))) : undefined;
  return (named ?? quoted ?? mentioned)?.property.start;
}

module.exports = { placeOfOption };
