//! Another decoder's output, held against labelled cases.

mod answer;
mod difference;
mod finding;
mod labels;
mod objects;

use std::io::{self, Read};
use std::{fmt, mem, vec};

use crate::input::{Expect, Input, Reader};
use answer::Answer;
pub use finding::{Finding, FindingKind, Tally};
pub use labels::Labels;
use objects::{Entry, next_entry};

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
    output: Reader<R>,
    /// How many labels have been looked at for a missing answer.
    swept: usize,
    tally: Tally,
}

impl<R> fmt::Debug for Findings<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Findings").finish_non_exhaustive()
    }
}

impl Findings<Input> {
    /// For output that is spread over several files.
    pub fn from_inputs(labels: Labels, outputs: impl IntoIterator<Item = Input>) -> Self {
        Self::of(labels, Reader::of_all(outputs, Expect::OnlyJson))
    }
}

impl<R: Read> Findings<R> {
    /// Reads the first bytes of `output`, to learn its compression and encoding.
    pub fn new(labels: Labels, output: R) -> io::Result<Self> {
        Ok(Self::of(labels, Reader::new(output, Expect::OnlyJson)?))
    }

    fn of(mut labels: Labels, output: Reader<R>) -> Self {
        let (cases, unreadable) = (labels.all().len(), labels.uncounted);
        Self {
            bad_cases: mem::take(&mut labels.bad_cases).into_iter(),
            output,
            swept: 0,
            tally: Tally { cases, unreadable, ..Tally::default() },
            labels,
        }
    }

    /// The counts so far. They are final once the iterator has ended.
    pub fn tally(&self) -> Tally {
        self.tally
    }

    fn find(&mut self) -> io::Result<Option<Finding>> {
        if let Some(finding) = self.bad_cases.next() {
            return Ok(Some(finding));
        }
        while let Some(Entry { place, value }) = next_entry(&mut self.output)? {
            if let Err(finding) = self.judge(value) {
                return Ok(Some(finding.at(&place)));
            }
        }
        let mut unswept = self.labels.all()[self.swept..].iter().inspect(|_| self.swept += 1);
        Ok(unswept.find(|label| !label.answered).map(Finding::missing))
    }

    fn judge(&mut self, answer: Result<Answer, String>) -> Result<(), Box<Finding>> {
        let unreadable = |cause| Finding::new(FindingKind::Unreadable, cause);
        let answer = answer.map_err(unreadable)?;
        let name = answer.name().map_err(unreadable)?;
        let label = self.labels.claim(&name, answer.context()).ok_or_else(|| {
            let cause = format!("{name} is not among the cases, or has its answer already");
            Finding::new(FindingKind::Extra, cause)
        })?;
        if let Some(difference) = answer.first_difference(label) {
            return Err(Finding::different(label, difference).into());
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
