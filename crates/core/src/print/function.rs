//! Functions and classes.

use super::mappings::MarkName;
use super::parens::{Role, Slot};
use super::shape::{concise_body, leftmost, printed_body};
use super::text::is_reserved;
use super::writer::Printer;
use crate::ast::*;
use crate::options::Bugs;
use crate::print::stmt::PrologueOf;

/// The parameter of an arrow that is printed without parentheses.
pub(super) fn bare_parameter(function: &Function) -> Option<&Ident> {
    match (&function.params[..], &function.rest, function.kind) {
        ([Element { target: Pattern::Ident(name), default: None }], None, FunctionKind::Arrow) => Some(name),
        _ => None,
    }
}

impl Printer<'_> {
    #[inline(never)]
    pub fn function(&mut self, function: &Function) {
        if self.is_probe {
            return;
        }
        // Node names a frame by the mapping of its function's first token.
        self.mark_name(function.pos, MarkName::at(function.name_pos));
        if function.is_async {
            self.keyword("async");
        }
        if function.kind == FunctionKind::Arrow {
            return self.spelled_for(function, |this| this.arrow(function));
        }
        self.word("function");
        if function.is_generator {
            self.punct(b'*');
        }
        if let Some(name) = &function.name {
            self.space();
            self.ident(name);
        } else {
            self.mark_name(function.name_pos, MarkName::IN_SOURCE);
        }
        self.signature_and_body(
            function,
            if function.name.is_none() { MarkName::at(function.name_pos) } else { MarkName::NONE },
        );
    }

    fn arrow(&mut self, function: &Function) {
        match bare_parameter(function) {
            Some(name) if !self.breaks_line_around(&name.pos) => self.ident(name),
            _ => self.params(function),
        }
        self.space();
        self.mark_name(function.name_pos, MarkName::IN_SOURCE);
        self.puncts("=>");
        self.space();
        let Some((stmt, value)) = concise_body(function) else {
            return self.function_body(function, MarkName::at(function.name_pos));
        };
        self.comments_before(&stmt.pos);
        self.wrapped_if(matches!(leftmost(value).kind, ExprKind::Object(_)), value, Slot::ITEM);
        self.comments_after(&stmt.pos);
    }

    fn params(&mut self, function: &Function) {
        self.punct(b'(');
        self.elements(&function.params, &function.rest, Self::element);
        self.punct(b')');
    }

    /// Sentry takes the name of a function that has none from its `}`, if the token after that has a mapping of its own.
    fn function_body(&mut self, function: &Function, lost_name: MarkName) {
        let body = printed_body(function);
        if body.is_empty() && function.directives.is_empty() {
            self.empty_braces(&function.end);
        } else {
            let outer = (self.keep_numbers, std::mem::take(&mut self.in_fragile_field));
            self.open_block();
            self.prologue(&function.directives, body, PrologueOf::Function);
            self.stmts(body);
            self.close_block_called(function.end, lost_name);
            if lost_name != MarkName::NONE {
                self.mark(function.end);
            }
            (self.keep_numbers, self.in_fragile_field) = outer;
        }
        self.comments_after(&function.end);
    }

    pub fn method(&mut self, key: &Key, kind: MethodKind, function: &Function) {
        self.mark_name(function.pos, MarkName::at(key.name_pos()));
        match kind {
            MethodKind::Get => self.keyword("get"),
            MethodKind::Set => self.keyword("set"),
            MethodKind::Method => {
                if function.is_async {
                    self.word("async");
                }
                if function.is_generator {
                    self.punct(b'*');
                }
                if function.is_async || function.is_generator {
                    self.space();
                }
            }
        }
        self.key(key);
        if self.is_probe {
            return;
        }
        self.signature_and_body(function, MarkName::NONE);
    }

    /// Prints a marked function's numbers and quotes as the source has them.
    #[inline]
    fn spelled_for(&mut self, function: &Function, print: impl FnOnce(&mut Self)) {
        let outer = (self.keep_numbers, self.is_verbatim, self.splits_left);
        if function.annotations.contains(Annotations::NO_MINIFY) {
            (self.keep_numbers, self.is_verbatim, self.splits_left) = (true, true, 0);
        }
        print(self);
        (self.keep_numbers, self.is_verbatim, self.splits_left) = outer;
    }

    /// The parameters and the body.
    fn signature_and_body(&mut self, function: &Function, lost_name: MarkName) {
        self.spelled_for(function, |this| {
            this.params(function);
            this.space();
            this.function_body(function, lost_name);
        });
    }

    /// A stack calls a constructor by the name of its class.
    fn constructor(&mut self, key: &Key, function: &Function, class_name: MarkName) {
        self.key_called(key, class_name);
        self.signature_and_body(function, class_name);
    }

    #[inline(never)]
    pub fn class(&mut self, class: &Class) {
        if self.is_probe {
            return;
        }
        let name = class.name.map(|name| name.id).or(class.source_name).map_or(MarkName::NONE, MarkName::of);
        self.decorators(&class.decorators);
        self.mark_name(class.pos, name);
        self.keyword("class");
        if let Some(name) = &class.name {
            self.ident(name);
            self.space();
        }
        if let Some(parent) = &class.extends {
            let is_bare = match &parent.kind {
                ExprKind::Function(function) => function.kind != FunctionKind::Arrow,
                other => matches!(other, ExprKind::Ident(_) | ExprKind::Member(_) | ExprKind::Class(_)),
            };
            self.word("extends");
            if is_bare {
                self.space();
                self.expr(parent, Slot::of(Role::Item));
                self.space();
            } else {
                self.in_parens(parent);
            }
        }
        if class.members.is_empty() {
            self.puncts("{}");
        } else {
            self.open_block();
            self.each(&class.members, |member| member.pos, |this, _, member| this.class_member(member, name));
            self.close_block(class.end);
        }
        self.comments_after(&class.end);
    }

    fn decorators(&mut self, decorators: &[Expr]) {
        for decorator in decorators {
            self.punct(b'@');
            if is_bare_decorator(decorator) {
                self.expr(decorator, Slot::ITEM);
            } else {
                self.in_parens(decorator);
            }
            self.space();
        }
    }

    fn class_member(&mut self, member: &ClassMember, class_name: MarkName) {
        // Without its semicolon, a field would take these as an operator.
        if let ClassMemberKind::Method(key, ..) | ClassMemberKind::Field(key, _) = &member.kind
            && is_named(key, &["in", "instanceof"])
        {
            self.flush_semicolon();
        }
        self.indent();
        self.decorators(&member.decorators);
        self.comments_before(&member.pos);
        self.mark(member.pos);
        if member.is_static {
            self.keyword("static");
        }
        if member.is_auto_accessor {
            self.keyword("accessor");
        }
        match &member.kind {
            ClassMemberKind::Method(key, _, function) if !member.is_static && key.is_named("constructor") => {
                self.constructor(key, function, class_name)
            }
            ClassMemberKind::Method(key, kind, function) => self.method(key, *kind, function),
            ClassMemberKind::StaticBlock(function) => {
                self.spelled_for(function, |this| this.function_body(function, MarkName::NONE))
            }
            ClassMemberKind::Field(key, value) => {
                self.key(key);
                if let Some(value) = value {
                    self.punct(b'=');
                    let is_fragile = self.must_avoid(Bugs::FIELD_PARENTHESES);
                    let outer = std::mem::replace(&mut self.in_fragile_field, is_fragile);
                    self.expr(value, Slot::ITEM);
                    self.in_fragile_field = outer;
                }
                self.semicolon();
                if value.is_none()
                    && self.must_avoid(Bugs::MODIFIER_AS_LAST_FIELD)
                    && is_named(key, &["async", "static"])
                {
                    self.flush_semicolon();
                }
                // And these would become a modifier of the next member.
                if !self.options.semicolons && is_named(key, &["get", "set", "static"]) {
                    self.flush_semicolon();
                }
            }
        }
        self.newline();
    }
}

fn is_named(key: &Key, names: &[&str]) -> bool {
    matches!(&key.kind, KeyKind::Name(name, _) if names.iter().any(|one| one.as_bytes() == name.as_bytes()))
}

/// `a.b.c` or `a.b.c(d)`. A property that may be printed in brackets needs parentheses.
fn is_bare_decorator(decorator: &Expr) -> bool {
    let mut link = match &decorator.kind {
        ExprKind::Call(call) => &call.callee,
        _ => decorator,
    };
    while let ExprKind::Member(member) = &link.kind {
        match &member.prop {
            MemberProp::Name(name, _) if name.as_bytes().is_ascii() && !is_reserved(name.as_bytes()) => {}
            MemberProp::Private(..) => {}
            _ => return false,
        }
        link = &member.object;
    }
    matches!(link.kind, ExprKind::Ident(_))
}
