//! Questions about a node that its syntax alone answers.

use crate::ast::*;
use crate::scope::known;

/// Only ASCII, since engines differ in which other letters they know.
pub fn is_identifier_name(name: &Text) -> bool {
    let is_part = |b: &u8| b.is_ascii_alphanumeric() || matches!(b, b'_' | b'$');
    name.as_bytes().first().is_some_and(|b| !b.is_ascii_digit()) && name.as_bytes().iter().all(is_part)
}

impl Expr {
    /// For `name.p` or `this.p`, the object.
    #[inline(always)]
    pub fn plainly_accessed(&self) -> Option<&Expr> {
        let ExprKind::Member(member) = &self.kind else { return None };
        let is_plain =
            matches!((&member.object.kind, &member.prop), (ExprKind::Ident(_) | ExprKind::This, MemberProp::Name(..)));
        is_plain.then_some(&member.object)
    }

    /// A name, or one of the commonest literals. Half of all nodes are, so walks test for this before they call.
    #[inline(always)]
    pub fn is_plain_leaf(&self) -> bool {
        matches!(self.kind, ExprKind::Ident(_) | ExprKind::This | ExprKind::Null | ExprKind::String(..))
    }

    pub fn ident(&self) -> Option<BindingId> {
        if let ExprKind::Ident(id) = self.kind { Some(id) } else { None }
    }

    pub fn string(&self) -> Option<&Text> {
        if let ExprKind::String(text, _) = &self.kind { Some(text) } else { None }
    }

    pub fn number(&self) -> Option<f64> {
        if let ExprKind::Number(number) = self.kind { Some(number) } else { None }
    }

    pub fn boolean(&self) -> Option<bool> {
        if let ExprKind::Bool(value) = self.kind { Some(value) } else { None }
    }

    pub fn binary(&self, op: BinaryOp) -> Option<&Binary> {
        if let ExprKind::Binary(binary) = &self.kind { Some(&**binary).filter(|binary| binary.op == op) } else { None }
    }

    pub fn binary_mut(&mut self, op: BinaryOp) -> Option<&mut Binary> {
        if let ExprKind::Binary(binary) = &mut self.kind {
            Some(&mut **binary).filter(|binary| binary.op == op)
        } else {
            None
        }
    }

    pub fn unary(&self, op: UnaryOp) -> Option<&Expr> {
        if let ExprKind::Unary(found, operand) = &self.kind { (*found == op).then_some(operand) } else { None }
    }

    /// The variable and value of `name = value`.
    pub fn plain_assignment(&self) -> Option<(Ident, &Expr)> {
        let ExprKind::Assign(assign) = &self.kind else { return None };
        if let Assign { op: None, target: Pattern::Ident(ident), value, .. } = &**assign {
            Some((*ident, value))
        } else {
            None
        }
    }

    /// The object and name of `object.name`.
    pub fn named_member(&self) -> Option<(&Expr, &Text)> {
        let ExprKind::Member(member) = &self.kind else { return None };
        if let MemberProp::Name(name, _) = &member.prop { Some((&member.object, name)) } else { None }
    }

    pub fn is_literal(&self) -> bool {
        use ExprKind::*;
        matches!(self.kind, Undefined | Null | Bool(_) | Number(_) | String(..) | BigInt(_))
    }

    /// Its value may be an object that other code has too, or that leads to one. Only its syntax is asked.
    pub fn may_hold_object(&self) -> bool {
        match &self.kind {
            ExprKind::Unary(..) | ExprKind::Update(_) | ExprKind::RegExp(_) | ExprKind::Hole => false,
            ExprKind::Ident(id) => *id != known::UNDEFINED,
            ExprKind::Binary(binary) => binary.op.is_logical(),
            ExprKind::Template(template) => template.tag.is_some(),
            _ => !self.is_literal(),
        }
    }

