//! Which variables the source reads, and which of those terser would find in use before it rewrites anything.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::ast::visit::{Visit, walk};
use crate::ast::*;
use crate::semantics::Oracle;
use crate::semantics::facts::Status;

/// The declaration that some code belongs to, and is dropped with. None for code that always stays.
type Owner = Option<BindingId>;

pub struct Mentions {
    all: FxHashSet<BindingId>,
    /// Read by code that stays, or by the declaration of another of these.
    needed: FxHashSet<BindingId>,
}

impl Mentions {
    pub fn of(body: &[Stmt], oracle: Oracle) -> Self {
        let mut search = Search { oracle, reads: FxHashMap::default(), owner: None, owner_of_effects: None };
        search.stmts(body);
        let all = search.reads.values().flatten().copied().collect();
        let mut needed = FxHashSet::default();
        let mut pending = search.reads.remove(&None).unwrap_or_default();
        while let Some(id) = pending.pop() {
            needed.insert(id);
            pending.extend(search.reads.remove(&Some(id)).into_iter().flatten());
        }
        Self { all, needed }
    }

    pub fn is_mentioned(&self, id: BindingId) -> bool {
        self.all.contains(&id)
    }

    pub fn is_needed(&self, id: BindingId) -> bool {
        self.needed.contains(&id)
    }

    pub fn any_of(&self, pattern: &Pattern) -> bool {
        let mut is_found = false;
        pattern.each_name(&mut |name| is_found |= self.is_mentioned(name.id));
        is_found
    }
}

struct Search<'a> {
    oracle: Oracle<'a>,
    reads: FxHashMap<Owner, Vec<BindingId>>,
    owner: Owner,
    /// A call stays when its declaration is dropped, so it belongs to the function around that.
    owner_of_effects: Owner,
}

impl Search<'_> {
    fn under(&mut self, owner: Owner, visit: impl FnOnce(&mut Self)) {
        let outer = std::mem::replace(&mut self.owner, owner);
        visit(self);
        self.owner = outer;
    }

    fn declaring(&mut self, name: Option<Ident>, visit: impl FnOnce(&mut Self)) {
        let may_go = |id: &BindingId| !self.oracle.facts[*id].has(Status::OPAQUE | Status::RETAINED);
        self.under(name.map(|name| name.id).filter(may_go).or(self.owner), visit);
    }
}

impl Visit for Search<'_> {
    fn stmt(&mut self, stmt: &Stmt) {
        let name = match &stmt.kind {
            StmtKind::Function(function) => function.name,
            StmtKind::Class(class) => class.name,
            _ => None,
        };
        self.declaring(name, |this| walk::stmt(this, stmt));
    }

    fn var(&mut self, var: &Var) {
        for decl in &var.decls {
            self.pattern(&decl.target);
            self.declaring(decl.target.ident(), |this| decl.init.iter().for_each(|init| this.expr(init)));
        }
    }

    fn expr(&mut self, expr: &Expr) {
        match expr.kind {
            ExprKind::Ident(id) => self.reads.entry(self.owner).or_default().push(id),
            ExprKind::Call(_) | ExprKind::New(_) | ExprKind::Assign(_) if !expr.is_marked_pure() => {
                self.under(self.owner_of_effects, |this| walk::expr(this, expr))
            }
            _ => walk::expr(self, expr),
        }
    }

    fn function(&mut self, function: &Function) {
        let outer = std::mem::replace(&mut self.owner_of_effects, self.owner);
        walk::function(self, function);
        self.owner_of_effects = outer;
    }
}
