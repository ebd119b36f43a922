//! Tokens.

use crate::ast::{Annotations, BinaryOp};

/// The order matters: the tests below compare with the first and last of a group.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    // Names, with the words that are keywords only in some places.
    Name,
    Async,
    Using,
    Let,
    Await,
    Yield,

    // Reserved words.
    Break,
    Case,
    Catch,
    Class,
    Const,
    Continue,
    Debugger,
    Default,
    Delete,
    Do,
    Else,
    Enum,
    Export,
    Extends,
    False,
    Finally,
    For,
    Function,
    If,
    Import,
    New,
    Null,
    Return,
    Super,
    Switch,
    This,
    Throw,
    True,
    Try,
    Typeof,
    Var,
    Void,
    While,
    With,
    /// A reserved word spelled with an escape, which can only name a property.
    EscapedKeyword,

    // Binary operators.
    In,
    Instanceof,
    Plus,
    Minus,
    Star,
    Slash,
    OtherBinary,

    /// `=`.
    Assign,
    /// `+=` and its like.
    AssignWith,
    Question,
    Arrow,
    Bang,
    Tilde,
    Increment,
    Decrement,
    Ellipsis,
    At,
    OpenBrace,
    Number,
    BigInt,
    String,
    PrivateName,

    // What can follow an operand to make a longer one.
    Dot,
    QuestionDot,
    OpenParen,
    OpenBracket,
    /// The parser has the lexer read the template's parts.
    Backtick,

    // What ends an expression.
    CloseParen,
    CloseBracket,
    CloseBrace,
    Comma,
    Colon,
    Semicolon,
    Eof,
    /// Text that is no token. No rule of the grammar takes it. The lexer keeps the [`Flaw`].
    Invalid,
    /// Stands for all the rest of the input once a fault has been reported.
    Failed,
}

/// Why some text is no token.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Flaw {
    Character,
    UnterminatedComment,
    UnterminatedString,
    Number,
    TrailingSeparator,
    DoubleSeparator,
    FractionalBigInt,
    EscapeInName,
    EscapedNameStart,
    EscapedNamePart,
}

impl Kind {
    /// It can name a variable, at least in some code.
    #[inline]
    pub fn is_name(self) -> bool {
        self <= Self::Yield
    }

    /// It can name a property.
    #[inline]
    pub fn is_word(self) -> bool {
        self <= Self::Instanceof
    }

    #[inline]
    pub fn is_binary_operator(self) -> bool {
        (Self::In..=Self::OtherBinary).contains(&self)
    }

    #[inline]
    pub fn extends_operand(self) -> bool {
        (Self::Dot..=Self::Backtick).contains(&self)
    }

    #[inline]
    pub fn ends_expression(self) -> bool {
        self >= Self::CloseParen
    }

    pub fn starts_key(self) -> bool {
        self.is_word()
            || matches!(self, Self::String | Self::Number | Self::BigInt | Self::OpenBracket | Self::PrivateName)
    }

    /// The kind of a word that is spelled without escapes.
    pub(super) fn of_word(word: &[u8]) -> Self {
        match word {
            b"async" => Self::Async,
            b"await" => Self::Await,
            b"break" => Self::Break,
            b"case" => Self::Case,
            b"catch" => Self::Catch,
            b"class" => Self::Class,
            b"const" => Self::Const,
            b"continue" => Self::Continue,
            b"debugger" => Self::Debugger,
            b"default" => Self::Default,
            b"delete" => Self::Delete,
            b"do" => Self::Do,
            b"else" => Self::Else,
            b"enum" => Self::Enum,
            b"export" => Self::Export,
            b"extends" => Self::Extends,
            b"false" => Self::False,
            b"finally" => Self::Finally,
            b"for" => Self::For,
            b"function" => Self::Function,
            b"if" => Self::If,
            b"import" => Self::Import,
            b"in" => Self::In,
            b"instanceof" => Self::Instanceof,
            b"let" => Self::Let,
            b"new" => Self::New,
            b"null" => Self::Null,
            b"return" => Self::Return,
            b"super" => Self::Super,
            b"switch" => Self::Switch,
            b"this" => Self::This,
            b"throw" => Self::Throw,
            b"true" => Self::True,
            b"try" => Self::Try,
            b"typeof" => Self::Typeof,
            b"using" => Self::Using,
            b"var" => Self::Var,
            b"void" => Self::Void,
            b"while" => Self::While,
            b"with" => Self::With,
            b"yield" => Self::Yield,
            _ => Self::Name,
        }
    }
}

#[derive(Debug, Clone, Copy)]
pub struct Token {
    pub kind: Kind,
    /// Of a binary operator that is no word, or of [`Kind::AssignWith`].
    pub op: BinaryOp,
    pub after_line_break: bool,
    /// Comments stand before it, and no node has taken them as following itself.
    pub after_comments: bool,
    /// Those in the comments before it.
    pub annotations: Annotations,
    /// Offsets into the text.
    pub start: u32,
    pub end: u32,
    /// The number of a word or private name, the value of a short integer, or else [`Self::UNREAD`] if working out the
    /// value takes more than copying the text.
    pub value: u32,
}

impl Token {
    pub const UNREAD: u32 = u32::MAX;

    /// For a token that is a binary operator.
    #[inline]
    pub fn binary_op(&self) -> BinaryOp {
        match self.kind {
            Kind::In => BinaryOp::In,
            Kind::Instanceof => BinaryOp::Instanceof,
            _ => self.op,
        }
    }

    pub fn starts_expression(&self) -> bool {
        use Kind::*;
        self.kind.is_name()
            || matches!(self.kind, Class | Function | Import | New | Super | This | Null | True | False)
            || matches!(self.kind, Delete | Typeof | Void | Plus | Minus | Bang | Tilde | Increment | Decrement)
            || matches!(self.kind, Number | BigInt | String | PrivateName | At)
            || matches!(self.kind, OpenParen | OpenBracket | OpenBrace | Backtick)
            || self.may_start_regexp()
    }

    pub fn may_start_regexp(&self) -> bool {
        matches!(self.kind, Kind::Slash | Kind::AssignWith) && self.op == BinaryOp::Div
    }
}
