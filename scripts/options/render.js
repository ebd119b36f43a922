"use strict";

// The table of `compress` options in each language that needs it.

const { DERIVED_FIELDS, GROUPS } = require("./table.js");

const OPTIONS = GROUPS.flatMap((group) =>
  Object.entries(group.options).map(([key, option]) => ({ key, group, default: group.default, ...option })),
);

/** @param {import("./table.js").Group} group */
const optionsOf = (group) => OPTIONS.filter((option) => option.group === group);

/** The fields of the Rust struct. */
const FIELDS = [
  ...OPTIONS.filter(({ rust }) => rust !== null).map(({ key, group, does, rust, ...option }) => {
    const off = group.default ? "false" : undefined;
    return { key, name: key, type: "bool", value: String(option.default), off, note: does, ...rust };
  }),
  ...Object.entries(DERIVED_FIELDS).map(([key, field]) => ({ key, name: key, type: "bool", ...field })),
].toSorted((a, b) => (a.name < b.name ? -1 : 1));

/** @param {import("./table.js").Field} field */
function initialValue({ value, off }) {
  if (off === undefined) return value;
  return value === "true" && off === "false" ? "on" : `if on { ${value} } else { ${off} }`;
}

/** Laid out as rustfmt would. */
function rust() {
  /** @param {(field: (typeof FIELDS)[number]) => string} line */
  const lines = (line) => FIELDS.map(line).join("\n");
  const reader = (/** @type {string} */ type) => (type === "NameFilter" ? "names" : "plain");
  return `//! Written by \`npm run options\` from scripts/options/table.js. Edit that, not this.

use super::given::Given;
use super::*;
use crate::options::NameFilter;

/// terser's \`compress\` options.
#[derive(Clone)]
pub struct CompressOptions {
${lines(({ name, type, note }) => `    /// ${note}.\n    pub ${name}: ${type},`)}
}

impl CompressOptions {
    /// The options as they stand when only \`defaults\` is given.
    pub fn with_defaults(on: bool) -> Self {
        Self {
${lines((field) => `            ${field.name}: ${initialValue(field)},`)}
        }
    }

    pub(super) fn set(&mut self, given: Given) -> Result<(), String> {
        match given.key {
${lines(({ key, name, type }) => `            "${key}" => self.${name} = given.${reader(type)}()?,`)}
            key => return Err(format!("compress.{key} is unknown to this binary")),
        }
        Ok(())
    }
}
`;
}

function defaults() {
  return OPTIONS.map((option) => `${option.key}: ${JSON.stringify(option.default)},`).join("\n");
}

function types() {
  /** @param {(typeof OPTIONS)[number]} option */
  const member = ({ key, does, ts = "boolean" }) => (ts === null ? [] : [`/** ${does}. */`, `${key}?: ${ts};`]);
  return GROUPS.map((group) => [`\n// ${group.heading}.\n`, ...optionsOf(group).flatMap(member)].join("\n")).join("\n");
}

function docs() {
  /** @param {(typeof OPTIONS)[number]} option */
  function item({ key, does, group, default: value }) {
    const isUsual = value === group.default || value === null;
    return `- \`${key}\`${isUsual ? "" : ` (default \`${JSON.stringify(value)}\`)`}: ${does}.`;
  }
  return GROUPS.map((group) => `\n### ${group.heading}\n\n${optionsOf(group).map(item).join("\n")}\n`).join("");
}

module.exports = { OPTIONS, defaults, docs, rust, types };
