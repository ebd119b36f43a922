//! `reserved_from`: reads declaration files and those that they import by relative path.

use std::path::{Path, PathBuf};

use rustc_hash::FxHashSet;

use crate::mangle::MangleError;
use crate::parse::{DeclaredNames, Source, parse_declarations};
use crate::system::system;

/// `section` is the one of the options that lists the files.
pub fn declared_names(paths: &[PathBuf], section: &'static str) -> Result<FxHashSet<String>, MangleError> {
    let mut names = DeclaredNames::default();
    let mut seen = FxHashSet::default();
    let mut waiting: Vec<PathBuf> = paths.iter().rev().cloned().collect();
    while let Some(path) = waiting.pop() {
        let fault = |reason: String| MangleError::Declarations { section, path: path.display().to_string(), reason };
        // Imports are relative to where a file really is, as they are for TypeScript.
        let real = system().real_path(&path).map_err(fault)?;
        if !seen.insert(real.clone()) {
            continue;
        }
        let text = decode(&system().read(&real).map_err(fault)?);
        let references: Vec<String> = text.lines().filter_map(reference_path).map(str::to_owned).collect();
        parse_declarations(Source::new(String::new(), text), &mut names)
            .map_err(|error| fault(format!("{} (line {}, column {})", error.message, error.line, error.col)))?;
        let imports = std::mem::take(&mut names.imports).into_iter().filter(|import| is_relative(import));
        for import in references.into_iter().chain(imports) {
            let target = real.with_file_name(&import);
            match find_declarations(&target) {
                Some(found) => waiting.push(found),
                None if is_asset(&target) => {}
                None => return Err(fault(format!("no declaration file found for {import:?}"))),
            }
        }
    }
    Ok(names.finish())
}

/// TypeScript reads UTF-16 if a byte order mark says so, and UTF-8 otherwise.
fn decode(bytes: &[u8]) -> String {
    let (unit, body): (fn([u8; 2]) -> u16, _) = match bytes {
        [0xff, 0xfe, body @ ..] => (u16::from_le_bytes, body),
        [0xfe, 0xff, body @ ..] => (u16::from_be_bytes, body),
        _ => return String::from_utf8_lossy(bytes).into_owned(),
    };
    String::from_utf16_lossy(&body.as_chunks().0.iter().map(|&pair| unit(pair)).collect::<Vec<_>>())
}

/// The path in a line such as `/// <reference path="other.d.ts" />`.
fn reference_path(line: &str) -> Option<&str> {
    let comment = line.trim_start_matches('\u{feff}').trim_start().strip_prefix("///")?;
    let attribute = comment.trim_start().strip_prefix("<reference")?.trim_start().strip_prefix("path")?;
    let value = attribute.trim_start().strip_prefix('=')?.trim_start();
    let quote = value.chars().next().filter(|quote| matches!(quote, '"' | '\''))?;
    value[1..].split(quote).next()
}

fn is_relative(import: &str) -> bool {
    matches!(import.split('/').next(), Some("." | ".."))
}

fn find_declarations(target: &Path) -> Option<PathBuf> {
    let whole = target.to_string_lossy();
    let mut candidates = Vec::new();
    if let Some((stem, extension)) = whole.rsplit_once('.') {
        let types = match extension {
            "js" | "jsx" | "ts" | "tsx" => "ts".to_owned(),
            "mjs" | "mts" => "mts".to_owned(),
            "cjs" | "cts" => "cts".to_owned(),
            other => format!("{other}.ts"),
        };
        candidates.push(format!("{}.d.{types}", stem.strip_suffix(".d").unwrap_or(stem)).into());
    }
    candidates.push(format!("{whole}.d.ts").into());
    candidates.extend(package_types(target));
    candidates.push(target.join("index.d.ts"));
    candidates.into_iter().find(|candidate| system().is_file(candidate))
}

/// The file that a folder's package.json names as its types.
fn package_types(folder: &Path) -> Option<PathBuf> {
    let manifest: serde_json::Value =
        serde_json::from_slice(&system().read(&folder.join("package.json")).ok()?).ok()?;
    Some(folder.join(manifest.get("types").or_else(|| manifest.get("typings"))?.as_str()?))
}

/// A style sheet, JSON or the like that is there. It has no types to lose.
fn is_asset(target: &Path) -> bool {
    let is_code = |extension: &str| matches!(extension.trim_start_matches(['m', 'c']), "js" | "jsx" | "ts" | "tsx");
    system().is_file(target) && target.extension().is_some_and(|extension| !is_code(&extension.to_string_lossy()))
}
