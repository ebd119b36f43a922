//! The `parse` options.
