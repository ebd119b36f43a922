//! Feeds swc's parser from the scanner and from swc's lexer. On the way it guards the stack and notes the comments.

use std::cell::{Cell, RefCell};

use swc_core::atoms::Atom;
use swc_core::common::{BytePos, Span};
use swc_core::ecma::ast::EsVersion;
use swc_core::ecma::parser::error::Error;
use swc_core::ecma::parser::input::Tokens;
use swc_core::ecma::parser::unstable::{Token, TokenAndSpan, TokenFlags, TokenValue};
use swc_core::ecma::parser::{Context, Lexer, SyntaxFlags};

use super::body_spotter::BodySpotter;
use super::collector::{Collector, Piece};
use super::nesting::{Nesting, NestingState, stack_pointer};
use super::patches::{Patch, Patches};
use super::scanner::{Scanned, scan, single};
use super::words::Words;
use crate::ast::Pos;
use crate::parse::comments::{Comment, CommentKind, is_line_break, scan_gap};
use crate::parse::prologue::{ends_statement, is_use_strict};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Limit {
    Stack,
    Nesting,
}

/// Starts the name of a label that only cuts an `else if` chain. No identifier can.
pub(super) const CUT_LABEL: char = ' ';

/// What the tokens of one file gave away.
#[derive(Default)]
pub(super) struct Findings {
    pub comments: RefCell<Vec<Comment>>,
    /// Where the input was ended for being too deep.
    pub too_deep: Cell<Option<Pos>>,
    /// The reason was the stack, so a larger one may do.
    pub out_of_stack: Cell<bool>,
    /// Set beforehand, to have [`Patches`] applied.
    pub is_patched: bool,
}

/// Which of the input's tokens the parser gets.
#[derive(Clone, Copy)]
pub(super) enum Part<'a> {
    Whole,
    /// All but the bodies that the collector takes.
    Outline(&'a Collector<'a>),
    /// Those bodies, each behind a made-up `function ()`.
    Pieces(&'a [Piece]),
}

/// What the tokens are watched for.
pub(super) struct Guard {
    /// How much of it swc's recursion may use.
    pub stack: usize,
    /// The depth of the tree must be followed, token by token.
    pub may_be_deep: bool,

    pub html_comments: bool,
}

const PIECE_HEAD: [Token; 3] = [Token::Function, Token::LParen, Token::RParen];

#[derive(Clone, Copy)]
pub(super) struct Cursor {
    /// After the token that ends here, the input may go on somewhere else.
    jump_at: Pos,
    /// Until here, a token from the scanner needs no further look.
    plain_until: Pos,
    /// Where swc's lexer stands. It is behind after a token that the scanner has read.
    lexer_at: Pos,
    /// The parser has asked for a regular expression.
    wants_regexp: bool,
    /// How many steps have been taken through the pieces: one for each made-up token, and one for each body.
    steps: usize,
    bodies: BodySpotter,
    previous: Token,
    end: Pos,
    /// A token that waits behind a made-up one, and whether it is next. If not, a label's colon is.
    held: Option<(TokenAndSpan, bool)>,
    patches: Option<Patches>,
}

#[derive(Clone)]
pub(super) struct GuardedTokens<'a> {
    lexer: Lexer<'a>,
    text: &'a str,
    start: Pos,
    findings: &'a Findings,
    part: Part<'a>,
    cursor: Cursor,
    nesting: Nesting,
    /// Raised to the top once the input is ended, so that one test covers both.
    stack_floor: usize,
    html_comments: bool,
    /// The depth of the tree is followed, token by token.
    may_be_deep: bool,
    /// The scanner may read tokens. Otherwise all come from swc's lexer.
    scans: bool,
    words: Words,
    /// Sloppy code may import and export, so swc must not switch to module rules when it sees that.
    is_module: bool,
}

impl<'a> GuardedTokens<'a> {
    pub fn new(
        lexer: Lexer<'a>,
        text: &'a str,
        findings: &'a Findings,
        part: Part<'a>,
        Guard { stack, may_be_deep, html_comments }: Guard,
    ) -> Self {
        let start = lexer.start_pos().0;
        Self {
            is_module: lexer.ctx().contains(Context::Module),
            scans: !findings.is_patched && !lexer.syntax().typescript(),
            words: Words::default(),
            lexer,
            text,
            start,
            findings,
            part,
            cursor: Cursor {
                jump_at: Pos::MAX,
                plain_until: 0,
                lexer_at: start,
                wants_regexp: false,
                steps: 0,
                bodies: BodySpotter::default(),
                previous: Token::Semi,
                end: start,
                held: None,
                patches: findings.is_patched.then(Patches::default),
            },
            nesting: Nesting::default(),
            stack_floor: stack_pointer().saturating_sub(stack),
            html_comments,
            may_be_deep,
        }
    }

