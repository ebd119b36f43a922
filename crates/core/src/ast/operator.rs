//! Operators, with their spelling and precedence.

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum UnaryOp {
    Not,
    Minus,
    Plus,
    BitNot,
    Typeof,
    Void,
    Delete,
}

impl UnaryOp {
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Not => "!",
            Self::Minus => "-",
            Self::Plus => "+",
            Self::BitNot => "~",
            Self::Typeof => "typeof",
            Self::Void => "void",
            Self::Delete => "delete",
        }
    }
}

/// How tightly an expression binds, loosest first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Precedence {
    Sequence,
    Assignment,
    Conditional,
    Nullish,
    Or,
    And,
    BitOr,
    BitXor,
    BitAnd,
    Equality,
    Relational,
    Shift,
    Additive,
    Multiplicative,
    Exponent,
    /// A unary operator, and all that binds more tightly.
    Tight,
}

impl Precedence {
    /// What the test of a `?:` needs.
    pub const TEST: Self = Self::Nullish;
}

macro_rules! binary_operators {
    ($($name:ident $text:literal $precedence:ident,)*) => {
        #[derive(Debug, Clone, Copy, PartialEq, Eq)]
        pub enum BinaryOp { $($name,)* }

        impl BinaryOp {
            pub fn as_str(self) -> &'static str {
                match self { $(Self::$name => $text,)* }
            }


            pub fn precedence(self) -> Precedence {
                match self { $(Self::$name => Precedence::$precedence,)* }
            }
        }
    };
}

binary_operators! {
    Nullish "??" Nullish,
    Or "||" Or,
    And "&&" And,
    BitOr "|" BitOr,
    BitXor "^" BitXor,
    BitAnd "&" BitAnd,
    Eq "==" Equality,
    NotEq "!=" Equality,
    StrictEq "===" Equality,
    StrictNotEq "!==" Equality,
    Lt "<" Relational,
    LtEq "<=" Relational,
    Gt ">" Relational,
    GtEq ">=" Relational,
    In "in" Relational,
    Instanceof "instanceof" Relational,
    Shl "<<" Shift,
    Shr ">>" Shift,
    UShr ">>>" Shift,
    Add "+" Additive,
    Sub "-" Additive,
    Mul "*" Multiplicative,
    Div "/" Multiplicative,
    Rem "%" Multiplicative,
    Pow "**" Exponent,
}

impl BinaryOp {
    /// The right side may not run.
    pub fn is_logical(self) -> bool {
        matches!(self, Self::And | Self::Or | Self::Nullish)
    }

    pub fn is_equality(self) -> bool {
        matches!(self, Self::Eq | Self::NotEq | Self::StrictEq | Self::StrictNotEq)
    }

    /// `==` for `===`, and `!=` for `!==`.
    pub fn loosened(self) -> Self {
        match self {
            Self::StrictEq => Self::Eq,
            Self::StrictNotEq => Self::NotEq,
            other => other,
        }
    }

    pub fn is_relational(self) -> bool {
        matches!(self, Self::Lt | Self::LtEq | Self::Gt | Self::GtEq)
    }
}

/// None for `=`; otherwise the operator that stands before the `=`.
pub type AssignOp = Option<BinaryOp>;
