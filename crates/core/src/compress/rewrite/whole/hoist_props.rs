//! Splits a local object whose every use names one of its own properties into one variable for each.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::ast::visit::{Visit, VisitMut, walk, walk_mut};
use crate::ast::*;
use crate::compress::analysis::local::Local;
use crate::compress::analysis::locals::Locals;
use crate::compress::tools::bodies::MOST_MERGED_VARIABLES;
use crate::compress::tools::build;
use crate::scope::{BindingKind, Flags, Syntax};
use crate::semantics::access::fixed_name;
use crate::semantics::facts::Status;
use crate::semantics::{Oracle, is_identifier_name};

#[derive(Default)]
struct Property {
    is_defined: bool,
    /// One of its values may be a function that cares what it is called on.
    may_use_this: bool,
    is_method: bool,
    is_called: bool,
    /// How many more uses it has than calls.
    other_uses: i32,
    /// Its value is a function or class that takes its `name` from the key.
    is_named_by_key: bool,
    is_assigned: bool,
    /// One of its values may be an object that something else has too.
    may_hold_object: bool,
    is_used_by_closure: bool,
    variable: Option<BindingId>,
}

#[derive(Default)]
struct Candidate {
    properties: FxHashMap<Text, Property>,
    is_ruled_out: bool,
    /// It has no prototype, and is made once, so a variable with no value stands for a property that it lacks.
    takes_new_properties: bool,
    is_frozen: bool,
    is_array: bool,
    /// The properties that are assigned, in the order in which they are met.
    assigned: Vec<Text>,
    /// Its `const` would have to become a `let` if it is assigned to, and declares others too or cannot be one.
    is_fixed_const: bool,
}

type Candidates = FxHashMap<BindingId, Candidate>;