    /// The token after `cursor.end`, if it is one for the scanner.
    #[inline(always)]
    fn scan(&mut self) -> Option<TokenAndSpan> {
        self.scan_from(self.cursor.end, false)
    }

    /// The same, for a token that comments stand before.
    fn scan_past_comments(&mut self) -> Option<TokenAndSpan> {
        let rest = self.text.as_bytes()[(self.cursor.end - self.start) as usize..].trim_ascii_start();
        if !matches!(rest, [b'/', b'/' | b'*', ..]) {
            return None;
        }
        let known = self.findings.comments.borrow().len();
        let from = self.note_comments();
        let comments = self.findings.comments.borrow();
        let is_plain =
            comments[known..].iter().all(|comment| matches!(comment.kind, CommentKind::Line | CommentKind::Block));
        let has_line_break = comments[known..].iter().any(|comment| comment.newline_before || comment.newline_after);
        drop(comments);
        let token = is_plain.then(|| self.scan_from(from, has_line_break)).flatten();
        if token.is_none() {
            self.findings.comments.borrow_mut().truncate(known);
        }
        token
    }

    #[inline(always)]
    fn scan_from(&mut self, from: Pos, follows_line_break: bool) -> Option<TokenAndSpan> {
        let set_value = |value| self.lexer.set_token_value(value);
        let Scanned { token, start, end, had_line_break } =
            scan(self.text, from - self.start, &mut self.words, set_value)?;
        let span = Span { lo: BytePos(self.start + start as u32), hi: BytePos(self.start + end as u32) };
        let token = TokenAndSpan::new(token, span, had_line_break || follows_line_break);
        if cfg!(debug_assertions) {
            self.assert_lexer_agrees(token);
        }
        Some(token)
    }

    #[inline(never)]
    fn plain_token(&mut self) -> TokenAndSpan {
        if self.cursor.previous != Token::Else
            && let Some(token) = self.scan()
        {
            (self.cursor.previous, self.cursor.end) = (token.token, token.span.hi.0);
            return token;
        }
        self.any_token()
    }

    #[inline(never)]
    fn any_token(&mut self) -> TokenAndSpan {
        let scans = self.scans && !self.cursor.wants_regexp;
        let token = if stack_pointer() < self.stack_floor || self.cursor.held.is_some() {
            self.interrupted()
        } else if self.cursor.end == self.cursor.jump_at {
            self.jump()
        } else if scans && let Some(token) = self.scan().or_else(|| self.scan_past_comments()) {
            self.follow(token)
        } else {
            self.lex()
        };
        let is_plain =
            scans && !self.may_be_deep && !matches!(self.part, Part::Outline(_)) && self.cursor.held.is_none();
        self.cursor.plain_until = if is_plain { self.cursor.jump_at } else { 0 };
        token
    }

    fn assert_lexer_agrees(&self, ours: TokenAndSpan) {
        let mut lexer = self.lexer.clone();
        resume_at(&mut lexer, self.cursor.end);
        let theirs = lexer.next_token();
        assert_eq!((ours.span, ours.had_line_break), (theirs.span, theirs.had_line_break));
        let is_typescript_word = ours.token == Token::Ident && theirs.token.is_known_ident();
        assert!(ours.token == theirs.token || is_typescript_word);
        match (lexer.get_token_value(), self.lexer.get_token_value()) {
            (Some(TokenValue::Word(theirs)), Some(TokenValue::Word(ours))) => assert_eq!(ours, theirs),
            (Some(TokenValue::Str(theirs)), Some(TokenValue::Str(ours))) => assert_eq!(ours, theirs),
            (Some(TokenValue::Num(theirs)), Some(TokenValue::Num(ours))) => assert_eq!(ours, theirs),
            (theirs, _) => assert!(theirs.is_none()),
        }
    }

