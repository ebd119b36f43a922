//! Finds the strings that reach a key through a variable, as in `const k = "a"; o[k]`.

use rustc_hash::FxHashSet;

use crate::ast::visit::{Visit, walk};
use crate::ast::*;

pub fn strings_used_as_keys(program: &Program) -> impl Iterator<Item = Text> {
    let mut survey = Survey::default();
    survey.stmts(&program.body);
    survey.values.into_iter().filter(move |(id, _)| survey.keys.contains(id)).map(|(_, text)| text)
}

#[derive(Default)]
struct Survey {
    keys: FxHashSet<BindingId>,
    values: Vec<(BindingId, Text)>,
}

impl Survey {
    fn define(&mut self, target: &Pattern, value: &Expr) {
        if let Some((name, text)) =
            target.ident().zip(value.string()).filter(|_| !value.annotations.contains(Annotations::KEY))
        {
            self.values.push((name.id, text.clone()));
        }
    }
}

impl Visit for Survey {
    fn expr(&mut self, expr: &Expr) {
        match &expr.kind {
            ExprKind::Member(member) => {
                if let MemberProp::Computed(key) = &member.prop {
                    self.keys.extend(key.ident());
                }
            }
            ExprKind::Binary(test) if test.op == BinaryOp::In => self.keys.extend(test.left.ident()),
            ExprKind::Assign(assign) => self.define(&assign.target, &assign.value),
            _ => {}
        }
        walk::expr(self, expr);
    }

    fn var(&mut self, var: &Var) {
        for decl in &var.decls {
            decl.init.iter().for_each(|init| self.define(&decl.target, init));
        }
        walk::var(self, var);
    }

    fn key(&mut self, key: &Key) {
        if let KeyKind::Computed(key) = &key.kind {
            self.keys.extend(key.ident());
        }
        walk::key(self, key);
    }
}