    /// For an array or object literal: one of its values, functions aside, may be such an object.
    pub fn may_contain_object(&self) -> bool {
        let counts = |value: &Expr| match value.kind {
            ExprKind::Array(_) | ExprKind::Object(_) => value.may_contain_object(),
            ExprKind::Function(_) => false,
            _ => value.may_hold_object(),
        };
        match &self.kind {
            ExprKind::Array(array) => array.items.iter().any(counts),
            ExprKind::Object(object) => object.props.iter().any(|prop| match prop {
                Prop::Value(_, value) | Prop::Spread(value) => counts(value),
                Prop::Method(..) => false,
            }),
            _ => false,
        }
    }

    pub fn is_undefined(&self) -> bool {
        matches!(self.kind, ExprKind::Undefined)
    }

    pub fn is_pinned(&self) -> bool {
        self.annotations.contains(Annotations::PINNED)
    }

    pub fn is_opted_in(&self) -> bool {
        self.annotations.contains(Annotations::OPTED_IN)
    }

    /// A call that the user has said may go, by a comment or in `pure_funcs`.
    pub fn is_marked_pure(&self) -> bool {
        self.annotations.contains(Annotations::PURE) || self.annotations.contains(Annotations::LISTED_PURE)
    }

    /// For a function or class expression with no name of its own, the one that its place in the source gave it.
    pub fn place_name(&self) -> Option<&PlaceName> {
        match &self.kind {
            ExprKind::Function(function) if function.name.is_none() => Some(&function.place_name),
            ExprKind::Class(class) if class.name.is_none() => Some(&class.place_name),
            _ => None,
        }
    }

    /// A function or class that has no name of its own, or may yet lose it.
    pub fn takes_name_from_place(&self) -> bool {
        matches!(self.kind, ExprKind::Function(_) | ExprKind::Class(_))
    }

    /// For a function or class whose `name` nothing can read.
    pub fn forget_place_name(&mut self) {
        match &mut self.kind {
            ExprKind::Function(function) => function.place_name = PlaceName::Unseen,
            ExprKind::Class(class) => class.place_name = PlaceName::Unseen,
            _ => {}
        }
    }

    /// For a function or class that has come to stand under a plain key, and is called by it or will be once its own
    /// name, which `name_of` gives, is dropped.
    pub fn take_name_from<'a>(&mut self, key: &Key, name_of: impl FnOnce(Ident) -> &'a str) {
        let (own, place_name) = match &mut self.kind {
            ExprKind::Function(function) => (function.name, &mut function.place_name),
            ExprKind::Class(class) => (class.name, &mut class.place_name),
            _ => return,
        };
        if *place_name == PlaceName::Unseen
            && !key.is_named("__proto__")
            && own.is_none_or(|own| key.is_named(name_of(own)))
        {
            *place_name = key.place_name();
        }
    }

    pub fn precedence(&self) -> Precedence {
        match &self.kind {
            ExprKind::Sequence(_) => Precedence::Sequence,
            ExprKind::Assign(_) | ExprKind::Yield(_) | ExprKind::YieldAll(_) => Precedence::Assignment,
            ExprKind::Function(function) if function.kind == FunctionKind::Arrow => Precedence::Assignment,
            ExprKind::Conditional(_) => Precedence::Conditional,
            ExprKind::Binary(binary) => binary.op.precedence(),
            ExprKind::PrivateIn(_) => Precedence::Relational,
            _ => Precedence::Tight,
        }
    }

    pub fn is_spread(&self) -> bool {
        matches!(self.kind, ExprKind::Spread(_))
    }

    /// It names a place, which `delete`, `typeof` and calls treat differently from a value.
    pub fn is_reference(&self) -> bool {
        matches!(self.kind, ExprKind::Member(_) | ExprKind::Chain(_) | ExprKind::Ident(_))
    }

    /// A sequence's parts, or else the expression alone.
    pub fn parts(&self) -> &[Expr] {
        if let ExprKind::Sequence(sequence) = &self.kind { &sequence.exprs } else { std::slice::from_ref(self) }
    }

    /// A literal with no getter or setter, and the usual prototype.
    pub fn has_only_data(&self) -> bool {
        match &self.kind {
            ExprKind::Array(_) | ExprKind::RegExp(_) => true,
            ExprKind::Object(object) => object.props.iter().all(|prop| match prop {
                Prop::Value(key, _) => !key.is_named("__proto__"),
                Prop::Method(_, kind, _) => *kind == MethodKind::Method,
                Prop::Spread(_) => true,
            }),
            _ => false,
        }
    }

    /// What it is as an argument.
    pub fn as_passed(&self) -> Passed {
        match &self.kind {
            ExprKind::Undefined => Passed::UNDEFINED,
            ExprKind::Null => Passed::NULL,
            ExprKind::Bool(value) => {
                if *value {
                    Passed::TRUE
                } else {
                    Passed::FALSE
                }
            }
            ExprKind::Number(value) if value.to_bits() == 0 => Passed::ZERO,
            ExprKind::Number(1.0) => Passed::ONE,
            ExprKind::Number(value) if value.abs() > 0.0 => Passed::OTHER_TRUTHY,
            ExprKind::String(text, _) if !text.is_empty() => Passed::OTHER_TRUTHY,
            _ => Passed::UNKNOWN,
        }
    }

    /// The expression whose value a sequence has.
    pub fn last(&self) -> &Expr {
        if let ExprKind::Sequence(sequence) = &self.kind { sequence.exprs.last().unwrap_or(self) } else { self }
    }
}

