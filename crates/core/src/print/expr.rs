//! Expressions.

use tersest_alloc::read_ahead;

use super::mappings::MarkName;
use super::parens::{Role, Slot, Start, trips_v8};
use super::shape::{first_evaluated_child, leftmost};
use super::writer::Printer;
use crate::ast::*;
use crate::print::number::Next;
use crate::print::text::PropertySite;
use crate::scope::{BindingKind, Bindings};

impl<'a> Printer<'a> {
    #[inline]
    pub fn expr(&mut self, expr: &Expr, place: Slot) {
        match expr.kind {
            ExprKind::Ident(id) if !self.has_comments && place.start == Start::Nothing => self.reference(id, expr.pos),
            ExprKind::Member(ref member) if !self.has_comments && place.role != Role::NewCallee => {
                self.member(member, expr.pos, place)
            }
            _ => self.any_expr(expr, place),
        }
    }

    fn any_expr(&mut self, expr: &Expr, place: Slot) {
        read_ahead(expr);
        let is_wrapped = self.needs_parens(expr, place) || self.must_bound_annotation(expr, place);
        if is_wrapped {
            self.has_grouped = true;
            self.punct(b'(');
        }
        self.comments_before(&expr.pos);
        self.bare_expr(expr, if is_wrapped { Slot::TOP } else { place });
        self.comments_after(&expr.pos);
        if is_wrapped {
            self.punct(b')');
        }
    }

    pub fn wrapped_if(&mut self, is_wrapped: bool, expr: &Expr, place: Slot) {
        if is_wrapped {
            self.in_parens(expr);
        } else {
            self.expr(expr, place);
        }
    }

    pub fn in_parens(&mut self, expr: &Expr) {
        self.has_grouped = true;
        self.punct(b'(');
        if self.needs_parens(expr, Slot::TOP) {
            // An assignment to an object pattern, which brings its own.
            self.comments_before(&expr.pos);
            self.bare_expr(expr, Slot::TOP);
            self.comments_after(&expr.pos);
        } else {
            self.expr(expr, Slot::TOP);
        }
        self.punct(b')');
    }

