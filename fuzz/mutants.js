"use strict";

/**
 * Safety conditions of the compressor, for teeth.js to remove one at a time. `text` is a Rust expression that occurs
 * once in `file`, and `replacement` is one of the same type.
 * @type {{ condition: string, file: string, text: string, replacement: string }[]}
 */
const MUTANTS = [
  {
    condition: "A value with effects does not move into a branch",
    file: "compress/motion.rs",
    text: "!self.in_branch || self.may_be_skipped",
    replacement: "true",
  },
  {
    condition: "A value does not move past a write to what it reads",
    file: "compress/motion.rs",
    text: "!self.footprint.reads.contains(&id)",
    replacement: "true",
  },
  {
    condition: "A call may change a variable that a closure writes",
    file: "compress/motion.rs",
    text: "!local.written_by_closure",
    replacement: "true",
  },
  {
    condition: "A store in a loop is not dead after the last read",
    file: "compress/dead_stores.rs",
    text: "self.out_of_order || self.reads_left.get(&name.id) != Some(&0)",
    replacement: "self.reads_left.get(&name.id) != Some(&0)",
  },
  {
    condition: "`finally` can see the store in `return a = b`",
    file: "compress/assignments.rs",
    text: "self.options.dead_code && !self.place.in_try",
    replacement: "self.options.dead_code",
  },
  {
    condition: "A variable read before its definition is no constant",
    file: "compress/analysis.rs",
    text: "local.declared == Declared::Function || !local.read_early",
    replacement: "true",
  },
  {
    condition: "In sloppy code `arguments` aliases the parameters",
    file: "compress/analysis.rs",
    text: "arguments.is_some() && local.declared == Declared::Param",
    replacement: "false",
  },
  {
    condition: "A function that uses `this` is not inlined",
    file: "compress/inline.rs",
    text: "function.kind == FunctionKind::Arrow || !uses_this",
    replacement: "true",
  },
  {
    condition: "An unused argument keeps its effects",
    file: "compress/inline.rs",
    text: "self.oracle.has_effects(&argument)",
    replacement: "false",
  },
  {
    condition: "A function inlined in a loop needs fresh variables",
    file: "compress/inline_body.rs",
    text: "summary.shares_locals || summary.reads_unset",
    replacement: "false",
  },
  {
    condition: "A function that is kept as a value is created once",
    file: "compress/variables.rs",
    text: "runs_once || local.only_called && self.options.reduce_funcs",
    replacement: "true",
  },
  {
    condition: "An object is not split if a method uses `this`",
    file: "compress/hoist_props.rs",
    text: "!p.is_called || p.ignores_this && !p.is_assigned",
    replacement: "true",
  },
  {
    condition: "Two tests for `null` do not cover `undefined`",
    file: "compress/logical.rs",
    text: "first_null == second_null",
    replacement: "false",
  },
  {
    condition: "Equal cases merge only if the first does not fall through",
    file: "compress/switches.rs",
    text: "list_always_jumps(body)",
    replacement: "true",
  },
  {
    condition: "A loop with a `continue` is not replaced by its body",
    file: "compress/loops.rs",
    text: "!exits.continues",
    replacement: "true",
  },
  {
    condition: "Reading a literal's property may run a getter",
    file: "semantics/effects.rs",
    text: "*kind == MethodKind::Method",
    replacement: "true",
  },
];

module.exports = { MUTANTS };
