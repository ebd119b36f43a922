//! `mangle.properties`: which property names change, and to what.

mod key_strings;
mod reserved_from;
mod sites;

use std::cmp::Reverse;
use std::sync::LazyLock;

use rustc_hash::{FxHashMap, FxHashSet};

pub use self::reserved_from::declared_names;
use self::sites::{Form, Site, for_each_site};
use super::alphabet::{self, Supply};
use super::{MangleError, NameIndex, NameTable, property_collisions};
use crate::ast::{NO_POS, Pos, Program, Text};
use crate::options::mangle::{KeepQuoted, PropertyOptions};
use crate::options::{CompressOptions, NameFilter};
use crate::scope::Bindings;
use crate::semantics::is_identifier_name;

/// The names of JavaScript's and browsers' own properties. scripts/builtin-names.js writes the list.
static BUILTINS: LazyLock<FxHashSet<&str>> =
    LazyLock::new(|| include_str!("builtin_names.txt").lines().filter(|line| !line.starts_with("# ")).collect());

pub fn is_builtin_property(name: &str) -> bool {
    BUILTINS.contains(name)
}

/// The words that the compressor will look for in the code, or put into it.
pub fn words_in(options: &CompressOptions) -> impl Iterator<Item = &str> {
    let mut texts: Vec<&String> = options.global_defs.iter().flat_map(|(name, value)| [name, value]).collect();
    if let NameFilter::List(callees) = &options.pure_funcs {
        texts.extend(callees);
    }
    texts.into_iter().flat_map(|text| text.split(|c| !crate::parse::is_identifier_part(c)))
}

/// Syntax gives these their meaning, so not even `builtins` lets them change.
const PART_OF_THE_LANGUAGE: [&str; 3] = ["__proto__", "constructor", "prototype"];

pub struct PropertyMangler<'a> {
    options: &'a PropertyOptions,
    reserved: FxHashSet<String>,
    annotated: FxHashSet<Text>,
    has_marked_strings: bool,
    /// Where the source names each property. None if nothing is compressed.
    source_sites: Option<FxHashSet<(Pos, Text)>>,
    /// Names that a string of the source stands for, which no mangling can follow everywhere.
    spelled_out: FxHashSet<Text>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Cached {
    Yes,
    No,
}

/// How the program uses one name.
#[derive(Clone)]
struct Usage {
    name: Text,
    count: u32,
    /// Some site asks for a new name. Those that terser leaves alone only follow the others.
    is_wanted: bool,
    /// Some site keeps the old name whatever becomes of the others.
    lingers: bool,
    /// A plain string of the source reaches it, so the other sites must go on matching that.
    is_spelled_out: bool,
}

impl<'a> PropertyMangler<'a> {
    /// Reads what only the uncompressed program shows: quotes and annotations.
    pub fn new(
        program: &mut Program,
        bindings: &Bindings,
        options: &'a PropertyOptions,
        doubted: FxHashSet<Text>,
    ) -> Result<Self, MangleError> {
        let mut reserved = declared_names(&options.reserved_from, "mangle.properties")?;
        reserved.extend(options.reserved.iter().cloned());
        let mut mangler = Self {
            options,
            reserved,
            annotated: FxHashSet::default(),
            has_marked_strings: false,
            source_sites: None,
            spelled_out: doubted,
        };
        for_each_site(program, bindings, |name, site| {
            mangler.has_marked_strings |= site.form == Form::MarkedString;
            if site.is_annotated {
                mangler.annotated.insert(name.clone());
            }
            // Declarations say nothing of the keys that are data, and those are often quoted.
            if !options.reserved_from.is_empty() && (site.form.is_quoted() || !is_identifier_name(name)) {
                mangler.spelled_out.insert(name.clone());
            }
            match site.form {
                _ if site.is_verbatim => _ = mangler.spelled_out.insert(name.clone()),
                // terser takes a template for a quoted name or for a bare one, depending on how it is compressed.
                Form::Template if options.keep_quoted == KeepQuoted::Strict => {
                    _ = mangler.spelled_out.insert(name.clone())
                }
                _ if options.keep_quoted != KeepQuoted::Everywhere => {}
                Form::Quoted => mangler.reserved.extend(name.as_str().map(str::to_owned)),
                Form::Computed | Form::Template => _ = mangler.spelled_out.insert(name.clone()),
                _ => {}
            }
        });
        Ok(mangler)
    }

