//! Turns TypeScript into JavaScript by blanking out what only describes types.

use swc_core::common::{BytePos, Span, Spanned};
use swc_core::ecma::ast::*;
use swc_core::ecma::parser::TsSyntax;
use swc_core::ecma::visit::{Visit, VisitWith};

use super::blanks::Blanks;
use super::reader::{describe, with_parser};
use crate::parse::Source;
use crate::parse::grammar::Fault;

const MODIFIERS: [&str; 6] = ["public", "private", "protected", "readonly", "override", "abstract"];

pub struct Erased {
    /// As long as the source.
    pub text: String,
    /// The offsets of what followed a type assertion, as in `<T>{}`, in order.
    pub asserted: Vec<u32>,
}

/// Only faults that stop swc are reported. The JavaScript is for our own parser to judge.
pub fn erase_types(source: &Source, is_expression: bool) -> Result<Erased, Fault> {
    with_parser(source, TsSyntax { decorators: true, no_early_errors: true, ..TsSyntax::default() }, |parser| {
        let mut eraser = Eraser { blanks: Blanks::new(source), asserted: Vec::new(), unsupported: None };
        let outcome = match is_expression {
            true => parser.parse_expr().map(|expr| eraser.visit_expr(&expr)),
            false => parser.parse_program().map(|program| eraser.visit_program(&program)),
        };
        outcome.map_err(|error| describe(&error, source))?;
        eraser.asserted.sort_unstable();
        match eraser.unsupported {
            Some(pos) => Err(Fault::new("invalid or unsupported TypeScript syntax", pos.0)),
            None => Ok(Erased { text: eraser.blanks.into_text(), asserted: eraser.asserted }),
        }
    })
}

struct Eraser<'a> {
    blanks: Blanks<'a>,
    asserted: Vec<u32>,
    /// Where the first thing is that is more than a type.
    unsupported: Option<BytePos>,
}

impl Eraser<'_> {
    fn blank(&mut self, span: Span) {
        self.blanks.blank(span.lo, span.hi);
    }

    fn blank_whole(&mut self, span: Span) {
        self.blanks.blank_whole(span.lo, span.hi);
    }

    /// A list's item, with its comma.
    fn blank_item(&mut self, span: Span) {
        self.blank(span);
        self.blanks.blank_next(span.hi, ",");
    }

    fn refuse(&mut self, span: Span) {
        self.unsupported.get_or_insert(span.lo);
    }

    /// `a as T`, `a!` and their like.
    fn blank_after(&mut self, operand: &Expr, whole: Span) {
        self.visit_expr(operand);
        self.blanks.blank(operand.span_hi(), whole.hi);
    }

    /// `<T>a`.
    fn blank_assertion(&mut self, whole: Span, operand: &Expr) {
        self.blanks.blank(whole.lo, operand.span_lo());
        self.asserted.push(self.blanks.offset(operand.span_lo()) as u32);
        self.visit_expr(operand);
    }

    /// The modifiers before a class member's key, and the `?` or `!` after it.
    fn blank_around_key(&mut self, member: Span, decorators: &[Decorator], key: Span) {
        let start = decorators.last().map_or(member.lo, |last| last.span.hi.max(member.lo));
        self.blanks.blank_words(start, key.lo, &MODIFIERS);
        // A field on the line before must not take this member's `[` or `*` for more of its value.
        if decorators.is_empty() {
            self.blanks.keep_end(member.lo + BytePos(1));
        }
        let _ = self.blanks.blank_next(key.hi, "?").or_else(|| self.blanks.blank_next(key.hi, "!"));
    }
}

/// Whether the declaration makes no value.
fn is_type_only(decl: &Decl) -> bool {
    match decl {
        Decl::Var(var) => var.declare,
        Decl::Fn(function) => function.function.body.is_none(),
        Decl::Class(class) => class.declare,
        Decl::TsEnum(decl) => decl.declare,
        Decl::TsModule(decl) => decl.declare,
        Decl::TsInterface(_) | Decl::TsTypeAlias(_) => true,
        Decl::Using(_) => false,
    }
}

