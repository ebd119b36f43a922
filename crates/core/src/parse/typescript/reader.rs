//! Runs swc's parser. It recurses without a bound, so the depth of the input is estimated first.

use swc_core::common::{BytePos, Spanned};
use swc_core::ecma::ast::EsVersion;
use swc_core::ecma::parser::error::{Error, SyntaxError};
use swc_core::ecma::parser::{Lexer as SwcLexer, Parser, StringInput, Syntax, TsSyntax};

use crate::parse::Source;
use crate::parse::grammar::{Fault, MAX_DEPTH, too_deep, unexpected_at};
use crate::parse::lexer::{Kind, Lexer, Words};
use crate::stack;

/// A bracket, keyword or prefix makes swc recurse, and counts as this many links of a chain, which it reads in a loop.
const NESTING_WEIGHT: u32 = 40;

/// More than swc needs to read, visit or free one link.
const STACK_PER_LINK: usize = 480;

/// Runs `read` on a stack that is large enough for the source's tree, which must not outlive it.
pub fn with_parser<T>(
    source: &Source,
    syntax: TsSyntax,
    read: impl FnOnce(&mut Parser<SwcLexer>) -> Result<T, Fault>,
) -> Result<T, Fault> {
    let needed = (1 << 20) + estimate_depth(source)? as usize * STACK_PER_LINK;
    let outcome = stack::maybe_grow(needed, needed, || {
        let whole = source.text();
        let text = whole.strip_prefix('\u{feff}').unwrap_or(whole);
        let end = source.start() + whole.len() as u32;
        let input = StringInput::new(text, BytePos(end - text.len() as u32), BytePos(end));
        read(&mut Parser::new_from(SwcLexer::new(Syntax::Typescript(syntax), EsVersion::latest(), input, None)))
    });
    // swc keeps every word that it has read in a store of this thread's.
    hstr::drop_global_atom_store();
    outcome
}

/// In terser's words where it has some.
pub fn describe(error: &Error, source: &Source) -> Fault {
    use SyntaxError::*;
    let pos = error.span().lo.0.max(source.start());
    let end = source.start() + source.text().len() as u32;
    match error.kind() {
        WithLabel { inner, .. } => describe(inner, source),
        Eof => Fault::new(unexpected_at(source, end), end),
        Expected(..)
        | Unexpected { .. }
        | ExpectedIdent
        | ExpectedSemi
        | ExpectedSemiForExprStmt { .. }
        | TS1003
        | TS1005
        | TS1109 => Fault::new(unexpected_at(source, pos), pos),
        other => Fault::new(other.msg(), pos),
    }
}

/// What has been counted within one pair of brackets.
#[derive(Clone, Copy, Default)]
struct Level {
    /// The depth at the opening bracket.
    base: u32,
    /// The depth at the current token, and the greatest so far.
    depth: u32,
    peak: u32,
    /// How many `<` are open. A comma between them ends nothing.
    angles: u32,
}

/// An upper bound on the depth of swc's tree, in links: every operator and keyword counts until its statement or list
/// item has ended.
fn estimate_depth(source: &Source) -> Result<u32, Fault> {
    use Kind::*;
    /// Words that need an operand after them, or before.
    const OPERATORS: [&str; 8] = ["keyof", "readonly", "unique", "infer", "as", "satisfies", "is", "abstract"];
    let (text, mut words) = (source.text(), Words::for_source(source.text().len()));
    let mut lexer = Lexer::new(text, source.start(), &mut words, false);
    lexer.shebang();
    let (mut level, mut outer, mut peak) = (Level::default(), Vec::new(), 0);
    let (mut previous, mut after_operand) = (Semicolon, false);
    for skimmed in lexer.skim() {
        let (kind, spelling) =
            (skimmed.token.kind, text.get(skimmed.token.start as usize..skimmed.token.end as usize).unwrap_or(""));
        let is_operator = kind.is_binary_operator() || OPERATORS.contains(&spelling);
        let starts_statement = match previous {
            Semicolon => true,
            CloseBrace => kind.is_word() && !is_operator,
            _ => after_operand && skimmed.token.after_line_break && kind.is_word() && !is_operator,
        };
        if starts_statement && !matches!(kind, Else | Extends) || kind == Comma && level.angles == 0 {
            (level.depth, level.angles) = (level.base, 0);
        }
        if skimmed.depth > outer.len() {
            outer.push(level);
            level = Level { base: level.depth + NESTING_WEIGHT, depth: level.depth, peak: 0, angles: 0 };
        } else if skimmed.depth < outer.len() {
            // Later links push all that was in the brackets down.
            let inside = std::mem::replace(&mut level, outer.pop().unwrap_or_default());
            level.depth = level.depth.max(inside.peak - NESTING_WEIGHT);
        }
        level.depth += match (kind, spelling) {
            (_, "<" | "<<") => {
                level.angles += spelling.len() as u32;
                NESTING_WEIGHT
            }
            (_, ">" | ">>" | ">>>") => {
                level.angles = level.angles.saturating_sub(spelling.len() as u32);
                1
            }
            (Comma | Semicolon, _) => 0,
            (CloseParen | CloseBracket | CloseBrace | Dot | QuestionDot, _) => 1,
            (Backtick, _) if skimmed.ends_operand => 1,
            (_, "**") => NESTING_WEIGHT,
            _ if is_operator && after_operand => 1,
            _ if skimmed.ends_operand && !is_operator => u32::from(kind == Bang),
            _ => NESTING_WEIGHT,
        };
        level.peak = level.peak.max(level.depth);
        peak = peak.max(level.depth);
        if peak > MAX_DEPTH {
            let message = too_deep(MAX_DEPTH / NESTING_WEIGHT, "levels in TypeScript");
            return Err(Fault::new(message, source.start() + skimmed.token.start));
        }
        (previous, after_operand) = (kind, skimmed.ends_operand && !is_operator);
    }
    Ok(peak)
}
