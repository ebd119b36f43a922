//! Where an expression needs parentheses: by the grammar, and in the few more places where terser writes them.

use super::number;
use super::shape::{first_child, leftmost};
use super::writer::Printer;
use crate::ast::visit::{Visit, walk};
use crate::ast::*;
use crate::options::Bugs;

/// What an expression is to its parent.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    /// Anything may stand here.
    Any,
    /// Anything but a sequence.
    Item,
    Argument,
    /// Of a parameter or a pattern.
    Default,
    /// After `+=` and the like.
    CompoundValue,
    Test,
    Left(BinaryOp),
    Right(BinaryOp),
    Operand,
    Callee,
    NewCallee,
    Object,
    Tag,
}

/// What the expression is the start of, where some first tokens would be read as something else.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Start {
    Nothing,
    Statement,
    ForHead,
    /// The target of an assignment, which old Safari refuses if it starts with something that can hold an operator.
    Target,
}

#[derive(Clone, Copy)]
pub(super) struct Slot {
    pub role: Role,
    pub start: Start,
}

impl Slot {
    pub const TOP: Self = Self::of(Role::Any);
    pub const ITEM: Self = Self::of(Role::Item);

    pub const fn of(role: Role) -> Self {
        Self { role, start: Start::Nothing }
    }

    /// For the child that a node starts with.
    pub fn first(self, role: Role) -> Self {
        Self { role, start: self.start }
    }
}

impl Role {
    #[inline(always)]
    pub fn is_accessed(self) -> bool {
        matches!(self, Self::Callee | Self::NewCallee | Self::Object | Self::Tag)
    }

    #[inline(always)]
    pub fn wraps_binary(self, op: BinaryOp) -> bool {
        let (parent, is_right) = match self {
            Self::Left(parent) => (parent, false),
            Self::Right(parent) => (parent, true),
            _ => return self == Self::Operand || self.is_accessed(),
        };
        let mixes_nullish = parent == BinaryOp::Nullish && matches!(op, BinaryOp::And | BinaryOp::Or);
        let (outer, inner) = (parent.precedence(), op.precedence());
        outer > inner || mixes_nullish || (outer == inner && (is_right || parent == BinaryOp::Pow))
    }

    #[inline(always)]
    pub fn wraps_unary(self) -> bool {
        self.is_accessed() || self == Self::Left(BinaryOp::Pow)
    }

    #[inline(always)]
    fn wraps_assignment(self) -> bool {
        matches!(self, Self::Test | Self::Left(_) | Self::Right(_) | Self::Operand) || self.is_accessed()
    }
}

impl Printer<'_> {
    #[inline(always)]
    pub fn needs_parens(&self, expr: &Expr, Slot { role, start }: Slot) -> bool {
        match &expr.kind {
            ExprKind::Binary(binary) => role.wraps_binary(binary.op),
            ExprKind::PrivateIn(_) => role.wraps_binary(BinaryOp::In),
            ExprKind::Unary(..) | ExprKind::Undefined => role.wraps_unary(),
            ExprKind::Update(_) | ExprKind::Chain(_) => role.is_accessed(),
            ExprKind::Await(_) => {
                role.wraps_unary()
                    || role == Role::Operand && (self.options.safari10 || self.must_avoid(Bugs::AWAIT_AS_OPERAND))
            }
            ExprKind::Number(value) => number_needs_parens(*value, role),
            ExprKind::Sequence(_) => role != Role::Any,
            ExprKind::Conditional(_) => role.wraps_assignment() || role == Role::Default,
            ExprKind::Assign(assign) => {
                role.wraps_assignment() || role == Role::Default || matches!(assign.target, Pattern::Object(_))
            }
            ExprKind::Yield(_) | ExprKind::YieldAll(_) => role.wraps_assignment() || role == Role::CompoundValue,
            ExprKind::Function(function) => self.function_needs_parens(function, role, start),
            ExprKind::Object(_) => start == Start::Statement,
            ExprKind::Class(_) => matches!(start, Start::Statement | Start::Target),
            ExprKind::Call(_) => role == Role::NewCallee,
            ExprKind::Import(_) => role == Role::NewCallee || start == Start::Target,
            ExprKind::New(new) => new.args.is_empty() && role.is_accessed() && !self.in_fragile_field,
            ExprKind::Member(_) => role == Role::NewCallee && holds_call(expr),
            ExprKind::Template(template) if template.tag.is_some() => role == Role::NewCallee,
            ExprKind::Template(_) => start == Start::Target,
            _ => false,
        }
    }

    /// What the target of an assignment is the start of, given what the assignment is.
    #[inline]
    pub fn start_of_target(&self, target: &Pattern, start: Start) -> Start {
        let Pattern::Expr(target) = target else { return start };
        let holds_operators = match &leftmost(target).kind {
            ExprKind::Class(_) | ExprKind::Function(_) | ExprKind::Import(_) => true,
            ExprKind::Template(template) => !template.exprs.is_empty(),
            _ => false,
        };
        if holds_operators && self.must_avoid(Bugs::BARE_TARGET) { Start::Target } else { start }
    }

    /// In the head of a `for`, an `in` would end the initialiser.
    pub fn holds_in(&self, expr: &Expr) -> bool {
        let wanted = |kind: &ExprKind| match kind {
            ExprKind::Binary(binary) => binary.op == BinaryOp::In,
            other => matches!(other, ExprKind::PrivateIn(_)),
        };
        let mut search =
            Search { wanted, enters_declarations: self.must_avoid(Bugs::IN_WITHIN_LOOP_HEAD), found: false };
        search.expr(expr);
        search.found
    }

    /// A reader takes `@__PURE__` to cover the whole chain of calls that starts after it.
    #[inline(always)]
    pub fn must_bound_annotation(&self, expr: &Expr, place: Slot) -> bool {
        self.is_marked_pure(&expr.pos) && place.role.is_accessed() && !is_inside_optional_chain(expr)
    }

    fn function_needs_parens(&self, function: &Function, role: Role, start: Start) -> bool {
        let options = self.options;
        if role == Role::Argument {
            options.wrap_func_args
        } else if function.kind == FunctionKind::Arrow {
            role.wraps_assignment()
        } else {
            matches!(start, Start::Statement | Start::Target)
                || role == Role::Tag
                || (options.webkit && role == Role::Object)
                || (options.wrap_iife && matches!(role, Role::Callee | Role::NewCallee))
        }
    }
}