    #[inline(never)]
    fn lex(&mut self) -> TokenAndSpan {
        if self.cursor.lexer_at != self.cursor.end && !self.cursor.wants_regexp {
            resume_at(&mut self.lexer, self.cursor.end);
        }
        let token = self.lexer.next_token();
        self.inspect(token)
    }

    /// For a token from swc's lexer, which may have passed comments.
    fn inspect(&mut self, mut token: TokenAndSpan) -> TokenAndSpan {
        let (from, lo) = ((self.cursor.end - self.start) as usize, (token.span.lo.0 - self.start) as usize);
        let bytes = self.text.as_bytes();
        // swc counts an HTML comment as part of the token after it.
        if matches!(bytes.get(lo..lo + 3), Some(b"<!-" | b"-->")) && token.span.hi.0 - token.span.lo.0 > 2 {
            token = self.html_comment(token);
        } else if lo > from + 1 && bytes[from..lo].contains(&b'/') {
            self.note_comments();
        }
        if self.cursor.patches.is_some() {
            token = self.patch(token);
        }
        self.cursor.lexer_at = token.span.hi.0;
        self.follow(token)
    }

    #[inline(always)]
    fn follow(&mut self, token: TokenAndSpan) -> TokenAndSpan {
        let previous = std::mem::replace(&mut self.cursor.previous, token.token);
        self.cursor.end = token.span.hi.0;
        if self.may_be_deep && !self.nesting.accept(previous, token.token) {
            return self.end_input(Limit::Nesting);
        }
        if matches!(self.part, Part::Outline(_)) && self.cursor.bodies.opens_body(previous, token.token) {
            self.cursor.jump_at = self.cursor.end;
        }
        if token.token == Token::If && previous == Token::Else {
            return self.else_if(token);
        }
        token
    }

    #[inline(never)]
    fn jump(&mut self) -> TokenAndSpan {
        let here = self.cursor.end;
        let target = match self.part {
            Part::Whole => None,
            Part::Outline(collector) => {
                let is_strict = self.lexer.ctx().contains(Context::Strict);
                collector.offer(here - 1, &self.text[(here - self.start) as usize..], is_strict)
            }
            Part::Pieces(pieces) => {
                let (index, step) =
                    (self.cursor.steps / (PIECE_HEAD.len() + 1), self.cursor.steps % (PIECE_HEAD.len() + 1));
                let made_up = |token, at| TokenAndSpan::new(token, Span::new(BytePos(at), BytePos(at)), false);
                let Some(piece) = pieces.get(index) else { return made_up(Token::Eof, here) };
                self.cursor.steps += 1;
                if let Some(token) = PIECE_HEAD.get(step) {
                    return made_up(*token, piece.open);
                }
                self.cursor.jump_at = piece.close + 1;
                Some(piece.open)
            }
        };
        self.cursor.end = target.unwrap_or(here);
        self.lex()
    }

    #[cold]
    fn patch(&mut self, mut token: TokenAndSpan) -> TokenAndSpan {
        // Outside a function, swc lets a line break part `await` from its operand.
        token.had_line_break &= !(self.is_module && self.cursor.patches.is_some_and(|patches| patches.follows_await()));
        let rest = self.text.get((token.span.hi.0 - self.start) as usize..).unwrap_or("");
        match self.cursor.patches.as_mut().map(|patches| patches.patch(token.token, rest)) {
            Some(Patch::Token(other)) => TokenAndSpan { token: other, ..token },
            Some(Patch::Name(name)) => {
                self.lexer.set_token_value(Some(TokenValue::Word(name.into())));
                TokenAndSpan { token: Token::Ident, ..token }
            }
            Some(Patch::Pair(other)) => {
                TokenAndSpan::new(other, token.span.with_hi(self.lexer.next_token().span.hi), token.had_line_break)
            }
            Some(Patch::Split(first, second)) => {
                self.cursor.held = Some((TokenAndSpan::new(second, token.span, false), true));
                TokenAndSpan { token: first, ..token }
            }
            None => token,
        }
    }

    #[inline(never)]
    fn note_comments(&mut self) -> Pos {
        let (end, comments) = (self.cursor.end, &mut *self.findings.comments.borrow_mut());
        let rest = &self.text[(end - self.start) as usize..];
        end + scan_gap(rest, end, end == self.start, self.html_comments, comments) as u32
    }

