//! The files of a build, and which of them import which.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::ast::visit::{Visit, walk};
use crate::ast::*;
use crate::scope::{Binding, Bindings};

/// One file, parsed and bound.
#[derive(Clone, Copy)]
pub struct Chunk<'a> {
    /// Its path in the build's output, with `/` between folders.
    pub name: &'a str,
    pub program: &'a Program,
    pub bindings: &'a Bindings,
    /// Other scripts can use its top-level names.
    pub shares_top_level: bool,
}

impl Chunk<'_> {
    pub fn binding(&self, id: BindingId) -> &Binding {
        &self.bindings[id]
    }

    /// The name of a variable without the suffix that a bundler adds to tell it from another, as in `helper$1`.
    pub fn base_name(&self, id: BindingId) -> &str {
        self.bindings[id].name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '$')
    }
}

/// A place in the build.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Site {
    pub chunk: u32,
    pub pos: Pos,
}

/// Which exports of each chunk the others use.
pub struct Links<'a> {
    by_name: FxHashMap<&'a str, u32>,
    named: FxHashSet<(u32, Text)>,
    /// The chunks that some other takes whole, by `import()`, `import *` or `export *`.
    taken_whole: FxHashSet<u32>,
    /// The chunks at either end of an `export *`, whose exports are not followed.
    starred: FxHashSet<u32>,
}

impl<'a> Links<'a> {
    pub fn of(chunks: &[Chunk<'a>]) -> Self {
        let by_name =
            chunks.iter().zip(0..).map(|(chunk, index)| (chunk.name.trim_start_matches("./"), index)).collect();
        let mut links = Self {
            by_name,
            named: FxHashSet::default(),
            taken_whole: FxHashSet::default(),
            starred: FxHashSet::default(),
        };
        for (chunk, index) in chunks.iter().zip(0..).filter(|_| chunks.len() > 1) {
            Importer { links: &mut links, chunk, index }.stmts(&chunk.program.body);
        }
        links
    }

    /// The chunk that a relative path leads to. None for a package, or a file that is not in the build.
    pub fn resolve(&self, from: &Chunk, path: &Text) -> Option<u32> {
        let path = path.as_str().filter(|path| path.starts_with("./") || path.starts_with("../"))?;
        let mut parts: Vec<&str> = from.name.trim_start_matches("./").split('/').collect();
        parts.pop();
        for part in path.split(['?', '#']).next()?.split('/') {
            match part {
                "." => {}
                ".." if parts.last().is_some_and(|last| *last != "..") => _ = parts.pop(),
                _ => parts.push(part),
            }
        }
        self.by_name.get(parts.join("/").as_str()).copied()
    }

    /// The chunk that an `import()` loads.
    pub fn resolve_call(&self, from: &Chunk, call: &ImportCall) -> Option<u32> {
        self.resolve(from, call.args.first()?.string()?)
    }

    pub fn is_imported_by_name(&self, chunk: u32, name: &Text) -> bool {
        self.named.contains(&(chunk, name.clone()))
    }

    pub fn is_starred(&self, chunk: u32) -> bool {
        self.starred.contains(&chunk)
    }

    pub fn is_taken_whole(&self, chunk: u32) -> bool {
        self.taken_whole.contains(&chunk)
    }
}

struct Importer<'a, 'b> {
    links: &'b mut Links<'a>,
    chunk: &'b Chunk<'a>,
    index: u32,
}

impl Visit for Importer<'_, '_> {
    fn expr(&mut self, expr: &Expr) {
        if let ExprKind::Import(call) = &expr.kind {
            let target = self.links.resolve_call(self.chunk, call);
            self.links.taken_whole.extend(target);
        }
        walk::expr(self, expr);
    }

    fn module_item(&mut self, item: &ModuleItem) {
        let (source, names, is_whole): (_, Vec<Text>, _) = match item {
            ModuleItem::Import(import) => {
                (&import.source, imported_names(import).map(|(name, _)| name).collect(), import.namespace.is_some())
            }
            ModuleItem::ExportFrom(names, source) => {
                (source, names.iter().map(|(name, _)| name.name.clone()).collect(), false)
            }
            ModuleItem::ExportAll(_, source) => {
                self.links.starred.extend(self.links.resolve(self.chunk, &source.path).into_iter().chain([self.index]));
                (source, Vec::new(), true)
            }
            _ => return walk::module_item(self, item),
        };
        let Some(target) = self.links.resolve(self.chunk, &source.path) else { return };
        self.links.named.extend(names.into_iter().map(|name| (target, name)));
        self.links.taken_whole.extend(is_whole.then_some(target));
    }
}

/// Each export that an import names, with the variable that it is given to.
pub fn imported_names(import: &Import) -> impl Iterator<Item = (Text, Ident)> {
    let named = import.names.iter().flatten().map(|(name, local)| (name.name.clone(), *local));
    import.default.map(|local| ("default".into(), local)).into_iter().chain(named)
}

/// Calls `found` with each variable that an `export` statement exports, and the name that it has outside.
pub fn each_exported_variable(item: &ModuleItem, bindings: &Bindings, mut found: impl FnMut(BindingId, Text)) {
    let mut declared = |stmt: &Stmt, name: Option<&str>| {
        let mut one =
            |ident: Ident| found(ident.id, name.map_or_else(|| bindings[ident.id].name.clone().into(), Text::from));
        match &stmt.kind {
            StmtKind::Var(var) => var.each_name(&mut one),
            StmtKind::Function(function) => function.name.into_iter().for_each(one),
            StmtKind::Class(class) => class.name.into_iter().for_each(one),
            _ => {}
        }
    };
    match item {
        ModuleItem::ExportDeclaration(stmt) => declared(stmt, None),
        ModuleItem::ExportDefaultDeclaration(stmt) => declared(stmt, Some("default")),
        ModuleItem::ExportLocal(names) => names.iter().for_each(|(local, name)| found(local.id, name.name.clone())),
        _ => {}
    }
}
