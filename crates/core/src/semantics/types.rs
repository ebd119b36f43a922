//! The type of an expression's value.

use super::Oracle;
use crate::ast::*;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Type {
    Unknown,
    Undefined,
    Null,
    Boolean,
    Number,
    String,
    BigInt,
    /// A number or a BigInt.
    Numeric,
    /// An object that cannot be called.
    Object,
    Function,
    /// An object that may be a function.
    Instance,
}

impl Type {
    pub(super) const ALL: [Self; 11] = [
        Self::Unknown,
        Self::Undefined,
        Self::Null,
        Self::Boolean,
        Self::Number,
        Self::String,
        Self::BigInt,
        Self::Numeric,
        Self::Object,
        Self::Function,
        Self::Instance,
    ];

    pub fn is_object(self) -> bool {
        matches!(self, Self::Object | Self::Function | Self::Instance)
    }

    pub fn is_primitive(self) -> bool {
        self != Self::Unknown && !self.is_object()
    }

    pub fn is_nullish(self) -> bool {
        matches!(self, Self::Undefined | Self::Null)
    }

    pub fn is_never_nullish(self) -> bool {
        self != Self::Unknown && !self.is_nullish()
    }

    /// What `typeof` gives.
    pub fn name(self) -> Option<&'static str> {
        Some(match self {
            Self::Undefined => "undefined",
            Self::Null | Self::Object => "object",
            Self::Boolean => "boolean",
            Self::Number => "number",
            Self::String => "string",
            Self::BigInt => "bigint",
            Self::Function => "function",
            Self::Unknown | Self::Numeric | Self::Instance => return None,
        })
    }

    fn converts_to_number(self) -> bool {
        matches!(self, Self::Undefined | Self::Null | Self::Boolean | Self::Number)
    }
}

/// Keeps a question about each link of a long chain from walking the whole chain.
const MAX_DEPTH: u32 = 8;

impl Oracle<'_> {
    pub fn type_of(&self, expr: &Expr) -> Type {
        self.type_within(expr, MAX_DEPTH)
    }

    fn type_within(&self, expr: &Expr, depth: u32) -> Type {
        let inner = |operand| if depth == 0 { Type::Unknown } else { self.type_within(operand, depth - 1) };
        let either = |a, b| {
            let second = inner(b);
            if second != Type::Unknown && inner(a) == second { second } else { Type::Unknown }
        };
        match &expr.kind {
            ExprKind::Ident(id) => self.facts[*id].value_type(),
            ExprKind::Undefined | ExprKind::Unary(UnaryOp::Void, _) => Type::Undefined,
            ExprKind::Null => Type::Null,
            ExprKind::Bool(_) | ExprKind::Unary(UnaryOp::Not | UnaryOp::Delete, _) | ExprKind::PrivateIn(_) => {
                Type::Boolean
            }
            ExprKind::Number(_) | ExprKind::Unary(UnaryOp::Plus, _) => Type::Number,
            ExprKind::BigInt(_) => Type::BigInt,
            ExprKind::String(..) | ExprKind::Unary(UnaryOp::Typeof, _) => Type::String,
            ExprKind::Template(template) if template.tag.is_none() => Type::String,
            ExprKind::RegExp(_) | ExprKind::Array(_) | ExprKind::Object(_) => Type::Object,
            ExprKind::Function(_) | ExprKind::Class(_) => Type::Function,
            ExprKind::New(_) => Type::Instance,
            ExprKind::Unary(_, operand) => match inner(operand) {
                Type::BigInt => Type::BigInt,
                other if other.converts_to_number() => Type::Number,
                _ => Type::Numeric,
            },
            ExprKind::Update(_) => Type::Numeric,
            ExprKind::Sequence(sequence) => sequence.exprs.last().map_or(Type::Unknown, inner),
            ExprKind::Assign(assign) if assign.op.is_none() => inner(&assign.value),
            ExprKind::Conditional(conditional) => either(&conditional.yes, &conditional.no),
            ExprKind::Binary(binary) => match binary.op {
                op if op.is_logical() => either(&binary.left, &binary.right),
                op if op.is_equality() || op.is_relational() => Type::Boolean,
                BinaryOp::In | BinaryOp::Instanceof => Type::Boolean,
                BinaryOp::UShr => Type::Number,
                BinaryOp::Add => match inner(&binary.right) {
                    Type::String => Type::String,
                    right => match inner(&binary.left) {
                        Type::String => Type::String,
                        left if left.converts_to_number() && right.converts_to_number() => Type::Number,
                        _ => Type::Unknown,
                    },
                },
                // Mixing a number with a BigInt throws, so one number is enough.
                _ if inner(&binary.right).converts_to_number() || inner(&binary.left).converts_to_number() => {
                    Type::Number
                }
                _ => Type::Numeric,
            },
            _ => Type::Unknown,
        }
    }
}
