//! Short names for variables, labels and properties.
