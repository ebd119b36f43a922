"use strict";

// Functions, classes and calls.

const { variable } = require("./literals.js");
const { accessor, array, iterable, key, leafBody, object, objectLiteral, pattern } = require("./objects.js");

/** @typedef {import("./writer.js").Writer} Writer */
/** @typedef {import("./writer.js").Signature} Signature */
/** @typedef {import("./writer.js").Place} Place */
/** @typedef {import("./writer.js").Kind} Kind */

/** @type {Signature} */
const PLAIN = { params: ["value"], isAsync: false, isGenerator: false, mayThrow: false, constructs: false };

/** @type {Partial<Place>} */
const NEW_BODY = { mayBreak: false, mayContinue: false, mayAwait: false, mayYield: false, labels: [] };

/**
 * @param {Writer} w
 * @returns {Signature}
 */
function signature(w) {
  /** @type {Kind[]} */
  const others = ["object", "array", "function"];
  const params = w.several(0, w.chance(80) ? 2 : 3, () => (w.chance(85) ? "value" : w.pick(others)));
  return { params, isAsync: w.chance(7), isGenerator: w.chance(7), mayThrow: w.chance(8), constructs: false };
}

/**
 * @param {Writer} w
 * @param {Kind[]} kinds
 */
function parameters(w, kinds) {
  // Every name is taken before a default value can mention it.
  const bindings = kinds.map((kind) =>
    w.declare(kind === "value" ? w.localName() : w.freshName("p"), {
      kind,
      isReady: false,
      signature: kind === "function" ? PLAIN : undefined,
    }),
  );
  let isSimple = true;
  const fresh = () => w.declare(w.freshName("v")).name;
  const parts = bindings.map((binding) => {
    const { name, kind } = binding;
    const isPattern = (kind === "array" || kind === "object") && w.chance(50);
    const text = isPattern
      ? pattern(w, kind, fresh)
      : kind === "value" && w.chance(10)
        ? `${name} = ${w.value()}`
        : name;
    binding.isReady = !isPattern;
    binding.isVar = kind === "value";
    isSimple &&= text === name;
    return text;
  });
  if (w.chance(5)) {
    parts.push(`...${w.declare(w.freshName("r"), { kind: "array" }).name}`);
    isSimple = false;
  }
  return { text: `(${parts.join(", ")})`, isSimple };
}

/**
 * The parameters and the body.
 * @param {Writer} w
 * @param {Signature} type
 * @param {{ isArrow?: boolean, place?: Partial<Place>, first?: () => string }} [form]
 */
function definition(w, type, { isArrow = false, place, first } = {}) {
  const own = isArrow ? {} : { hasArguments: true, hasReceiver: false, hasSuper: false };
  const head = { ...NEW_BODY, ...own, base: w.bindings.length, mayReturn: true, mayThrow: type.mayThrow, ...place };
  const { expressionDepth, statementDepth } = w;
  w.expressionDepth = 0;
  w.statementDepth = Math.min(statementDepth, 2);
  w.budget--;
  const write = () => {
    const params = parameters(w, type.params);
    const start = params.text + (isArrow ? " => " : " ");
    w.place.mayAwait = type.isAsync;
    w.place.mayYield = type.isGenerator;
    if (!first && !type.isGenerator && w.chance(35)) {
      const value = w.value();
      return start + (isArrow && w.chance(80) ? value : `{ return ${value}; }`);
    }
    const isStrict = params.isSimple && w.chance(6);
    w.place.isStrict ||= isStrict;
    w.planVars();
    w.planLexicals();
    const opening =
      (isStrict ? '"use strict"; ' : "") + (first?.() ?? "") + (w.chance(12) ? `later(() => ${variable(w)}); ` : "");
    return `${start}{ ${opening}${w.list(w.chance(8) ? 0 : 1, 4, w.place.mayReturn && w.chance(60) ? () => `return ${w.value()};` : undefined)} }`;
  };
  const text = w.within(head, () => w.scoped(write, false));
  w.expressionDepth = expressionDepth;
  w.statementDepth = statementDepth;
  return text;
}

/**
 * @param {Writer} w
 * @param {Signature} type
 * @param {string} name
 */
function keywordFunction(w, type, name) {
  const head = `${type.isAsync ? "async " : ""}function${type.isGenerator ? "*" : ""} ${name}`;
  type.constructs = !type.isAsync && !type.isGenerator;
  // `more()` turns false for good after a few calls, which ends the recursion.
  const recurse = () => `if (more()) ${w.pick(["return ", ""])}log(${name}(${callArguments(w, type)})); `;
  return (
    head + definition(w, type, { first: name.length > 1 && type.constructs && w.chance(12) ? recurse : undefined })
  );
}

/**
 * @param {Writer} w
 * @param {Signature} type
 * @returns {string}
 */
function functionExpression(w, type) {
  if (!type.isGenerator && w.chance(45))
    return `(${type.isAsync ? "async " : ""}${definition(w, type, { isArrow: true })})`;
  if (w.chance(80)) return `(${keywordFunction(w, type, "")})`;
  return w.scoped(() => {
    const { name } = w.declare(w.chance(50) ? w.localName() : w.freshName("f"), {
      isWritable: !w.place.isStrict && w.chance(30),
    });
    return `(${keywordFunction(w, type, name)})`;
  });
}

/**
 * A function that takes one value.
 * @param {Writer} w
 */
function callback(w) {
  const isPlain = (/** @type {Signature} */ type) =>
    !type.mayThrow && !type.isAsync && type.params.every((kind) => kind === "value");
  const known = w.chance(40) && w.find(({ kind, signature }) => kind === "function" && signature && isPlain(signature));
  if (known) return known.name;
  if (w.budget < 0 || w.chance(30)) return `(${w.chance(50) ? "function (x)" : "(x) =>"} ${leafBody(w, "x")})`;
  return functionExpression(w, { ...PLAIN });
}

