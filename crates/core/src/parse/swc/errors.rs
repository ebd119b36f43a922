//! swc's errors, sorted into those that terser lets pass and those that it reports, in its words and at its places.

use swc_core::common::Spanned;
use swc_core::ecma::ast::Ident;
use swc_core::ecma::parser::error::{Error, SyntaxError as Kind};

use crate::ast::Pos;
use crate::options::parse::ParseOptions;
use crate::parse::Source;
use crate::parse::comments::skip_gap;

#[derive(Debug)]
pub struct Fault {
    pub message: String,
    pub pos: Pos,
    /// The input is too deep, so another way of reading it will not help.
    pub is_limit: bool,
}

impl Fault {
    pub fn new(message: impl Into<String>, pos: Pos) -> Self {
        Self { message: message.into(), pos, is_limit: false }
    }
}

fn text_from(source: &Source, pos: Pos) -> &str {
    source.text().get(pos.saturating_sub(source.start()) as usize..).unwrap_or("")
}

/// Whether terser accepts the code, and swc's tree for it is whole.
pub(super) fn is_tolerated(error: &Error, source: &Source, options: &ParseOptions) -> bool {
    match error.kind() {
        Kind::ReturnNotAllowed => options.bare_returns,
        // swc carries labels into a class's static block, so the lowering checks them instead.
        Kind::DuplicateLabel(_) => true,
        Kind::DeclNotAllowed => text_from(source, error.span().lo.0).starts_with("function"),
        Kind::InvalidIdentInStrict(name) => !matches!(&**name, "yield" | "let"),
        Kind::ArgumentsInClassField
        | Kind::AsyncConstructor
        | Kind::ConstructorAccessor
        | Kind::DuplicateConstructor
        | Kind::DuplicatedRegExpFlags(_)
        | Kind::GeneratorConstructor
        | Kind::GetterParam
        | Kind::IllegalLanguageModeDirective
        | Kind::ImportMetaInScript
        | Kind::InvalidNewTarget
        | Kind::InvalidSuper
        | Kind::InvalidSuperCall
        | Kind::LabelledFunctionInStrict
        | Kind::LegacyCommentInModule
        | Kind::NullishCoalescingWithLogicalOp
        | Kind::PrivateConstructor
        | Kind::PropertyNamedConstructor
        | Kind::RestPatInSetter
        | Kind::SetterParam
        | Kind::UnknownRegExpFlags
        | Kind::UsingDeclNotAllowed
        | Kind::VarInitializerInForInHead => true,
        _ => false,
    }
}

pub(super) fn describe(error: &Error, source: &Source) -> Fault {
    let (lo, hi) = (error.span().lo.0.max(source.start()), error.span().hi.0);
    let token_after = |pos: Pos| pos + skip_gap(text_from(source, pos)) as u32;
    let end = source.start() + source.text().len() as u32;
    let (message, pos) = match error.kind() {
        Kind::WithLabel { inner, .. } => return describe(inner, source),
        Kind::Eof => return Fault::new(unexpected(source, end), end),
        Kind::Expected(wanted, _) => return Fault::new(expected(source, lo, wanted), lo),
        Kind::Unexpected { expected, .. } if expected.contains("an identifier, [ or {") => ("Name expected", lo),
        Kind::Unexpected { .. }
        | Kind::ExpectedIdent
        | Kind::ExpectedSemi
        | Kind::ExpectedSemiForExprStmt { .. }
        | Kind::TS1003
        | Kind::TS1005
        | Kind::TS1109 => return Fault::new(unexpected(source, lo), lo),
        Kind::UnexpectedChar { c } => return Fault::new(format!("Unexpected character '{c}'"), lo),

        Kind::UnterminatedBlockComment => ("Unterminated multiline comment", unterminated_comment(source)),
        Kind::UnterminatedStrLit => ("Unterminated string constant", lo),
        Kind::UnterminatedTpl => ("Unterminated template", lo),
        Kind::UnterminatedRegExp => ("Unterminated regular expression", lo),
        Kind::ReturnNotAllowed => ("'return' outside of function", lo),
        Kind::EscapeInReservedWord { .. } => ("Escaped characters are not allowed in keywords", lo),
        Kind::TS1107 | Kind::TS1116 => ("Undefined label", hi),
        Kind::DeclNotAllowed => ("A class cannot be the body of a statement", lo),
        Kind::NotSimpleAssign | Kind::InvalidAssignTarget | Kind::TS2406 => ("Invalid assignment", token_after(hi)),
        Kind::WithInStrict | Kind::TS2410 => ("Strict mode may not include a with statement", lo),
        Kind::LegacyOctal | Kind::TS1085 => ("Legacy octal literals are not allowed in strict mode", lo),
        Kind::TS1102 => ("Calling delete on expression not allowed in strict mode", lo),
        Kind::TS1105 => ("Break not inside a loop or switch", hi),
        Kind::TS1115 => ("Continue not inside a loop or switch", hi),
        Kind::ConstDeclarationsRequireInitialization => ("Missing initializer in const declaration", token_after(hi)),
        Kind::LineBreakInThrow => ("Illegal newline after 'throw'", lo),
        Kind::EmptyParenExpr => ("Invalid parenthesized expression", hi),
        Kind::ImportExportInScript => ("Import and export statements may only appear at the top level", lo),
        other => return Fault::new(other.msg(), lo),
    };
    Fault::new(message, pos)
}

