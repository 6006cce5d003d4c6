//! Options whose value is one of a few names.

use clap::builder::{PossibleValuesParser, TypedValueParser};

/// A parser for one of a few named choices, which help and completions then list.
pub fn one_of<T>(choices: &'static [T], name: fn(T) -> &'static str) -> impl TypedValueParser<Value = T>
where
    T: Copy + Send + Sync + std::str::FromStr<Err = String> + 'static,
{
    PossibleValuesParser::new(choices.iter().map(|&choice| name(choice))).try_map(|text| text.parse())
}
