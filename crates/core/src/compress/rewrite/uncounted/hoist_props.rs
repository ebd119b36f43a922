//! Splits a local object whose every use names one of its own properties into one variable for each.

use rustc_hash::FxHashMap;

use crate::ast::visit::{Visit, VisitMut, walk, walk_mut};
use crate::ast::*;
use crate::compress::analysis::local::Local;
use crate::compress::analysis::locals::Locals;
use crate::compress::tools::build;
use crate::scope::BindingKind;
use crate::semantics::access::fixed_name;
use crate::semantics::facts::Status;
use crate::semantics::{Oracle, is_identifier_name};

#[derive(Default)]
struct Property {
    is_defined: bool,
    /// Its value is a function that does not care what it is called on.
    ignores_this: bool,
    is_called: bool,
    /// How many more uses it has than calls.
    other_uses: i32,
    /// Its value is a function or class that takes its `name` from the key.
    is_named_by_key: bool,
    is_assigned: bool,
    variable: Option<BindingId>,
}

#[derive(Default)]
struct Candidate {
    properties: FxHashMap<Text, Property>,
    is_ruled_out: bool,
    /// It is one of several in a `const`, which would all have to become `let` if it is assigned to.
    shares_const: bool,
}

type Candidates = FxHashMap<BindingId, Candidate>;

/// `var o = { a: 1, b: f() }; g(o.a, o.b)` → `var o_a = 1, o_b = f(); g(o_a, o_b)`. Nothing ever holds the object
/// itself, so nothing can tell that it is gone. Returns whether any was split.
pub fn split_objects(function: &mut Function, oracle: Oracle, locals: &Locals) -> bool {
    if !oracle.options.hoist_props || !oracle.options.reduce_vars || function.has_eval {
        return false;
    }
    let possible = locals.all().iter().filter(|local| never_escapes(local, oracle));
    let mut survey =
        Survey { oracle, locals, candidates: possible.map(|local| (local.id, Candidate::default())).collect() };
    if survey.candidates.is_empty() {
        return false;
    }
    walk::function(&mut survey, function);
    let mut candidates = survey.candidates;
    candidates.retain(|id, candidate| {
        let keeps_name = |p: &Property| !p.is_named_by_key || p.other_uses == 0;
        let is_fine =
            |p: &Property| p.is_defined && keeps_name(p) && (!p.is_called || p.ignores_this && !p.is_assigned);
        let loosens_others = candidate.shares_const && candidate.properties.values().any(|p| p.is_assigned);
        let splits = !candidate.is_ruled_out && !loosens_others && candidate.properties.values().all(is_fine);
        if !splits {
            oracle.facts[*id].set(Status::KEEP_WHOLE);
            return false;
        }
        for (name, property) in &mut candidate.properties {
            let suffix = name
                .as_str()
                .filter(|text| is_identifier_name(name) || text.bytes().all(|b| b.is_ascii_digit()))
                .unwrap_or("");
            let variable = format!("{}_{suffix}", oracle.bindings[*id].name);
            property.variable = Some(oracle.bindings.add(variable.into(), BindingKind::Var));
        }
        true
    });
    if candidates.is_empty() {
        return false;
    }
    walk_mut::function(&mut Splitter(candidates), function);
    true
}

/// It holds one literal for all its life, and only member accesses ever see that.
fn never_escapes(local: &Local, oracle: Oracle) -> bool {
    let fact = &oracle.facts[local.id];
    let holds_one_literal = local.value.is_object && local.is_settled_and_live() && fact.has(Status::STABLE);
    let has_plain_declaration =
        local.is_ours_to_change() && local.declaration.count == 1 && !local.declaration.is_per_turn;
    holds_one_literal
        && has_plain_declaration
        && local.uses.reads > 0
        && local.is_only_accessed()
        && !fact.has(Status::KEEP_WHOLE)
}

fn uses_any(function: &Function, candidates: &Candidates) -> bool {
    function.summary.captures.iter().any(|capture| candidates.contains_key(&capture.id))
}

/// The keys and values of a literal that has only plain properties.
fn entries(literal: &Expr) -> Option<Vec<(Text, &Expr)>> {
    match &literal.kind {
        ExprKind::Array(array) => {
            let items = array.items.iter().enumerate();
            items
                .map(|(at, item)| {
                    (!matches!(item.kind, ExprKind::Hole | ExprKind::Spread(_)))
                        .then(|| (at.to_string().as_str().into(), item))
                })
                .collect()
        }
        ExprKind::Object(object) => {
            let props = object.props.iter().map(|prop| match prop {
                Prop::Value(key, value) if !key.is_named("__proto__") => Some((key.name()?.clone(), value)),
                _ => None,
            });
            props.collect()
        }
        _ => None,
    }
}

struct Survey<'a> {
    oracle: Oracle<'a>,
    locals: &'a Locals,
    candidates: Candidates,
}

