//! `pure_getters: true`: finds the property reads that may be dropped. They are found in the source's own form, since a read
//! that only our rewrites leave unused would stay in terser's output.

use rustc_hash::FxHashMap;

use super::mentions::Mentions;
use crate::ast::visit::{VisitMut, walk_mut};
use crate::ast::*;
use crate::options::PureGetters;
use crate::semantics::Oracle;
use crate::semantics::facts::Status;

/// Runs after the calls that `pure_funcs` lists have been marked.
pub fn mark_droppable_reads(root: &mut Function, oracle: Oracle) {
    if oracle.options.pure_getters == PureGetters::Always {
        let mentions = Mentions::of(&root.body, oracle);
        Marker { oracle, mentions, depths: FxHashMap::default(), depth: 0, in_declaration: false }
            .stmts(&mut root.body);
    }
}

struct Marker<'a> {
    oracle: Oracle<'a>,
    mentions: Mentions,
    /// How many functions stand around the declaration of each variable.
    depths: FxHashMap<BindingId, u32>,
    depth: u32,
    in_declaration: bool,
}

impl Marker<'_> {
    fn declare(&mut self, name: Ident) {
        if self.depths.insert(name.id, self.depth).is_none() && !self.mentions.is_needed(name.id) {
            self.oracle.facts[name.id].set(Status::ONLY_DECLARES);
        }
    }

    /// terser takes a name out of a pattern only if nothing mentions it, not even code that goes.
    fn declare_parts(&mut self, pattern: &Pattern) {
        pattern.each_name(&mut |name| {
            if !self.mentions.is_mentioned(name.id) {
                self.declare(name);
            }
        });
    }

    fn declaring(&mut self, visit: impl FnOnce(&mut Self)) {
        let outer = std::mem::replace(&mut self.in_declaration, true);
        visit(self);
        self.in_declaration = outer;
    }
}

impl VisitMut for Marker<'_> {
    fn stmt(&mut self, stmt: &mut Stmt) {
        match &mut stmt.kind {
            StmtKind::Expr(expr) => mark_reads(expr, Annotations::OPTED_IN),
            StmtKind::Class(class) => {
                class.name.into_iter().for_each(|name| self.declare(name));
                mark_reads_of_class(class, Annotations::FOR_DECLARATION);
                return self.declaring(|this| this.class(class));
            }
            _ => {}
        }
        walk_mut::stmt(self, stmt);
    }

    fn var(&mut self, var: &mut Var) {
        for decl in &var.decls {
            match decl.target.ident() {
                Some(name) => self.declare(name),
                None => self.declare_parts(&decl.target),
            }
        }
        // terser drops no array pattern, and so nothing of its value.
        if var.decls.iter().any(|decl| matches!(decl.target, Pattern::Array(_))) {
            return walk_mut::var(self, var);
        }
        var.decls
            .iter_mut()
            .filter(|decl| decl.target.ident().is_some() || !self.mentions.any_of(&decl.target))
            .flat_map(|decl| &mut decl.init)
            .for_each(|init| mark_reads(init, Annotations::FOR_DECLARATION));
        self.declaring(|this| walk_mut::var(this, var));
    }

    fn expr(&mut self, expr: &mut Expr) {
        match &mut expr.kind {
            ExprKind::Ident(id) if !self.in_declaration && self.depths.get(id) == Some(&self.depth) => {
                self.oracle.facts[*id].unset(Status::ONLY_DECLARES);
            }
            ExprKind::Assign(assign) => {
                assign.target.each_name(&mut |name| self.oracle.facts[name.id].unset(Status::ONLY_DECLARES));
            }
            ExprKind::Unary(UnaryOp::Void, operand) => mark_reads(operand, Annotations::OPTED_IN),
            ExprKind::Sequence(sequence) => {
                sequence.exprs.iter_mut().rev().skip(1).for_each(|part| mark_reads(part, Annotations::OPTED_IN));
            }
            _ => {}
        }
        walk_mut::expr(self, expr);
    }

    fn function(&mut self, function: &mut Function) {
        let outer = std::mem::take(&mut self.in_declaration);
        self.depth += 1;
        for param in function.params.iter().filter(|param| param.target.ident().is_none()) {
            self.declare_parts(&param.target);
        }
        walk_mut::function(self, function);
        self.depth -= 1;
        self.in_declaration = outer;
    }
}

/// Marks the reads whose values are needed only if that of `expr` is.
fn mark_reads(expr: &mut Expr, mark: Annotations) {
    let may_be_dropped = expr.is_marked_pure() || expr.is_opted_in();
    let each = |part: &mut Expr| mark_reads(part, mark);
    match &mut expr.kind {
        ExprKind::Member(member) => {
            expr.annotations.insert(mark);
            each(&mut member.object);
            if let MemberProp::Computed(key) = &mut member.prop {
                each(key);
            }
        }
        ExprKind::Unary(UnaryOp::Delete | UnaryOp::Void, _) => {}
        ExprKind::Unary(_, inner) | ExprKind::Chain(inner) => each(inner),
        ExprKind::Binary(binary) if binary.is_long_sum() => binary.terms_mut().into_iter().for_each(each),
        ExprKind::Binary(binary) => {
            // A test decides whether an assignment runs, even one that we go on to drop.
            if !binary.op.is_logical() || mark == Annotations::FOR_DECLARATION {
                each(&mut binary.left);
            }
            each(&mut binary.right);
        }
        ExprKind::Conditional(e) => {
            if mark == Annotations::FOR_DECLARATION {
                each(&mut e.test);
            }
            each(&mut e.yes);
            each(&mut e.no);
        }
        ExprKind::Sequence(sequence) => sequence.exprs.last_mut().into_iter().for_each(each),
        ExprKind::Array(array) => array.items.iter_mut().for_each(each),
        ExprKind::Template(template) if template.tag.is_none() => template.exprs.iter_mut().for_each(each),
        ExprKind::Object(object) => {
            for prop in &mut object.props {
                match prop {
                    Prop::Value(key, value) => {
                        mark_reads_of_key(key, mark);
                        each(value);
                    }
                    Prop::Method(key, ..) => mark_reads_of_key(key, mark),
                    Prop::Spread(value) => each(value),
                }
            }
        }
        ExprKind::Class(class) => mark_reads_of_class(class, mark),
        ExprKind::Call(call) | ExprKind::New(call) if may_be_dropped => call.args.iter_mut().for_each(each),
        _ => {}
    }
}

fn mark_reads_of_key(key: &mut Key, mark: Annotations) {
    if let KeyKind::Computed(key) = &mut key.kind {
        mark_reads(key, mark);
    }
}

fn mark_reads_of_class(class: &mut Class, mark: Annotations) {
    class.extends.iter_mut().for_each(|parent| mark_reads(parent, mark));
    for member in &mut class.members {
        match &mut member.kind {
            ClassMemberKind::Method(key, ..) => mark_reads_of_key(key, mark),
            ClassMemberKind::Field(key, value) => {
                mark_reads_of_key(key, mark);
                value.iter_mut().filter(|_| member.is_static).for_each(|value| mark_reads(value, mark));
            }
            ClassMemberKind::StaticBlock(_) => {}
        }
    }
}
