//! What another decoder prints for one case.

use std::fmt;

use serde::Deserialize;
use serde_json::{Value, json};

use super::difference::{Difference, first_in_ie};
use super::labels::Label;
use crate::Context;
use crate::input::text::json::{Forgiving, is_same_name};

/// Each key takes any value, so that one of the wrong type is a difference with its place.
#[derive(Default, Deserialize)]
#[serde(default)]
pub(super) struct Answer {
    case: Value,
    frame: Value,
    hex: Value,
    context: Value,
    ie: Value,
    error: Value,
}

/// How an answer says which case it is for.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Name {
    Number(u64),
    Hex(String),
}

impl Answer {
    pub fn name(&self) -> Result<Name, String> {
        // In a capture of cases, frame N holds case N.
        let numbers = [("case", &self.case), ("frame", &self.frame)];
        if let Some((key, number)) = numbers.into_iter().find(|(_, number)| !number.is_null()) {
            return case_number(key, number).map(Name::Number);
        }
        let hex = self.hex.as_str().ok_or("no `case`, `frame` or `hex` names the case")?;
        Ok(Name::Hex(plain_hex(hex)))
    }

    pub fn context(&self) -> Option<Context> {
        Forgiving::deserialize(&self.context).ok().map(|Forgiving(context)| context)
    }

    pub fn has_error_code(&self) -> bool {
        error_code(&self.error).is_some()
    }

    pub fn first_difference(&self, label: &Label) -> Option<Difference> {
        let error = &self.error;
        // Each language has its own way to say that there was none.
        let refused = !(error.is_null() || error == false || error == 0.0 || error == "");
        let found = error_code(error).map_or_else(|| error.clone(), Value::from);
        match &label.expected {
            Ok(_) if refused => Some(Difference::new("error", &Value::Null, &found)),
            Ok(ie) => first_in_ie(&json!(ie), &self.ie),
            Err(code) if refused && error_code(error).is_none_or(|it| is_same_name(it, code)) => {
                None
            }
            Err(code) => Some(Difference::new("error", &json!(code), &found)),
        }
    }
}

/// Data frames write 2 as 2.0, and shell scripts as "2".
pub(super) fn case_number(key: &str, value: &Value) -> Result<u64, String> {
    let whole = value.as_f64().filter(|number| *number >= 0.0 && number.fract() == 0.0);
    let number = whole.map(|number| number as u64).or_else(|| value.as_str()?.parse().ok());
    number.ok_or_else(|| format!("{key}: expected a case's number, found {value}"))
}

/// A record has an object with the code, and a test vector the code alone.
pub(super) fn error_code(error: &Value) -> Option<&str> {
    error.get("code").unwrap_or(error).as_str().filter(|code| !code.is_empty())
}

pub(super) fn plain_hex(text: &str) -> String {
    text.to_ascii_lowercase().replace("0x", "").replace([' ', ':', '-', ','], "")
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => write!(f, "case {number}"),
            Self::Hex(hex) => write!(f, "hex {hex:?}"),
        }
    }
}
