//! ESTree in and out.
