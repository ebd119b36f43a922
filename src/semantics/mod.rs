//! What JavaScript means.
