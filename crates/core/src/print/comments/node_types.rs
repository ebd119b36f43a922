//! terser's names for the types of nodes, which a `comments` function can read.

use crate::ast::*;

pub(super) fn stmt_type(stmt: &Stmt) -> &'static str {
    match &stmt.kind {
        StmtKind::Empty => "EmptyStatement",
        StmtKind::Debugger => "Debugger",
        StmtKind::Expr(_) => "SimpleStatement",
        StmtKind::Block(_) => "BlockStatement",
        StmtKind::Var(var) => match var.kind {
            VarKind::Var => "Var",
            VarKind::Let => "Let",
            VarKind::Const => "Const",
            VarKind::Using | VarKind::AwaitUsing => "Using",
        },
        StmtKind::Function(_) => "Defun",
        StmtKind::Class(_) => "DefClass",
        StmtKind::Return(_) => "Return",
        StmtKind::Throw(_) => "Throw",
        StmtKind::Break(_) => "Break",
        StmtKind::Continue(_) => "Continue",
        StmtKind::If(_) => "If",
        StmtKind::For(_) => "For",
        StmtKind::ForEach(inner) if inner.kind == ForEachKind::In => "ForIn",
        StmtKind::ForEach(_) => "ForOf",
        StmtKind::While(_) => "While",
        StmtKind::DoWhile(_) => "Do",
        StmtKind::Switch(_) => "Switch",
        StmtKind::Try(_) => "Try",
        StmtKind::Labeled(_) => "LabeledStatement",
        StmtKind::With(_) => "With",
        StmtKind::Module(item) if matches!(**item, ModuleItem::Import(_)) => "Import",
        StmtKind::Module(_) => "Export",
    }
}

pub(super) fn expr_type(expr: &Expr) -> &'static str {
    match &expr.kind {
        ExprKind::Hole => "Hole",
        ExprKind::Ident(_) => "SymbolRef",
        ExprKind::This => "This",
        ExprKind::Super => "Super",
        ExprKind::NewTarget => "NewTarget",
        ExprKind::ImportMeta => "ImportMeta",
        ExprKind::Null => "Null",
        ExprKind::Bool(true) => "True",
        ExprKind::Bool(false) => "False",
        ExprKind::Number(_) => "Number",
        ExprKind::BigInt(_) => "BigInt",
        ExprKind::String(..) => "String",
        ExprKind::RegExp(_) => "RegExp",
        ExprKind::Template(template) if template.tag.is_some() => "PrefixedTemplateString",
        ExprKind::Template(_) => "TemplateString",
        ExprKind::Array(_) => "Array",
        ExprKind::Object(_) => "Object",
        ExprKind::Function(function) if function.kind == FunctionKind::Arrow => "Arrow",
        ExprKind::Function(_) => "Function",
        ExprKind::Class(_) => "ClassExpression",
        ExprKind::Update(update) if !update.prefix => "UnaryPostfix",
        ExprKind::Unary(..) | ExprKind::Update(_) | ExprKind::Undefined => "UnaryPrefix",
        ExprKind::Binary(_) => "Binary",
        ExprKind::Assign(_) => "Assign",
        ExprKind::Conditional(_) => "Conditional",
        ExprKind::Sequence(_) => "Sequence",
        ExprKind::Member(member) => match member.prop {
            MemberProp::Name(..) => "Dot",
            MemberProp::Private(..) => "DotHash",
            MemberProp::Computed(_) => "Sub",
        },
        ExprKind::Call(_) | ExprKind::Import(_) => "Call",
        ExprKind::New(_) => "New",
        ExprKind::Chain(_) => "Chain",
        ExprKind::PrivateIn(_) => "PrivateIn",
        ExprKind::Spread(_) => "Expansion",
        ExprKind::Await(_) => "Await",
        ExprKind::Yield(_) | ExprKind::YieldAll(_) => "Yield",
    }
}

pub(super) fn method_type(kind: MethodKind) -> &'static str {
    match kind {
        MethodKind::Method => "ConciseMethod",
        MethodKind::Get => "ObjectGetter",
        MethodKind::Set => "ObjectSetter",
    }
}
