//! Statements and declarations.

use super::{Class, Expr, Function, ModuleItem, Pattern, Pos, Text};

#[derive(Debug, Clone, Default)]
pub struct Stmt {
    pub kind: StmtKind,
    pub pos: Pos,
}

#[derive(Debug, Clone, Default)]
pub enum StmtKind {
    #[default]
    Empty,
    Debugger,
    Expr(Expr),
    Block(Block),
    Var(Var),
    Function(Box<Function>),
    Class(Box<Class>),
    Return(Option<Expr>),
    Throw(Expr),
    Break(Option<Label>),
    Continue(Option<Label>),
    If(Box<If>),
    For(Box<For>),
    ForEach(Box<ForEach>),
    While(Box<While>),
    DoWhile(Box<While>),
    Switch(Box<Switch>),
    Try(Box<Try>),
    Labeled(Box<Labeled>),
    With(Box<With>),
    Module(Box<ModuleItem>),
}

#[derive(Debug, Clone, Default)]
pub struct Block {
    pub body: Vec<Stmt>,
    /// Where the closing brace is.
    pub end: Pos,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum VarKind {
    Var,
    Let,
    Const,
    Using,
    AwaitUsing,
}

#[derive(Debug, Clone)]
pub struct Var {
    pub kind: VarKind,
    pub decls: Vec<Declarator>,
}

#[derive(Debug, Clone)]
pub struct Declarator {
    pub target: Pattern,
    pub init: Option<Expr>,
}

#[derive(Debug, Clone)]
pub struct Label {
    pub name: Text,
    pub pos: Pos,
}

#[derive(Debug, Clone)]
pub struct If {
    pub test: Expr,
    pub yes: Stmt,
    pub no: Option<Stmt>,
}

#[derive(Debug, Clone)]
pub struct For {
    /// Empty, an expression or a declaration.
    pub init: Stmt,
    pub test: Option<Expr>,
    pub update: Option<Expr>,
    pub body: Stmt,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum ForEachKind {
    In,
    Of,
    AwaitOf,
}

#[derive(Debug, Clone)]
pub struct ForEach {
    pub kind: ForEachKind,
    pub head: ForEachHead,
    pub object: Expr,
    pub body: Stmt,
}

#[derive(Debug, Clone)]
pub enum ForEachHead {
    /// One declarator. Only a sloppy `for (var a = 1 in b)` gives it a value.
    Var(Var, Pos),
    Pattern(Pattern),
}

#[derive(Debug, Clone)]
pub struct While {
    pub test: Expr,
    pub body: Stmt,
}

#[derive(Debug, Clone)]
pub struct Switch {
    pub value: Expr,
    pub cases: Vec<Case>,
    /// Where the closing brace is.
    pub end: Pos,
}

#[derive(Debug, Clone)]
pub struct Case {
    /// None for `default`.
    pub test: Option<Expr>,
    pub body: Vec<Stmt>,
    pub pos: Pos,
}

#[derive(Debug, Clone)]
pub struct Try {
    pub block: Block,
    pub catch: Option<Catch>,
    pub finally: Option<Block>,
}

#[derive(Debug, Clone)]
pub struct Catch {
    pub param: Option<Pattern>,
    pub block: Block,
    pub pos: Pos,
}

#[derive(Debug, Clone)]
pub struct Labeled {
    pub label: Label,
    pub body: Stmt,
}

#[derive(Debug, Clone)]
pub struct With {
    pub object: Expr,
    pub body: Stmt,
}

impl Stmt {
    pub fn new(kind: StmtKind, pos: Pos) -> Self {
        Self { kind, pos }
    }

    /// Moves the statement out, leaving an empty one.
    pub fn take(&mut self) -> Self {
        std::mem::take(self)
    }
}
