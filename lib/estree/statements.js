"use strict";

// How statements, imports and exports are spelled.

const { phase, spellClass, spellFunction } = require("./expressions.js");
const { each, enclosed, expression, listOf, oneOf, only, pattern, statement } = require("./parts.js");
const tokens = require("./tokens.js");

/** @typedef {import("./parts.js").Node} Node */
/** @typedef {import("./parts.js").Spellings} Spellings */

const name = only("name");
const key = only("key");
const block = only("block");
const specifier = only("specifier");

/**
 * A tree that is older than the `directive` field, or built by a program, marks a directive only by its place.
 * @param {Node} node
 */
function isDirective(node) {
  if (node?.type !== "ExpressionStatement") return false;
  if (typeof node.directive === "string") return true;
  const { expression: literal } = node;
  const [outer, inner] = [node.loc?.start, literal?.loc?.start];
  const hasParentheses = literal?.start > node.start || inner?.line > outer?.line || inner?.column > outer?.column;
  return literal?.type === "Literal" && typeof literal.value === "string" && !hasParentheses;
}

/** @param {Node} node */
function bodyWithDirectives(node) {
  const body = listOf(node, "body");
  const firstStatement = body.findIndex((item) => !isDirective(item));
  const directives = firstStatement < 0 ? body.length : firstStatement;
  return Array.from(body, (item, index) => (index < directives ? only("directive")(item) : statement(item)));
}

/**
 * @param {Node} node
 * @param {string} list
 */
const statements = (node, list) => each(node, list, (item) => statement(item), "");

/**
 * Whether an `else` after this statement would join an `if` inside it.
 * @param {Node} first
 */
function takesElse(first) {
  const seen = new Set();
  for (let node = first; node && !seen.has(node); node = node.alternate ?? node.body) {
    if (node.type === "IfStatement" && !node.alternate) return true;
    if (!/^(?:If|For|ForIn|ForOf|While|With|Labeled)Statement$/.test(node.type)) break;
    seen.add(node);
  }
  return false;
}

/**
 * @param {Node} node
 * @param {string} role
 */
const declaration = (node, role) => [
  `${oneOf(node, "kind", ["var", "let", "const", "using", "await using"])} `,
  each(node, "declarations", only(role)),
];

/**
 * @param {Node} node
 * @param {string} word
 */
function forEach(node, word) {
  const { left } = node;
  // A bare `let` or `async` would start something else.
  const spell = /^(?:Identifier|MemberExpression)$/.test(left?.type) ? enclosed : only("loop head");
  return [
    node.await ? "for await(" : "for(",
    spell(left),
    ` ${word} `,
    expression(node.right),
    ")",
    statement(node.body),
  ];
}

/** @param {Node} node */
function source(node) {
  const list = node.attributes?.length ? "attributes" : node.assertions?.length && "assertions";
  return [only("string")(node.source), list ? [" with{", each(node, list, only("attribute")), "}"] : "", ";"];
}

/** @param {Node} node */
function importDeclaration(node) {
  const isNamed = (/** @type {Node} */ item) => item?.type === "ImportSpecifier";
  const specifiers = listOf(node, "specifiers");
  const named = { specifiers: specifiers.filter(isNamed) };
  const groups = specifiers.filter((item) => !isNamed(item)).map((item) => [specifier(item)]);
  const parts = [...groups, ...(named.specifiers.length > 0 ? [["{", each(named, "specifiers", specifier), "}"]] : [])];
  const clause = parts.map((part, index) => [index > 0 ? "," : "", part]);
  return [`import ${phase(node)} `, clause, parts.length > 0 ? " from " : "", source(node)];
}

/** @param {Node} node */
function exportNamed(node) {
  if (node.declaration) return ["export ", statement(node.declaration)];
  return ["export{", each(node, "specifiers", specifier), "}", node.source ? ["from ", source(node)] : ";"];
}

/** @type {Spellings} */
const BLOCK = { BlockStatement: (node) => ["{", statements(node, "body"), "}"] };

