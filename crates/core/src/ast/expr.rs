//! Expressions and the patterns that they assign to.

use super::{Annotations, AssignOp, BinaryOp, BindingId, Class, Function, Ident, NO_POS, Pos, Quote, Text, UnaryOp};

#[derive(Debug, Clone, Default)]
pub struct Expr {
    pub kind: ExprKind,
    /// Where the first token is, parentheses aside.
    pub pos: Pos,
    /// On calls, `new` and strings.
    pub annotations: Annotations,
}

#[derive(Debug, Clone, Default)]
pub enum ExprKind {
    /// A gap in an array literal, and what [`Expr::take`] leaves behind.
    #[default]
    Hole,
    /// A read. Writes are [`Pattern::Ident`].
    Ident(BindingId),
    This,
    Super,
    NewTarget,
    ImportMeta,
    Null,
    /// Made only by the compressor; printed as `void 0`.
    Undefined,
    Bool(bool),
    /// The parser makes no negative number or NaN, but the compressor does, and the printer spells them out.
    Number(f64),
    /// The literal without its `n` and separators, in the source's radix.
    BigInt(Text),
    String(Text, Quote),
    RegExp(Box<RegExp>),
    Template(Box<Template>),
    Array(Box<Array>),
    Object(Box<Object>),
    /// A function expression or an arrow.
    Function(Box<Function>),
    Class(Box<Class>),
    Unary(UnaryOp, Box<Expr>),
    Update(Box<Update>),
    Binary(Box<Binary>),
    Assign(Box<Assign>),
    Conditional(Box<Conditional>),
    Sequence(Box<Sequence>),
    Member(Box<Member>),
    Call(Box<Call>),
    New(Box<Call>),
    /// The whole of an optional chain: a link with `optional` set skips to here.
    Chain(Box<Expr>),
    /// `import(…)`, `import.source(…)` or `import.defer(…)`.
    Import(Box<ImportCall>),
    /// `#name in object`.
    PrivateIn(Box<PrivateIn>),
    /// Only among arguments and array elements.
    Spread(Box<Expr>),
    Await(Box<Expr>),
    Yield(Option<Box<Expr>>),
    YieldAll(Box<Expr>),
}

#[derive(Debug, Clone)]
pub struct RegExp {
    pub source: Text,
    pub flags: Text,
}

#[derive(Debug, Clone)]
pub struct Template {
    pub tag: Option<Expr>,
    /// One more than there are expressions.
    pub parts: Vec<TemplatePart>,
    pub exprs: Vec<Expr>,
}

#[derive(Debug, Clone)]
pub struct TemplatePart {
    /// The value, which is what an untagged template is printed from. Empty if a tagged one has a bad escape.
    pub cooked: Text,
    /// The source text, which is what a tagged template is printed from. Stale in an untagged one.
    pub raw: Text,
    pub pos: Pos,
}

#[derive(Debug, Clone, Default)]
pub struct Array {
    pub items: Vec<Expr>,
}

#[derive(Debug, Clone, Default)]
pub struct Object {
    pub props: Vec<Prop>,
}

/// A shorthand is stored in full, as a key and an identifier.
#[derive(Debug, Clone)]
pub enum Prop {
    Value(Key, Expr),
    Method(Key, MethodKind, Box<Function>),
    Spread(Expr),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum MethodKind {
    Method,
    Get,
    Set,
}

#[derive(Debug, Clone)]
pub struct Key {
    pub kind: KeyKind,
    pub pos: Pos,
    pub annotations: Annotations,
}

/// The shorthand `{ __proto__ }` defines a property and `{ __proto__: x }` sets the prototype, so the first is
/// stored as [`KeyKind::ProtoShorthand`].
#[derive(Debug, Clone)]
pub enum KeyKind {
    /// An identifier, a string, or a number or BigInt spelled as its string value.
    Name(Text, Quote),
    /// Without the `#`.
    Private(Text),
    Computed(Expr),
    ProtoShorthand,
}

#[derive(Debug, Clone)]
pub struct Update {
    pub increment: bool,
    pub prefix: bool,
    pub target: Pattern,
}

/// Also `&&`, `||` and `??`.
#[derive(Debug, Clone)]
pub struct Binary {
    pub op: BinaryOp,
    /// Where the operator is.
    pub op_pos: Pos,
    pub left: Expr,
    pub right: Expr,
}

#[derive(Debug, Clone)]
pub struct Assign {
    pub op: AssignOp,
    /// Where the operator is.
    pub op_pos: Pos,
    pub target: Pattern,
    pub value: Expr,
}

#[derive(Debug, Clone)]
pub struct Conditional {
    pub test: Expr,
    pub yes: Expr,
    pub no: Expr,
}

/// At least two expressions.
#[derive(Debug, Clone)]
pub struct Sequence {
    pub exprs: Vec<Expr>,
}

#[derive(Debug, Clone)]
pub struct Member {
    pub object: Expr,
    pub prop: MemberProp,
    /// Where the `.`, `?.` or `[` after the object is.
    pub op_pos: Pos,
    pub optional: bool,
}

#[derive(Debug, Clone)]
pub enum MemberProp {
    Name(Text, Pos),
    /// Without the `#`.
    Private(Text, Pos),
    Computed(Expr),
}

#[derive(Debug, Clone)]
pub struct Call {
    pub callee: Expr,
    /// Where the `(` or `?.` after the callee is. Not set for `new`.
    pub op_pos: Pos,
    pub args: Vec<Expr>,
    pub optional: bool,
}

#[derive(Debug, Clone)]
pub struct ImportCall {
    pub phase: super::ImportPhase,
    pub args: Vec<Expr>,
}

#[derive(Debug, Clone)]
pub struct PrivateIn {
    pub name: Text,
    pub object: Expr,
}

/// What a declaration binds or an assignment writes.
#[derive(Debug, Clone)]
pub enum Pattern {
    Ident(Ident),
    /// A member access, or in sloppy code a call, which throws when it is written.
    Expr(Box<Expr>),
    Array(Box<ArrayPattern>),
    Object(Box<ObjectPattern>),
}

/// A pattern with the default that it may have: a parameter, or a part of a larger pattern.
#[derive(Debug, Clone)]
pub struct Element {
    pub target: Pattern,
    pub default: Option<Box<Expr>>,
}

#[derive(Debug, Clone)]
pub struct ArrayPattern {
    pub items: Vec<Option<Element>>,
    pub rest: Option<Pattern>,
    pub pos: Pos,
}

#[derive(Debug, Clone)]
pub struct ObjectPattern {
    pub props: Vec<(Key, Element)>,
    pub rest: Option<Pattern>,
    pub pos: Pos,
}

impl Expr {
    pub fn new(kind: ExprKind, pos: Pos) -> Self {
        Self { kind, pos, annotations: Annotations::empty() }
    }

    /// Moves the expression out, leaving a hole.
    pub fn take(&mut self) -> Self {
        std::mem::take(self)
    }
}

impl From<ExprKind> for Expr {
    fn from(kind: ExprKind) -> Self {
        Self::new(kind, NO_POS)
    }
}
