//! The `compress` options, with terser's names.

use super::NameFilter;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum PureGetters {
    Never,
    /// Only where the object cannot be `null` or `undefined`.
    Strict,
    Always,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Unused {
    Keep,
    /// An assignment counts as a use.
    KeepAssigned,
    Drop,
}

#[derive(Clone)]
pub struct CompressOptions {
    pub arguments: bool,
    pub arrows: bool,
    pub booleans: bool,
    pub booleans_as_integers: bool,
    /// 5, or a year.
    pub builtins_ecma: u32,
    pub builtins_pure: bool,
    pub collapse_vars: bool,
    pub comparisons: bool,
    pub computed_props: bool,
    pub conditionals: bool,
    pub dead_code: bool,
    pub directives: bool,
    /// Picks the names of `console`'s methods.
    pub drop_console: NameFilter,
    pub drop_debugger: bool,
    /// 5, or a year.
    pub ecma: u32,
    pub evaluate: bool,
    pub expression: bool,
    /// A dotted name, and the source text of the expression that replaces it.
    pub global_defs: Vec<(String, String)>,
    pub hoist_funs: bool,
    pub hoist_props: bool,
    pub hoist_vars: bool,
    pub ie8: bool,
    pub if_return: bool,
    /// From 0 to 3.
    pub inline: u8,
    pub join_vars: bool,
    pub keep_classnames: NameFilter,
    pub keep_fargs: bool,
    pub keep_fnames: NameFilter,
    pub keep_infinity: bool,
    pub lhs_constants: bool,
    pub loops: bool,
    pub module: bool,
    /// Lowers the bound on a function's rounds, to test that the output is right wherever they stop.
    pub most_rounds: Option<u32>,
    pub negate_iife: bool,
    pub passes: u32,
    pub properties: bool,
    /// Picks the callees, by their printed text, whose calls have no side effects.
    pub pure_funcs: NameFilter,
    pub pure_getters: PureGetters,
    pub pure_new: bool,
    pub reduce_funcs: bool,
    pub reduce_vars: bool,
    /// The most statements that are joined into one; 0 joins none.
    pub sequences: u32,
    pub side_effects: bool,
    pub switches: bool,
    pub top_retain: NameFilter,
    pub toplevel_funcs: bool,
    pub toplevel_vars: bool,
    pub typeofs: bool,
    /// terser's `unsafe`.
    pub unsafe_builtins: bool,
    pub unsafe_arrows: bool,
    pub unsafe_comps: bool,
    /// terser's `unsafe_Function`.
    pub unsafe_function: bool,
    pub unsafe_math: bool,
    pub unsafe_methods: NameFilter,
    pub unsafe_proto: bool,
    pub unsafe_regexp: bool,
    pub unsafe_symbols: bool,
    pub unsafe_undefined: bool,
    pub unused: Unused,
}

impl CompressOptions {
    pub fn drops_unused(&self) -> bool {
        self.unused != Unused::Keep
    }

    /// Some option takes a standard global to be the standard one.
    pub fn trusts_some_builtin(&self) -> bool {
        self.unsafe_builtins || self.builtins_pure || self.unsafe_proto
    }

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
            keep_infinity: false,
            lhs_constants: on,
            loops: on,
            module: false,
            most_rounds: None,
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
            unsafe_builtins: false,
            unsafe_arrows: false,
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
}

impl Default for CompressOptions {
    fn default() -> Self {
        Self::with_defaults(true)
    }
}
