//! What a check reports.

use std::fmt;

use serde::Serialize;
use serde_json::Value;

use super::difference::Difference;
use super::labels::Label;
use crate::Context;
use crate::input::Place;

/// One reason why a check fails. It displays as a line for people, and serializes as an object.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Finding {
    /// What is wrong.
    pub kind: FindingKind,
    /// The case's number, where the finding is about one.
    pub case: Option<u64>,
    /// That case's bytes.
    pub hex: Option<String>,
    /// That case's context.
    pub context: Option<Context>,
    /// Which file of the decoder's output, where there are several.
    pub file: Option<String>,
    /// The line of the decoder's output, from 1; for a bad case, the line of the cases.
    pub line: Option<usize>,
    /// The first field that differs, as a path such as `ie.extra_layers[0].nep`.
    pub field: Option<String>,
    /// The label's value of that field.
    expected: Value,
    /// The decoder's.
    found: Value,
    /// For people; its wording may change.
    pub message: String,
}

/// The kinds of [`Finding`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum FindingKind {
    /// The answer to a case is not its label.
    Different,
    /// A case has no answer.
    Missing,
    /// An answer is for no case, or for one that has its answer already.
    Extra,
    /// Output that is not a JSON object, or that names no case.
    Unreadable,
    /// A line of the cases is not a labelled case.
    BadCase,
}

impl Finding {
    pub(super) fn at(self, place: &Place) -> Self {
        Self { file: place.file.as_deref().map(Into::into), line: place.line, ..self }
    }

    pub(super) fn missing(label: &Label) -> Self {
        Self::new(FindingKind::Missing, "no answer".to_owned()).about(label)
    }

    pub(super) fn different(label: &Label, difference: Difference) -> Self {
        let Difference { field, expected, found } = difference;
        let message =
            format!("{}: expected {expected}, found {}", field.escape_debug(), short(&found));
        let finding = Self::new(FindingKind::Different, message).about(label);
        Self { field: Some(field), expected, found, ..finding }
    }

    pub(super) fn new(kind: FindingKind, message: String) -> Self {
        let (expected, found) = (Value::Null, Value::Null);
        let (case, hex, context, line, field) = (None, None, None, None, None);
        Self { kind, case, hex, context, file: None, line, field, expected, found, message }
    }

    fn about(self, label: &Label) -> Self {
        let hex = Some(label.hex.clone());
        Self { case: Some(label.number), hex, context: Some(label.context), ..self }
    }
}

/// For a message, which is one line for people.
fn short(value: &Value) -> String {
    let text = value.to_string();
    text.char_indices().nth(200).map_or(text.clone(), |(end, _)| format!("{}...", &text[..end]))
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let (Some(case), Some(hex), Some(context)) = (self.case, &self.hex, self.context) {
            let Context { layout, harq_mode, cqich_indicator } = context;
            let cqich = if cqich_indicator { "yes" } else { "no" };
            write!(f, "case {case}, {hex} ({layout}, {harq_mode}, CQICH {cqich}): ")?;
        } else if let Some(line) = self.line {
            let role = if self.kind == FindingKind::BadCase { "the cases" } else { "the output" };
            write!(f, "line {line} of {}: ", self.file.as_deref().unwrap_or(role))?;
        }
        // The message can quote a decoder's output, which must not steer the terminal.
        f.write_str(&self.message.replace(char::is_control, "\u{fffd}"))
    }
}

/// The counts of a check.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Tally {
    /// The labelled cases.
    pub cases: usize,
    /// Those whose answer is their label.
    pub agreeing: usize,
    /// Those among the agreeing that were refused without an error code to compare.
    pub without_code: usize,
    /// Those whose answer is something else.
    pub different: usize,
    /// Those without an answer.
    pub missing: usize,
    /// Answers for no case, and second answers.
    pub extra: usize,
    /// Lines of the output or of the cases that could not be used.
    pub unreadable: usize,
}

impl Tally {
    /// Whether there were cases, each got its label as its one answer, and nothing else was wrong.
    pub fn passed(&self) -> bool {
        self.cases > 0 && self.agreeing == self.cases && self.extra + self.unreadable == 0
    }

    pub(super) fn count(&mut self, kind: FindingKind) {
        *match kind {
            FindingKind::Different => &mut self.different,
            FindingKind::Missing => &mut self.missing,
            FindingKind::Extra => &mut self.extra,
            FindingKind::Unreadable | FindingKind::BadCase => &mut self.unreadable,
        } += 1;
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let verdict = if self.passed() { "passed" } else { "failed" };
        write!(f, "{verdict}, {} of {} cases agree", self.agreeing, self.cases)?;
        let others = [
            ("refused without a code", self.without_code),
            ("different", self.different),
            ("missing", self.missing),
            ("extra lines", self.extra),
            ("unreadable lines", self.unreadable),
        ];
        let mut others = others.into_iter().filter(|&(_, count)| count > 0);
        others.try_for_each(|(name, count)| write!(f, "; {name}: {count}"))
    }
}