impl Array {
    pub fn has_holes(&self) -> bool {
        self.items.iter().any(|item| matches!(item.kind, ExprKind::Hole))
    }
}

impl Binary {
    /// The two sides, with a literal second if there is one.
    pub fn literal_last(&mut self) -> (&mut Expr, &mut Expr) {
        if self.right.is_literal() { (&mut self.left, &mut self.right) } else { (&mut self.right, &mut self.left) }
    }
}

impl Prop {
    pub fn has_computed_key(&self) -> bool {
        matches!(self, Self::Value(Key { kind: KeyKind::Computed(_), .. }, _))
    }
}

impl Key {
    pub fn name(&self) -> Option<&Text> {
        if let KeyKind::Name(name, _) = &self.kind { Some(name) } else { None }
    }

    /// What a function or class under this key is called. No rewrite takes one out from under the other kinds of key.
    pub fn place_name(&self) -> PlaceName {
        let name = if let KeyKind::Computed(key) = &self.kind { key.string() } else { self.name() };
        name.map_or(PlaceName::Unseen, |name| PlaceName::Key(name.clone()))
    }

    /// Where the source spells its name, if it does.
    pub fn name_pos(&self) -> Pos {
        if matches!(self.kind, KeyKind::Computed(_)) { NO_POS } else { self.pos }
    }

    pub fn is_named(&self, wanted: &str) -> bool {
        self.name().is_some_and(|name| name.as_bytes() == wanted.as_bytes())
    }
}

impl Pattern {
    pub fn ident(&self) -> Option<Ident> {
        if let Pattern::Ident(ident) = self { Some(*ident) } else { None }
    }

    /// Calls `found` for each name that the pattern binds.
    pub fn each_name(&self, found: &mut impl FnMut(Ident)) {
        match self {
            Pattern::Ident(ident) => found(*ident),
            Pattern::Expr(_) => {}
            Pattern::Array(array) => {
                array
                    .items
                    .iter()
                    .flatten()
                    .map(|item| &item.target)
                    .chain(&array.rest)
                    .for_each(|p| p.each_name(found));
            }
            Pattern::Object(object) => {
                object.props.iter().map(|(_, item)| &item.target).chain(&object.rest).for_each(|p| p.each_name(found));
            }
        }
    }
}

impl Var {
    pub fn each_name(&self, found: &mut impl FnMut(Ident)) {
        self.decls.iter().for_each(|decl| decl.target.each_name(found));
    }

    pub fn all_names(&self, holds: impl Fn(BindingId) -> bool) -> bool {
        let mut all = true;
        self.each_name(&mut |name| all &= holds(name.id));
        all
    }
}

