//! Names and what they refer to.

mod binder;
mod bindings;
mod declarations;
mod definitions;
mod environment;
mod hoisting;
mod nullish;
mod place_names;
mod prototypes;
mod traits;

pub use binder::{BindOptions, bind};
pub use bindings::{Binding, BindingKind, Bindings, Flags, known};
pub use declarations::has_use_strict;
pub use traits::Syntax;