/// NaN and the infinities are printed as divisions, since their names may be shadowed.
fn number_needs_parens(value: f64, role: Role) -> bool {
    if !value.is_finite() {
        role.wraps_binary(BinaryOp::Div)
    } else if value.is_sign_negative() {
        role.wraps_unary()
    } else {
        role == Role::Object && number::shortest(value).starts_with('0')
    }
}

/// Parentheses around such a link would change how much its `?.` skips.
fn is_inside_optional_chain(expr: &Expr) -> bool {
    let links = std::iter::successors(Some(expr), |link| first_child(link));
    let mut optional = links.map_while(|link| match &link.kind {
        ExprKind::Member(member) => Some(member.optional),
        ExprKind::Call(call) => Some(call.optional),
        _ => None,
    });
    optional.any(|is_optional| is_optional)
}

/// Looks for an expression, but not in classes, nor in functions other than arrows.
struct Search {
    wanted: fn(&ExprKind) -> bool,
    /// It does look in the functions and classes that an arrow declares.
    enters_declarations: bool,
    found: bool,
}

impl Visit for Search {
    fn expr(&mut self, expr: &Expr) {
        self.found = self.found || (self.wanted)(&expr.kind);
        if !self.found {
            walk::expr(self, expr);
        }
    }

    fn stmt(&mut self, stmt: &Stmt) {
        match &stmt.kind {
            StmtKind::Function(function) if self.enters_declarations => walk::function(self, function),
            StmtKind::Class(class) if self.enters_declarations => {
                walk::class(self, class);
                class.members.iter().for_each(|member| match &member.kind {
                    ClassMemberKind::Method(_, _, function) | ClassMemberKind::StaticBlock(function) => {
                        walk::function(self, function)
                    }
                    ClassMemberKind::Field(..) => {}
                });
            }
            _ => walk::stmt(self, stmt),
        }
    }

    fn function(&mut self, function: &Function) {
        if function.kind == FunctionKind::Arrow {
            walk::function(self, function);
        }
    }

    fn class(&mut self, _: &Class) {}
}

fn holds(expr: &Expr, wanted: fn(&ExprKind) -> bool) -> bool {
    let mut search = Search { wanted, enters_declarations: false, found: false };
    search.expr(expr);
    search.found
}

fn holds_call(expr: &Expr) -> bool {
    holds(expr, |kind| matches!(kind, ExprKind::Call(_) | ExprKind::New(_) | ExprKind::Import(_)))
}

/// V8 refuses the valid `f([1], [a] = b)`: it checks the earlier arguments as if they were part of the pattern.
#[inline]
pub(super) fn trips_v8(earlier: &[Expr], argument: &Expr) -> bool {
    let value = if let ExprKind::Spread(value) = &argument.kind { value } else { argument };
    let is_suspect = |kind: &ExprKind| {
        matches!(kind, ExprKind::Array(_) | ExprKind::Object(_) | ExprKind::Assign(_) | ExprKind::Class(_))
    };
    matches!(&value.kind, ExprKind::Assign(assign) if matches!(assign.target, Pattern::Array(_)))
        && earlier.iter().rev().any(|other| holds(other, is_suspect))
}