impl Function {
    /// Its parameters are plain names, so binding them runs no code.
    pub fn has_plain_params(&self) -> bool {
        self.rest.is_none() && self.params.iter().all(|param| param.default.is_none() && param.target.ident().is_some())
    }

    /// It is printed as it was written, so no rewrite touches its head or its body. asm.js is checked by its exact form.
    pub fn is_verbatim(&self) -> bool {
        self.annotations.contains(Annotations::NO_MINIFY)
            || self.directives.iter().any(|directive| directive.raw == "use asm")
    }

    pub fn is_program(&self) -> bool {
        self.id == FunctionId::PROGRAM
    }

    /// The value of a function that only returns one, or does nothing.
    pub fn returned_value(&self) -> Option<Option<&Expr>> {
        match &self.body[..] {
            [] => Some(None),
            [Stmt { kind: StmtKind::Return(value), .. }] => Some(value.as_ref()),
            _ => None,
        }
    }

    /// What `/*@__NO_MINIFY__*/` says, for builds in which another tool strips the comments first.
    pub fn has_no_minify_directive(&self) -> bool {
        self.directives.iter().any(|directive| directive.raw == "use no minify")
    }

    /// It has a directive for another tool, such as `"use server"`.
    pub fn has_foreign_directive(&self) -> bool {
        self.directives.iter().any(|directive| directive.is_meaningful() && directive.raw != "use strict")
    }

    /// A call runs its body at once and gives what that returns.
    pub fn is_ordinary(&self) -> bool {
        !self.is_async && !self.is_generator
    }
}

impl Directive {
    /// Engines and frameworks spell theirs `"use …"`.
    pub fn is_meaningful(&self) -> bool {
        self.raw.as_bytes().starts_with(b"use ")
    }
}

impl Stmt {
    pub fn is_empty(&self) -> bool {
        matches!(self.kind, StmtKind::Empty)
    }

    pub fn is_function(&self) -> bool {
        matches!(self.kind, StmtKind::Function(_))
    }

    pub fn is_jump(&self) -> bool {
        matches!(self.kind, StmtKind::Return(_) | StmtKind::Throw(_) | StmtKind::Break(_) | StmtKind::Continue(_))
    }

    /// Declares something that belongs to the block around it.
    pub fn is_lexical(&self) -> bool {
        match &self.kind {
            StmtKind::Var(var) => var.kind != VarKind::Var,
            StmtKind::Function(_) | StmtKind::Class(_) | StmtKind::Module(_) => true,
            StmtKind::Labeled(labeled) => labeled.body.is_lexical(),
            _ => false,
        }
    }

    /// Calls `found` for each name that it declares for the block around it.
    pub fn each_lexical_name(&self, found: &mut impl FnMut(Ident)) {
        match &self.kind {
            StmtKind::Var(var) if var.kind != VarKind::Var => var.each_name(found),
            StmtKind::Function(function) => function.name.into_iter().for_each(found),
            StmtKind::Class(class) => class.name.into_iter().for_each(found),
            _ => {}
        }
    }

    /// A block's statements, or else the statement alone.
    pub fn as_list(&self) -> &[Stmt] {
        match &self.kind {
            StmtKind::Block(block) => &block.body,
            StmtKind::Empty => &[],
            _ => std::slice::from_ref(self),
        }
    }
}

impl Switch {
    /// `switch (a) { case a = b: }`, or the same with `++` or `--`.
    pub fn is_changed_by_case(&self) -> bool {
        let Some(id) = self.value.ident() else { return false };
        let changes = |part: &Expr| match &part.kind {
            ExprKind::Assign(assign) => assign.target.ident().is_some_and(|name| name.id == id),
            ExprKind::Update(update) => update.target.ident().is_some_and(|name| name.id == id),
            _ => false,
        };
        self.cases.iter().filter_map(|case| case.test.as_ref()).any(|test| match &test.kind {
            ExprKind::Sequence(sequence) => sequence.exprs.iter().any(changes),
            _ => changes(test),
        })
    }
}
