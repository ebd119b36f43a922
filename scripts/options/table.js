"use strict";

// The `compress` options. `npm run options` writes the Rust struct, the defaults, the types and the docs from this.
// An option that is on or off needs only a row here. Any other also needs a reader in lib/options/compress.js.

/**
 * @typedef {object} Option
 * @property {string} does One or two sentences of Markdown, without the last full stop.
 * @property {unknown} [default] What `_default_options` reports. Otherwise the group's.
 * @property {string | null} [ts] Its type in index.d.ts, if not `boolean`. Null leaves it out.
 * @property {Field | null} [rust] Its field, if not a `bool` of its name. Null if it has none.
 */

/**
 * @typedef {object} Field
 * @property {string} [name]
 * @property {string} [type]
 * @property {string} [value] The default.
 * @property {string} [off] The default under `defaults: false`, if that is another.
 * @property {string} [note] What the field holds, if that is not what the caller gave.
 */

/** @typedef {{ heading: string, default: boolean, options: Record<string, Option> }} Group */

const NAMES = { type: "NameFilter", value: "NameFilter::None" };
const EDITION = { default: 5, ts: "ECMA", rust: { type: "u32", value: "5", note: "5, or a year" } };

/** @type {Group[]} */
const GROUPS = [
  {
    heading: "Rewrites that are on by default",
    default: true,
    options: {
      arrows: { does: "Methods to arrow functions, where that is shorter" },
      booleans: { does: "Shortens expressions of which only the truth is used" },
      collapse_vars: { does: "Moves a variable's value to its only use" },
      comparisons: { does: "Shortens comparisons and negations" },
      computed_props: { does: '`{["a"]: 1}` to `{a: 1}`' },
      conditionals: { does: "Shortens `if` and `?:`" },
      dead_code: { does: "Drops unreachable code" },
      directives: { does: "Drops redundant directives, and those that do not start with `use`" },
      drop_debugger: { does: "Drops `debugger`" },
      evaluate: { does: "Folds constants" },
      hoist_props: {
        does: "The properties of a local object to variables. Those of one that stays whole are dropped or renamed",
      },
      if_return: { does: "Shortens `if` with `return` or `continue`" },
      inline: {
        does: "Inlines calls: 1 for simple functions, 2 with arguments, 3 or true with variables",
        ts: "boolean | InlineFunctions",
        rust: { type: "u8", value: "3", off: "0", note: "How far calls are inlined, from 0 to 3" },
      },
      join_vars: { does: "Joins declarations" },
      lhs_constants: {
        does: "`a == 1` to `1 == a`. Unless it is given, comparisons go the other way, which is smaller after gzip",
      },
      loops: { does: "Shortens loops whose condition is known" },
      negate_iife: { does: "`(function(){})()` to `!function(){}()`" },
      properties: { does: '`a["b"]` to `a.b`' },
      reduce_funcs: { does: "Inlines functions that are used once" },
      reduce_vars: { does: "Follows variables that are assigned once" },
      sequences: {
        does: "Joins statements with commas. A number is the most that are joined; true and 1 mean 200",
        ts: "boolean | number",
        rust: { type: "u32", value: "200", off: "0", note: "The most statements that are joined into one" },
      },
      side_effects: { does: "Drops expressions that have no effect" },
      switches: { does: "Drops repeated and unreachable cases" },
      typeofs: { does: '`typeof a == "undefined"` to `void 0 === a`' },
      unused: {
        does: 'Drops unused names. With `"keep_assign"`, an assignment counts as a use',
        rust: { type: "Unused", value: "Unused::Drop", off: "Unused::Keep", note: "Whether unused names are dropped" },
      },
    },
  },
  {
    heading: "Rewrites that are off by default",
    default: false,
    options: {
      arguments: { does: "`arguments[0]` to the parameter's name" },
      booleans_as_integers: { does: "`true` and `false` to `1` and `0`" },
      drop_console: {
        does: 'Drops calls of `console`\'s methods, with their arguments: true, or an array such as `["log"]`',
        ts: "DropConsoleOption",
        rust: { ...NAMES, note: "Picks the methods of `console` whose calls are dropped" },
      },
      global_defs: {
        does: "Values for global names. Under a key that starts with `@`, a string is code",
        ts: "object",
        rust: {
          type: "Vec<(String, String)>",
          value: "Vec::new()",
          note: "A dotted name, and the source text of the expression that replaces it",
        },
      },
      hoist_funs: { does: "Moves function declarations to the top of their function" },
      hoist_vars: { does: "Moves `var` declarations to the top of their function" },
    },
  },
  {
    heading: "What must stay, and where the code runs",
    default: false,
    options: {
      builtins_ecma: { does: "The edition whose built-ins exist, for `builtins_pure` and `unsafe`", ...EDITION },
      ecma: { does: "The newest syntax that may be introduced", ...EDITION },
      expression: { does: "Keeps the program's completion value" },
      ie8: { does: "Avoids Internet Explorer 8's bugs" },
      keep_classnames: { does: "Keeps the names of classes", ts: "boolean | RegExp", rust: NAMES },
      keep_fargs: { does: "Keeps unused parameters wherever the function's `length` can be read", default: true },
      keep_fnames: { does: "Keeps the names of functions", ts: "boolean | RegExp", rust: NAMES },
      keep_infinity: { does: "Does not write `1/0` for `Infinity`" },
      module: { does: "The code is strict, and its top level is private" },
      top_retain: {
        does: "Top-level names to keep: an array, a comma-separated string, a RegExp, or a function of `{ name }`. Implies `toplevel`",
        default: null,
        ts: "null | string | string[] | RegExp",
        rust: { ...NAMES, note: "Picks the top-level names to keep" },
      },
      toplevel: { does: 'Which unused top-level names may be dropped: true, `"funcs"` or `"vars"`', rust: null },
    },
  },
  {
    heading: "What may be assumed",
    default: false,
    options: {
      builtins_pure: { does: "Calls of built-in functions have no side effects" },
      pure_funcs: {
        does: "The callees whose calls have no side effects",
        default: null,
        ts: "string[]",
        rust: { ...NAMES, note: "Picks the callees, by their printed text, whose calls have no side effects" },
      },
      pure_getters: {
        does: 'Reading a property has no side effects. `"strict"` assumes so only for literals',
        default: "strict",
        ts: 'boolean | "strict"',
        rust: {
          type: "PureGetters",
          value: "PureGetters::Strict",
          off: "PureGetters::Never",
          note: "Where reading a property has no side effects",
        },
      },
      pure_new: { does: "`new` has no side effects" },
      unsafe: { does: "Built-ins are as the standard defines them", rust: { name: "unsafe_builtins" } },
      unsafe_arrows: { does: "Function expressions may become arrows, with `ecma` 2015 or later" },
      unsafe_comps: { does: "Comparisons may be reversed and negated" },
      unsafe_Function: {
        does: 'The strings in `Function("a", "return a")` may be minified',
        rust: { name: "unsafe_function" },
      },
      unsafe_math: { does: "Arithmetic may be reordered" },
      unsafe_methods: {
        does: "`{m: function(){}}` to `{m(){}}`: true, or a RegExp for the keys",
        rust: { ...NAMES, note: "Picks the keys for which `{m: function(){}}` becomes `{m(){}}`" },
      },
      unsafe_proto: { does: "`Array.prototype.slice` to `[].slice`" },
      unsafe_regexp: { does: "A regular expression literal may move to its variable's one use" },
      unsafe_symbols: { does: '`Symbol("a")` to `Symbol()`, with `unsafe`' },
      unsafe_undefined: { does: "A variable called `undefined` may stand for `void 0`" },
    },
  },
  {
    heading: "Others",
    default: false,
    options: {
      defaults: {
        does: "False turns off the rewrites that are on by default, and `pure_getters`",
        default: true,
        rust: null,
      },
      passes: {
        does: "Above 1, a large function is rewritten again even for a byte or two",
        default: 1,
        ts: "number",
        rust: { type: "u32", value: "1" },
      },
      warnings: { does: "Has no effect, as in terser", ts: null, rust: null },
    },
  },
];

/** @type {Record<string, Field>} Fields that are no options. lib/options/compress.js works them out. */
const DERIVED_FIELDS = {
  forces_lhs_constants: { value: "false", note: "`lhs_constants` was given as true" },
  keep_frames: { value: "false", note: "Every function that a stack trace of the source could show stays one" },
  toplevel_funcs: { value: "false", note: "Unused top-level functions may be dropped" },
  toplevel_vars: { value: "false", note: "Unused top-level variables may be dropped" },
};

module.exports = { DERIVED_FIELDS, GROUPS };
