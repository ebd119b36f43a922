//! Names and what they refer to.

mod binder;
mod bindings;
mod declarations;
mod definitions;
mod environment;
mod hoisting;
mod place_names;
mod summary;

pub use binder::{BindOptions, bind};
pub use bindings::{Binding, BindingId, BindingKind, Bindings, Flags, known};
pub use declarations::has_use_strict;
pub use summary::{Allowance, Capture, Summary, Uses};