    #[cold]
    fn html_comment(&mut self, mut token: TokenAndSpan) -> TokenAndSpan {
        let lo = BytePos(self.note_comments());
        if self.html_comments {
            token.span.lo = lo.min(token.span.hi);
            return token;
        }
        let at = (lo.0 - self.start) as usize;
        let (operator, len) = if self.text[at..].starts_with('<') { (Token::Lt, 1) } else { (Token::MinusMinus, 2) };
        resume_at(&mut self.lexer, lo.0 + len);
        let had_line_break = self.text[(self.cursor.end - self.start) as usize..at].contains(is_line_break);
        TokenAndSpan::new(operator, Span::new(lo, lo + BytePos(len)), had_line_break)
    }

    /// Now and then turns `else if` into `else label: if`, which the lowering undoes.
    #[inline(never)]
    fn else_if(&mut self, token: TokenAndSpan) -> TokenAndSpan {
        match self.nesting.else_if() {
            None => self.end_input(Limit::Nesting),
            Some(false) => token,
            Some(true) => {
                self.cursor.held = Some((token, false));
                let name = Atom::from(format!("{CUT_LABEL}{}", token.span.lo.0));
                self.lexer.set_token_value(Some(TokenValue::Word(name)));
                TokenAndSpan { token: Token::Ident, ..token }
            }
        }
    }

    #[cold]
    fn interrupted(&mut self) -> TokenAndSpan {
        match self.cursor.held.take() {
            Some((token, false)) => {
                self.cursor.held = Some((token, true));
                TokenAndSpan::new(Token::Colon, token.span, false)
            }
            Some((token, true)) => token,
            None => self.end_input(Limit::Stack),
        }
    }

    #[cold]
    fn end_input(&mut self, limit: Limit) -> TokenAndSpan {
        if self.findings.too_deep.get().is_none() {
            self.findings.too_deep.set(Some(self.cursor.end));
            self.findings.out_of_stack.set(limit == Limit::Stack);
        }
        self.stack_floor = usize::MAX;
        let end = BytePos(self.cursor.end);
        TokenAndSpan::new(Token::Eof, Span::new(end, end), false)
    }

    fn rescanned(&mut self, token: TokenAndSpan) -> TokenAndSpan {
        (self.cursor.previous, self.cursor.end, self.cursor.lexer_at) = (token.token, token.span.hi.0, token.span.hi.0);
        self.forget_comments_ahead();
        token
    }

    fn forget_comments_ahead(&mut self) {
        let mut comments = self.findings.comments.borrow_mut();
        while comments.pop_if(|comment| comment.pos >= self.cursor.end).is_some() {}
    }
}

/// The one way to move swc's lexer: it resumes a byte after the start of a `>` that it is asked to read again.
fn resume_at(lexer: &mut Lexer, pos: Pos) {
    let last = BytePos(pos - 1);
    lexer.rescan_type_gt(Span::new(last, last));
}

