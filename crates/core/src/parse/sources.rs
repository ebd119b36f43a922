//! The inputs of one call, and the way from a [`Pos`] back to a place in them.

use std::ops::Range;
use std::sync::OnceLock;

use super::surrogates::StandIns;
use crate::ast::{NO_POS, Pos, Text};

/// One input.
#[derive(Debug, Clone)]
pub struct Source {
    pub name: String,
    text: String,
    pub(super) stand_ins: StandIns,
    /// The offsets of the U+FFFD that stand for bytes which were not text.
    bad_bytes: Vec<u32>,
    start: Pos,
    index: OnceLock<LineIndex>,
}

impl Source {
    /// `name` is what errors and source maps call the input.
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            text: text.into(),
            stand_ins: StandIns::default(),
            bad_bytes: Vec::new(),
            start: NO_POS,
            index: OnceLock::new(),
        }
    }

    /// For text with lone surrogates, which UTF-8 cannot hold.
    pub fn from_utf16(name: String, units: &[u16]) -> Self {
        let (text, stand_ins) = StandIns::encode(units);
        Self { stand_ins, ..Self::new(name, text) }
    }

    /// Notes which of the text's U+FFFD, counted from 0, stand for bytes that were not text.
    pub fn with_bad_bytes(self, indices: &[u32]) -> Self {
        let all = self.text.match_indices('\u{fffd}').map(|(offset, _)| offset as u32);
        let count = indices.last().map_or(0, |&last| last as usize + 1);
        let bad = all.take(count).zip(0..).filter(|(_, index)| indices.binary_search(index).is_ok());
        Self { bad_bytes: bad.map(|(offset, _)| offset).collect(), ..self }
    }

    /// The text, with a private-use character for each lone surrogate.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The position of the first byte.
    pub(crate) fn start(&self) -> Pos {
        self.start
    }

    fn index(&self) -> &LineIndex {
        self.index.get_or_init(|| LineIndex::new(&self.text))
    }
}

/// A place in an input, counted as terser does.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Location {
    /// Which input.
    pub file: u32,
    /// From 1.
    pub line: u32,
    /// From 0, in UTF-16 units.
    pub col: u32,
    /// From the start of the file, in UTF-16 units.
    pub pos: u32,
}

#[derive(Debug, Default)]
pub struct Sources {
    files: Vec<Source>,
}

impl Sources {
    /// Lays an input after the others. None if positions would run out.
    pub fn push(&mut self, mut source: Source) -> Option<&Source> {
        // The gap of one keeps the end of a file apart from the start of the next.
        source.start = self.files.last().map_or(1, |last| last.start + last.text.len() as u32 + 1);
        if source.start as usize + source.text.len() > super::MAX_INPUT_BYTES {
            return None;
        }
        self.files.push(source);
        self.files.last()
    }

    pub fn files(&self) -> &[Source] {
        &self.files
    }

    fn file_at(&self, pos: Pos) -> Option<usize> {
        self.files.partition_point(|file| file.start <= pos).checked_sub(1)
    }

    /// The rest of the file from `pos` on; empty for [`NO_POS`].
    pub fn text_from(&self, pos: Pos) -> &str {
        let file = self.file_at(pos).map(|at| &self.files[at]);
        file.and_then(|file| file.text.get((pos - file.start) as usize..)).unwrap_or("")
    }

    /// A part of the input at `pos` as it was given. None if that input has no lone surrogates.
    pub fn with_lone_surrogates(&self, pos: Pos, part: &str) -> Option<Text> {
        let stand_ins = &self.files[self.file_at(pos)?].stand_ins;
        (!stand_ins.is_empty()).then(|| stand_ins.restore(part.into()))
    }

    /// The positions of the bad bytes in a range within one input.
    pub fn bad_bytes_in(&self, range: Range<Pos>) -> impl Iterator<Item = Pos> {
        let file = self.file_at(range.start).map(|at| &self.files[at]);
        let (start, all) = file.map_or((0, &[][..]), |file| (file.start, &file.bad_bytes));
        let skipped = all.partition_point(|offset| start + offset < range.start);
        all[skipped..].iter().map(move |offset| start + offset).take_while(move |&pos| pos < range.end)
    }