fn is_type_only_member(member: &ClassMember) -> bool {
    match member {
        ClassMember::Constructor(constructor) => constructor.body.is_none(),
        ClassMember::Method(method) => method.function.body.is_none(),
        ClassMember::PrivateMethod(method) => method.function.body.is_none(),
        ClassMember::ClassProp(field) => field.declare || field.is_abstract,
        ClassMember::AutoAccessor(field) => field.is_abstract,
        ClassMember::TsIndexSignature(_) => true,
        ClassMember::PrivateProp(_) | ClassMember::StaticBlock(_) | ClassMember::Empty(_) => false,
    }
}

fn is_type_only_item(item: &ModuleDecl) -> bool {
    match item {
        ModuleDecl::Import(import) => import.type_only,
        ModuleDecl::ExportNamed(export) => export.type_only,
        ModuleDecl::ExportAll(export) => export.type_only,
        ModuleDecl::ExportDecl(export) => is_type_only(&export.decl),
        ModuleDecl::ExportDefaultDecl(export) => match &export.decl {
            DefaultDecl::Fn(function) => function.function.body.is_none(),
            DefaultDecl::TsInterfaceDecl(_) => true,
            DefaultDecl::Class(_) => false,
        },
        _ => false,
    }
}

/// The expression that types were asserted of, without parentheses being stepped into.
fn under_assertions(mut expr: &Expr) -> &Expr {
    while let Expr::TsAs(TsAsExpr { expr: inner, .. }) | Expr::TsSatisfies(TsSatisfiesExpr { expr: inner, .. }) = expr {
        expr = inner;
    }
    expr
}

