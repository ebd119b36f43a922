//! Labels and private names, which are renamed in the tree.

use rustc_hash::FxHashMap;

use super::MangleError;
use super::alphabet::Supply;
use crate::ast::visit::{VisitMut, walk_mut};
use crate::ast::*;

/// A label is named after its depth in its function. Private names are numbered anew in each outermost class.
pub struct LabelRenamer<'a> {
    /// Without one, only a label that the compressor moved into another of the same name is renamed.
    supply: Option<Supply<'a>>,
    renames_private: bool,
    pub error: Option<MangleError>,
    labels: FxHashMap<Text, Text>,
    depth: usize,
    private: Option<FxHashMap<Text, Text>>,
}

pub fn has_private_members(class: &Class) -> bool {
    class.members.iter().any(|member| match &member.kind {
        ClassMemberKind::Method(key, ..) | ClassMemberKind::Field(key, _) => matches!(key.kind, KeyKind::Private(_)),
        ClassMemberKind::StaticBlock(_) => false,
    })
}

impl<'a> LabelRenamer<'a> {
    pub fn new(supply: Option<Supply<'a>>, renames_private: bool) -> Self {
        Self { supply, renames_private, error: None, labels: FxHashMap::default(), depth: 0, private: None }
    }

    fn short_name(&mut self, index: usize) -> Option<Text> {
        match self.supply.as_mut().filter(|_| self.error.is_none())?.get(index) {
            Ok(name) => Some(name.clone().into()),
            Err(error) => {
                self.error = Some(error);
                None
            }
        }
    }

    /// The label's own name, with a suffix if a label around it has that name. Marks the result as taken.
    fn distinct_name(&mut self, name: &Text) -> Text {
        let suffixed = (1..).map(|number| Text::from(format!("{}${number}", name.to_string_lossy())));
        let mut candidates = std::iter::once(name.clone()).chain(suffixed.skip(self.depth.saturating_sub(1)));
        candidates.find(|candidate| !self.labels.contains_key(candidate)).unwrap_or_default()
    }

    fn labeled(&mut self, labeled: &mut Labeled) {
        let old = labeled.label.name.clone();
        let new = self.short_name(self.depth).unwrap_or_else(|| self.distinct_name(&old));
        // A suffixed name is entered too, so that a deeper label of that name yields in its turn.
        let is_suffixed = self.supply.is_none() && new != old;
        if is_suffixed {
            self.labels.insert(new.clone(), new.clone());
        }
        let hidden = self.labels.insert(old.clone(), new.clone());
        self.depth += 1;
        self.stmt(&mut labeled.body);
        self.depth -= 1;
        match hidden {
            Some(hidden) => self.labels.insert(old, hidden),
            None => self.labels.remove(&old),
        };
        if is_suffixed {
            self.labels.remove(&new);
        }
        labeled.label.name = new;
    }

    fn rename_private(&mut self, name: &mut Text) {
        let Some(mut private) = self.private.take() else { return };
        let count = private.len();
        *name = private.entry(name.clone()).or_insert_with(|| self.short_name(count).unwrap_or(name.clone())).clone();
        self.private = Some(private);
    }
}

impl VisitMut for LabelRenamer<'_> {
    fn stmt(&mut self, stmt: &mut Stmt) {
        match &mut stmt.kind {
            StmtKind::Labeled(labeled) => self.labeled(labeled),
            StmtKind::Break(Some(label)) | StmtKind::Continue(Some(label)) => {
                if let Some(name) = self.labels.get(&label.name) {
                    label.name = name.clone();
                }
            }
            _ => walk_mut::stmt(self, stmt),
        }
    }

    fn expr(&mut self, expr: &mut Expr) {
        walk_mut::expr(self, expr);
        match &mut expr.kind {
            ExprKind::PrivateIn(test) => self.rename_private(&mut test.name),
            ExprKind::Member(member) => {
                if let MemberProp::Private(name, _) = &mut member.prop {
                    self.rename_private(name);
                }
            }
            _ => {}
        }
    }

    fn key(&mut self, key: &mut Key) {
        match &mut key.kind {
            KeyKind::Private(name) => self.rename_private(name),
            _ => walk_mut::key(self, key),
        }
    }

    fn function(&mut self, function: &mut Function) {
        if function.annotations.contains(Annotations::NO_MINIFY) {
            return;
        }
        let outer = (std::mem::take(&mut self.labels), std::mem::take(&mut self.depth));
        walk_mut::function(self, function);
        (self.labels, self.depth) = outer;
    }

    fn class(&mut self, class: &mut Class) {
        let is_outermost = self.renames_private && self.private.is_none() && has_private_members(class);
        if is_outermost {
            self.private = Some(FxHashMap::default());
        }
        walk_mut::class(self, class);
        if is_outermost {
            self.private = None;
        }
    }
}
