"use strict";

// Whether a range of versions takes some terser 5. Only major versions matter, so this needs no semver package.

/** @param {string} comparator such as "^4.6.3", ">=3" or "5.x" */
function admitsFive(comparator) {
  const [, operator = "", digits, rest] = /^([<>]=?|[~^=]|~>)?v?(\d+)(.*)$/.exec(comparator) ?? [];
  if (digits === undefined) return true;
  const major = Number(digits);
  if (operator === ">") return major < 5 || (major === 5 && /^\.\d/.test(rest));
  if (operator === ">=") return major <= 5;
  if (operator === "<") return major > 5 || (major === 5 && /[1-9]/.test(rest.split("-")[0]));
  if (operator === "<=") return major >= 5;
  return major === 5;
}

/**
 * @param {string} range
 * @returns {boolean | undefined} nothing for what is no range, such as a tag, an alias or a file
 */
function takesTerser5(range) {
  if (!/^\s*(?:$|[*xX](?:\s|$)|[<>=~^\s]*v?\d)/.test(range) || /[:/]|\.tgz$/.test(range)) return undefined;
  return range.split("||").some((alternative) => {
    const comparators = alternative.replace(/(\S+)\s+-\s+(\S+)/, ">=$1 <=$2").replace(/([<>=~^])\s+/g, "$1");
    return comparators.trim().split(/\s+/).every(admitsFive);
  });
}

module.exports = { takesTerser5 };