impl Survey<'_> {
    /// Notes a use of a property, if the expression is one.
    fn property(&mut self, expr: &Expr) -> Option<&mut Property> {
        let ExprKind::Member(member) = &expr.kind else { return None };
        let candidate = self.candidates.get_mut(&member.object.ident()?)?;
        let name =
            fixed_name(&member.prop).filter(|_| !member.optional && !expr.is_pinned() && !member.object.is_pinned());
        candidate.is_ruled_out |= name.is_none();
        Some(candidate.properties.entry(name?).or_default())
    }
}

impl Visit for Survey<'_> {
    fn expr(&mut self, expr: &Expr) {
        let callee = match &expr.kind {
            ExprKind::Call(call) => Some(&call.callee),
            ExprKind::Template(template) => template.tag.as_ref(),
            _ => None,
        };
        if let Some(property) = callee.and_then(|callee| self.property(callee)) {
            property.is_called = true;
            property.other_uses -= 1;
        }
        if let Some(property) = expr.unary(UnaryOp::Delete).and_then(|operand| self.property(operand)) {
            (property.is_called, property.is_assigned) = (true, true);
        }
        if let Some(property) = self.property(expr) {
            property.other_uses += 1;
        }
        walk::expr(self, expr);
    }

    fn pattern(&mut self, pattern: &Pattern) {
        if let Pattern::Expr(target) = pattern
            && let Some(property) = self.property(target)
        {
            property.is_assigned = true;
        }
        walk::pattern(self, pattern);
    }

    fn var(&mut self, var: &Var) {
        // The declaration may become a `let`, which would let a write to one of its constants succeed.
        let must_stay_const = var.kind == VarKind::Const
            && !var.all_names(|id| self.locals.own(id).is_none_or(|local| !local.verdict.opaque));
        for decl in &var.decls {
            let Some(candidate) = decl.target.ident().and_then(|name| self.candidates.get_mut(&name.id)) else {
                continue;
            };
            let entries = decl.init.as_ref().and_then(entries);
            candidate.is_ruled_out |= entries.is_none() || must_stay_const;
            candidate.shares_const = var.kind == VarKind::Const && var.decls.len() > 1;
            for (name, value) in entries.into_iter().flatten() {
                let property = candidate.properties.entry(name).or_default();
                property.is_named_by_key = self.oracle.is_named_by_place(value);
                // A class's static code can read its name.
                let is_class = matches!(value.kind, ExprKind::Class(_));
                candidate.is_ruled_out |= property.is_defined || property.is_named_by_key && is_class;
                property.is_defined = true;
                property.ignores_this = matches!(&value.kind, ExprKind::Function(f) if f.kind == FunctionKind::Arrow || !f.summary.uses_this);
            }
        }
        walk::var(self, var);
    }

    fn function(&mut self, function: &Function) {
        if uses_any(function, &self.candidates) {
            walk::function(self, function);
        }
    }
}

struct Splitter(Candidates);

impl Splitter {
    fn variable(&self, expr: &Expr) -> Option<Ident> {
        let ExprKind::Member(member) = &expr.kind else { return None };
        let property = self.0.get(&member.object.ident()?)?.properties.get(&fixed_name(&member.prop)?)?;
        Some(Ident { id: property.variable?, pos: expr.pos })
    }
}

impl VisitMut for Splitter {
    fn expr(&mut self, expr: &mut Expr) {
        match self.variable(expr) {
            Some(name) => *expr = build::ident(name),
            None => walk_mut::expr(self, expr),
        }
    }

    fn pattern(&mut self, pattern: &mut Pattern) {
        match if let Pattern::Expr(target) = pattern { self.variable(target) } else { None } {
            Some(name) => *pattern = Pattern::Ident(name),
            None => walk_mut::pattern(self, pattern),
        }
    }

    fn var(&mut self, var: &mut Var) {
        walk_mut::var(self, var);
        for decl in std::mem::take(&mut var.decls) {
            let Some((candidate, literal)) =
                decl.target.ident().and_then(|name| self.0.get(&name.id)).zip(decl.init.as_ref())
            else {
                var.decls.push(decl);
                continue;
            };
            if var.kind == VarKind::Const && candidate.properties.values().any(|property| property.is_assigned) {
                var.kind = VarKind::Let;
            }
            let names: Vec<Text> = entries(literal).into_iter().flatten().map(|(name, _)| name).collect();
            let values: Vec<Expr> = match decl.init.map(|literal| literal.kind) {
                Some(ExprKind::Array(array)) => array.items,
                Some(ExprKind::Object(object)) => object
                    .props
                    .into_iter()
                    .filter_map(|prop| if let Prop::Value(_, value) = prop { Some(value) } else { None })
                    .collect(),
                _ => Vec::new(),
            };
            for (name, mut value) in names.iter().zip(values) {
                if candidate.properties[name].other_uses == 0 {
                    value.forget_place_name();
                }
                let id = candidate.properties[name].variable.expect("every property of a split object has a variable");
                var.decls.push(build::declarator(Ident { id, pos: value.pos }, Some(value)));
            }
        }
    }

    fn function(&mut self, function: &mut Function) {
        if uses_any(function, &self.0) {
            (function.summary.current, function.summary.seen) = (false, None);
            walk_mut::function(self, function);
        }
    }
}