/** @type {Spellings} */
const STATEMENTS = {
  ...BLOCK,
  BreakStatement: (node) => ["break ", node.label ? name(node.label) : "", ";"],
  ClassDeclaration: spellClass,
  ContinueStatement: (node) => ["continue ", node.label ? name(node.label) : "", ";"],
  DebuggerStatement: () => "debugger;",
  DoWhileStatement: (node) => ["do ", statement(node.body), "while", enclosed(node.test), ";"],
  EmptyStatement: () => ";",
  ExportAllDeclaration: (node) => ["export*", node.exported ? ["as ", key(node.exported)] : "", " from ", source(node)],
  ExportDefaultDeclaration: ({ declaration: value }) => [
    "export default ",
    /^(?:Function|Class)Declaration$/.test(value?.type) ? statement(value) : [enclosed(value), ";"],
  ],
  ExportNamedDeclaration: exportNamed,
  ExpressionStatement: (node) => [enclosed(node.expression), ";"],
  ForInStatement: (node) => forEach(node, "in"),
  ForOfStatement: (node) => forEach(node, "of"),
  ForStatement: ({ init, test, update, body }) => [
    "for(",
    init ? (init.type === "VariableDeclaration" ? only("loop head") : enclosed)(init) : "",
    ";",
    test ? enclosed(test) : "",
    ";",
    update ? enclosed(update) : "",
    ")",
    statement(body),
  ],
  FunctionDeclaration: spellFunction,
  IfStatement: ({ test, consequent, alternate }) => [
    "if",
    enclosed(test),
    alternate && takesElse(consequent) ? ["{", statement(consequent), "}"] : statement(consequent),
    alternate ? ["else ", statement(alternate)] : "",
  ],
  ImportDeclaration: importDeclaration,
  LabeledStatement: (node) => [name(node.label), ":", statement(node.body)],
  ReturnStatement: (node) => ["return", node.argument ? enclosed(node.argument) : "", ";"],
  SwitchStatement: (node) => ["switch", enclosed(node.discriminant), "{", each(node, "cases", only("case"), ""), "}"],
  ThrowStatement: (node) => ["throw", enclosed(node.argument), ";"],
  TryStatement: (node) => [
    "try",
    block(node.block),
    node.handler ? only("catch clause")(node.handler) : "",
    node.finalizer ? ["finally", block(node.finalizer)] : "",
  ],
  VariableDeclaration: (node) => [declaration(node, "declarator"), ";"],
  WhileStatement: (node) => ["while", enclosed(node.test), statement(node.body)],
  WithStatement: (node) => ["with", enclosed(node.object), statement(node.body)],
};

/** @type {Record<string, Spellings>} */
const STATEMENT_ROLES = {
  program: { Program: bodyWithDirectives },
  statement: STATEMENTS,
  block: BLOCK,
  "function body": { BlockStatement: (node) => ["{", bodyWithDirectives(node), "}"] },
  directive: {
    ExpressionStatement: ({ directive, expression: literal }) =>
      `${typeof directive === "string" ? tokens.directive(directive, literal?.raw) : tokens.literal(literal)};`,
  },
  declarator: { VariableDeclarator: (node) => [pattern(node.id), node.init ? ["=", expression(node.init)] : ""] },
  "loop head": {
    ArrayPattern: pattern,
    CallExpression: pattern,
    ObjectPattern: pattern,
    ParenthesizedExpression: pattern,
    VariableDeclaration: (node) => declaration(node, "loop declarator"),
  },
  // The parentheses keep an `in` from being the loop's.
  "loop declarator": { VariableDeclarator: (node) => [pattern(node.id), node.init ? ["=", enclosed(node.init)] : ""] },
  case: {
    SwitchCase: (node) => [node.test ? ["case", enclosed(node.test)] : "default", ":", statements(node, "consequent")],
  },
  "catch clause": {
    CatchClause: (node) => ["catch", node.param ? ["(", pattern(node.param), ")"] : "", block(node.body)],
  },
  specifier: {
    ExportSpecifier: (node) => [key(node.local), " as ", key(node.exported)],
    ImportDefaultSpecifier: (node) => name(node.local),
    ImportNamespaceSpecifier: (node) => ["*as ", name(node.local)],
    ImportSpecifier: (node) => [key(node.imported), " as ", name(node.local)],
  },
  attribute: { ImportAttribute: (node) => [key(node.key), ":", only("string")(node.value)] },
  string: { Literal: tokens.literal },
};

module.exports = { STATEMENT_ROLES };
