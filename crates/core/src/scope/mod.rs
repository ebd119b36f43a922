//! Names and what they refer to.

mod binder;
mod bindings;
mod declarations;
mod definitions;
mod environment;
mod hoisting;
mod place_names;

pub use binder::{BindOptions, bind};
pub use bindings::{Binding, BindingKind, Bindings, Flags, known};
pub use declarations::has_use_strict;