    /// Readies it to tell the source's keys from the strings that compression turns into keys.
    pub fn note_source_keys(&mut self, program: &mut Program, bindings: &Bindings) {
        let mut sites = FxHashSet::default();
        for_each_site(program, bindings, |name, site| _ = sites.insert((site.pos, name.clone())));
        self.source_sites = Some(sites);
        self.spelled_out.extend(key_strings::strings_used_as_keys(program));
    }

    /// Whether it matters how each site is written, so that mangling cannot wait for the compressor.
    pub fn needs_source_form(&self) -> bool {
        self.has_marked_strings || self.options.keep_quoted == KeepQuoted::Strict
    }

    /// Reserves the words that the compressor, running later, will look for or put in.
    pub fn spare_names_in(&mut self, compress: &CompressOptions, cache: Option<&NameTable>) {
        let words = words_in(compress);
        self.reserved.extend(words.filter(|word| cache.is_none_or(|it| it.get(word).is_none())).map(str::to_owned));
    }

    pub fn mangle(
        &self,
        program: &mut Program,
        bindings: &Bindings,
        mut cache: Option<&mut NameTable>,
    ) -> Result<(), MangleError> {
        let mut renamed: FxHashMap<Text, Text> = FxHashMap::default();
        let (mut fresh, mut staying, mut unchanged) = (Vec::new(), Vec::new(), Vec::new());
        let usages = self.usages(program, bindings);
        for usage in &usages {
            let Some(name) = usage.name.as_str() else { continue };
            let cached = cache.as_deref().and_then(|cache| cache.get(name));
            let changes = self.changes(name, usage, if cached.is_some() { Cached::Yes } else { Cached::No });
            match cached {
                Some(cached) if changes => _ = renamed.insert(usage.name.clone(), cached.into()),
                None if changes => fresh.push((name, usage)),
                // terser would have renamed it, so a later file must be told that it stays.
                None if usage.is_spelled_out
                    && self.changes(name, &Usage { is_spelled_out: false, ..usage.clone() }, Cached::No) =>
                {
                    unchanged.push(name)
                }
                _ => {}
            }
            if !changes || usage.lingers {
                staying.push((name, usage.count));
            }
        }
        if let Some(cache) = cache.as_deref_mut() {
            let mut names: Vec<&str> = staying.iter().map(|&(name, _)| name).filter(|name| !is_number(name)).collect();
            cache.find_namesakes(&names);
            cache.avoid(&names);
            let changing: FxHashSet<&str> = fresh.iter().map(|&(name, _)| name).collect();
            names.retain(|&name| !changing.contains(name) && !renamed.contains_key(&Text::from(name)));
            property_collisions::check(program, &renamed, &names)?;
            unchanged.into_iter().for_each(|name| cache.insert(name.to_owned(), name.to_owned()));
        }
        let new_names = self.new_names(&fresh, &staying, cache.as_deref())?;
        for ((name, usage), new_name) in fresh.into_iter().zip(new_names) {
            renamed.insert(usage.name.clone(), new_name.as_str().into());
            cache.iter_mut().for_each(|cache| cache.insert(name.to_owned(), new_name.clone()));
        }
        if !renamed.is_empty() {
            for_each_site(program, bindings, |name, site| {
                if let Some(new_name) = renamed.get(name).filter(|_| !self.is_pinned(name, site)) {
                    *name = new_name.clone();
                }
            });
        }
        Ok(())
    }

    fn is_pinned(&self, name: &Text, site: Site) -> bool {
        site.form.is_quoted() && self.options.keep_quoted == KeepQuoted::Strict && !site.is_annotated
            || self.was_no_key(name, site)
    }

    /// In the source this was a plain string, which would have kept its spelling.
    fn was_no_key(&self, name: &Text, site: Site) -> bool {
        site.pos != NO_POS && self.source_sites.as_ref().is_some_and(|sites| !sites.contains(&(site.pos, name.clone())))
    }

