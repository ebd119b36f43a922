//! The JSON that lib/options makes of a caller's options, in which each value has one form. What is off may be left out.

use serde::Deserialize;

use super::compress::CompressSettings;
use super::filter::Filter;
use super::format::{CommentFilter, FormatOptions};
use super::mangle::{MangleOptions, PropertyOptions};
use super::parse::ParseOptions;
use super::{Callbacks, Effort, MinifyOptions, SourceMapOptions, Target, WholeProgramOptions};

#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Settings {
    parse: ParseOptions,
    wrap: Option<String>,
    enclose: Option<String>,
    compress: Option<CompressSettings>,
    mangle: Option<MangleSettings>,
    format: Option<FormatOptions>,
    /// None keeps licences.
    comments: Option<Filter>,
    source_map: Option<SourceMapOptions>,
    whole_program: Option<WholeProgramOptions>,
    effort: Effort,
    target: Target,
    estree: bool,
    snapshot: bool,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct MangleSettings {
    plain: MangleOptions,
    keep_classnames: Filter,
    keep_fnames: Filter,
    nth_identifier: Option<String>,
    properties: Option<PropertySettings>,
}

#[derive(Deserialize)]
struct PropertySettings {
    plain: PropertyOptions,
    regex: Filter,
    nth_identifier: Option<String>,
}

impl Settings {
    /// Fails with a message that names the option.
    pub fn into_options(self, callbacks: &Callbacks) -> Result<MinifyOptions, String> {
        let comments = self.comments.map_or(Ok(CommentFilter::Licences), |filter| filter.for_comments(callbacks))?;
        Ok(MinifyOptions {
            parse: self.parse,
            wrap: self.wrap,
            enclose: self.enclose,
            compress: self.compress.map(|compress| compress.into_options(callbacks)).transpose()?,
            mangle: self.mangle.map(|mangle| mangle.into_options(callbacks)).transpose()?,
            format: self.format.map(|format| FormatOptions { comments, ..format }),
            source_map: self.source_map,
            whole_program: self.whole_program,
            effort: self.effort,
            target: self.target,
            estree: self.estree,
            snapshot: self.snapshot,
        })
    }
}

impl MangleSettings {
    fn into_options(self, callbacks: &Callbacks) -> Result<MangleOptions, String> {
        Ok(MangleOptions {
            keep_classnames: self.keep_classnames.for_names("mangle.keep_classnames", callbacks)?,
            keep_fnames: self.keep_fnames.for_names("mangle.keep_fnames", callbacks)?,
            nth_identifier: self.nth_identifier.map(|option| callbacks.name_source(option)),
            properties: self.properties.map(|properties| properties.into_options(callbacks)).transpose()?,
            ..self.plain
        })
    }
}

impl PropertySettings {
    fn into_options(self, callbacks: &Callbacks) -> Result<PropertyOptions, String> {
        Ok(PropertyOptions {
            regex: self.regex.for_names("mangle.properties.regex", callbacks)?,
            nth_identifier: self.nth_identifier.map(|option| callbacks.name_source(option)),
            ..self.plain
        })
    }
}
