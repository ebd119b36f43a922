//! Carries out a chunk's plan, before its names are bound.

use rustc_hash::FxHashMap;

use super::plan::Plan;
use crate::ast::visit::{VisitMut, walk_mut};
use crate::ast::*;

pub fn apply(plan: &Plan, program: &mut Program) {
    if !plan.dropped.is_empty() || !plan.renamed.is_empty() {
        Editor { dropped: &plan.dropped, renamed: renamings(plan) }.stmts(&mut program.body);
    }
}

pub fn renamings(plan: &Plan) -> FxHashMap<Text, Text> {
    plan.renamed.iter().map(|(old, new)| (old.as_str().into(), new.as_str().into())).collect()
}

/// For `object.name = value`: the member.
pub fn stored_member(expr: &mut Expr) -> Option<(&mut Member, &mut Expr)> {
    let ExprKind::Assign(assign) = &mut expr.kind else { return None };
    let Assign { op: None, target: Pattern::Expr(target), value, .. } = &mut **assign else { return None };
    if let ExprKind::Member(member) = &mut target.kind { Some((member, value)) } else { None }
}

struct Editor<'a> {
    dropped: &'a [Pos],
    renamed: FxHashMap<Text, Text>,
}

impl Editor<'_> {
    fn is_dropped(&self, pos: Pos) -> bool {
        self.dropped.binary_search(&pos).is_ok()
    }

    fn rename(&self, name: &mut Text) {
        if let Some(new) = self.renamed.get(name) {
            *name = new.clone();
        }
    }
}

impl VisitMut for Editor<'_> {
    fn expr(&mut self, expr: &mut Expr) {
        // `A.prototype.m = function () {}` → `function () {}`, which the compressor then drops.
        while let Some((Member { object, prop: MemberProp::Name(_, pos), .. }, value)) = stored_member(expr)
            && self.is_dropped(*pos)
        {
            let has_effects = super::definitions::path_root(object).is_none();
            let parts = if has_effects {
                vec![object.take(), value.take()]
            } else {
                vec![Expr::from(ExprKind::Number(0.0)), value.take()]
            };
            *expr = Expr::new(ExprKind::Sequence(Box::new(Sequence { exprs: parts })), expr.pos);
        }
        if let ExprKind::Member(member) = &mut expr.kind
            && let MemberProp::Name(name, _) = &mut member.prop
        {
            self.rename(name);
        }
        walk_mut::expr(self, expr);
    }

    fn class(&mut self, class: &mut Class) {
        class
            .members
            .retain(|member| !matches!(&member.kind, ClassMemberKind::Method(key, ..) if self.is_dropped(key.pos)));
        for member in &mut class.members {
            if let ClassMemberKind::Method(Key { kind: KeyKind::Name(name, _), .. }, ..) = &mut member.kind {
                self.rename(name);
            }
        }
        walk_mut::class(self, class);
    }
}
