//! Functions and classes.

use super::{
    Annotations, BindingId, Directive, Element, Expr, Ident, Key, MethodKind, Pattern, Pos, Stmt, Summary, Text,
    Tracked,
};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum FunctionKind {
    #[default]
    Normal,
    /// A concise body is stored as one `return`; the printer leaves out the braces where it can.
    Arrow,
    /// A method, accessor or constructor.
    Method,
    /// A class's `static {}` block.
    StaticBlock,
}

/// The `name` that a function or class expression takes from its place in the source. Set by the binder.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub enum PlaceName {
    /// Nothing can read it, or terser does not keep it either.
    #[default]
    Unseen,
    /// Its place gives it none.
    Empty,
    Key(Text),
    Variable(BindingId),
}

/// Numbers a function, for a stage that keeps a table of its own about each.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct FunctionId(pub u32);

impl FunctionId {
    /// The function that stands for the top level while the program is compressed.
    pub const PROGRAM: Self = Self(0);
}

/// That of a function which has not been bound.
impl Default for FunctionId {
    fn default() -> Self {
        Self(u32::MAX)
    }
}

#[derive(Debug, Clone, Default)]
pub struct Function {
    /// Set by the binder.
    pub id: FunctionId,
    pub kind: FunctionKind,
    /// It is a statement, so its name belongs to the scope around it.
    pub is_declaration: bool,
    pub name: Option<Ident>,
    pub place_name: PlaceName,
    /// Where the source has its name, be that its own, a variable's or a key. Set by the binder.
    pub name_pos: Pos,
    pub params: Tracked<Vec<Element>>,
    pub rest: Option<Pattern>,
    pub directives: Vec<Directive>,
    pub body: Tracked<Vec<Stmt>>,
    pub is_async: bool,
    pub is_generator: bool,
    pub annotations: Annotations,
    pub pos: Pos,
    /// Where the closing brace is.
    pub end: Pos,
    /// Strict by its own directive or by where it stands. Set by the binder.
    pub strict: bool,
    /// Holds a direct `eval`, at any depth. Set by the binder.
    pub has_eval: bool,
    /// Holds a `with` statement, at any depth. Set by the binder.
    pub has_with: bool,
    /// The implicit `arguments` binding, if the function or an arrow in it names it. Set by the binder.
    pub arguments: Option<BindingId>,
    /// The binder sets `has_functions`, and the compressor the rest.
    pub summary: Summary,
}

/// A declaration's name is one binding, inside the class and outside it.
#[derive(Debug, Clone)]
pub struct Class {
    /// They are evaluated outside the scope of the class's name.
    pub decorators: Vec<Expr>,
    pub name: Option<Ident>,
    pub place_name: PlaceName,
    /// The source declares it, or stores it where a class takes a name. Set by the binder.
    pub source_name: Option<BindingId>,
    pub extends: Option<Expr>,
    pub members: Vec<ClassMember>,
    pub pos: Pos,
    /// Where the closing brace is.
    pub end: Pos,
}

#[derive(Debug, Clone)]
pub struct ClassMember {
    pub kind: ClassMemberKind,
    pub decorators: Vec<Expr>,
    pub is_static: bool,
    /// A field with `accessor` before it, which makes a getter and a setter.
    pub is_auto_accessor: bool,
    pub pos: Pos,
}

#[derive(Debug, Clone)]
pub enum ClassMemberKind {
    Method(Key, MethodKind, Box<Function>),
    Field(Key, Option<Expr>),
    StaticBlock(Box<Function>),
}

impl Class {
    /// Its own decorators, and those of its members.
    pub fn all_decorators(&mut self) -> impl Iterator<Item = &mut Expr> {
        self.decorators.iter_mut().chain(self.members.iter_mut().flat_map(|member| &mut member.decorators))
    }
}
