//! What went, what was renamed, and why large methods stayed, in words and positions that a user can follow.

use serde::{Deserialize, Serialize};

use super::chunks::Site;
use super::decide::Keep;
use super::flow_graph::Doubt;
use super::reach::Mention;
use super::strings::Spelling;

/// The report says why a method stays if it has at least this many bytes of source.
pub const LARGE_METHOD_BYTES: u32 = 200;

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Position {
    pub file: String,
    /// From 1.
    pub line: u32,
    /// From 0.
    pub column: u32,
}

#[derive(Debug, Serialize)]
pub struct Entry {
    pub name: String,
    /// `method` or `export`.
    pub kind: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub class: Option<String>,
    #[serde(flatten)]
    pub position: Position,
    /// The length of its source, where that is known.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub bytes: Option<u32>,
    /// Its new name.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub to: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reason: Option<String>,
    /// The code that the reason speaks of.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub because_of: Option<Position>,
}

#[derive(Debug, Default, Serialize)]
pub struct Report {
    pub dropped: Vec<Entry>,
    pub renamed: Vec<Entry>,
    /// The largest first.
    pub kept: Vec<Entry>,
}

impl Keep {
    pub fn site(&self) -> Option<Site> {
        match self {
            Self::Reserved | Self::Platform | Self::Eval => None,
            Self::Class(_, site) | Self::Mentioned(_, site) | Self::Spelled(_, site) | Self::OutsideCall(site) => {
                Some(*site)
            }
        }
    }

    pub fn describe(&self) -> String {
        let text = match self {
            Self::Reserved => "it is reserved",
            Self::Platform => "the language, the web platform or Node has the name",
            Self::Eval => "the program has a direct eval or a with",
            Self::OutsideCall(_) => "it is called on what may come from a global or an import",
            Self::Class(Doubt::Exported, _) => "its class is exported",
            Self::Class(Doubt::Indexed | Doubt::Keyed, _) => "its class is indexed with a computed key",
            Self::Class(Doubt::Listed | Doubt::Enumerated, _) => "its class has its properties listed",
            Self::Class(Doubt::ExtendsOutside, _) => "its class extends something from outside",
            Self::Class(Doubt::Decorated, _) => "its class is decorated",
            Self::Mentioned(Mention::Read | Mention::OfMethod, _) => "the name is read from an object that may be data",
            Self::Mentioned(Mention::Assigned, _) => "a property of the name is assigned",
            Self::Mentioned(Mention::Named, _) => "its own `name` may be read",
            Self::Mentioned(Mention::Key, _) => "a literal or a pattern has the key",
            Self::Mentioned(Mention::Field, _) => "a class has a field of the name",
            Self::Mentioned(Mention::Verbatim, _) => "an export, an option or code that is left alone has the name",
            Self::Spelled(Spelling::Word(_) | Spelling::Loose(_), _) => "a string holds the name",
            Self::Spelled(Spelling::Prefix(part) | Spelling::Suffix(part) | Spelling::Infix(part), _) => {
                return format!("the name could be built from \"{}\"", part.to_string_lossy());
            }
        };
        text.to_owned()
    }
}
