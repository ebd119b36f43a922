//! Finds the strings that reach a key through a variable or a sum, as in `const k = "a"; o[k]` and `o["a" + "b"]`.

use rustc_hash::FxHashSet;

use crate::ast::visit::{Visit, walk};
use crate::ast::*;

pub fn strings_used_as_keys(program: &Program) -> impl Iterator<Item = Text> {
    let mut survey = Survey::default();
    survey.stmts(&program.body);
    let held = survey.values.into_iter().filter(move |(id, _)| survey.keys.contains(id));
    held.map(|(_, text)| text).chain(survey.sums)
}

/// The text of `"a" + "b" + …`.
fn sum_of_strings(expr: &Expr) -> Option<Text> {
    let mut parts = Vec::new();
    let mut first = expr;
    while let Some(sum) = first.binary(BinaryOp::Add) {
        parts.push(sum.right.string()?.as_str()?);
        first = &sum.left;
    }
    parts.push(first.string()?.as_str()?);
    (parts.len() > 1).then(|| parts.into_iter().rev().collect::<String>().as_str().into())
}

#[derive(Default)]
struct Survey {
    keys: FxHashSet<BindingId>,
    values: Vec<(BindingId, Text)>,
    sums: Vec<Text>,
}

impl Survey {
    fn note_key(&mut self, key: &Expr) {
        self.keys.extend(key.ident());
        self.sums.extend(sum_of_strings(key));
    }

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
                    self.note_key(key);
                }
            }
            ExprKind::Binary(test) if test.op == BinaryOp::In => self.note_key(&test.left),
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
            self.note_key(key);
        }
        walk::key(self, key);
    }
}
