//! What is done once for a program, before or after the rounds.

pub mod completion;
pub mod finish;
pub mod function_strings;
mod names;
pub mod prepare;
pub mod private_members;
pub mod requests;
mod share_names;