    #[inline(always)]
    pub fn name_of(&self, id: BindingId) -> &'a Atom {
        self.input.names.get(id.index()).unwrap_or_else(|| &self.input.bindings[id].name)
    }

    #[inline]
    fn reference(&mut self, id: BindingId, pos: Pos) {
        self.mark_name(pos, MarkName::of(id));
        self.name(self.name_of(id).as_bytes());
    }

    pub fn ident(&mut self, ident: &Ident) {
        self.comments_before(&ident.pos);
        self.reference(ident.id, ident.pos);
        self.comments_after(&ident.pos);
    }

    #[inline(always)]
    fn marked_word(&mut self, pos: Pos, text: &str) {
        self.mark(pos);
        self.word(text);
    }

    fn bare_expr(&mut self, expr: &Expr, place: Slot) {
        let pos = expr.pos;
        match &expr.kind {
            // `let[a]` would start a declaration.
            ExprKind::Ident(id) if place.start != Start::Nothing && self.name_of(*id).as_bytes() == b"let" => {
                self.punct(b'(');
                self.reference(*id, pos);
                self.punct(b')');
            }
            ExprKind::Ident(id) => self.reference(*id, pos),
            ExprKind::Member(member) => self.member(member, expr.pos, place),
            ExprKind::Call(call) => {
                self.expr(&call.callee, place.first(Role::Callee));
                self.map_callee_to_call(call, pos);
                // V8 reports the name before the parenthesis if there is one, and the parenthesis then shares its mapping.
                let follows_name = !call.optional
                    && (call.callee.ident().is_some() || call.callee.named_member().is_some())
                    && self.last_mark_is_in(pos..call.op_pos);
                if !follows_name {
                    self.mark(call.op_pos);
                }
                if call.optional {
                    self.puncts("?.");
                }
                self.arguments(&call.args);
            }
            ExprKind::String(text, quote) => {
                self.mark(pos);
                self.string(text.as_bytes(), *quote);
            }
            ExprKind::Number(value) => {
                self.mark(pos);
                self.number(*value, pos, Next::Other);
            }
            ExprKind::Binary(binary) if binary.is_long_sum() => self.long_sum(binary, place),
            ExprKind::Binary(binary) => {
                self.expr(&binary.left, place.first(Role::Left(binary.op)));
                if self.beautify
                    && matches!(
                        (&binary.left.kind, binary.op),
                        (ExprKind::RegExp(_), BinaryOp::In | BinaryOp::Instanceof)
                    )
                {
                    self.space();
                }
                self.operator_and_right(binary);
            }
            ExprKind::Assign(assign) => self.assign(assign, place),
            ExprKind::Unary(op, operand) => {
                if !matches!(op, UnaryOp::Not | UnaryOp::Void | UnaryOp::Typeof) {
                    self.mark(arithmetic_store(operand).map_or(pos, |store| store.pos));
                }
                match op {
                    UnaryOp::Not => self.punct(b'!'),
                    UnaryOp::BitNot => self.punct(b'~'),
                    UnaryOp::Plus | UnaryOp::Minus => {
                        self.sign(op.as_str());
                        if self.beautify && starts_with_sign(operand) {
                            self.space();
                        }
                    }
                    UnaryOp::Typeof | UnaryOp::Void | UnaryOp::Delete => self.keyword(op.as_str()),
                }
                self.expr(operand, Slot::of(Role::Operand));
            }
            ExprKind::Update(update) => self.update(update, pos, place),
            ExprKind::Conditional(conditional) => {
                self.expr(&conditional.test, place.first(Role::Test));
                self.spaced("?");
                self.expr(&conditional.yes, Slot::ITEM);
                self.spaced(":");
                self.expr(&conditional.no, Slot::ITEM);
            }
            ExprKind::Sequence(sequence) => self.sequence(&sequence.exprs, place),
            ExprKind::Function(function) => self.function(function),
            ExprKind::Class(class) => self.class(class),
            ExprKind::Object(object) => self.object(object, &expr.pos),
            ExprKind::Array(array) => self.array(&array.items, pos),
            ExprKind::Chain(inner) => self.expr(inner, place.first(Role::Item)),
            ExprKind::This => {
                self.mark_name(pos, MarkName::IN_SOURCE);
                self.word("this");
            }
            ExprKind::Null => self.marked_word(pos, "null"),
            ExprKind::Bool(true) => self.marked_word(pos, "true"),
            ExprKind::Bool(false) => self.marked_word(pos, "false"),
            ExprKind::Undefined => self.marked_word(pos, "void 0"),
            ExprKind::Hole => {}
            _ => self.rare_expr(expr, place),
        }
    }

    #[inline(never)]
    fn rare_expr(&mut self, expr: &Expr, place: Slot) {
        let pos = expr.pos;
        if !matches!(&expr.kind, ExprKind::Template(template) if template.tag.is_some()) {
            self.mark(pos);
        }
        match &expr.kind {
            ExprKind::Super => self.word("super"),
            ExprKind::NewTarget => self.word("new.target"),
            ExprKind::ImportMeta => self.word("import.meta"),
            ExprKind::BigInt(digits) => self.big_int(digits, pos),
            ExprKind::RegExp(regexp) => self.regexp(regexp),
            ExprKind::Template(template) => self.template(template, place),
            ExprKind::New(new) => {
                self.keyword("new");
                self.expr(&new.callee, Slot::of(Role::NewCallee));
                // In a field, `new A().b` takes the place of `(new A).b`.
                if !new.args.is_empty() || self.in_fragile_field && place.role.is_accessed() {
                    self.arguments(&new.args);
                }
            }
            ExprKind::Import(import) => {
                self.word(match import.phase {
                    ImportPhase::Evaluation => "import",
                    ImportPhase::Source => "import.source",
                    ImportPhase::Defer => "import.defer",
                });
                self.arguments(&import.args);
            }
            ExprKind::PrivateIn(test) => {
                self.private_name(&test.name, pos);
                self.operator(BinaryOp::In);
                self.expr(&test.object, Slot::of(Role::Right(BinaryOp::In)));
            }
            ExprKind::Spread(value) => self.spread(value),
            ExprKind::Await(value) => {
                self.keyword("await");
                let place = Slot::of(Role::Operand);
                self.wrapped_if(!is_plain_await_operand(value) || self.needs_parens(value, place), value, place);
            }
            ExprKind::Yield(None) => self.word("yield"),
            ExprKind::Yield(Some(value)) => {
                self.keyword("yield");
                self.expr(value, Slot::ITEM);
            }
            ExprKind::YieldAll(value) => {
                self.keyword("yield*");
                self.expr(value, Slot::ITEM);
            }
            _ => unreachable!("bare_expr prints the other kinds"),
        }
    }

    fn big_int(&mut self, digits: &Text, pos: Pos) {
        let source = if self.keep_numbers { self.input.sources.text_from(pos) } else { "" };
        let spelled = source.split(|c: char| !c.is_ascii_hexdigit() && !"_xXoO".contains(c)).next().unwrap_or("");
        let is_same = spelled.bytes().filter(|&byte| byte != b'_').eq(digits.as_bytes().iter().copied());
        self.name(if is_same { spelled.as_bytes() } else { digits.as_bytes() });
        self.out.push(b'n');
    }

    pub fn spread(&mut self, value: &Expr) {
        self.puncts("...");
        self.expr(value, Slot::ITEM);
    }

    pub fn private_name(&mut self, name: &Text, pos: Pos) {
        self.mark_name(pos, MarkName::IN_SOURCE);
        self.punct(b'#');
        self.name_text(name.as_bytes());
    }

    #[inline]
    #[cold]
    fn long_sum(&mut self, sum: &Binary, place: Slot) {
        let links: Vec<&Binary> = sum.additions().collect();
        links.last().into_iter().for_each(|first| self.expr(&first.left, place.first(Role::Left(BinaryOp::Add))));
        links.into_iter().rev().for_each(|link| self.operator_and_right(link));
    }

    #[inline(always)]
    fn operator_and_right(&mut self, binary: &Binary) {
        if may_be_reported(binary) {
            self.mark(binary.op_pos);
        } else if self.input.source_map
            && let Some(step) = binary.left.unplaced_step()
        {
            // After a comma or an arrow, V8 reports the read in `a.p++ && b` at the operator.
            self.mark(step);
        }
        self.operator(binary.op);
        self.expr(&binary.right, Slot::of(Role::Right(binary.op)));
    }

    fn operator(&mut self, op: BinaryOp) {
        self.space();
        let text = op.as_str().as_bytes();
        match op {
            BinaryOp::In | BinaryOp::Instanceof => self.begin_word(),
            BinaryOp::Div => self.begin(b'/', |this| this.last() == b'/'),
            // `-->` starts a comment.
            _ => self.begin(text[0], |this| text[0] == b'>' && this.out.ends_with(b"--")),
        }
        text.iter().for_each(|&byte| self.out.push(byte));
        self.space();
    }

    fn assign(&mut self, assign: &Assign, place: Slot) {
        self.target(&assign.target, self.start_of_target(&assign.target, place.start));
        self.map_target_to_value(assign);
        self.space();
        if assign.op.is_some() || assign.target.ident().is_none() {
            self.mark(assign.op_pos);
        }
        if let Some(op) = assign.op {
            self.begin(b'=', |this| op == BinaryOp::Div && this.last() == b'/');
            self.out.extend_from_slice(op.as_str().as_bytes());
        }
        self.punct(b'=');
        self.space();
        self.expr(&assign.value, Slot::of(if assign.op.is_some() { Role::CompoundValue } else { Role::Item }));
    }

    fn update(&mut self, update: &Update, pos: Pos, place: Slot) {
        let op = if update.increment { "++" } else { "--" };
        if update.prefix {
            self.mark(pos);
            self.sign(op);
            self.pattern(&update.target);
        } else {
            self.target(&update.target, place.start);
            if let Pattern::Expr(target) = &update.target
                && let ExprKind::Member(member) = &target.kind
                && matches!(member.prop, MemberProp::Computed(_))
            {
                self.mark(member.op_pos);
            }
            self.puncts(op);
        }
    }

    /// V8 reports the read in `a = b.p++` or `a = missing` at `a`, although the value may have come from an earlier statement.
    #[inline]
    fn map_target_to_value(&mut self, assign: &Assign) {
        if let Some(mark) = self.marks.last_mut()
            && assign.op.is_none()
            && assign.target.ident().is_some_and(|name| name.pos == mark.pos)
            && let Some(pos) = unplaced_first_step(&assign.value, self.input.bindings)
                .filter(|pos| (NO_POS + 1..mark.pos).contains(pos))
        {
            (mark.pos, mark.name) = (pos, MarkName::NONE);
        }
    }

    /// V8 reports a call at the name that it calls, which may have come from another statement.
    #[inline]
    fn map_callee_to_call(&mut self, call: &Call, start: Pos) {
        if let Some(mark) = self.marks.last_mut()
            && call.callee.ident().is_some()
            && mark.pos == call.callee.pos
            && call.op_pos != NO_POS
            && !(start..call.op_pos).contains(&mark.pos)
        {
            (mark.pos, mark.name) = (call.op_pos, MarkName::NONE);
        }
    }

    /// Engines report the dot too. It needs no mapping of its own where the source has it right after the same name.
    fn dot_shares_mapping(&self, member: &Member, start: Pos) -> bool {
        let object = &member.object;
        (matches!(object.kind, ExprKind::Ident(_) | ExprKind::This) || object.named_member().is_some())
            && self.last_mark_is_in(start..member.op_pos)
            && !self.input.sources.text_from(member.op_pos - 1).starts_with(char::is_whitespace)
    }

    fn member(&mut self, member: &Member, start: Pos, place: Slot) {
        let is_dot = match &member.prop {
            MemberProp::Name(name, _) => self.is_bare_property(name, PropertySite::Access),
            MemberProp::Private(..) => true,
            MemberProp::Computed(_) => false,
        };
        let (object, object_place) = (&member.object, place.first(Role::Object));
        match object.kind {
            ExprKind::Number(value) if is_dot && !member.optional && !self.needs_parens(object, object_place) => {
                self.comments_before(&object.pos);
                self.mark(object.pos);
                self.number(value, object.pos, Next::Dot);
                self.comments_after(&object.pos);
            }
            _ => self.expr(object, object_place),
        }
        if self.input.source_map && (!is_dot || member.optional || !self.dot_shares_mapping(member, start)) {
            self.mark(member.op_pos);
        }
        if member.optional {
            self.puncts("?.");
        } else if is_dot {
            self.punct(b'.');
        }
        match &member.prop {
            MemberProp::Name(name, pos) if is_dot => {
                self.mark_name(*pos, MarkName::IN_SOURCE);
                self.begin(b'a', |_| false);
                self.name_text(name.as_bytes());
            }
            MemberProp::Name(name, pos) => {
                self.punct(b'[');
                self.mark_name(*pos, MarkName::IN_SOURCE);
                self.string(name.as_bytes(), Quote::None);
                self.punct(b']');
            }
            MemberProp::Private(name, pos) => self.private_name(name, *pos),
            MemberProp::Computed(key) => {
                self.punct(b'[');
                self.expr(key, Slot::TOP);
                self.punct(b']');
            }
        }
    }

    fn arguments(&mut self, args: &[Expr]) {
        self.punct(b'(');
        self.items(args, Role::Argument);
        self.punct(b')');
    }

    fn items(&mut self, items: &[Expr], role: Role) {
        self.each(
            items,
            |item| item.pos,
            |this, index, item| {
                if index > 0 {
                    this.comma();
                }
                if role == Role::Argument && trips_v8(&items[..index], item) {
                    this.wrapped_argument(item);
                } else {
                    this.expr(item, Slot::of(role));
                }
            },
        );
    }

    #[cold]
    fn wrapped_argument(&mut self, argument: &Expr) {
        let ExprKind::Spread(value) = &argument.kind else { return self.in_parens(argument) };
        self.comments_before(&argument.pos);
        self.puncts("...");
        self.in_parens(value);
        self.comments_after(&argument.pos);
    }

    #[inline(never)]
    fn array(&mut self, items: &[Expr], pos: Pos) {
        self.mark(pos);
        self.punct(b'[');
        if let Some(last) = items.last() {
            self.space();
            self.items(items, Role::Item);
            if matches!(last.kind, ExprKind::Hole) {
                self.comma();
            }
            self.space();
        }
        self.punct(b']');
    }

    #[inline(never)]
    fn sequence(&mut self, exprs: &[Expr], place: Slot) {
        self.each(
            exprs,
            |item| item.pos,
            |this, index, item| {
                if index == 0 {
                    return this.expr(item, place.first(Role::Any));
                }
                this.comma();
                this.newline_if_full();
                this.mark_first_step(item);
                this.expr(item, Slot::TOP);
            },
        );
    }

    /// V8 takes a part of a sequence, or a declarator's value, for a statement. It may report the first token, be that a
    /// `!` or a `(`.
    pub fn mark_first_step(&mut self, expr: &Expr) {
        if self.input.source_map {
            self.mark(reported_start(expr));
        }
    }

    fn template(&mut self, template: &Template, place: Slot) {
        if let Some(tag) = &template.tag {
            self.expr(tag, place.first(Role::Tag));
            self.mark(template.parts[0].pos.saturating_sub(1));
        }
        self.punct(b'`');
        for (index, part) in template.parts.iter().enumerate() {
            if template.tag.is_some() {
                self.verbatim(&part.raw);
            } else {
                self.escaped(part.cooked.as_bytes(), 0, b'`');
            }
            if let Some(value) = template.exprs.get(index) {
                self.out.extend_from_slice(b"${");
                self.expr(value, Slot::TOP);
                self.punct(b'}');
            }
        }
        self.out.push(b'`');
    }
}

