//! The counter's walk over expressions and patterns, in the order of evaluation.

use tersest_alloc::read_ahead;

use super::counter::Counter;
use crate::ast::visit::{Visit, walk};
use crate::ast::*;
use crate::compress::analysis::local::{Declared, NO_REGION};
use crate::compress::analysis::operands::{
    each_reread_operand_of_update, reread_operand_of_call, reread_operand_of_delete, variable_behind,
};
use crate::options::Bugs;
use crate::scope::known;
use crate::semantics::access::{is_ordinary_key, is_push};

const SHOWN: UseKinds = UseKinds::VALUE.union(UseKinds::SHOWS_FUNCTION);

impl Counter<'_> {
    /// `kinds` is how it is used, should it be a variable.
    #[inline(always)]
    pub fn value(&mut self, expr: &Expr, kinds: UseKinds) {
        match &expr.kind {
            ExprKind::Ident(id) => {
                self.summary.size += 1;
                self.read(*id, kinds | UseKinds::NO_INLINE.only_if(expr.is_pinned()));
            }
            ExprKind::String(..) | ExprKind::Number(_) | ExprKind::Bool(_) | ExprKind::Null => self.summary.size += 1,
            ExprKind::This => self.this(),
            _ => self.compound(expr),
        }
    }

    /// A value that is assigned to a variable or turned into text. A function there would show that it has lost its name.
    #[inline(always)]
    pub fn shown(&mut self, value: &Expr) {
        self.value(value, SHOWN);
    }

    #[inline(always)]
    fn this(&mut self) {
        self.summary.size += 1;
        self.summary.uses_this |= !self.in_field;
    }

    /// A pattern that declares names as `declared`, or else assigns.
    pub fn target(&mut self, pattern: &Pattern, declared: Option<Declared>) {
        let rest = match pattern {
            Pattern::Ident(ident) => {
                return match declared {
                    Some(declared) => _ = self.declare_with_value(ident.id, declared),
                    None => self.write(ident.id, None),
                };
            }
            Pattern::Expr(expr) => return self.reference(expr),
            Pattern::Array(array) => {
                array.items.iter().flatten().for_each(|item| self.element(item, declared));
                &array.rest
            }
            Pattern::Object(object) => {
                for (key, item) in &object.props {
                    self.key(key);
                    self.element(item, declared);
                }
                &object.rest
            }
        };
        if let Some(rest) = rest {
            self.target(rest, declared);
        }
    }

    pub fn element(&mut self, element: &Element, declared: Option<Declared>) {
        let Some(default) = &element.default else { return self.target(&element.target, declared) };
        let start = self.time;
        self.maybe(|this| this.expr(default));
        self.target(&element.target, declared);
        if let Some(name) = element.target.ident().filter(|_| default.takes_name_from_place()) {
            self.own_mut(name.id).into_iter().for_each(|local| local.value.names_code = true);
        }
        // The object of such a target is worked out before the default.
        if matches!(element.target, Pattern::Expr(_)) {
            self.end_unordered(start);
        }
    }

    /// An expression that is called, assigned or deleted.
    #[inline]
    fn reference(&mut self, expr: &Expr) {
        match &expr.kind {
            ExprKind::Member(member) => {
                let takes_text = matches!(&member.prop, MemberProp::Name(name, _) if name == "toString");
                self.member(member, UseKinds::MEMBER_CHANGE | UseKinds::SHOWS_FUNCTION.only_if(takes_text));
            }
            _ => self.other_reference(expr),
        }
    }

    #[inline(never)]
    fn other_reference(&mut self, expr: &Expr) {
        match &expr.kind {
            ExprKind::Chain(inner) => self.maybe(|this| this.reference(inner)),
            _ => self.expr(expr),
        }
    }

    /// `kinds` is how its object is used.
    #[inline(always)]
    fn member(&mut self, member: &Member, kinds: UseKinds) {
        self.summary.size += 1;
        match member.object.kind {
            ExprKind::Ident(id) => {
                let kinds = kinds | UseKinds::OPTIONAL.only_if(member.optional);
                self.read(id, kinds | UseKinds::NO_INLINE.only_if(member.object.is_pinned()));
            }
            ExprKind::This => self.this(),
            _ => self.compound(&member.object),
        }
        match &member.prop {
            MemberProp::Name(..) => {}
            MemberProp::Computed(key) => self.expr(key),
            MemberProp::Private(..) => self.summary.is_tied_to_place = true,
        }
    }

    /// Some engine reads this operand again now, so no other variable may have taken over its name.
    pub fn keep_live(&mut self, operand: &Expr) {
        let now = self.time;
        if let Some(local) = variable_behind(operand).and_then(|id| self.own_mut(id)) {
            local.reads.last = now;
        }
    }

    /// An expression whose value nothing uses.
    pub fn discarded(&mut self, expr: &Expr) {
        match &expr.kind {
            ExprKind::Sequence(sequence) => sequence.exprs.iter().for_each(|item| self.discarded(item)),
            ExprKind::Update(update) => self.update(&update.target, None, UseKinds::UPDATE),
            ExprKind::Call(call) if self.oracle.options.trusts_some_builtin() && is_push(call) => self.push(call),
            ExprKind::Assign(assign) if assign.op.is_some_and(|op| !op.is_logical()) => {
                self.update(&assign.target, Some(&assign.value), UseKinds::UPDATE);
            }
            ExprKind::Assign(assign) => self.assignment(assign),
            _ => {
                self.expr(expr);
                self.note_unused_calls(expr);
            }
        }
    }

    fn note_unused_calls(&mut self, expr: &Expr) {
        match &expr.last().kind {
            ExprKind::Call(call) => {
                if let Some(at) = call.callee.ident().and_then(|id| self.tables.position(id)) {
                    self.tables.entries[at].uses.kinds |= UseKinds::PURITY_MATTERS;
                }
            }
            ExprKind::Binary(binary) if binary.op.is_logical() => self.note_unused_calls(&binary.right),
            ExprKind::Conditional(e) => [&e.yes, &e.no].into_iter().for_each(|branch| self.note_unused_calls(branch)),
            _ => {}
        }
    }

    #[inline(never)]
    fn push(&mut self, call: &Call) {
        self.summary.makes_calls = true;
        if let ExprKind::Member(member) = &call.callee.kind {
            let takes_object = call.args.iter().any(Expr::may_hold_object);
            self.member(member, UseKinds::PUSH | UseKinds::TAKES_OBJECT.only_if(takes_object));
        }
        call.args.iter().for_each(|arg| self.expr(arg));
    }

    /// `a++` or `a += value`. `kind` is how the old value is used.
    #[inline(never)]
    fn update(&mut self, target: &Pattern, value: Option<&Expr>, kind: UseKinds) {
        self.summary.size += 2;
        match target {
            Pattern::Ident(ident) => self.read(ident.id, kind),
            other => self.target(other, None),
        }
        value.into_iter().for_each(|value| self.expr(value));
        if let Pattern::Ident(ident) = target {
            // Arithmetic gives a primitive, and the other operators count as a read.
            self.write(ident.id, Some(value.filter(|_| kind != UseKinds::UPDATE).unwrap_or(&Expr::default())));
        }
    }

    /// Each common kind has a function of its own, so that none pays for the registers that another needs.
    #[inline(always)]
    fn compound(&mut self, expr: &Expr) {
        match &expr.kind {
            ExprKind::Member(member) => self.member_read(member),
            ExprKind::Call(call) => self.call(call, expr.annotations),
            ExprKind::Binary(binary) => self.binary(binary),
            ExprKind::Assign(assign) => self.assignment(assign),
            _ => self.other_compound(expr),
        }
    }

    #[inline(never)]
    fn member_read(&mut self, member: &Member) {
        self.enter();
        self.member(member, UseKinds::MEMBER_READ);
        self.depth -= 1;
    }

    #[inline(never)]
    fn call(&mut self, call: &Call, marks: Annotations) {
        read_ahead(call);
        self.enter();
        self.summary.makes_calls = true;
        match call.callee.kind {
            ExprKind::Ident(id) => {
                let no_inline =
                    marks.intersects(Annotations::NOINLINE | Annotations::PINNED) || call.callee.is_pinned();
                let wants_inline = marks.contains(Annotations::INLINE);
                self.survey.inline_requests += u32::from(wants_inline);
                let kinds = UseKinds::NO_INLINE.only_if(no_inline)
                    | UseKinds::WANTS_INLINE.only_if(wants_inline)
                    | UseKinds::PURITY_MATTERS.only_if(marks.contains(Annotations::PURE));
                let arguments = if call.args.iter().any(Expr::is_spread) {
                    Arguments::UNKNOWN
                } else {
                    Arguments::of(call.args.iter().map(Expr::as_passed))
                };
                self.record(id, &Uses { arguments, ..Uses::one_read(UseKinds::CALL | kinds) });
            }
            _ => self.reference(&call.callee),
        }
        // terser puts the name in place of a parameter, where the declaration then stays. And it moves nothing into a
        // call that is marked.
        let shows_arguments = matches!(call.callee.kind, ExprKind::Function(_))
            || marks.contains(Annotations::NOINLINE)
            || call.callee.ident() == Some(known::STRING) && call.args.len() == 1;
        let kinds = if shows_arguments { SHOWN } else { UseKinds::VALUE };
        call.args.iter().for_each(|arg| self.value(arg, kinds));
        if let Some((operand, _)) = reread_operand_of_call(call) {
            self.keep_live(operand);
        }
        self.depth -= 1;
    }

    #[inline(never)]
    fn binary(&mut self, binary: &Binary) {
        read_ahead(binary);
        self.enter();
        let kinds = if binary.op == BinaryOp::Add { SHOWN } else { UseKinds::VALUE };
        if binary.is_long_sum() {
            self.long_sum(binary);
        } else {
            self.value(&binary.left, kinds);
            if binary.op.is_logical() {
                self.maybe(|this| this.expr(&binary.right));
            } else {
                self.value(&binary.right, kinds);
            }
        }
        self.depth -= 1;
    }

    #[cold]
    fn long_sum(&mut self, sum: &Binary) {
        let (depth, terms) = (self.depth, sum.terms());
        (2..terms.len()).for_each(|_| self.enter());
        terms.into_iter().for_each(|term| self.shown(term));
        self.depth = depth;
    }

    #[inline(never)]
    fn assignment(&mut self, assign: &Assign) {
        read_ahead(assign);
        self.enter();
        match (assign.op, &assign.target) {
            (None, Pattern::Expr(target)) => {
                match &target.kind {
                    ExprKind::Member(member) if is_ordinary_key(&member.prop) => {
                        self.member(
                            member,
                            UseKinds::STORE | UseKinds::TAKES_OBJECT.only_if(assign.value.may_hold_object()),
                        );
                    }
                    _ => self.reference(target),
                }
                self.expr(&assign.value);
            }
            (None, Pattern::Ident(name)) => {
                self.shown(&assign.value);
                self.write(name.id, Some(&assign.value));
                each_reread_operand_of_update(&assign.value, &mut |operand| self.keep_live(operand));
            }
            (None, target) => {
                self.expr(&assign.value);
                self.target(target, None);
            }
            (Some(_), target) => self.maybe(|this| this.update(target, Some(&assign.value), UseKinds::VALUE)),
        }
        self.depth -= 1;
    }

    fn construction(&mut self, call: &Call) {
        self.summary.makes_calls = true;
        self.expr(&call.callee);
        call.args.iter().for_each(|arg| self.expr(arg));
        // In a `switch` or a default, code does not run in the order of the text.
        let region = if self.current_loop == NO_REGION { self.region } else { return };
        if let Some(local) = call.callee.ident().and_then(|id| self.own_mut(id))
            && local.value.is_code
            && local.uses.reads == 1
            && local.value.region == region
        {
            let id = local.id;
            self.survey.first_constructions.push((id, std::ptr::from_ref(call).addr()));
        }
    }

    #[inline(never)]
    fn other_compound(&mut self, expr: &Expr) {
        self.enter();
        match &expr.kind {
            ExprKind::Super | ExprKind::NewTarget => self.summary.uses_this |= !self.in_field,
            ExprKind::New(call) => self.construction(call),
            ExprKind::Object(object) if object.props.iter().any(Prop::has_computed_key) => {
                let start = self.tick();
                walk::expr(self, expr);
                if self.oracle.must_avoid(Bugs::VALUE_BEFORE_KEY) {
                    self.end_unordered(start);
                }
            }
            ExprKind::Await(_) | ExprKind::Yield(_) | ExprKind::YieldAll(_) => {
                walk::expr(self, expr);
                self.survey.last_suspension = Some(self.time);
            }
            ExprKind::Conditional(e) => {
                self.expr(&e.test);
                self.maybe(|this| this.expr(&e.yes));
                self.maybe(|this| this.expr(&e.no));
            }
            ExprKind::Update(update) => self.update(&update.target, None, UseKinds::VALUE),
            ExprKind::Chain(inner) => self.maybe(|this| this.expr(inner)),
            ExprKind::Unary(UnaryOp::Delete, operand) => {
                self.reference(operand);
                if let Some((object, _)) = reread_operand_of_delete(operand) {
                    self.keep_live(object);
                }
            }
            ExprKind::Unary(_, operand) => self.expr(operand),
            ExprKind::Function(function) => self.function(function),
            ExprKind::PrivateIn(e) => {
                self.summary.is_tied_to_place = true;
                self.expr(&e.object);
            }
            ExprKind::Template(template) => {
                self.summary.is_tied_to_place |= template.tag.is_some();
                self.summary.makes_calls |= template.tag.is_some();
                template.tag.iter().for_each(|tag| self.reference(tag));
                template.exprs.iter().for_each(|part| self.shown(part));
            }
            _ => walk::expr(self, expr),
        }
        self.depth -= 1;
    }
}
