//! Labelled cases, read back from JSON, and which of them still wait for an answer.

use std::collections::BTreeSet;
use std::io::{self, Read};

use serde::Deserialize;
use serde_json::Value;

use super::answer::{Name, case_number, error_code, plain_hex};
use super::objects::{Entry, next_entry};
use super::{Finding, FindingKind};
use crate::input::{Expect, Reader};
use crate::{Context, MimoIe};

/// The wrong file can have millions of lines, and a finding is large.
const MAX_BAD_CASES: usize = 1000;

/// The cases that a decoder's output is held against.
#[derive(Clone, Debug)]
pub struct Labels {
    labels: Vec<Label>,
    /// Each label that has no answer yet, by its place in `labels`, under both of its names.
    waiting: BTreeSet<(Name, usize)>,
    /// The place after the last label that was answered.
    cursor: usize,
    pub(super) bad_cases: Vec<Finding>,
    /// How many more bad cases there are than findings about them.
    pub(super) uncounted: usize,
}

#[derive(Clone, Debug)]
pub(super) struct Label {
    pub number: u64,
    pub hex: String,
    pub context: Context,
    /// The IE, or the error's code.
    pub expected: Result<MimoIe, String>,
    pub answered: bool,
}

#[derive(Deserialize)]
#[serde(expecting = "a case")]
struct StoredCase {
    case: Option<Value>,
    hex: String,
    context: Context,
    ie: Option<MimoIe>,
    #[serde(default)]
    error: Value,
}

impl Labels {
    /// Reads [`Case`](crate::campaign::Case)s or test vectors as JSON, compressed or not. One without a number gets
    /// its place in the input, from 1. What is not a case becomes a finding of the check.
    pub fn read(input: impl Read) -> io::Result<Self> {
        let mut reader = Reader::new(input, Expect::OnlyJson)?;
        let (mut labels, mut bad_cases, mut unlisted) = (Vec::new(), Vec::new(), 0_usize);
        while let Some(Entry { place, value }) = next_entry::<StoredCase>(&mut reader)? {
            let number = labels.len() + bad_cases.len() + unlisted + 1;
            match value.and_then(|stored| stored.into_label(number as u64)) {
                Ok(label) => labels.push(label),
                Err(_) if bad_cases.len() == MAX_BAD_CASES => unlisted += 1,
                Err(cause) => bad_cases.push(Finding::new(FindingKind::BadCase, cause).at(&place)),
            }
        }
        if unlisted > 0 {
            let cause = format!("{unlisted} more entries of the cases are no case");
            bad_cases.push(Finding::new(FindingKind::BadCase, cause));
        }
        let names = labels.iter().enumerate();
        let waiting = names.flat_map(|(at, label)| label.names().map(|name| (name, at))).collect();
        Ok(Self { labels, waiting, cursor: 0, bad_cases, uncounted: unlisted.saturating_sub(1) })
    }

    pub(super) fn all(&self) -> &[Label] {
        &self.labels
    }

    /// Marks the waiting label of this name as answered. Joined files repeat numbers and short IEs
    /// repeat their hex, so the next in order is taken, in the same context if there is one.
    pub(super) fn claim(&mut self, name: &Name, context: Option<Context>) -> Option<&Label> {
        let between = |from, to| self.waiting.range((name.clone(), from)..(name.clone(), to));
        let mut places =
            between(self.cursor, usize::MAX).chain(between(0, self.cursor)).map(|&(_, at)| at);
        let next = places.clone().next()?;
        let in_context = |context| places.find(|&at| self.labels[at].context == context);
        let place = context.and_then(in_context).unwrap_or(next);

        let label = &mut self.labels[place];
        for name in label.names() {
            self.waiting.remove(&(name, place));
        }
        (label.answered, self.cursor) = (true, place + 1);
        Some(label)
    }
}

impl Label {
    fn names(&self) -> [Name; 2] {
        [Name::Number(self.number), Name::Hex(self.hex.clone())]
    }
}

impl StoredCase {
    fn into_label(self, place: u64) -> Result<Label, String> {
        let expected = match (self.ie, error_code(&self.error)) {
            (Some(ie), None) => Ok(ie),
            (None, Some(code)) => Err(code.to_owned()),
            _ => return Err("a case needs either an `ie` or an `error` with a code".to_owned()),
        };
        let hex = plain_hex(&self.hex);
        hex::decode(&hex).map_err(|_| "hex: expected pairs of hex digits")?;
        let number = self.case.map_or(Ok(place), |case| case_number("case", &case))?;
        Ok(Label { number, hex, context: self.context, expected, answered: false })
    }
}
