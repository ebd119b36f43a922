//! The names that a program's strings hold, or could be joined into.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::ast::*;
use crate::parse::is_identifier_part;

/// What a string tells about the names that code may come up with.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum Spelling {
    /// A word in a string. A template that is compiled at run time names methods that way.
    Word(Text),
    /// A whole string in lower case, without `-` and `_`. Frameworks turn `on-click` into `onClick`.
    Loose(Text),
    /// The start of a name that is being built, as in `"on" + type`.
    Prefix(Text),
    Suffix(Text),
    /// A part with unknown ones on both sides.
    Infix(Text),
}

/// A longer string is no name in another case.
const LONGEST_LOOSE: usize = 64;

fn loose(name: &str) -> Text {
    name.chars().filter(|c| !matches!(c, '-' | '_')).flat_map(char::to_lowercase).collect::<String>().into()
}

/// Calls `found` with what a string spells out.
pub fn each_word(text: &Text, found: &mut impl FnMut(Spelling)) {
    let text = text.to_string_lossy();
    let words = text.split(|c| !is_identifier_part(c)).filter(|word| !word.is_empty());
    words.for_each(|word| found(Spelling::Word(word.into())));
    if text.len() <= LONGEST_LOOSE && text.chars().all(|c| c == '-' || is_identifier_part(c)) {
        found(Spelling::Loose(loose(&text)));
    }
}

/// Calls `found` with what some parts could make when they are joined. A part is None if its text is not known.
pub fn each_affix(parts: &[Option<&Text>], found: &mut impl FnMut(Spelling)) {
    let mut run = String::new();
    let mut follows_unknown = false;
    for index in 0..=parts.len() {
        if let Some(Some(text)) = parts.get(index) {
            run += &text.to_string_lossy();
            continue;
        }
        let precedes_unknown = index < parts.len();
        // A sentence builds no name. A path such as `"handlers.on" + type` may.
        if run.chars().all(|c| c == '.' || is_identifier_part(c)) {
            let (first, last) = (run.split('.').next().unwrap_or(""), run.rsplit('.').next().unwrap_or(""));
            let is_in_the_middle = follows_unknown && precedes_unknown && first.len() == run.len();
            if precedes_unknown && !last.is_empty() && !is_in_the_middle {
                found(Spelling::Prefix(last.into()));
            }
            if follows_unknown && !first.is_empty() && !is_in_the_middle {
                found(Spelling::Suffix(first.into()));
            }
            if is_in_the_middle && !run.is_empty() {
                found(Spelling::Infix(run.as_str().into()));
            }
            if !follows_unknown && !precedes_unknown {
                each_word(&run.as_str().into(), found);
            }
        }
        (run, follows_unknown) = (String::new(), true);
    }
}

impl Spelling {
    pub fn could_make(&self, name: &str) -> bool {
        match self {
            Self::Word(word) => word == name,
            Self::Loose(text) => *text == loose(name),
            Self::Prefix(text) => name.as_bytes().starts_with(text.as_bytes()),
            Self::Suffix(text) => name.as_bytes().ends_with(text.as_bytes()),
            Self::Infix(text) => {
                let inner = name.as_bytes().get(1..name.len().saturating_sub(1)).unwrap_or_default();
                inner.windows(text.len()).any(|window| window == text.as_bytes())
            }
        }
    }
}

/// A set of names in which to look up those that a spelling could make.
pub struct Names {
    all: FxHashSet<Text>,
    by_loose_form: FxHashMap<Text, Vec<Text>>,
    by_start: Vec<Text>,
    by_end: Vec<Text>,
}

impl Names {
    pub fn new<'a>(names: impl Iterator<Item = &'a Text>) -> Self {
        let all: FxHashSet<Text> = names.cloned().collect();
        let mut by_start: Vec<Text> = all.iter().cloned().collect();
        by_start.sort_unstable_by(|a, b| a.as_bytes().cmp(b.as_bytes()));
        let mut by_end = by_start.clone();
        by_end.sort_unstable_by(|a, b| backwards(a).cmp(backwards(b)));
        let mut by_loose_form: FxHashMap<Text, Vec<Text>> = FxHashMap::default();
        by_start
            .iter()
            .for_each(|name| by_loose_form.entry(loose(&name.to_string_lossy())).or_default().push(name.clone()));
        Self { all, by_loose_form, by_start, by_end }
    }

    pub fn made_by(&self, spelling: &Spelling) -> Vec<Text> {
        let fits = |name: &&Text| name.as_str().is_some_and(|name| spelling.could_make(name));
        let from = match spelling {
            Spelling::Word(word) => return self.all.get(word).into_iter().cloned().collect(),
            Spelling::Loose(text) => return self.by_loose_form.get(text).cloned().unwrap_or_default(),
            Spelling::Infix(_) => return self.by_start.iter().filter(fits).cloned().collect(),
            Spelling::Prefix(text) => {
                &self.by_start[self.by_start.partition_point(|name| name.as_bytes() < text.as_bytes())..]
            }
            Spelling::Suffix(text) => {
                &self.by_end[self.by_end.partition_point(|name| backwards(name).lt(backwards(text)))..]
            }
        };
        from.iter().take_while(fits).cloned().collect()
    }
}

fn backwards(text: &Text) -> impl Iterator<Item = &u8> {
    text.as_bytes().iter().rev()
}

/// The parts of `a + b + c`, of a template, of `a.concat(b, c)` or of `[a, b].join("")`.
pub fn joined_parts<'a>(expr: &'a Expr, known: impl Fn(&'a Expr) -> Option<&'a Text>) -> Option<Vec<Option<&'a Text>>> {
    let mut parts = Vec::new();
    let mut rest = expr;
    loop {
        match &rest.kind {
            ExprKind::Binary(sum) if sum.op == BinaryOp::Add => {
                parts.push(known(&sum.right));
                rest = &sum.left;
            }
            ExprKind::Call(call) => match call.callee.named_member() {
                Some((object, name)) if name == "concat" => {
                    parts.extend(call.args.iter().rev().map(&known));
                    rest = object;
                }
                Some((Expr { kind: ExprKind::Array(array), .. }, name)) if name == "join" => {
                    let separator = call.args.first().and_then(&known);
                    parts.extend(array.items.iter().rev().flat_map(|item| [separator, known(item)]).skip(1));
                    break;
                }
                _ => break parts.push(None),
            },
            ExprKind::Template(template) if template.tag.is_none() => {
                let mut exprs = template.exprs.iter().rev();
                for part in template.parts.iter().rev() {
                    parts.push(Some(&part.cooked));
                    parts.extend(exprs.next().map(&known));
                }
                break;
            }
            _ => break parts.push(known(rest)),
        }
    }
    parts.reverse();
    (parts.len() > 1 && parts.iter().any(Option::is_some)).then_some(parts)
}
