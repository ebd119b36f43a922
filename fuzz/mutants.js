"use strict";

/**
 * Safety conditions of the compressor, for teeth.js to remove one at a time. `text` is a Rust expression that occurs
 * once in `file`, and `replacement` is one of the same type.
 * @type {{ condition: string, file: string, text: string, replacement: string }[]}
 */
const MUTANTS = [
  {
    condition: "A value with effects does not move into a branch",
    file: "compress/tools/sink.rs",
    text: "!self.in_branch || self.may_be_skipped",
    replacement: "true",
  },
  {
    condition: "A value does not move past a write to what it reads",
    file: "compress/tools/sink.rs",
    text: "!self.footprint.reads.contains(&id)",
    replacement: "true",
  },
  {
    condition: "A call may change a variable that a closure writes",
    file: "compress/analysis/motion.rs",
    text: "!local.closures.write_it",
    replacement: "true",
  },
  {
    condition: "A store in a loop is not dead after the last read",
    file: "compress/rewrite/vars/dead_stores.rs",
    text: "self.out_of_order || self.reads_left.get(&name.id) != Some(&0)",
    replacement: "self.reads_left.get(&name.id) != Some(&0)",
  },
  {
    condition: "A `catch` or `finally` can see a store",
    file: "compress/analysis/motion.rs",
    text: "!self.place.in_try",
    replacement: "true",
  },
  {
    condition: "A variable read before its definition is no constant",
    file: "compress/analysis/verdicts.rs",
    text: "!local.reads.may_be_early",
    replacement: "true",
  },
  {
    condition: "In sloppy code `arguments` aliases the parameters",
    file: "compress/analysis/verdicts.rs",
    text: "arguments.is_some() && local.declaration.kind == Declared::Param",
    replacement: "false",
  },
  {
    condition: "A function that uses `this` is not inlined",
    file: "compress/tools/safety.rs",
    text: "!has_own_this",
    replacement: "true",
  },
  {
    condition: "An unused argument keeps its effects",
    file: "compress/rewrite/calls/inline.rs",
    text: "cx.oracle.has_effects(&argument)",
    replacement: "false",
  },
  {
    condition: "A function inlined in a loop needs fresh variables",
    file: "compress/tools/bodies.rs",
    text: "summary.shares_locals || summary.variables.reads_unset",
    replacement: "false",
  },
  {
    condition: "A function that is kept as a value is created once",
    file: "compress/rewrite/vars/functions.rs",
    text: "keeps_its_identity(cx, local, function)",
    replacement: "true",
  },
  {
    condition: "An object is not split if a method uses `this`",
    file: "compress/rewrite/whole/hoist_props.rs",
    text: "!p.is_called || !p.may_use_this",
    replacement: "true",
  },
  {
    condition: "Two tests for `null` do not cover `undefined`",
    file: "compress/rewrite/expr/logical.rs",
    text: "first_null == second_null",
    replacement: "false",
  },
  {
    condition: "Equal cases merge only if the first does not fall through",
    file: "compress/rewrite/stmt/switches.rs",
    text: "list_always_jumps(body)",
    replacement: "true",
  },
  {
    condition: "A loop with a `continue` is not replaced by its body",
    file: "compress/rewrite/stmt/loops.rs",
    text: "!exits.continues",
    replacement: "true",
  },
  {
    condition: "Reading a literal's property may run a getter",
    file: "semantics/shape.rs",
    text: "*kind == MethodKind::Method",
    replacement: "true",
  },
];

module.exports = { MUTANTS };