/// `var o = { a: 1, b: f() }; g(o.a, o.b)` → `var o_a = 1, o_b = f(); g(o_a, o_b)`. Nothing ever holds the object
/// itself, so nothing can tell that it is gone. Returns whether any was split.
pub fn split_objects(function: &mut Function, oracle: Oracle, locals: &Locals) -> bool {
    if !oracle.options.hoist_props || !oracle.options.reduce_vars || function.has_eval {
        return false;
    }
    let possible = locals.all().iter().filter(|local| never_escapes(local, oracle));
    let mut scan = PropertyScan {
        oracle,
        locals,
        in_closure: false,
        candidates: possible.map(|local| (local.id, Candidate::default())).collect(),
    };
    if scan.candidates.is_empty() {
        return false;
    }
    walk::function(&mut scan, function);
    let mut candidates = scan.candidates;
    // A larger frame lets a function recurse less deeply.
    let calls_itself = function.summary.calls_itself;
    let most_variables = if calls_itself { 1 } else { MOST_MERGED_VARIABLES as usize };
    candidates.retain(|id, candidate| {
        let keeps_name = |p: &Property| !(p.is_named_by_key || p.is_method) || p.other_uses == 0;
        let is_own = |p: &Property| p.is_defined || candidate.takes_new_properties && p.is_assigned;
        let keeps_calls = |p: &Property| !p.is_called || !p.may_use_this;
        let is_fine =
            |p: &Property| is_own(p) && keeps_name(p) && keeps_calls(p) && !(candidate.is_frozen && p.is_assigned);
        let is_assigned = candidate.properties.values().any(|p| p.is_assigned);
        let local = locals.get(*id).expect("the candidates are the function's own");
        // terser splits only an object that never changes, has no method called, and is used only after its declaration.
        let is_called = candidate.properties.values().any(|p| p.is_called);
        let terser_splits =
            !(is_assigned || candidate.is_array || candidate.is_frozen || is_called || local.closures.stand_before_it);
        // An object keeps all its values alive for as long as it lives.
        let frees_value = local.verdict.outlives_call
            && candidate.properties.values().any(|p| p.may_hold_object && !p.is_used_by_closure);
        let grows_frame = !function.is_program()
            && candidate.properties.values().filter(|p| !p.is_used_by_closure).count() > most_variables;
        let splits = !(candidate.is_ruled_out || candidate.is_fixed_const && is_assigned)
            && (terser_splits || !frees_value && !grows_frame)
            && candidate.properties.values().all(is_fine);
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
            let variable = oracle.bindings.add(variable.into(), BindingKind::Var);
            oracle.bindings[variable].add_flags(Flags::STANDS_IN | Flags::WAS_PROPERTY);
            property.variable = Some(variable);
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
    let holds_one_literal =
        local.value.is_object && local.is_live_single_assignment() && oracle.facts[local.id].has(Status::STABLE);
    let has_plain_declaration =
        local.is_ours_to_change() && local.declaration.count == 1 && !local.declaration.is_per_turn;
    holds_one_literal
        && has_plain_declaration
        && local.uses.reads > 0
        && local.is_only_accessed()
        && !oracle.facts[local.id].has(Status::KEEP_WHOLE)
}

fn uses_any(function: &Function, candidates: &Candidates) -> bool {
    function.summary.captures.iter().any(|capture| candidates.contains_key(&capture.id))
}

enum Entry<'a> {
    Value(&'a Expr),
    Method(&'a Function),
}

/// The keys and values of a literal that has only plain properties and methods.
fn entries(literal: &Expr) -> Option<Vec<(Text, Entry<'_>)>> {
    match &literal.kind {
        ExprKind::Array(array) => {
            let is_plain = |item: &Expr| !matches!(item.kind, ExprKind::Hole | ExprKind::Spread(_));
            let entry =
                |(at, item): (usize, _)| is_plain(item).then(|| (at.to_string().as_str().into(), Entry::Value(item)));
            array.items.iter().enumerate().map(entry).collect()
        }
        ExprKind::Object(object) => {
            let props = object.props.iter().filter(|prop| !is_null_prototype(prop)).map(|prop| match prop {
                Prop::Value(key, value) if !key.is_named("__proto__") => {
                    Some((key.name()?.clone(), Entry::Value(value)))
                }
                Prop::Method(key, MethodKind::Method, function) => Some((key.name()?.clone(), Entry::Method(function))),
                _ => None,
            });
            props.collect()
        }
        _ => None,
    }
}

fn is_null_prototype(prop: &Prop) -> bool {
    matches!(prop, Prop::Value(key, Expr { kind: ExprKind::Null, .. }) if key.is_named("__proto__"))
}

struct PropertyScan<'a> {
    oracle: Oracle<'a>,
    locals: &'a Locals<'a>,
    in_closure: bool,
    candidates: Candidates,
}

/// Whether a value cares what it is called on.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Receiver {
    Ignored,
    MayMatter,
}

fn may_have_own_name(value: &Expr) -> bool {
    match &value.kind {
        ExprKind::Function(function) => function.name.is_some(),
        ExprKind::Class(class) => class.name.is_some(),
        ExprKind::Call(call) => matches!(call.callee.kind, ExprKind::Function(_)),
        _ => false,
    }
}

fn receiver_of(value: &Expr, oracle: Oracle) -> Receiver {
    let is_ignored = match &value.kind {
        ExprKind::Function(function) => function.kind == FunctionKind::Arrow || !function.summary.uses_this,
        ExprKind::Ident(id) => oracle.facts[*id].has(Status::IGNORES_THIS),
        _ => false,
    };
    if is_ignored { Receiver::Ignored } else { Receiver::MayMatter }
}

impl PropertyScan<'_> {
    fn assign(&mut self, target: &Expr, receiver: Receiver) {
        let Some(property) = self.property(target) else { return };
        property.is_assigned = true;
        property.may_use_this |= receiver == Receiver::MayMatter;
        if let ExprKind::Member(member) = &target.kind
            && let Some(candidate) = member.object.ident().and_then(|id| self.candidates.get_mut(&id))
        {
            candidate.assigned.extend(fixed_name(&member.prop));
        }
    }

    /// Notes a use of a property, if the expression is one.
    fn property(&mut self, expr: &Expr) -> Option<&mut Property> {
        let ExprKind::Member(member) = &expr.kind else { return None };
        let candidate = self.candidates.get_mut(&member.object.ident()?)?;
        let name =
            fixed_name(&member.prop).filter(|_| !member.optional && !expr.is_pinned() && !member.object.is_pinned());
        candidate.is_ruled_out |= name.is_none();
        let property = candidate.properties.entry(name?).or_default();
        property.is_used_by_closure |= self.in_closure;
        Some(property)
    }
}

