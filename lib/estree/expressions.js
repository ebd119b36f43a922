"use strict";

// How expressions, patterns and the parts of objects and classes are spelled.

const { LEVEL, TreeFault, each, enclosed, expression, listOf, oneOf, only, pattern } = require("./parts.js");
const tokens = require("./tokens.js");

/** @typedef {import("./parts.js").Node} Node */
/** @typedef {import("./parts.js").Part} Part */
/** @typedef {import("./parts.js").Spellings} Spellings */

const BINARY_RANKS = "??,||,&&,|,^,&,== != === !==,< <= > >= in instanceof,<< >> >>>,+ -,* / %,**".split(",");
const BINARY_LEVELS = new Map(
  BINARY_RANKS.flatMap((rank, index) => rank.split(" ").map((operator) => [operator, LEVEL.binary + index])),
);
const BINARY_OPERATORS = [...BINARY_LEVELS.keys()];
const ABOVE_LOGICAL = LEVEL.binary + BINARY_RANKS.indexOf("|");
const ASSIGNMENTS = "= += -= *= /= %= **= <<= >>= >>>= |= ^= &= ||= &&= ??=".split(" ");

/**
 * How tightly a node binds.
 * @param {Node} node
 */
function levelOf(node) {
  switch (node.type) {
    case "SequenceExpression":
      return LEVEL.sequence;
    case "ArrowFunctionExpression":
    case "AssignmentExpression":
    case "YieldExpression":
      return LEVEL.assignment;
    case "ConditionalExpression":
      return LEVEL.conditional;
    case "BinaryExpression":
    case "LogicalExpression":
      return BINARY_LEVELS.get(node.operator) ?? LEVEL.sequence;
    case "AwaitExpression":
    case "UnaryExpression":
      return LEVEL.unary;
    case "UpdateExpression":
      return LEVEL.update;
    case "ChainExpression":
      return LEVEL.chain;
    case "Literal":
      // A dot after a number would belong to the number.
      return typeof node.value === "number" ? LEVEL.update : LEVEL.member;
    default:
      return LEVEL.member;
  }
}

const name = only("name");
const body = only("function body");

/** @param {Node} node */
const spreadable = (node) => (node?.type === "SpreadElement" ? only("spread")(node) : expression(node));

/** @param {Node} node */
const element = (node) => (node?.type === "RestElement" ? only("rest")(node) : only("element")(node));

/**
 * @param {Node} node
 * @param {(item: Node) => Part} spell
 */
function array(node, spell) {
  const endsInHole = listOf(node, "elements").length > 0 && !node.elements.at(-1);
  return ["[", each(node, "elements", (item) => (item ? spell(item) : "")), endsInHole ? ",]" : "]"];
}

/** @param {Node} node */
const key = (node) => (node.computed ? ["[", expression(node.key), "]"] : only("key")(node.key));

/** @param {Node} node */
const parameters = (node) => ["(", each(node, "params", element), ")"];

/** @param {Node} node */
const callArguments = (node) => ["(", each(node, "arguments", spreadable), ")"];

/** @param {Node} node */
const phase = (node) => (node.phase ? oneOf(node, "phase", ["source", "defer"]) : "");

/** @param {Node} node */
const spellFunction = (node) => [
  `${node.async ? "async " : ""}function${node.generator ? "*" : ""} `,
  node.id ? name(node.id) : "",
  parameters(node),
  body(node.body),
];

/** @param {Node} node */
const decorators = (node) => (node.decorators ? each(node, "decorators", only("decorator"), "") : "");

/**
 * @param {Node} node
 * @param {string} modifier
 */
const field = (node, modifier) => [
  decorators(node),
  node.static ? "static " : "",
  modifier,
  key(node),
  node.value ? ["=", expression(node.value)] : "",
  ";",
];

/** @param {Node} node */
const spellClass = (node) => [
  decorators(node),
  "class ",
  node.id ? name(node.id) : "",
  node.superClass ? [" extends ", enclosed(node.superClass)] : "",
  only("class body")(node.body),
];

/** @param {Node} node */
function method(node) {
  const { kind, value } = node;
  if (value?.type !== "FunctionExpression") throw new TreeFault("`value` is not a FunctionExpression");
  const accessor = kind === "get" || kind === "set" ? `${kind} ` : "";
  const prefix = `${value.async ? "async " : ""}${value.generator ? "*" : ""}${accessor}`;
  return [prefix, key(node), parameters(value), body(value.body)];
}

/** @param {Node} node */
function binary(node) {
  const operator = oneOf(node, "operator", BINARY_OPERATORS);
  const level = levelOf(node);
  let [left, right] = operator === "**" ? [LEVEL.update, level] : [level, level + 1];
  if (operator === "??") [left, right] = [node.left?.operator === "??" ? level : ABOVE_LOGICAL, ABOVE_LOGICAL];
  const isPrivate = operator === "in" && node.left?.type === "PrivateIdentifier";
  return [
    isPrivate ? only("key")(node.left) : expression(node.left, left),
    ` ${operator} `,
    expression(node.right, right),
  ];
}

/** @param {Node} node */
function member(node) {
  const object = expression(node.object, LEVEL.member);
  if (!node.computed) return [object, node.optional ? "?." : ".", only("member name")(node.property)];
  return [object, node.optional ? "?.[" : "[", expression(node.property, LEVEL.sequence), "]"];
}

