"use strict";

/**
 * @param {string} pattern
 * @param {string} flags
 */
function regExpOrNull(pattern, flags) {
  try {
    return new RegExp(pattern, flags);
  } catch {
    // ESTree gives null for syntax that is newer than the engine.
    return null;
  }
}

/** @param {any} literal */
function completeLiteral(literal) {
  if (literal.regex) {
    literal.value = regExpOrNull(literal.regex.pattern, literal.regex.flags);
    literal.raw = `/${literal.regex.pattern}/${literal.regex.flags}`;
  } else if (literal.bigint) {
    literal.raw = `${literal.bigint}n`;
    literal.value = BigInt(literal.bigint);
    literal.bigint = String(literal.value);
  } else {
    literal.raw ??= JSON.stringify(literal.value);
  }
}

/**
 * Parses the addon's JSON and adds the values that JSON cannot hold. No recursion, since the tree may be very tall.
 * @param {string} json
 */
function reviveEstree(json) {
  const program = JSON.parse(json);
  const pending = [program];
  for (let node = program; (node = pending.pop());) {
    if (node.type === "Literal") {
      completeLiteral(node);
      continue;
    }
    for (const child of Object.values(node)) {
      if (typeof child === "object" && child !== null && child !== node.loc) pending.push(child);
    }
  }
  return program;
}

module.exports = { reviveEstree };