/**
 * @param {Writer} w
 * @param {Signature} type
 * @returns {string}
 */
function callArguments(w, type) {
  const write = { object, array, function: callback, value: () => w.value() };
  const count = type.params.at(-1) === "value" && w.chance(15) ? -1 : undefined;
  const parts = type.params.slice(0, count).map((kind) => write[/** @type {keyof write} */ (kind)](w));
  if (w.chance(12)) parts.push(w.chance(65) ? w.value() : `...${iterable(w)}`);
  return parts.join(", ");
}

/**
 * Calls a function, and runs the generator or awaits the promise that it gives.
 * @param {Writer} w
 * @param {string} callee
 * @param {Signature} type
 * @param {boolean} [needsReceiver]
 */
function invoke(w, callee, type, needsReceiver = false) {
  const args = callArguments(w, type);
  let call = `${callee}(${args})`;
  if (w.chance(12)) {
    const forms = [`${callee}?.(${args})`, `/*@__NOINLINE__*/${call}`, `/*@__INLINE__*/${call}`];
    if (!needsReceiver)
      forms.push(`${callee}.call(box, ${args})`, `${callee}.apply(null, [${args}])`, `(0, ${callee})(${args})`);
    if (type.constructs) forms.push(`new ${callee}(${args})`, `new ${callee}(${args})`);
    call = `(${w.pick(forms)})`;
  }
  if (type.isGenerator) return !type.isAsync && w.chance(30) ? `[...${call}]` : `drain(${call})`;
  if (type.isAsync) return w.place.mayAwait && w.chance(60) ? `(await ${call})` : `settle(${call})`;
  return call;
}

/** @param {Writer} w */
function knownCall(w) {
  const isSafe = (/** @type {Signature | undefined} */ type) => type && (w.place.mayThrow || !type.mayThrow);
  const binding = w.find(
    ({ kind, signature, method }) =>
      kind === "object" ? isSafe(method) : kind === "class" || (kind === "function" && isSafe(signature)),
    true,
  );
  if (!binding) return undefined;
  const { name, kind, signature, method } = binding;
  if (kind === "function" && signature) return invoke(w, name, signature);
  const owner = signature ? `new ${name}(${callArguments(w, signature)})` : name;
  return method && isSafe(method) ? invoke(w, `${owner}.m`, method, true) : `(${owner})`;
}

/** @param {Writer} w */
function immediateCall(w) {
  const type = { ...signature(w), mayThrow: w.place.mayThrow };
  return invoke(w, functionExpression(w, type), type);
}

/**
 * @param {Writer} w
 * @param {Signature} type
 * @param {Partial<Place>} place
 */
function method(w, type, place) {
  return `${type.isAsync ? "async " : ""}${type.isGenerator ? "*" : ""}m${definition(w, type, { place })}`;
}

/**
 * @param {Writer} w
 * @param {Signature} type
 */
function objectWithMethod(w, type) {
  const place = { hasReceiver: true, hasSuper: true, hasPrivate: false };
  return objectLiteral(w, () => (w.chance(40) ? method(w, type, place) : `m: ${functionExpression(w, type)}`));
}

/**
 * @param {Writer} w
 * @param {string} name
 */
function classDefinition(w, name) {
  const constructor = { ...signature(w), isAsync: false, isGenerator: false, mayThrow: false };
  const methodType = w.chance(60) ? signature(w) : undefined;
  const hasPrivate = w.chance(30);
  const parent = w.chance(40) && w.find(({ kind }) => kind === "class");
  const instance = { hasReceiver: true, hasSuper: true, hasPrivate };
  const field = { ...NEW_BODY, ...instance, hasArguments: false, mayReturn: false, mayThrow: false, hasPrivate: false };
  const initialiser = () => (w.chance(80) ? ` = ${w.within(field, () => w.value())};` : ";");
  const staticBlock = () => w.within({ ...field, base: w.bindings.length }, () => w.scoped(() => w.block(), false));

  const members = w.within({ isStrict: true }, () => {
    const made = w.several(0, 2, () => {
      const prefix = w.chance(40) ? "static " : "";
      if (w.chance(20)) return `static ${staticBlock()}`;
      return prefix + (w.chance(25) ? accessor(w) : key(w) + initialiser());
    });
    if (hasPrivate) made.push(`#h${initialiser()}`);
    if (methodType) made.push(method(w, methodType, instance));
    if (parent && parent.signature) {
      // `this` is out of bounds until the parent's constructor has run, so this one keeps to fixed forms.
      const args = w.pick(["...x", "...x, 1"]);
      constructor.params = parent.signature.params;
      const before = w.pick(["", "var y = log(1);", "var y = () => this;", "var y = input(1);"]);
      const call = w.pick([
        `super(${args});`,
        `var z = super(${args});`,
        `if (input(2)) super(...x); else super(${args});`,
      ]);
      const after = `log(this, ${before ? "y" : "0"}${call.startsWith("var") ? ", z" : ""});`;
      if (w.chance(60)) made.push(`constructor(...x) { ${before} ${call} ${after} }`);
    } else if (w.chance(50)) {
      const body = definition(w, constructor, { place: { ...instance, mayReturn: false }, first: () => "" });
      made.push(`constructor${body}`);
    }
    return made;
  });
  const text = `class ${name}${parent ? ` extends ${parent.name}` : ""} { ${members.join(" ")} }`;
  return { text, signature: constructor, method: methodType };
}

module.exports = {
  callback,
  classDefinition,
  functionExpression,
  immediateCall,
  keywordFunction,
  knownCall,
  objectWithMethod,
  signature,
};
