//! Written by `npm run options` from scripts/options/table.js. Edit that, not this.

use super::given::Given;
use super::*;
use crate::options::NameFilter;

/// terser's `compress` options.
#[derive(Clone)]
pub struct CompressOptions {
    /// `arguments[0]` to the parameter's name.
    pub arguments: bool,
    /// Methods to arrow functions, where that is shorter.
    pub arrows: bool,
    /// Shortens expressions of which only the truth is used.
    pub booleans: bool,
    /// `true` and `false` to `1` and `0`.
    pub booleans_as_integers: bool,
    /// 5, or a year.
    pub builtins_ecma: u32,
    /// Calls of built-in functions have no side effects.
    pub builtins_pure: bool,
    /// Moves a variable's value to its only use.
    pub collapse_vars: bool,
    /// Shortens comparisons and negations.
    pub comparisons: bool,
    /// `{["a"]: 1}` to `{a: 1}`.
    pub computed_props: bool,
    /// Shortens `if` and `?:`.
    pub conditionals: bool,
    /// Drops unreachable code.
    pub dead_code: bool,
    /// Drops redundant directives, and those that do not start with `use`.
    pub directives: bool,
    /// Picks the methods of `console` whose calls are dropped.
    pub drop_console: NameFilter,
    /// Drops `debugger`.
    pub drop_debugger: bool,
    /// 5, or a year.
    pub ecma: u32,
    /// Folds constants.
    pub evaluate: bool,
    /// Keeps the program's completion value.
    pub expression: bool,
    /// `lhs_constants` was given as true.
    pub forces_lhs_constants: bool,
    /// A dotted name, and the source text of the expression that replaces it.
    pub global_defs: Vec<(String, String)>,
    /// Moves function declarations to the top of their function.
    pub hoist_funs: bool,
    /// The properties of a local object to variables. Those of one that stays whole are dropped or renamed.
    pub hoist_props: bool,
    /// Moves `var` declarations to the top of their function.
    pub hoist_vars: bool,
    /// Avoids Internet Explorer 8's bugs.
    pub ie8: bool,
    /// Shortens `if` with `return` or `continue`.
    pub if_return: bool,
    /// How far calls are inlined, from 0 to 3.
    pub inline: u8,
    /// Joins declarations.
    pub join_vars: bool,
    /// Keeps the names of classes.
    pub keep_classnames: NameFilter,
    /// Keeps unused parameters wherever the function's `length` can be read.
    pub keep_fargs: bool,
    /// Keeps the names of functions.
    pub keep_fnames: NameFilter,
    /// Every function that a stack trace of the source could show stays one.
    pub keep_frames: bool,
    /// Does not write `1/0` for `Infinity`.
    pub keep_infinity: bool,
    /// `a == 1` to `1 == a`. Unless it is given, comparisons go the other way, which is smaller after gzip.
    pub lhs_constants: bool,
    /// Shortens loops whose condition is known.
    pub loops: bool,
    /// The code is strict, and its top level is private.
    pub module: bool,
    /// `(function(){})()` to `!function(){}()`.
    pub negate_iife: bool,
    /// Above 1, a large function is rewritten again even for a byte or two.
    pub passes: u32,
    /// `a["b"]` to `a.b`.
    pub properties: bool,
    /// Picks the callees, by their printed text, whose calls have no side effects.
    pub pure_funcs: NameFilter,
    /// Where reading a property has no side effects.
    pub pure_getters: PureGetters,
    /// `new` has no side effects.
    pub pure_new: bool,
    /// Inlines functions that are used once.
    pub reduce_funcs: bool,
    /// Follows variables that are assigned once.
    pub reduce_vars: bool,
    /// The most statements that are joined into one.
    pub sequences: u32,
    /// Drops expressions that have no effect.
    pub side_effects: bool,
    /// Drops repeated and unreachable cases.
    pub switches: bool,
    /// Picks the top-level names to keep.
    pub top_retain: NameFilter,
    /// Unused top-level functions may be dropped.
    pub toplevel_funcs: bool,
    /// Unused top-level variables may be dropped.
    pub toplevel_vars: bool,
    /// `typeof a == "undefined"` to `void 0 === a`.
    pub typeofs: bool,
    /// Function expressions may become arrows, with `ecma` 2015 or later.
    pub unsafe_arrows: bool,
    /// Built-ins are as the standard defines them.
    pub unsafe_builtins: bool,
    /// Comparisons may be reversed and negated.
    pub unsafe_comps: bool,
    /// The strings in `Function("a", "return a")` may be minified.
    pub unsafe_function: bool,
    /// Arithmetic may be reordered.
    pub unsafe_math: bool,
    /// Picks the keys for which `{m: function(){}}` becomes `{m(){}}`.
    pub unsafe_methods: NameFilter,
    /// `Array.prototype.slice` to `[].slice`.
    pub unsafe_proto: bool,
    /// A regular expression literal may move to its variable's one use.
    pub unsafe_regexp: bool,
    /// `Symbol("a")` to `Symbol()`, with `unsafe`.
    pub unsafe_symbols: bool,
    /// A variable called `undefined` may stand for `void 0`.
    pub unsafe_undefined: bool,
    /// Whether unused names are dropped.
    pub unused: Unused,
}