/// swc points at the end of the input. The comment is the first opener after the last closer.
fn unterminated_comment(source: &Source) -> Pos {
    let text = source.text();
    let from = text.rfind("*/").map_or(0, |at| at + 2);
    source.start() + text[from..].find("/*").map_or(text.len(), |at| from + at) as u32
}

pub(super) fn unexpected(source: &Source, pos: Pos) -> String {
    let (kind, value) = token_at(text_from(source, pos));
    if kind == "character" {
        format!("Unexpected character '{value}'")
    } else {
        format!("Unexpected token: {kind} ({value})")
    }
}

fn expected(source: &Source, pos: Pos, wanted: &str) -> String {
    let (kind, value) = token_at(text_from(source, pos));
    match token_at(wanted.trim_matches('\'')) {
        (_, "}" | ";") => unexpected(source, pos),
        (wanted_kind, wanted) => format!("Unexpected token {kind} «{value}», expected {wanted_kind} «{wanted}»"),
    }
}

/// terser's name for the kind of the first token in `text`, and its value.
fn token_at(text: &str) -> (&'static str, &str) {
    const KEYWORDS: &str = "break case catch class const continue debugger default do else export extends finally for \
        function if let return switch throw try var while with";
    let run = |is_part: fn(char) -> bool| &text[..text.find(|c| !is_part(c)).unwrap_or(text.len())];
    let mut chars = text.chars();
    match (chars.next(), chars.next()) {
        (None, _) => ("eof", "undefined"),
        (Some('0'..='9'), _) | (Some('.'), Some('0'..='9')) => ("num", run(|c| c.is_ascii_alphanumeric() || c == '.')),
        (Some(quote @ ('"' | '\'')), _) => ("string", text[1..].split([quote, '\n']).next().unwrap_or("")),
        (Some('`'), _) => ("template_head", text[1..].split(['`', '$', '\n']).next().unwrap_or("")),
        (Some('='), Some('>')) => ("arrow", "=>"),
        (Some('.'), _) if text.starts_with("...") => ("expand", "..."),
        (Some('(' | ')' | '[' | ']' | '{' | '}' | ',' | ';' | ':' | '.'), _) => ("punc", &text[..1]),
        (Some(c), _) if Ident::is_valid_start(c) => match run(Ident::is_valid_continue) {
            word @ ("in" | "instanceof" | "typeof" | "new" | "void" | "delete") => ("operator", word),
            word @ ("true" | "false" | "null") => ("atom", word),
            word if KEYWORDS.split(' ').any(|keyword| keyword == word) => ("keyword", word),
            word => ("name", word),
        },
        (Some(c), _) => match run(|c| "+-*/%&|^<>=!?~".contains(c)) {
            "" => ("character", &text[..c.len_utf8()]),
            operators => ("operator", &operators[..operators.len().min(4)]),
        },
    }
}
