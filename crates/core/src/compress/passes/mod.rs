//! What is done once for a program, before or after the rounds.

pub mod completion;
mod engine_bugs;
pub mod finish;
pub mod function_strings;
pub mod getters;
mod mentions;
mod names;
mod positions;
pub mod prepare;
pub mod private_members;
pub mod requests;
mod share_names;