/// The operator can throw or run code, so a stack trace may point at it.
fn may_be_reported(binary: &Binary) -> bool {
    let is_null = |side: &Expr| matches!(side.kind, ExprKind::Null);
    let is_primitive = |side: &Expr| matches!(side.kind, ExprKind::Update(_) | ExprKind::Unary(UnaryOp::Typeof, _));
    match binary.op {
        BinaryOp::Eq | BinaryOp::NotEq | BinaryOp::Lt | BinaryOp::LtEq | BinaryOp::Gt | BinaryOp::GtEq
            if is_primitive(&binary.left) && binary.right.is_literal() =>
        {
            false
        }
        BinaryOp::And | BinaryOp::Or | BinaryOp::Nullish | BinaryOp::StrictEq | BinaryOp::StrictNotEq => false,
        BinaryOp::Eq | BinaryOp::NotEq => !is_null(&binary.left) && !is_null(&binary.right),
        _ => true,
    }
}

fn starts_with_sign(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Update(update) => update.prefix,
        other => matches!(other, ExprKind::Unary(UnaryOp::Plus | UnaryOp::Minus, _)),
    }
}

/// terser puts every other operand of `await` in parentheses.
fn is_plain_await_operand(value: &Expr) -> bool {
    use ExprKind::*;
    matches!(value.kind, Call(_) | New(_) | Ident(_) | Member(_) | Unary(..) | Update(_) | Await(_) | Object(_))
        || matches!(value.kind, Null | Undefined | Bool(_) | Number(_) | BigInt(_) | String(..) | RegExp(_))
}

