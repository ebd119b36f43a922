//! All that names swc's lexer, parser or syntax tree. An upgrade of swc changes this folder alone.

mod attempt;
mod body_spotter;
mod collector;
mod declarations;
mod declared_types;
mod errors;
mod file;
mod identifiers;
mod keywords;
mod lower;
mod names;
mod nesting;
mod patches;
mod pieces;
mod scanner;
mod tokens;
mod words;

pub use declarations::parse_declarations;
pub use declared_types::DeclaredNames;
pub(super) use file::parse_file;
pub use identifiers::{is_identifier, is_identifier_part};
