//! Functions and arrows, with their parameters and directives.

use std::mem::{replace, take};

use super::expressions::{Head, In};
use super::marks::mark_function;
use super::patterns::{Declaring, is_restricted};
use super::statements::Position;
use super::{Await, Context, Parser, Start};
use crate::ast::*;
use crate::parse::comments::Ending;
use crate::parse::lexer::Kind;

impl Parser<'_> {
    pub(super) fn new_function(&self, kind: FunctionKind, start: Start) -> Box<Function> {
        let mut function = Box::new(Function { kind, pos: start.pos, ..Function::default() });
        mark_function(&mut function, start.annotations);
        function
    }

    /// Runs `read` with what the function's own code may do.
    #[inline]
    pub(super) fn in_function(&mut self, function: &mut Function, read: impl FnOnce(&mut Self, &mut Function)) {
        let is_static_block = function.kind == FunctionKind::StaticBlock;
        let inner = Context {
            is_strict: self.context.is_strict,
            may_return: !is_static_block,
            is_generator: function.is_generator,
            awaits: if function.is_async || is_static_block { Await::Operator } else { Await::Name },
            in_loop: false,
            in_switch: false,
        };
        let (outer, labels) = (replace(&mut self.context, inner), take(&mut self.labels));
        self.nested(|this| read(this, function));
        (self.context, self.labels) = (outer, labels);
    }

    pub(super) fn at_async_function(&mut self) -> bool {
        self.at(Kind::Async) && {
            let next = self.lexer.peek();
            next.kind == Kind::Function && !next.after_line_break
        }
    }

    /// Takes `async function *`, or as much of that as is there.
    fn function_keywords(&mut self) -> Box<Function> {
        let mut function = self.new_function(FunctionKind::Normal, self.start());
        function.is_async = self.eat(Kind::Async);
        self.advance();
        function.is_generator = self.eat(Kind::Star);
        function
    }

    #[inline(never)]
    pub(super) fn function_expression(&mut self) -> Box<Function> {
        let mut function = self.function_keywords();
        self.in_function(&mut function, |this, function| {
            function.name = this.declared_name(false);
            this.parameters_and_body(function);
        });
        function
    }

    #[inline(never)]
    pub(super) fn function_declaration(&mut self, needs_name: bool) -> Box<Function> {
        let mut function = self.function_keywords();
        (function.name, function.is_declaration) = (self.declared_name(needs_name), true);
        self.in_function(&mut function, Self::parameters_and_body);
        function
    }

    /// The name after `function` or `class`.
    pub(super) fn declared_name(&mut self, is_needed: bool) -> Option<Ident> {
        if self.kind().is_name() && !(self.at(Kind::Let) && self.context.is_strict) {
            return Some(self.binding_name(Declaring::Name));
        }
        if is_needed {
            self.unexpected();
        }
        None
    }

    pub(super) fn parameters_and_body(&mut self, function: &mut Function) {
        let was_strict = self.context.is_strict;
        self.parameters(function);
        self.function_body(function);
        if self.context.is_strict && !was_strict {
            self.check_names_as_strict(function);
        }
    }

    fn parameters(&mut self, function: &mut Function) {
        let list = self.offset();
        // Where the list first shows that it is more than plain names.
        let mut unique_from = self.context.is_strict.then_some(list);
        self.expect(Kind::OpenParen);
        let mark = self.lists.params.len();
        while !self.closes(Kind::CloseParen) {
            if self.eat(Kind::Ellipsis) {
                function.rest = Some(self.binding_pattern(Declaring::Element));
                unique_from.get_or_insert(self.offset());
                if !self.at(Kind::CloseParen) {
                    self.unexpected();
                }
            } else {
                let param = self.binding_element();
                if param.default.is_some() {
                    unique_from.get_or_insert(self.offset());
                }
                self.lists.params.push(param);
                self.separator(Kind::CloseParen);
            }
        }
        *function.params = self.lists.params.split_off(mark);
        self.refuse_repeated_parameter(function, list, unique_from);
        self.advance();
    }

    /// As in terser, a name may be repeated in sloppy code unless there is a default or a rest element. The binder copes.
    fn refuse_repeated_parameter(&mut self, function: &Function, list: u32, mut from: Option<u32>) {
        let (mut repeated, mut waiting) = (None, Vec::new());
        let mut params = function.params.iter().map(|param| &param.target).chain(&function.rest);
        while let Some(pattern) = waiting.pop().or_else(|| params.next()) {
            let (elements, rest): (Vec<_>, _) = match pattern {
                Pattern::Ident(name) => {
                    if self.parameter_lists.len() <= name.id.index() {
                        self.parameter_lists.resize(2 * self.bindings.count(), u32::MAX);
                    }
                    if replace(&mut self.parameter_lists[name.id.index()], list) == list {
                        repeated.get_or_insert(*name);
                    }
                    continue;
                }
                Pattern::Expr(_) => continue,
                Pattern::Array(array) => (array.items.iter().flatten().collect(), &array.rest),
                Pattern::Object(object) => (object.props.iter().map(|(_, element)| element).collect(), &object.rest),
            };
            if rest.is_some() || elements.iter().any(|element| element.default.is_some()) {
                from.get_or_insert(list);
            }
            waiting.extend(elements.into_iter().map(|element| &element.target).chain(rest).rev());
        }
        if let Some((name, from)) = repeated.zip(from) {
            let message = format!("Parameter {} was used already", self.bindings[name.id].name);
            let offset = self.offset_of(name.pos);
            if offset >= from { self.fail_at(offset, message) } else { self.fail_behind(offset, message) }
        }
    }

    /// A directive in the body makes the function's name and parameters strict code too.
    #[cold]
    fn check_names_as_strict(&mut self, function: &Function) {
        let params = function.params.iter().filter_map(|param| match param.target {
            Pattern::Ident(name) => Some(name),
            _ => None,
        });
        for name in function.name.into_iter().chain(params) {
            let offset = self.offset_of(name.pos);
            match self.bindings[name.id].name.as_str() {
                "yield" => self.fail_behind(offset, "Unexpected yield identifier inside strict mode"),
                word if is_restricted(name) => self.fail_behind(offset, format!("Unexpected {word} in strict mode")),
                _ => {}
            }
        }
    }

    fn function_body(&mut self, function: &mut Function) {
        let mark = self.open_block();
        if self.at(Kind::String) {
            function.directives = self.directives();
        }
        Block { body: *function.body, end: function.end } = self.close_block(mark);
    }

    /// Takes the statements that are only a string. Like terser, this leaves those with escapes in the list of statements,
    /// unless a directive that means something comes after them.
    pub(super) fn directives(&mut self) -> Vec<Directive> {
        let (mut prologue, mark) = (Vec::new(), self.lists.stmts.len());
        while self.at(Kind::String) {
            let (raw, quote) = self.inside_quotes(&self.lexer.token);
            let stmt = self.statement(Position::InList);
            let is_directive = matches!(stmt.kind, StmtKind::Expr(Expr { kind: ExprKind::String(..), .. }));
            let pos = stmt.pos;
            self.lists.stmts.push(stmt);
            if !is_directive {
                break;
            }
            self.context.is_strict |= raw == "use strict";
            prologue.push(Directive { raw: self.intern(raw), quote, pos });
        }
        let plain = prologue.iter().take_while(|one| !one.raw.as_bytes().contains(&b'\\')).count();
        let needed = prologue.iter().rposition(|one| one.raw == "use strict" || one.raw == "use asm");
        prologue.truncate(plain.max(needed.map_or(0, |at| at + 1)));
        self.lists.stmts.drain(mark..mark + prologue.len());
        prologue
    }

    /// At `async`, where an arrow may start.
    pub(super) fn async_head(&mut self, with_in: In) -> Head {
        let start = self.start();
        let (next, is_before_arrow) = self.lexer.look_ahead(|lexer| {
            (lexer.next_token(), lexer.token.kind.is_name() && lexer.next_token().kind == Kind::Arrow)
        });
        if next.kind == Kind::Function && !next.after_line_break {
            return Head::Operand(self.primary());
        }
        if is_before_arrow && !next.after_line_break {
            self.advance();
            let name = self.binding_name(Declaring::Element);
            return Head::Whole(self.arrow_of_one(name, start, true, with_in));
        }
        let name = self.take_name();
        let callee = Expr::new(ExprKind::Ident(name.id), name.pos);
        match self.kind() {
            Kind::Arrow => Head::Whole(self.arrow_of_one(name, start, false, with_in)),
            Kind::OpenParen if !next.after_line_break => {
                let op_pos = self.pos();
                let args = self.arguments();
                if self.at(Kind::Arrow) {
                    return Head::Whole(self.arrow_of_list(args, next.start, start, true, with_in));
                }
                Head::Operand(
                    self.finish(ExprKind::Call(Box::new(Call { callee, op_pos, args, optional: false })), start),
                )
            }
            _ => Head::Operand(callee),
        }
    }

    /// At the `=>` after a lone name.
    #[inline(never)]
    pub(super) fn arrow_of_one(&mut self, name: Ident, start: Start, is_async: bool, with_in: In) -> Expr {
        let mut function = self.new_function(FunctionKind::Arrow, start);
        *function.params = vec![Element { target: Pattern::Ident(name), default: None }];
        self.arrow(function, is_async, with_in)
    }

    /// At the `=>` after parentheses that start at `offset`.
    #[inline(never)]
    pub(super) fn arrow_of_list(
        &mut self,
        items: Vec<Expr>,
        offset: u32,
        start: Start,
        is_async: bool,
        with_in: In,
    ) -> Expr {
        let mut function = self.new_function(FunctionKind::Arrow, start);
        self.convert_parameters(&mut function, items, offset);
        self.arrow(function, is_async, with_in)
    }

    fn arrow(&mut self, mut function: Box<Function>, is_async: bool, with_in: In) -> Expr {
        if self.lexer.token.after_line_break {
            self.fail("Unexpected newline before arrow (=>)");
        }
        self.expect(Kind::Arrow);
        function.is_async = is_async;
        self.in_function(&mut function, |this, function| {
            if this.at(Kind::OpenBrace) && !this.is_asserted() {
                return this.function_body(function);
            }
            let value = this.assignment(with_in);
            let pos = value.pos;
            *function.body = vec![Stmt::new(StmtKind::Return(Some(value)), pos)];
        });
        let pos = function.pos;
        self.ends(|| Ending::Primary(pos));
        Expr::new(ExprKind::Function(function), pos)
    }
}