/// The place of the first step that can fail, if V8 reports that at the expression's first token.
fn reported_start(mut expr: &Expr) -> Pos {
    loop {
        expr = match &leftmost(expr).kind {
            ExprKind::Unary(UnaryOp::Not | UnaryOp::Void | UnaryOp::Typeof, operand) => operand,
            ExprKind::Unary(_, operand) if arithmetic_store(operand).is_some() => operand,
            _ => return leftmost(expr).pos,
        };
    }
}

/// Where the value's first step is, if V8 may have no position for that.
fn unplaced_first_step(value: &Expr, bindings: &Bindings) -> Option<Pos> {
    let steps = std::iter::successors(Some(value), |expr| match &expr.kind {
        ExprKind::Unary(_, operand) => Some(operand),
        _ => expr.plain_assignment().map(|(_, value)| value).or_else(|| first_evaluated_child(expr)),
    });
    let is_global = |step: &Expr| step.ident().is_some_and(|id| bindings[id].kind == BindingKind::Global);
    // The bound keeps a long chain of assignments linear.
    steps.take(8).find(|step| step.starts_with_unplaced_step() || is_global(step)).map(|expr| expr.pos)
}

/// `a.p += b` gives a primitive, so an operator before it does not fail. Its read has no position of its own in V8, and may
/// be reported at that operator.
fn arithmetic_store(operand: &Expr) -> Option<&Expr> {
    let store = operand.unary(UnaryOp::BitNot).unwrap_or(operand);
    matches!(&store.kind, ExprKind::Assign(assign) if assign.op.is_some_and(|op| !op.is_logical())).then_some(store)
}