macro_rules! forward {
    ($(fn $name:ident(&self $(, $arg:ident: $type:ty)*) -> $result:ty;)*) => {
        $(#[inline(always)] fn $name(&self $(, $arg: $type)*) -> $result { self.lexer.$name($($arg),*) })*
    };
    ($(fn $name:ident(&mut self $(, $arg:ident: $type:ty)*) $(-> $result:ty)?;)*) => {
        $(#[inline(always)]
        fn $name(&mut self $(, $arg: $type)*) $(-> $result)? { Tokens::$name(&mut self.lexer $(, $arg)*) })*
    };
}

impl<'a> Tokens for GuardedTokens<'a> {
    type Checkpoint = (<Lexer<'a> as Tokens>::Checkpoint, Cursor, NestingState);

    fn checkpoint_save(&self) -> Self::Checkpoint {
        (self.lexer.checkpoint_save(), self.cursor, self.nesting.state)
    }

    fn checkpoint_load(&mut self, (lexer, cursor, nesting): Self::Checkpoint) {
        self.lexer.checkpoint_load(lexer);
        (self.cursor, self.nesting.state) = (cursor, nesting);
        self.forget_comments_ahead();
    }

    #[inline(always)]
    fn set_ctx(&mut self, ctx: Context) {
        if self.is_module || !ctx.contains(Context::Module) {
            self.lexer.set_ctx(ctx);
        }
    }

    fn first_token(&mut self) -> TokenAndSpan {
        if let Part::Pieces(_) = self.part {
            self.cursor.jump_at = self.cursor.end;
            return self.jump();
        }
        let token = self.lexer.first_token();
        self.inspect(token)
    }

    #[inline]
    fn next_token(&mut self) -> TokenAndSpan {
        let Cursor { end, plain_until, .. } = self.cursor;
        if end >= plain_until || stack_pointer() < self.stack_floor {
            return self.any_token();
        }
        let Some(token) = single(self.text, end - self.start) else { return self.plain_token() };
        (self.cursor.previous, self.cursor.end) = (token, end + 1);
        TokenAndSpan::new(token, Span { lo: BytePos(end), hi: BytePos(end + 1) }, false)
    }

    fn set_next_regexp(&mut self, start: Option<BytePos>) {
        (self.cursor.wants_regexp, self.cursor.plain_until) = (start.is_some(), 0);
        self.lexer.set_next_regexp(start);
    }

    fn rescan_type_gt(&mut self, span: Span) -> TokenAndSpan {
        let token = self.lexer.rescan_type_gt(span);
        self.rescanned(token)
    }

    fn rescan_template_token(&mut self, start: BytePos, start_with_back_tick: bool) -> TokenAndSpan {
        let token = self.lexer.rescan_template_token(start, start_with_back_tick);
        if self.may_be_deep && !self.nesting.accept(self.cursor.previous, token.token) {
            self.end_input(Limit::Nesting);
        }
        if let Some(patches) = self.cursor.patches.as_mut().filter(|_| token.token == Token::TemplateMiddle) {
            patches.reopen_template();
        }
        self.rescanned(token)
    }

    /// swc keeps a copy of each literal's source text. Only templates and `"use strict"` need it.
    #[inline]
    fn read_atom(&self, span: Span) -> Atom {
        let before = self.text.as_bytes().get(((span.lo.0 - self.start) as usize).wrapping_sub(1));
        let is_needed = matches!(before, Some(b'`' | b'}')) || (span.hi.0 - span.lo.0) as usize == "'use strict'".len();
        if is_needed { self.lexer.read_atom(span) } else { Atom::default() }
    }

    /// swc reads the first string of a body this way, to see whether the body is strict.
    #[inline]
    fn read_string(&self, span: Span) -> &str {
        let text = self.lexer.read_string(span);
        let is_false_directive = self.cursor.previous == Token::Str
            && is_use_strict(text)
            && !ends_statement(&self.text[(span.hi.0 - self.start) as usize..], self.html_comments);
        if is_false_directive { "" } else { text }
    }

    /// Errors that count only in a module are made at once under `module`, and otherwise never.
    fn add_module_mode_error(&mut self, error: Error) {
        if self.is_module {
            self.lexer.add_error(error);
        }
    }

    forward! {
        fn ctx(&self) -> Context;
        fn syntax(&self) -> SyntaxFlags;
        fn target(&self) -> EsVersion;
        fn start_pos(&self) -> BytePos;
        fn end_pos(&self) -> BytePos;
        fn has_errors(&self) -> bool;
        fn diagnostic_checkpoint_save(&self) -> (usize, usize);
        fn token_flags(&self) -> TokenFlags;
        fn clone_token_value(&self) -> Option<TokenValue>;
        fn get_token_value(&self) -> Option<&TokenValue>;

    }

    forward! {
        fn ctx_mut(&mut self) -> &mut Context;
        fn set_expr_allowed(&mut self, allow: bool);

        fn add_error(&mut self, error: Error);
        fn take_errors(&mut self) -> Vec<Error>;
        fn diagnostic_checkpoint_load(&mut self, checkpoint: (usize, usize));
        fn take_script_module_errors(&mut self) -> Vec<Error>;
        fn update_token_flags(&mut self, update: impl FnOnce(&mut TokenFlags));
        fn take_token_value(&mut self) -> Option<TokenValue>;
        fn set_token_value(&mut self, value: Option<TokenValue>);
        fn scan_jsx_token(&mut self) -> TokenAndSpan;
        fn scan_jsx_open_el_terminal_token(&mut self) -> TokenAndSpan;
        fn rescan_jsx_open_el_terminal_token(&mut self, reset: BytePos) -> TokenAndSpan;
        fn rescan_jsx_token(&mut self, reset: BytePos) -> TokenAndSpan;
        fn scan_jsx_identifier(&mut self, start: BytePos) -> TokenAndSpan;
        fn scan_jsx_attribute_value(&mut self) -> TokenAndSpan;
    }
}
