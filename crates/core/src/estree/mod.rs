//! Writes the final tree as ESTree, in JSON. ESTree that comes in is turned into text by lib/estree.

mod expr;
mod function;
mod json;
mod module;
mod stmt;

use crate::ast::{Atom, BindingId, Ident, NO_POS, Pos, StmtKind};
use crate::parse::{Locator, Parsed};

/// `names` holds the name of each binding. Values that JSON lacks are left for lib/estree/output.js to fill in.
pub fn to_json(parsed: &Parsed, names: &[Atom]) -> String {
    let files = parsed.sources.files().iter().map(|file| serde_json::Value::from(file.name.as_str()).to_string());
    let mut writer =
        Writer { out: String::new(), parsed, names, locator: parsed.sources.locator(), files: files.collect() };
    let program = &parsed.program;
    let is_module = program.body.iter().any(|stmt| matches!(stmt.kind, StmtKind::Module(_)));
    let start = parsed.sources.files().first().map_or(NO_POS, |file| file.start());
    writer.node("Program", start, |w| {
        w.field("body").body(&program.directives, &program.body);
        w.field("sourceType").string(if is_module { "module" } else { "script" });
    });
    writer.out
}

struct Writer<'a> {
    out: String,
    parsed: &'a Parsed,
    names: &'a [Atom],
    locator: Locator<'a>,
    /// The name of each input, in JSON.
    files: Vec<String>,
}

impl<'a> Writer<'a> {
    fn name_of(&self, id: BindingId) -> &'a str {
        self.names.get(id.index()).unwrap_or(&self.parsed.bindings[id].name)
    }

    fn identifier(&mut self, name: &str, pos: Pos) {
        self.node("Identifier", pos, |w| w.field("name").string(name));
    }

    fn ident(&mut self, ident: &Ident) {
        self.identifier(self.name_of(ident.id), ident.pos);
    }
}
