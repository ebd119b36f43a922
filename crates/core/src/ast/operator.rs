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

macro_rules! binary_operators {
    ($($name:ident $text:literal $precedence:literal,)*) => {
        #[derive(Debug, Clone, Copy, PartialEq, Eq)]
        pub enum BinaryOp { $($name,)* }

        impl BinaryOp {
            pub fn as_str(self) -> &'static str {
                match self { $(Self::$name => $text,)* }
            }

            pub fn from_text(text: &str) -> Option<Self> {
                match text { $($text => Some(Self::$name),)* _ => None }
            }

            /// Higher binds tighter.
            pub fn precedence(self) -> u8 {
                match self { $(Self::$name => $precedence,)* }
            }
        }
    };
}

binary_operators! {
    Nullish "??" 1,
    Or "||" 2,
    And "&&" 3,
    BitOr "|" 4,
    BitXor "^" 5,
    BitAnd "&" 6,
    Eq "==" 7,
    NotEq "!=" 7,
    StrictEq "===" 7,
    StrictNotEq "!==" 7,
    Lt "<" 8,
    LtEq "<=" 8,
    Gt ">" 8,
    GtEq ">=" 8,
    In "in" 8,
    Instanceof "instanceof" 8,
    Shl "<<" 9,
    Shr ">>" 9,
    UShr ">>>" 9,
    Add "+" 10,
    Sub "-" 10,
    Mul "*" 11,
    Div "/" 11,
    Rem "%" 11,
    Pow "**" 12,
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