    /// In the order of first use.
    fn usages(&self, program: &mut Program, bindings: &Bindings) -> Vec<Usage> {
        let mut usages: Vec<Usage> = Vec::new();
        let mut places: FxHashMap<Text, usize> = FxHashMap::default();
        for_each_site(program, bindings, |name, site| {
            let place = *places.entry(name.clone()).or_insert_with(|| {
                let is_spelled_out = self.spelled_out.contains(name);
                usages.push(Usage { name: name.clone(), count: 0, is_wanted: false, lingers: false, is_spelled_out });
                usages.len() - 1
            });
            let usage = &mut usages[place];
            usage.count += 1;
            usage.is_spelled_out |= self.was_no_key(name, site);
            if self.is_pinned(name, site) {
                usage.lingers = true;
            } else {
                usage.is_wanted |= match site.form {
                    Form::OnUndeclared => self.options.undeclared,
                    Form::Operand => self.options.keep_quoted != KeepQuoted::Strict,
                    Form::Computed | Form::Template => false,
                    Form::Bare | Form::Quoted | Form::MarkedString => true,
                };
            }
        });
        usages
    }

    fn is_builtin(&self, name: &str) -> bool {
        !self.options.builtins && BUILTINS.contains(name)
    }

    fn changes(&self, name: &str, usage: &Usage, cached: Cached) -> bool {
        let (options, is_cached) = (self.options, cached == Cached::Yes);
        if is_number(name) || PART_OF_THE_LANGUAGE.contains(&name) || (options.only_cache && !is_cached) {
            return false;
        }
        if self.annotated.contains(&usage.name) {
            return true;
        }
        // Other files already go by the cached name, even if a list that has grown since calls the old one built in.
        !options.only_annotated
            && !self.reserved.contains(name)
            && (is_cached || (usage.is_wanted && !usage.is_spelled_out && !self.is_builtin(name)))
            && (options.regex.is_none() || options.regex.matches(name))
    }

    /// One for each of `fresh`. The most used get the shortest, but a caller's names go out in order.
    fn new_names(
        &self,
        fresh: &[(&str, &Usage)],
        staying: &[(&str, u32)],
        cache: Option<&NameTable>,
    ) -> Result<Vec<String>, MangleError> {
        let source = self.options.nth_identifier.as_deref();
        let mut order: Vec<usize> = (0..fresh.len()).collect();
        match source {
            Some(source) => {
                let texts =
                    staying.iter().flat_map(|&(name, count)| std::iter::repeat_n(name.as_bytes(), count as usize));
                alphabet::weigh(source, texts)?;
            }
            None => order.sort_by_key(|&place| Reverse(fresh[place].1.count)),
        }
        let staying: FxHashSet<&str> = staying.iter().map(|&(name, _)| name).collect();
        let is_free = |name: &str| {
            let is_special = is_number(name) || PART_OF_THE_LANGUAGE.contains(&name) || self.is_builtin(name);
            let is_taken = staying.contains(name) || cache.is_some_and(|cache| cache.is_taken(name));
            !is_special && !is_taken && !self.reserved.contains(name)
        };
        let given = cache.map(NameTable::given);
        let mut supply = Supply::new(source, &[]).for_properties().without(given.as_deref().map(NameIndex::taken));
        let mut names = vec![String::new(); fresh.len()];
        let mut next = 0;
        for place in order {
            let debug_name = self.options.debug.as_ref().map(|suffix| format!("_${}${suffix}_", fresh[place].0));
            names[place] = match debug_name.filter(|name| is_free(name)) {
                Some(name) => name,
                None => supply.next_that(&mut next, is_free)?,
            };
        }
        Ok(names)
    }
}

/// Whether a number can be this key. Such a key may be an index, or be reached by arithmetic.
fn is_number(name: &str) -> bool {
    let is_digits = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    let size = name.strip_prefix('-').unwrap_or(name);
    let (mantissa, exponent) = size.split_once("e+").or_else(|| size.split_once("e-")).unwrap_or((size, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, "0"));
    [whole, fraction, exponent].into_iter().all(is_digits) || matches!(size, "Infinity" | "NaN")
}
