//! TypeScript, which swc reads. Nothing outside this folder names swc.

mod blanks;
mod declarations;
mod declared_types;
mod erasure;
mod reader;

pub use declarations::parse_declarations;
pub use declared_types::DeclaredNames;
pub(super) use erasure::erase_types;
