//! The `mangle` options.
