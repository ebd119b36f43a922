//! Lays the `compress` options that a caller gave over the defaults.

use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::{Map, Value};

use super::settings::Filter;
use super::{Callbacks, CompressOptions, PureGetters, Unused};

#[derive(Deserialize)]
pub(super) struct CompressSettings {
    defaults: bool,
    given: Map<String, Value>,
}

impl CompressSettings {
    pub(super) fn into_options(self, callbacks: &Callbacks) -> Result<CompressOptions, String> {
        let mut options = CompressOptions::with_defaults(self.defaults);
        for (key, value) in self.given {
            set(&mut options, &key, value, callbacks)?;
        }
        Ok(options)
    }
}

fn set(options: &mut CompressOptions, key: &str, value: Value, callbacks: &Callbacks) -> Result<(), String> {
    macro_rules! same_name {
        ($($plain:ident)*; $($filter:ident)*) => {
            match key {
                $(stringify!($plain) => options.$plain = read(key, value)?,)*
                $(stringify!($filter) => {
                    let option = concat!("compress.", stringify!($filter));
                    options.$filter = read::<Filter>(key, value)?.for_names(option, callbacks)?;
                })*
                _ => return Err(format!("compress.{key} is unknown to this binary")),
            }
        };
    }

    match (key, value.as_str()) {
        ("unsafe", _) => options.unsafe_builtins = read(key, value)?,
        ("unsafe_Function", _) => options.unsafe_function = read(key, value)?,
        ("pure_getters", Some("never")) => options.pure_getters = PureGetters::Never,
        ("pure_getters", Some("strict")) => options.pure_getters = PureGetters::Strict,
        ("pure_getters", Some("always")) => options.pure_getters = PureGetters::Always,
        ("unused", Some("keep")) => options.unused = Unused::Keep,
        ("unused", Some("keep_assigned")) => options.unused = Unused::KeepAssigned,
        ("unused", Some("drop")) => options.unused = Unused::Drop,
        _ => same_name! {
            arguments arrows booleans booleans_as_integers builtins_ecma builtins_pure collapse_vars comparisons
            computed_props conditionals dead_code directives drop_debugger ecma evaluate expression global_defs
            hoist_funs hoist_props hoist_vars ie8 if_return inline join_vars keep_fargs keep_infinity lhs_constants
            loops module most_rounds negate_iife passes properties pure_new reduce_funcs reduce_vars sequences side_effects
            switches toplevel_funcs toplevel_vars typeofs unsafe_arrows unsafe_comps unsafe_math unsafe_proto
            unsafe_regexp unsafe_symbols unsafe_undefined;
            drop_console keep_classnames keep_fnames pure_funcs top_retain unsafe_methods
        },
    }
    Ok(())
}

fn read<T: DeserializeOwned>(key: &str, value: Value) -> Result<T, String> {
    serde_json::from_value(value).map_err(|error| format!("compress.{key}: {error}"))
}