impl CompressOptions {
    /// The options as they stand when only `defaults` is given.
    pub fn with_defaults(on: bool) -> Self {
        Self {
            arguments: false,
            arrows: on,
            booleans: on,
            booleans_as_integers: false,
            builtins_ecma: 5,
            builtins_pure: false,
            collapse_vars: on,
            comparisons: on,
            computed_props: on,
            conditionals: on,
            dead_code: on,
            directives: on,
            drop_console: NameFilter::None,
            drop_debugger: on,
            ecma: 5,
            evaluate: on,
            expression: false,
            forces_lhs_constants: false,
            global_defs: Vec::new(),
            hoist_funs: false,
            hoist_props: on,
            hoist_vars: false,
            ie8: false,
            if_return: on,
            inline: if on { 3 } else { 0 },
            join_vars: on,
            keep_classnames: NameFilter::None,
            keep_fargs: true,
            keep_fnames: NameFilter::None,
            keep_frames: false,
            keep_infinity: false,
            lhs_constants: on,
            loops: on,
            module: false,
            negate_iife: on,
            passes: 1,
            properties: on,
            pure_funcs: NameFilter::None,
            pure_getters: if on { PureGetters::Strict } else { PureGetters::Never },
            pure_new: false,
            reduce_funcs: on,
            reduce_vars: on,
            sequences: if on { 200 } else { 0 },
            side_effects: on,
            switches: on,
            top_retain: NameFilter::None,
            toplevel_funcs: false,
            toplevel_vars: false,
            typeofs: on,
            unsafe_arrows: false,
            unsafe_builtins: false,
            unsafe_comps: false,
            unsafe_function: false,
            unsafe_math: false,
            unsafe_methods: NameFilter::None,
            unsafe_proto: false,
            unsafe_regexp: false,
            unsafe_symbols: false,
            unsafe_undefined: false,
            unused: if on { Unused::Drop } else { Unused::Keep },
        }
    }

    pub(super) fn set(&mut self, given: Given) -> Result<(), String> {
        match given.key {
            "arguments" => self.arguments = given.plain()?,
            "arrows" => self.arrows = given.plain()?,
            "booleans" => self.booleans = given.plain()?,
            "booleans_as_integers" => self.booleans_as_integers = given.plain()?,
            "builtins_ecma" => self.builtins_ecma = given.plain()?,
            "builtins_pure" => self.builtins_pure = given.plain()?,
            "collapse_vars" => self.collapse_vars = given.plain()?,
            "comparisons" => self.comparisons = given.plain()?,
            "computed_props" => self.computed_props = given.plain()?,
            "conditionals" => self.conditionals = given.plain()?,
            "dead_code" => self.dead_code = given.plain()?,
            "directives" => self.directives = given.plain()?,
            "drop_console" => self.drop_console = given.names()?,
            "drop_debugger" => self.drop_debugger = given.plain()?,
            "ecma" => self.ecma = given.plain()?,
            "evaluate" => self.evaluate = given.plain()?,
            "expression" => self.expression = given.plain()?,
            "forces_lhs_constants" => self.forces_lhs_constants = given.plain()?,
            "global_defs" => self.global_defs = given.plain()?,
            "hoist_funs" => self.hoist_funs = given.plain()?,
            "hoist_props" => self.hoist_props = given.plain()?,
            "hoist_vars" => self.hoist_vars = given.plain()?,
            "ie8" => self.ie8 = given.plain()?,
            "if_return" => self.if_return = given.plain()?,
            "inline" => self.inline = given.plain()?,
            "join_vars" => self.join_vars = given.plain()?,
            "keep_classnames" => self.keep_classnames = given.names()?,
            "keep_fargs" => self.keep_fargs = given.plain()?,
            "keep_fnames" => self.keep_fnames = given.names()?,
            "keep_frames" => self.keep_frames = given.plain()?,
            "keep_infinity" => self.keep_infinity = given.plain()?,
            "lhs_constants" => self.lhs_constants = given.plain()?,
            "loops" => self.loops = given.plain()?,
            "module" => self.module = given.plain()?,
            "negate_iife" => self.negate_iife = given.plain()?,
            "passes" => self.passes = given.plain()?,
            "properties" => self.properties = given.plain()?,
            "pure_funcs" => self.pure_funcs = given.names()?,
            "pure_getters" => self.pure_getters = given.plain()?,
            "pure_new" => self.pure_new = given.plain()?,
            "reduce_funcs" => self.reduce_funcs = given.plain()?,
            "reduce_vars" => self.reduce_vars = given.plain()?,
            "sequences" => self.sequences = given.plain()?,
            "side_effects" => self.side_effects = given.plain()?,
            "switches" => self.switches = given.plain()?,
            "top_retain" => self.top_retain = given.names()?,
            "toplevel_funcs" => self.toplevel_funcs = given.plain()?,
            "toplevel_vars" => self.toplevel_vars = given.plain()?,
            "typeofs" => self.typeofs = given.plain()?,
            "unsafe_arrows" => self.unsafe_arrows = given.plain()?,
            "unsafe" => self.unsafe_builtins = given.plain()?,
            "unsafe_comps" => self.unsafe_comps = given.plain()?,
            "unsafe_Function" => self.unsafe_function = given.plain()?,
            "unsafe_math" => self.unsafe_math = given.plain()?,
            "unsafe_methods" => self.unsafe_methods = given.names()?,
            "unsafe_proto" => self.unsafe_proto = given.plain()?,
            "unsafe_regexp" => self.unsafe_regexp = given.plain()?,
            "unsafe_symbols" => self.unsafe_symbols = given.plain()?,
            "unsafe_undefined" => self.unsafe_undefined = given.plain()?,
            "unused" => self.unused = given.plain()?,
            key => return Err(format!("compress.{key} is unknown to this binary")),
        }
        Ok(())
    }
}