impl Visit for PropertyScan<'_> {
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
            (property.is_called, property.may_use_this, property.is_assigned) = (true, true, true);
        }
        if let Some(property) = self.property(expr) {
            property.other_uses += 1;
        }
        if let ExprKind::Assign(assign) = &expr.kind
            && let Assign { op: None, target: Pattern::Expr(target), value, .. } = &**assign
        {
            self.assign(target, receiver_of(value, self.oracle));
            if let Some(property) = self.property(target) {
                // terser may move it into the literal, where the key gives back a name that it has dropped.
                property.is_named_by_key |= may_have_own_name(value);
                property.may_hold_object |= value.may_hold_object();
                property.other_uses -= 1;
            }
            self.expr(target);
            return self.expr(value);
        }
        walk::expr(self, expr);
    }

    fn pattern(&mut self, pattern: &Pattern) {
        if let Pattern::Expr(target) = pattern {
            self.assign(target, Receiver::MayMatter);
            self.property(target).into_iter().for_each(|property| property.may_hold_object = true);
        }
        walk::pattern(self, pattern);
    }

    fn var(&mut self, var: &Var) {
        // The declaration may become a `let`, which would let a write to one of its constants succeed.
        let must_stay_const = var.kind == VarKind::Const
            && !var.all_names(|id| self.locals.get(id).is_none_or(|local| !local.verdict.opaque));
        for decl in &var.decls {
            let Some(candidate) = decl.target.ident().and_then(|name| self.candidates.get_mut(&name.id)) else {
                continue;
            };
            let frozen = decl.init.as_ref().and_then(|init| self.oracle.frozen_literal(init));
            let literal = frozen.or(decl.init.as_ref());
            let entries = literal.and_then(entries);
            candidate.is_ruled_out |= entries.is_none() || must_stay_const;
            candidate.is_frozen = frozen.is_some();
            let is_made_once = decl
                .target
                .ident()
                .and_then(|name| self.locals.get(name.id))
                .is_some_and(|local| local.value.in_loop == 0);
            candidate.takes_new_properties = is_made_once
                && literal.is_some_and(
                    |it| matches!(&it.kind, ExprKind::Object(object) if object.props.iter().any(is_null_prototype)),
                );
            candidate.is_array = literal.is_some_and(|literal| matches!(literal.kind, ExprKind::Array(_)));
            candidate.is_fixed_const =
                var.kind == VarKind::Const && (var.decls.len() > 1 || !self.oracle.may_write(Syntax::LET));
            for (name, entry) in entries.into_iter().flatten() {
                candidate.is_ruled_out |= match entry {
                    Entry::Method(function) => function.is_verbatim(),
                    Entry::Value(value) => {
                        matches!(&value.kind, ExprKind::Function(function) if function.is_verbatim())
                    }
                };
                let property = candidate.properties.entry(name).or_default();
                candidate.is_ruled_out |= std::mem::replace(&mut property.is_defined, true);
                match entry {
                    Entry::Method(function) => {
                        property.is_method = true;
                        property.may_use_this |= function.summary.uses_this;
                    }
                    Entry::Value(value) => {
                        property.is_named_by_key |= self.oracle.is_named_by_place(value);
                        property.may_hold_object |=
                            value.may_hold_object() && !matches!(value.kind, ExprKind::Function(_));
                        property.may_use_this |= receiver_of(value, self.oracle) == Receiver::MayMatter;
                        // A class's static code can read its name.
                        candidate.is_ruled_out |= property.is_named_by_key && matches!(value.kind, ExprKind::Class(_));
                    }
                }
            }
        }
        walk::var(self, var);
    }

    fn function(&mut self, function: &Function) {
        if uses_any(function, &self.candidates) {
            let outer = std::mem::replace(&mut self.in_closure, true);
            walk::function(self, function);
            self.in_closure = outer;
        }
    }
}

/// Each key, its position and its value, for a literal that [`entries`] accepts, which may be the argument of `Object.freeze`.
fn into_entries(literal: Expr) -> Vec<(Text, Pos, Expr)> {
    match literal.kind {
        ExprKind::Call(mut call) => into_entries(call.args.swap_remove(0)),
        ExprKind::Array(array) => array
            .items
            .into_iter()
            .enumerate()
            .map(|(at, item)| (at.to_string().as_str().into(), NO_POS, item))
            .collect(),
        ExprKind::Object(object) => {
            let entry = |prop| match prop {
                Prop::Value(key, value) => Some((key.name()?.clone(), key.pos, value)),
                Prop::Method(key, _, mut function) => {
                    function.kind = FunctionKind::Normal;
                    Some((key.name()?.clone(), key.pos, build::function(function)))
                }
                Prop::Spread(_) => None,
            };
            object.props.into_iter().filter(|prop| !is_null_prototype(prop)).filter_map(entry).collect()
        }
        _ => Vec::new(),
    }
}

struct Splitter(Candidates);

impl Splitter {
    fn variable(&self, expr: &Expr) -> Option<Ident> {
        let ExprKind::Member(member) = &expr.kind else { return None };
        let property = self.0.get(&member.object.ident()?)?.properties.get(&fixed_name(&member.prop)?)?;
        let pos = match &member.prop {
            MemberProp::Computed(key) => key.pos,
            MemberProp::Name(_, pos) | MemberProp::Private(_, pos) => *pos,
        };
        Some(Ident { id: property.variable?, pos })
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
            let Some((name, candidate)) = decl.target.ident().and_then(|name| Some((name, self.0.get(&name.id)?)))
            else {
                var.decls.push(decl);
                continue;
            };
            if var.kind == VarKind::Const && !candidate.assigned.is_empty() {
                var.kind = VarKind::Let;
            }
            let variable = |key: &Text| {
                candidate.properties[key].variable.expect("every property of a split object has a variable")
            };
            for (key, pos, mut value) in into_entries(decl.init.unwrap_or_default()) {
                let property = &candidate.properties[&key];
                if property.is_method && !property.is_called {
                    var.decls.extend(
                        property
                            .is_assigned
                            .then(|| build::declarator(Ident { id: variable(&key), pos: name.pos }, None)),
                    );
                    continue;
                }
                if property.other_uses == 0 {
                    value.forget_place_name();
                }
                var.decls.push(build::declarator(Ident { id: variable(&key), pos }, Some(value)));
            }
            let mut seen = FxHashSet::default();
            for key in
                candidate.assigned.iter().filter(|key| !candidate.properties[*key].is_defined && seen.insert(*key))
            {
                var.decls.push(build::declarator(Ident { id: variable(key), pos: name.pos }, None));
            }
        }
    }

    fn function(&mut self, function: &mut Function) {
        if uses_any(function, &self.0) {
            function.summary.is_current = false;
            walk_mut::function(self, function);
        }
    }
}
