"use strict";

// Reads and edits the options as text. The page never runs them, and an edit keeps all that it does not concern.

const acorn = require("acorn");

/** @typedef {{ message: string, pos: number }} Mistake */
/** @typedef {boolean | number | string} Plain */

const SYNTAX = /** @type {const} */ ({ ecmaVersion: "latest", preserveParens: true });

/**
 * @param {string} text
 * @param {number} start
 * @returns {acorn.Token[]} the next two
 */
function tokensFrom(text, start) {
  const tokens = acorn.tokenizer(" ".repeat(start) + text.slice(start), SYNTAX);
  return [tokens.getToken(), tokens.getToken()];
}

/**
 * @param {string} text
 * @param {any} error acorn's
 * @returns {Mistake}
 */
function mistakeOf(text, { message, pos, raisedAt }) {
  const reason = message.replace(/ \(\d+:\d+\)$/, "");
  if (reason !== "Unexpected token") return { message: reason, pos };
  if (pos < text.length) return { message: `Unexpected ${text.slice(pos, Math.max(raisedAt, pos + 1))}`, pos };
  return { message: "The options end too soon. Is a closing bracket or a value missing?", pos: text.trimEnd().length };
}

/**
 * @param {string} text
 * @returns {{ root?: acorn.Expression, expression: string } | { mistake: Mistake }} `expression` has the text's places
 */
function parseOptions(text) {
  try {
    if (tokensFrom(text, 0)[0].type === acorn.tokTypes.eof) return { expression: "{}" };
    const root = acorn.parseExpressionAt(text, 0, SYNTAX);
    const [first, second] = tokensFrom(text, root.end);
    const next = first.type === acorn.tokTypes.semi ? second : first;
    if (next.type === acorn.tokTypes.eof) return { root, expression: text.slice(0, root.end) };
    const message =
      root.type === "ObjectExpression"
        ? `Unexpected ${text.slice(next.start, next.end)} after the options' closing bracket`
        : "The options must be one object, such as { toplevel: true }";
    return { mistake: { message, pos: next.start } };
  } catch (error) {
    return { mistake: mistakeOf(text, error) };
  }
}

/**
 * @param {acorn.Node | undefined} node
 * @returns {{ key: string, property: acorn.Property }[]} those whose names are written out
 */
function propertiesOf(node) {
  if (node?.type !== "ObjectExpression") return [];
  return /** @type {acorn.ObjectExpression} */ (node).properties.flatMap((property) => {
    if (property.type !== "Property" || property.computed) return [];
    const { key } = property;
    return [{ key: key.type === "Identifier" ? key.name : String(/** @type {acorn.Literal} */ (key).value), property }];
  });
}

/** @type {(node: acorn.Node | undefined, key: string) => acorn.Property | undefined} */
const propertyOf = (node, wanted) => propertiesOf(node).findLast(({ key }) => key === wanted)?.property;

/**
 * @param {acorn.Expression | undefined} root
 * @param {string[]} path
 * @returns {acorn.Expression | undefined}
 */
const nodeAt = (root, path) => path.reduce((node, key) => propertyOf(node, key)?.value, root);

/**
 * @param {acorn.Node | undefined} node
 * @param {string[]} [path]
 * @returns {{ path: string[], property: acorn.Property }[]} at any depth
 */
const allProperties = (node, path = []) =>
  propertiesOf(node).flatMap(({ key, property }) => [
    { path: [...path, key], property },
    ...allProperties(property.value, [...path, key]),
  ]);

/** @type {(text: string, start: number, end: number, inserted?: string) => string} */
const spliced = (text, start, end, inserted = "") => text.slice(0, start) + inserted + text.slice(end);

/** @type {(path: string[], value: Plain) => string} */
const written = ([key, ...rest], value) => (key ? `{ ${key}: ${written(rest, value)} }` : JSON.stringify(value));

/**
 * @param {string} text
 * @param {acorn.ObjectExpression} object
 * @param {string} entry
 * @param {boolean} isRoot
 */
function withEntry(text, object, entry, isRoot) {
  const last = object.properties.at(-1);
  const inside = text.slice(object.start + 1, object.end - 1);
  if (!last && !inside.trim())
    return spliced(text, object.start, object.end, isRoot ? `{\n  ${entry},\n}` : `{ ${entry} }`);
  if (!inside.includes("\n")) {
    return last
      ? spliced(text, last.end, last.end, `, ${entry}`)
      : spliced(text, object.end - 1, object.end - 1, `${entry} `);
  }
  // A line of its own, after any comment on the last one.
  const indent = /\n([ \t]*)\S/.exec(inside)?.[1] ?? "  ";
  const end = object.start + 1 + inside.trimEnd().length;
  const added = spliced(text, end, end, `\n${indent}${entry},`);
  const lacksComma = last && tokensFrom(text, last.end)[0].type !== acorn.tokTypes.comma;
  return lacksComma ? spliced(added, last.end, last.end, ",") : added;
}

/**
 * @param {string} text
 * @param {acorn.ObjectExpression} object
 * @param {acorn.Property} property
 */
function withoutEntry(text, object, property) {
  const [next] = tokensFrom(text, property.end);
  const hasComma = next.type === acorn.tokTypes.comma;
  const previous = object.properties[object.properties.indexOf(property) - 1];
  const before = text.slice(0, property.start);
  const end = hasComma ? next.end : property.end;
  if (previous && !hasComma && /^\s*,\s*$/.test(before.slice(previous.end))) return spliced(text, previous.end, end);
  // Its line goes too, unless something else is on it.
  const isAlone = /\n[ \t]*$/.test(before) && /^[ \t]*\n/.test(text.slice(end));
  return spliced(text, before.replace(isAlone ? /\n[ \t]*$/ : /[ \t]*$/, "").length, end);
}

/**
 * @param {string} text that parses to an object, or to nothing
 * @param {string[]} path
 * @param {Plain | undefined} value nothing to take the option out
 * @returns {string}
 */
function withOption(text, path, value) {
  const parsed = parseOptions(text);
  if ("mistake" in parsed) return text;
  const { root } = parsed;
  if (!root) return value === undefined ? text : withOption(`${text.trim() && `${text}\n`}{}`, path, value);
  const depth = path.findLastIndex((_, index) => nodeAt(root, path.slice(0, index))?.type === "ObjectExpression");
  if (depth < 0) return text;
  const object = /** @type {acorn.ObjectExpression} */ (nodeAt(root, path.slice(0, depth)));
  const property = propertyOf(object, path[depth]);
  if (value !== undefined) {
    const entry = `${path[depth]}: ${written(path.slice(depth + 1), value)}`;
    return property ? spliced(text, property.start, property.end, entry) : withEntry(text, object, entry, depth === 0);
  }
  if (!property || depth < path.length - 1) return text;
  const isLastOfSection = depth > 0 && object.properties.length === 1;
  return isLastOfSection ? withOption(text, path.slice(0, -1), undefined) : withoutEntry(text, object, property);
}

module.exports = { allProperties, nodeAt, parseOptions, withOption };