/** @param {Node} node */
function template(node) {
  const expressions = listOf(node, "expressions");
  if (listOf(node, "quasis").length !== expressions.length + 1) {
    throw new TreeFault("there must be one more of `quasis` than of `expressions`");
  }
  const text = only("template element");
  const rest = Array.from(expressions, (item, at) => ["${", expression(item), "}", text(node.quasis[at + 1])]);
  return ["`", text(node.quasis[0]), rest, "`"];
}

/** @param {Node} node */
const privateName = (node) => `#${tokens.name(node)}`;

/** @type {Spellings} */
const EXPRESSIONS = {
  ArrayExpression: (node) => array(node, spreadable),
  ArrowFunctionExpression: (node) => [
    node.async ? "async" : "",
    parameters(node),
    "=>",
    node.body?.type === "BlockStatement" ? body(node.body) : enclosed(node.body),
  ],
  AssignmentExpression: (node) => [
    pattern(node.left),
    ` ${oneOf(node, "operator", ASSIGNMENTS)} `,
    expression(node.right),
  ],
  AwaitExpression: (node) => ["await ", expression(node.argument, LEVEL.unary)],
  BinaryExpression: binary,
  CallExpression: (node) => [expression(node.callee, LEVEL.member), node.optional ? "?." : "", callArguments(node)],
  ChainExpression: (node) => expression(node.expression, LEVEL.member),
  ClassExpression: spellClass,
  ConditionalExpression: (node) => [
    expression(node.test, LEVEL.binary),
    " ? ",
    expression(node.consequent),
    ":",
    expression(node.alternate),
  ],
  FunctionExpression: spellFunction,
  Identifier: tokens.name,
  ImportExpression: (node) => [
    node.phase ? `import.${phase(node)}(` : "import(",
    expression(node.source),
    node.options ? [",", expression(node.options)] : "",
    ")",
  ],
  Literal: tokens.literal,
  LogicalExpression: binary,
  MemberExpression: member,
  MetaProperty: (node) => [oneOf(node.meta ?? {}, "name", ["new", "import"]), ".", name(node.property)],
  NewExpression: (node) => ["new", enclosed(node.callee), callArguments(node)],
  ObjectExpression: (node) => ["{", each(node, "properties", only("property")), "}"],
  ParenthesizedExpression: (node) => enclosed(node.expression),
  SequenceExpression: (node) => each(node, "expressions", (item) => expression(item)),
  Super: () => "super",
  TaggedTemplateExpression: (node) => [expression(node.tag, LEVEL.member), only("template")(node.quasi)],
  TemplateLiteral: template,
  ThisExpression: () => "this",
  UnaryExpression: (node) => [
    `${oneOf(node, "operator", ["-", "+", "!", "~", "typeof", "void", "delete"])} `,
    expression(node.argument, LEVEL.unary),
  ],
  UpdateExpression(node) {
    const operator = oneOf(node, "operator", ["++", "--"]);
    return node.prefix ? [operator, pattern(node.argument)] : [pattern(node.argument), operator];
  },
  YieldExpression: (node) => [node.delegate ? "yield*" : "yield ", node.argument ? expression(node.argument) : ""],
};

/** @type {Spellings} */
const PATTERNS = {
  ArrayPattern: (node) => array(node, element),
  CallExpression: EXPRESSIONS.CallExpression,
  Identifier: tokens.name,
  MemberExpression: member,
  ObjectPattern: (node) => ["{", each(node, "properties", only("pattern property")), "}"],
  ParenthesizedExpression: EXPRESSIONS.ParenthesizedExpression,
};

/** @type {Spellings} */
const SPREAD = { SpreadElement: (node) => ["...", expression(node.argument)] };
/** @type {Spellings} */
const REST = { RestElement: (node) => ["...", pattern(node.argument)] };

/** For each role: the types of node that can have it, and how they are spelled there. */
/** @type {Record<string, Spellings>} */
const EXPRESSION_ROLES = {
  expression: EXPRESSIONS,
  pattern: PATTERNS,
  element: { ...PATTERNS, AssignmentPattern: (node) => [pattern(node.left), "=", expression(node.right)] },
  spread: SPREAD,
  rest: REST,
  name: { Identifier: tokens.name },
  "member name": { Identifier: tokens.name, PrivateIdentifier: privateName },
  key: { Identifier: tokens.name, PrivateIdentifier: privateName, Literal: tokens.literal },
  template: { TemplateLiteral: template },
  "template element": { TemplateElement: tokens.templateElement },
  property: {
    ...SPREAD,
    Property(node) {
      if (node.method || node.kind === "get" || node.kind === "set") return method(node);
      // Written in full, this shorthand would set the prototype.
      if (!node.shorthand || node.key?.name !== "__proto__") return [key(node), ":", expression(node.value)];
      return node.value?.name === "__proto__" ? name(node.value) : ['["__proto__"]:', expression(node.value)];
    },
  },
  "pattern property": { ...REST, Property: (node) => [key(node), ":", only("element")(node.value)] },
  decorator: { Decorator: (node) => ["@(", expression(node.expression), ")"] },
  "class body": { ClassBody: (node) => ["{", each(node, "body", only("class member"), ""), "}"] },
  "class member": {
    MethodDefinition: (node) => [decorators(node), node.static ? "static " : "", method(node)],
    PropertyDefinition: (node) => field(node, ""),
    AccessorProperty: (node) => field(node, "accessor "),
    StaticBlock: (node) => ["static{", each(node, "body", only("statement"), ""), "}"],
  },
};

module.exports = { EXPRESSION_ROLES, levelOf, phase, spellClass, spellFunction };
