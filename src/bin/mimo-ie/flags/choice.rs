//! Flags whose values name a library type, which itself knows nothing of clap.

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

/// Also takes the spelling that JSON uses, with `_` for `-`. Give the flag `ignore_case`.
pub fn one_of<T>(choices: &'static [(&'static str, T)]) -> impl TypedValueParser<Value = T>
where
    T: Clone + Send + Sync,
{
    let names =
        choices.iter().map(|&(name, _)| PossibleValue::new(name).alias(name.replace('-', "_")));
    PossibleValuesParser::new(names).try_map(move |given| {
        let given = given.replace('_', "-");
        let choice = choices.iter().find(|(name, _)| name.eq_ignore_ascii_case(&given));
        choice.map(|(_, value)| value.clone()).ok_or("not one of the possible values")
    })
}
