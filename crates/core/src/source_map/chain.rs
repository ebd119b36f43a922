//! Makes a map point at the sources of an input map.

use std::hash::Hash;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{InputMap, Mappings, NO_NAME, NO_SOURCE, Segment, SourceMap};

/// The maps of the files that a program was read from.
#[derive(Debug)]
pub enum InputMaps {
    Shared(InputMap),
    /// A file with none stays a source itself.
    ByFile(Vec<Option<InputMap>>),
}

#[derive(Clone, Copy)]
struct Origin<'a> {
    url: Option<&'a str>,
    content: Option<&'a str>,
    ignored: bool,
}

impl<'a> SourceMap<'a> {
    /// `inputs` describe the texts that this map points at. Only the sources and names that are used remain.
    pub fn through(self, inputs: &'a InputMaps) -> Self {
        let (origins, by_file) = self.origins(inputs);
        let first_alike = first_alike(&origins);
        let (mut sources, mut names, mut words) = (Numbering::default(), Numbering::default(), Words::default());
        let mut segments: Vec<Segment> = Vec::with_capacity(self.mappings.segments.len());
        for own in &self.mappings.segments {
            let own_name = self.mappings.names.get(own.name as usize).map(String::as_str);
            let traced = by_file.get(own.source as usize).and_then(|&(first, input)| {
                let Some(input) = input else { return Some((first, own, own_name)) };
                let (found, is_exact) = input.origin_of(own)?;
                let at = first + found.source as usize;
                let theirs = input.names.get(found.name as usize).map(String::as_str).filter(|name| !name.is_empty());
                // The name of an earlier token is not this one's, and a constructor goes by that of its class.
                let name = theirs
                    .filter(|name| is_exact && *name != "constructor")
                    .or_else(|| own_name.filter(|name| words.may_have(at, origins[at].content, name)))
                    .or(theirs);
                Some((at, found, name))
            });
            let mut next = Segment { source: NO_SOURCE, source_line: 0, source_column: 0, name: NO_NAME, ..*own };
            if let Some((at, found, name)) = traced {
                next.source = sources.number(first_alike[at]);
                (next.source_line, next.source_column) = (found.source_line, found.source_column);
                next.name = name.map_or(NO_NAME, |name| names.number(name));
            }
            let says_nothing_new = match segments.last() {
                Some(last) if last.line == next.line => Segment { column: next.column, ..*last } == next,
                _ => next.source == NO_SOURCE,
            };
            if !says_nothing_new {
                segments.push(next);
            }
        }

        let used = || sources.items.iter().map(|&at| origins[at]);
        let has_content = self.sources_content.is_some() && used().any(|source| source.content.is_some());
        Self {
            sources: used().map(|source| source.url).collect(),
            sources_content: has_content.then(|| used().map(|source| source.content).collect()),
            ignore_list: (0..).zip(used()).filter(|(_, source)| source.ignored).map(|(number, _)| number).collect(),
            mappings: Mappings { segments, names: names.items.into_iter().map(str::to_owned).collect() },
            file: self.file,
            root: self.root,
        }
    }

    /// Every source that the result could name. For each of this map's own: where its origins start, and its map.
    fn origins(&self, inputs: &'a InputMaps) -> (Vec<Origin<'a>>, Vec<(usize, Option<&'a InputMap>)>) {
        let maps = match inputs {
            InputMaps::Shared(map) => return (map.origins().collect(), vec![(0, Some(map)); self.sources.len()]),
            InputMaps::ByFile(maps) => maps,
        };
        let (mut origins, mut by_file) = (Vec::new(), Vec::new());
        for (file, (&url, map)) in self.sources.iter().zip(maps).enumerate() {
            by_file.push((origins.len(), map.as_ref()));
            let content = self.sources_content.as_ref().and_then(|contents| contents[file]);
            match map {
                Some(map) => origins.extend(map.origins()),
                None => origins.push(Origin { url, content, ignored: false }),
            }
        }
        (origins, by_file)
    }
}

/// Sections and files may repeat a source. One URL can also stand for different texts, and those stay apart.
fn first_alike(origins: &[Origin]) -> Vec<usize> {
    let mut seen = FxHashMap::default();
    let keys = origins.iter().map(|origin| (origin.url, origin.content));
    keys.enumerate().map(|(at, key)| if key == (None, None) { at } else { *seen.entry(key).or_insert(at) }).collect()
}

impl InputMaps {
    /// The source, line and column that a place in the file with this index comes from. All count from 0.
    pub fn origin_of(&self, file: usize, line: u32, column: u32) -> Option<(&str, u32, u32)> {
        let map = match self {
            Self::Shared(map) => map,
            Self::ByFile(maps) => maps.get(file)?.as_ref()?,
        };
        let place = Segment { line: 0, column: 0, source: 0, source_line: line, source_column: column, name: NO_NAME };
        let (found, _) = map.origin_of(&place)?;
        Some((map.sources[found.source as usize].url.as_deref()?, found.source_line, found.source_column))
    }
}

impl InputMap {
    fn origins(&self) -> impl Iterator<Item = Origin<'_>> {
        self.sources.iter().map(|it| Origin {
            url: it.url.as_deref(),
            content: it.content.as_deref(),
            ignored: it.ignored,
        })
    }

    /// The segment that covers the place which `segment` points at, if it has a source, and whether it starts there.
    fn origin_of(&self, segment: &Segment) -> Option<(&Segment, bool)> {
        let place = (segment.source_line, segment.source_column);
        let next = self.segments.partition_point(|other| (other.line, other.column) < place);
        let exact = self.segments.get(next).filter(|other| (other.line, other.column) == place);
        let found = exact.or_else(|| self.segments[..next].last().filter(|other| other.line == place.0))?;
        (found.source != NO_SOURCE).then_some((found, exact.is_some()))
    }
}

/// The words of each source's text, gathered on first use.
#[derive(Default)]
struct Words<'a>(FxHashMap<usize, FxHashSet<&'a str>>);

impl<'a> Words<'a> {
    /// An earlier tool may have made the name up.
    fn may_have(&mut self, source: usize, content: Option<&'a str>, name: &str) -> bool {
        let is_separator = |c: char| !(c.is_alphanumeric() || c == '_' || c == '$');
        content.is_none_or(|text| {
            self.0.entry(source).or_insert_with(|| text.split(is_separator).collect()).contains(name)
        })
    }
}

/// Numbers things in order of first use.
struct Numbering<T> {
    items: Vec<T>,
    numbers: FxHashMap<T, u32>,
}

impl<T> Default for Numbering<T> {
    fn default() -> Self {
        Self { items: Vec::new(), numbers: FxHashMap::default() }
    }
}

impl<T: Copy + Eq + Hash> Numbering<T> {
    fn number(&mut self, item: T) -> u32 {
        *self.numbers.entry(item).or_insert_with(|| {
            self.items.push(item);
            self.items.len() as u32 - 1
        })
    }
}