impl Visit for Eraser<'_> {
    fn visit_module_decl(&mut self, item: &ModuleDecl) {
        match item {
            _ if is_type_only_item(item) => self.blank_whole(item.span()),
            ModuleDecl::TsImportEquals(_) | ModuleDecl::TsExportAssignment(_) | ModuleDecl::TsNamespaceExport(_) => {
                self.refuse(item.span());
            }
            _ => {
                item.visit_children_with(self);
                self.blanks.keep_end(item.span_hi());
            }
        }
    }

    fn visit_import_named_specifier(&mut self, name: &ImportNamedSpecifier) {
        if name.is_type_only {
            self.blank_item(name.span);
        }
    }

    fn visit_export_named_specifier(&mut self, name: &ExportNamedSpecifier) {
        if name.is_type_only {
            self.blank_item(name.span);
        }
    }

    fn visit_stmt(&mut self, stmt: &Stmt) {
        match stmt {
            Stmt::Decl(decl) if is_type_only(decl) => self.blank_whole(stmt.span()),
            _ => {
                stmt.visit_children_with(self);
                self.blanks.keep_end(stmt.span_hi());
            }
        }
    }

    fn visit_ts_enum_decl(&mut self, decl: &TsEnumDecl) {
        self.refuse(decl.span);
    }

    fn visit_ts_module_decl(&mut self, decl: &TsModuleDecl) {
        self.refuse(decl.span);
    }

    fn visit_ts_param_prop(&mut self, param: &TsParamProp) {
        self.refuse(param.span);
    }

    fn visit_var_declarator(&mut self, decl: &VarDeclarator) {
        if let (true, Pat::Ident(name)) = (decl.definite, &decl.name) {
            self.blanks.blank_words(
                decl.span.lo,
                name.type_ann.as_ref().map_or(decl.span.hi, |ann| ann.span.lo),
                &["!"],
            );
        }
        decl.visit_children_with(self);
    }

    fn visit_pat(&mut self, pattern: &Pat) {
        let (optional, annotation) = match pattern {
            Pat::Ident(name) => (name.optional, &name.type_ann),
            Pat::Array(array) => (array.optional, &array.type_ann),
            Pat::Object(object) => (object.optional, &object.type_ann),
            _ => (false, &None),
        };
        if optional && (annotation.is_some() || self.blanks.blank_next(pattern.span_hi(), "?").is_none()) {
            self.blanks.blank_question_mark(
                pattern.span_lo(),
                annotation.as_ref().map_or(pattern.span_hi(), |ann| ann.span.lo),
            );
        }
        pattern.visit_children_with(self);
    }

    fn visit_ts_this_param(&mut self, param: &TsThisParam) {
        self.blank_item(param.span);
    }

    fn visit_class(&mut self, class: &Class) {
        if class.is_abstract {
            let start = class.decorators.last().map_or(class.span.lo, |last| last.span.hi.max(class.span.lo));
            self.blanks.blank_next(start, "abstract");
        }
        if let (Some(first), Some(last)) = (class.implements.first(), class.implements.last()) {
            let parent = class.super_class.as_ref().map(|parent| parent.span_hi());
            self.blanks.blank_words(parent.unwrap_or(class.span.lo), first.span.lo, &["implements"]);
            self.blanks.blank(first.span.lo, last.span.hi);
        }
        class.visit_children_with(self);
    }

    fn visit_class_member(&mut self, member: &ClassMember) {
        let span = member.span();
        match member {
            _ if is_type_only_member(member) => return self.blank_whole(span),
            ClassMember::Constructor(it) => self.blank_around_key(span, &[], it.key.span()),
            ClassMember::Method(it) => self.blank_around_key(span, &it.function.decorators, it.key.span()),
            ClassMember::PrivateMethod(it) => self.blank_around_key(span, &it.function.decorators, it.key.span),
            ClassMember::ClassProp(it) => self.blank_around_key(span, &it.decorators, it.key.span()),
            ClassMember::PrivateProp(it) => self.blank_around_key(span, &it.decorators, it.key.span),
            ClassMember::AutoAccessor(it) => self.blank_around_key(span, &it.decorators, it.key.span()),
            _ => {}
        }
        member.visit_children_with(self);
        self.blanks.keep_end(span.hi);
    }

    fn visit_arrow_expr(&mut self, arrow: &ArrowExpr) {
        arrow.visit_children_with(self);
        // No line break may come after `async` or `return`, or before `=>`.
        if let Some(params) = &arrow.type_params {
            self.blanks.blank(params.span.hi, self.blanks.next_token(params.span.hi));
        }
        if let Some(result) = &arrow.return_type {
            self.blanks.blank_space_before(result.span.lo);
        }
    }

    fn visit_bin_expr(&mut self, binary: &BinExpr) {
        // Without its type, `a + b as T * c` would multiply first.
        if let Expr::Bin(left) = under_assertions(&binary.left)
            && left.op.precedence() < binary.op.precedence()
        {
            self.refuse(binary.span);
        }
        binary.visit_children_with(self);
    }

    fn visit_ts_type_assertion(&mut self, assertion: &TsTypeAssertion) {
        self.blank_assertion(assertion.span, &assertion.expr);
    }

    fn visit_ts_const_assertion(&mut self, assertion: &TsConstAssertion) {
        match assertion.span.lo < assertion.expr.span_lo() {
            true => self.blank_assertion(assertion.span, &assertion.expr),
            false => self.blank_after(&assertion.expr, assertion.span),
        }
    }

    fn visit_ts_as_expr(&mut self, expr: &TsAsExpr) {
        self.blank_after(&expr.expr, expr.span);
    }

    fn visit_ts_satisfies_expr(&mut self, expr: &TsSatisfiesExpr) {
        self.blank_after(&expr.expr, expr.span);
    }

    fn visit_ts_non_null_expr(&mut self, expr: &TsNonNullExpr) {
        self.blank_after(&expr.expr, expr.span);
    }

    fn visit_ts_type_ann(&mut self, annotation: &TsTypeAnn) {
        self.blank(annotation.span);
    }

    fn visit_ts_type_param_decl(&mut self, params: &TsTypeParamDecl) {
        self.blank(params.span);
    }

    fn visit_ts_type_param_instantiation(&mut self, args: &TsTypeParamInstantiation) {
        self.blank(args.span);
    }
}