    /// None for [`NO_POS`].
    pub fn locate(&self, pos: Pos) -> Option<Location> {
        self.locator().locate(pos)
    }

    /// For many look-ups that are mostly near each other.
    pub fn locator(&self) -> Locator<'_> {
        Locator { sources: self, file: 0, line: 0, run: AsciiRun::default() }
    }
}

pub struct Locator<'a> {
    sources: &'a Sources,
    file: usize,
    line: usize,
    run: AsciiRun,
}

/// The offsets from the end of one character outside ASCII to just before the end of the next.
#[derive(Default)]
struct AsciiRun {
    offsets: Range<u32>,
    /// By how much bytes outnumber UTF-16 units before it.
    extra: u32,
}

impl Locator<'_> {
    #[inline]
    pub fn locate(&mut self, pos: Pos) -> Option<Location> {
        let mut file = self.sources.files.get(self.file)?;
        if pos < file.start || (pos - file.start) as usize > file.text.len() {
            (self.file, self.line, self.run) = (self.sources.file_at(pos)?, 0, AsciiRun::default());
            file = &self.sources.files[self.file];
        }
        let (index, offset) = (file.index(), pos - file.start);
        self.line = index.line_near(self.line, offset);
        let start = index.lines[self.line];
        if !self.run.offsets.contains(&offset) {
            self.run = index.run_at(offset);
        }
        let units = offset - self.run.extra;
        let start_units =
            start - if self.run.offsets.start <= start { self.run.extra } else { index.run_at(start).extra };
        Some(Location { file: self.file as u32, line: self.line as u32 + 1, col: units - start_units, pos: units })
    }
}

#[derive(Debug, Clone)]
struct LineIndex {
    /// The byte offset of each line.
    lines: Vec<u32>,
    /// For each character outside ASCII: where it ends, and by how much bytes outnumber UTF-16 units up to there.
    wide: Vec<(u32, u32)>,
}

impl LineIndex {
    fn new(text: &str) -> Self {
        let bytes = text.as_bytes();
        let ends = memchr::memchr2_iter(b'\n', b'\r', bytes).filter(|&at| !bytes[at..].starts_with(b"\r\n"));
        let mut lines: Vec<u32> = std::iter::once(0).chain(ends.map(|at| at as u32 + 1)).collect();
        let (mut wide, mut extra) = (Vec::new(), 0);
        const BLOCK: usize = 256;
        for (block, chunk) in bytes.chunks(BLOCK).enumerate().filter(|(_, chunk)| !chunk.is_ascii()) {
            for at in (block * BLOCK..block * BLOCK + chunk.len()).filter(|&at| bytes[at] >= 0xc0) {
                let Some(c) = text[at..].chars().next() else { continue };
                let end = (at + c.len_utf8()) as u32;
                extra += (c.len_utf8() - c.len_utf16()) as u32;
                wide.push((end, extra));
                if matches!(c, '\u{2028}' | '\u{2029}') {
                    lines.push(end);
                }
            }
        }
        lines.sort();
        Self { lines, wide }
    }

    #[inline]
    fn line_near(&self, guess: usize, offset: u32) -> usize {
        if self.lines[guess] <= offset {
            for line in guess..guess + 4 {
                if self.lines.get(line + 1).is_none_or(|&next| offset < next) {
                    return line;
                }
            }
        }
        self.lines.partition_point(|&start| start <= offset) - 1
    }

    fn run_at(&self, offset: u32) -> AsciiRun {
        let before = self.wide.partition_point(|&(end, _)| end <= offset);
        let (start, extra) = before.checked_sub(1).map_or((0, 0), |at| self.wide[at]);
        AsciiRun { offsets: start..self.wide.get(before).map_or(u32::MAX, |&(end, _)| end), extra }
    }
}
