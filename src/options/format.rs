//! The `format` options.
