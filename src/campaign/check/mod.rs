//! Another decoder's output, held against labelled cases.

mod answer;
mod difference;
mod finding;
mod labels;

use std::io::{self, Read};
use std::{fmt, mem, vec};

use serde::de::DeserializeOwned;

use crate::capture::TextError;
use crate::input::text::json::{JsonObjects, Object, parse};
use answer::Answer;
pub use finding::{Finding, FindingKind, Tally};
pub use labels::Labels;

/// An iterator over all that is wrong with a decoder's output. Only a failing reader gives `Err`.
///
/// The output has a JSON object for each case, in any order. It names its case by `case`, `frame`
/// or `hex`, and has the decoded `ie` or an `error`. Other keys are ignored.
///
/// ```
/// use wimax_mimo_ie::campaign::{Cases, Findings, GenerateOptions, Labels};
///
/// let case = Cases::new(GenerateOptions::default()).next().unwrap();
/// let cases = serde_json::to_string(&case)?;
/// let output = r#"{"case": 1, "error": "truncated"}"#;
///
/// let mut findings = Findings::new(Labels::read(cases.as_bytes())?, output.as_bytes())?;
/// assert_eq!(findings.next().unwrap()?.message, r#"error: expected null, found "truncated""#);
/// assert!(findings.next().is_none());
/// assert_eq!(findings.tally().to_string(), "failed, 0 of 1 cases agree; different: 1");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Findings<R> {
    labels: Labels,
    bad_cases: vec::IntoIter<Finding>,
    /// `None` once it has ended.
    output: Option<JsonObjects<R>>,
    /// How many labels have been looked at for a missing answer.
    swept: usize,
    tally: Tally,
}

impl<R> fmt::Debug for Findings<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Findings").finish_non_exhaustive()
    }
}

impl<R: Read> Findings<R> {
    /// Reads the first bytes of `output`, to learn its encoding.
    pub fn new(mut labels: Labels, output: R) -> io::Result<Self> {
        Ok(Self {
            bad_cases: mem::take(&mut labels.bad_cases).into_iter(),
            output: Some(JsonObjects::new(output)?),
            swept: 0,
            tally: Tally { cases: labels.all().len(), ..Tally::default() },
            labels,
        })
    }

    /// The counts so far. They are final once the iterator has ended.
    pub fn tally(&self) -> Tally {
        self.tally
    }

    fn find(&mut self) -> io::Result<Option<Finding>> {
        if let Some(finding) = self.bad_cases.next() {
            return Ok(Some(finding));
        }
        while let Some(output) = &mut self.output {
            match next_object(output)? {
                Some((line, answer)) => match self.judge(line, answer) {
                    Ok(()) => {}
                    Err(finding) => return Ok(Some(*finding)),
                },
                None => self.output = None,
            }
        }
        let mut unswept = self.labels.all()[self.swept..].iter().inspect(|_| self.swept += 1);
        Ok(unswept.find(|label| !label.answered).map(Finding::missing))
    }

    fn judge(&mut self, line: usize, answer: Result<Answer, String>) -> Result<(), Box<Finding>> {
        let unreadable = |cause| Finding::in_line(FindingKind::Unreadable, line, cause);
        let answer = answer.map_err(unreadable)?;
        let name = answer.name().map_err(unreadable)?;
        let label = self.labels.claim(&name, answer.context()).ok_or_else(|| {
            let cause = format!("{name} is not among the cases, or has its answer already");
            Finding::in_line(FindingKind::Extra, line, cause)
        })?;
        if let Some(difference) = answer.first_difference(label) {
            return Err(Finding::different(label, line, difference).into());
        }
        self.tally.agreeing += 1;
        self.tally.without_code += usize::from(label.expected.is_err() && !answer.has_error_code());
        Ok(())
    }
}

impl<R: Read> Iterator for Findings<R> {
    type Item = io::Result<Finding>;

    fn next(&mut self) -> Option<Self::Item> {
        let finding = self.find().transpose()?;
        Some(finding.inspect(|finding| self.tally.count(finding.kind)))
    }
}

/// The line of the next object, and its value or why it has none.
fn next_object<T: DeserializeOwned>(
    objects: &mut JsonObjects<impl Read>,
) -> io::Result<Option<(usize, Result<T, String>)>> {
    let Some(object) = objects.next().transpose() else { return Ok(None) };
    match object.and_then(|Object { line, text }| Ok((line, parse(&text, line)?))) {
        Ok((line, value)) => Ok(Some((line, Ok(value)))),
        Err(TextError::Refused { line, message }) => Ok(Some((line, Err(message)))),
        Err(TextError::Io(error)) => Err(error),
        Err(other) => Err(io::Error::other(other)),
    }
}
