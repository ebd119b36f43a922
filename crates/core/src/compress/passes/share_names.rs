//! Lets variables whose live ranges do not overlap go by one name. They stay separate bindings, so that a source map gives each
//! use the name that it had.

use rustc_hash::FxHashSet;

use crate::ast::visit::{Visit, VisitMut, walk, walk_mut};
use crate::ast::*;
use crate::compress::analysis::liveness::{LiveRange, live_ranges};
use crate::compress::rewrite::stmt::join::join_expression;
use crate::compress::tools::build;
use crate::compress::tools::counting::take_count;
use crate::compress::tools::schedule::Schedule;
use crate::options::Bugs;
use crate::semantics::Oracle;

/// `var a = f(); g(a); var b = h(); g(b)` → `var a = f(); g(a); a = h(); g(a)`. No closure sees either, the first is never
/// used again, and the second gets its value before any read.
pub fn share_names(function: &mut Function, oracle: Oracle, schedule: &Schedule) {
    let has_variables =
        function.summary.variables.shareable > 1 && function.summary.variables.count as usize > function.params.len();
    if !has_variables || function.has_eval || function.has_with {
        return;
    }
    let (count, _) = take_count(function, &mut schedule.of(function), oracle);
    let ranges = live_ranges(function, &count.survey, oracle, &count.locals);
    let mut lets = LoneLets::default();
    if ranges.iter().any(|range| range.is_lexical) {
        lets.stmts(&function.body);
    }
    let may_redeclare_params = function.is_ordinary() || !oracle.must_avoid(Bugs::REDECLARED_PARAMETER);
    let shared = pair_up(ranges, &lets.0, |owner, range| may_redeclare_params || range.is_lexical || !owner.is_param);
    if !shared.is_empty() {
        Undeclare { shared: &shared, oracle }.list(&mut function.body);
        oracle.bindings.shared_names().extend(shared);
    }
}

/// Each variable that takes over another's name, with the first to have that name. Of the free names it takes the oldest,
/// which compresses best.
fn pair_up(
    ranges: Vec<LiveRange>,
    lone_lets: &FxHashSet<BindingId>,
    may_lend: impl Fn(&LiveRange, &LiveRange) -> bool,
) -> Vec<(BindingId, BindingId)> {
    let (mut owners, mut shared): (Vec<LiveRange>, Vec<(BindingId, BindingId)>) = Default::default();
    for range in ranges {
        let can_lose_declaration = !range.is_lexical || lone_lets.contains(&range.id);
        // A `var` may stay declared, and then must not meet a `let` of its name. A `let` keeps to the names of its own
        // block: blocks that look alike would otherwise borrow different names, and no longer compress alike.
        let is_in_scope =
            |owner: &LiveRange| if range.is_lexical { owner.scope_end == range.scope_end } else { !owner.is_lexical };
        // Registries tell classes apart by their names.
        let names_stay_apart = |owner: &LiveRange| !(owner.names_code && range.names_code);
        let suits = |owner: &LiveRange| {
            owner.end < range.start && is_in_scope(owner) && names_stay_apart(owner) && may_lend(owner, &range)
        };
        match owners.iter_mut().find(|owner| can_lose_declaration && suits(owner)) {
            Some(owner) => {
                owner.end = range.end;
                owner.names_code |= range.names_code;
                shared.push((range.id, owner.id));
            }
            None => owners.push(range),
        }
    }
    shared
}

/// The variables whose `let` statement declares nothing else, and gives them a value.
#[derive(Default)]
struct LoneLets(FxHashSet<BindingId>);

impl Visit for LoneLets {
    fn var(&mut self, var: &Var) {
        if let (VarKind::Let, [Declarator { target: Pattern::Ident(name), init: Some(_) }]) = (var.kind, &var.decls[..])
        {
            self.0.insert(name.id);
        }
    }

    fn stmt(&mut self, stmt: &Stmt) {
        match &stmt.kind {
            // The variable of a loop's head is left to it.
            StmtKind::For(s) => self.stmt(&s.body),
            _ => walk::stmt(self, stmt),
        }
    }

    fn expr(&mut self, _: &Expr) {}
    fn function(&mut self, _: &Function) {}
    fn class(&mut self, _: &Class) {}
}

/// Turns the declarations of the variables that have taken over a name into assignments. A `var` may declare a name again,
/// so one that also declares another is left.
struct Undeclare<'a> {
    shared: &'a [(BindingId, BindingId)],
    oracle: Oracle<'a>,
}

impl Undeclare<'_> {
    fn is_shared(&self, decl: &Declarator) -> bool {
        decl.target.ident().is_some_and(|name| self.shared.iter().any(|(id, _)| *id == name.id))
    }

    fn list(&mut self, list: &mut Vec<Stmt>) {
        let mut follows_change = false;
        for mut stmt in std::mem::take(list) {
            let was_declaration = matches!(stmt.kind, StmtKind::Var(_));
            self.stmt(&mut stmt);
            let is_changed = was_declaration && !matches!(stmt.kind, StmtKind::Var(_));
            if (std::mem::replace(&mut follows_change, is_changed) || is_changed)
                && let Some(previous) = list.last_mut()
            {
                join_expression(previous, &mut stmt, self.oracle);
                list.pop_if(|previous| previous.is_empty());
            }
            if !stmt.is_empty() {
                list.push(stmt);
            }
        }
    }

    /// The body of an `if` or a loop, which may no longer need its braces.
    fn branch(&mut self, body: &mut Stmt) {
        self.stmt(body);
        if let StmtKind::Block(block) = &mut body.kind
            && block.body.len() == 1
        {
            *body = build::block(std::mem::take(&mut block.body));
        }
    }
}

fn assignments(decls: Vec<Declarator>) -> Option<Expr> {
    let assign = |decl: Declarator| Some(build::assign(decl.target.ident()?, decl.init?));
    build::sequence(decls.into_iter().filter_map(assign).collect())
}

impl VisitMut for Undeclare<'_> {
    fn stmt(&mut self, stmt: &mut Stmt) {
        match &mut stmt.kind {
            StmtKind::Var(var) => {
                var.decls.retain(|decl| decl.init.is_some() || !self.is_shared(decl));
                if var.decls.iter().all(|decl| self.is_shared(decl)) {
                    stmt.kind = assignments(std::mem::take(&mut var.decls)).map_or(StmtKind::Empty, StmtKind::Expr);
                }
            }
            StmtKind::Block(block) => self.list(&mut block.body),
            StmtKind::Switch(s) => s.cases.iter_mut().for_each(|case| self.list(&mut case.body)),
            StmtKind::Try(s) => {
                let others = s.catch.iter_mut().map(|catch| &mut catch.block).chain(&mut s.finally);
                std::iter::once(&mut s.block).chain(others).for_each(|block| self.list(&mut block.body));
            }
            StmtKind::ForEach(s) => {
                if let ForEachHead::Var(var, _) = &s.head
                    && let [decl @ Declarator { init: None, .. }] = &var.decls[..]
                    && self.is_shared(decl)
                {
                    s.head = ForEachHead::Pattern(decl.target.clone());
                }
                self.branch(&mut s.body);
            }
            StmtKind::For(s) => {
                self.stmt(&mut s.init);
                self.branch(&mut s.body);
            }
            StmtKind::If(s) => s.arms_mut().for_each(|(_, body)| self.branch(body)),
            _ => walk_mut::stmt(self, stmt),
        }
    }

    fn expr(&mut self, _: &mut Expr) {}
    fn function(&mut self, _: &mut Function) {}
    fn class(&mut self, _: &mut Class) {}
}
