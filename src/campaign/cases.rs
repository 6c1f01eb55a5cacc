//! Labelled cases from a seed.

use serde::{Serialize, Serializer};

use super::carrier::carry;
use super::faults::Breaker;
use super::random::{Purpose, Random};
use super::valid::ValidIes;
use crate::capture::RecordError;
use crate::{Context, DecodeError, HarqMode, Layout, MimoIe};

/// Clear of both ends of the range, where CIDs with special meanings lie.
const FIRST_CID: u16 = 0x1000;
const CIDS: u64 = 0x1000;

/// Which cases [`Cases`] makes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct GenerateOptions {
    /// The same options give the same cases on every platform.
    pub seed: u64,
    /// Break exactly one rule in each case.
    pub invalid: bool,
    /// Put each case into a HARQ-MAP message, and leave out the faults that none can carry.
    pub messages: bool,
    /// `None` covers both, except that messages, which cannot state a layout, are then all `Abl`.
    pub layout: Option<Layout>,
    /// `None` covers both.
    pub harq_mode: Option<HarqMode>,
    /// `None` covers both.
    pub cqich_indicator: Option<bool>,
}

/// An input, and what a strict decoder must make of it. The label comes from how the bytes were
/// built, and no decoder has seen them.
///
/// It serializes as `case`, `hex`, `context`, `ie`, `error` and, if there is one, `message`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Case {
    /// From 1.
    pub number: u64,
    /// The IE alone, starting on a byte.
    pub bytes: Vec<u8>,
    /// The context in which to read it.
    pub context: Context,
    /// The label.
    pub expected: Result<MimoIe, DecodeError>,
    /// A message with a good CRC that sets the context and ends with the IE, if asked for.
    pub message: Option<Vec<u8>>,
}

impl Case {
    /// The name and the contents of its file in a fuzzer's corpus: the message, if it has one. The
    /// name gives the seed, the number, the context and the label.
    pub fn corpus_file(&self, seed: u64) -> (String, &[u8]) {
        let Self { number, context: Context { layout, harq_mode, cqich_indicator }, .. } = self;
        let cqich = if *cqich_indicator { "cqich" } else { "no_cqich" };
        let label = self.expected.map_or_else(|error| error.kind.code(), |_| "valid");
        let extension = if self.message.is_some() { "map" } else { "ie" };
        let name = format!("{seed}-{number:06}-{layout}-{harq_mode}-{cqich}-{label}.{extension}");
        (name, self.message.as_ref().unwrap_or(&self.bytes))
    }
}

/// An endless iterator over cases.
///
/// The first 960 valid cases hold every shape: each context with each Mode Change, set of flags,
/// N_layer and CQICH_Num. Read in order as one connection, each of them resolves. The first 10
/// invalid cases hold every error code.
#[derive(Clone, Debug)]
pub struct Cases {
    ies: ValidIes,
    breaker: Option<Breaker>,
    /// For the allocation IEs, if messages are wanted.
    messages: Option<Random>,
    made: u64,
}

impl Cases {
    /// Starts at case 1.
    pub fn new(options: GenerateOptions) -> Self {
        let GenerateOptions { seed, invalid, messages, layout, harq_mode, cqich_indicator } =
            options;
        let layout = layout.or(messages.then_some(Layout::Abl));
        let mut contexts = Vec::new();
        for layout in only_or(layout, [Layout::Abl, Layout::Baseline]) {
            for harq_mode in only_or(harq_mode, [HarqMode::CtcIr, HarqMode::Chase]) {
                for cqich_indicator in only_or(cqich_indicator, [false, true]) {
                    contexts.push(Context { layout, harq_mode, cqich_indicator });
                }
            }
        }
        Self {
            ies: ValidIes::new(contexts.into_iter(), seed),
            breaker: invalid.then(|| Breaker::new(seed, messages, cqich_indicator != Some(false))),
            messages: messages.then(|| Random::new(seed, Purpose::Messages)),
            made: 0,
        }
    }
}

fn only_or<T>(only: Option<T>, both: [T; 2]) -> Vec<T> {
    only.map_or(both.into(), |only| vec![only])
}

impl Iterator for Cases {
    type Item = Case;

    fn next(&mut self) -> Option<Case> {
        self.made += 1;
        let (bytes, context, expected) = match &mut self.breaker {
            Some(breaker) => {
                let (bytes, context, error) = breaker.spoil(&mut self.ies);
                (bytes, context, Err(error))
            }
            None => {
                let draft = self.ies.draw();
                (draft.bytes(), draft.context, Ok(draft.typed()))
            }
        };
        // A Mode Change = 0 shares its connection with the case before it.
        let cid = FIRST_CID + ((self.made - 1) / 2 % CIDS) as u16;
        let message = self.messages.as_mut().map(|random| carry(&bytes, context, cid, random));
        Some(Case { number: self.made, bytes, context, expected, message })
    }
}

/// An input, and what a strict decoder must make of it.
#[derive(Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
struct CaseForm {
    /// From 1.
    case: u64,
    /// The IE alone, starting on a byte.
    hex: String,
    /// The context in which to read it.
    context: Context,
    /// Null with an error.
    ie: Option<MimoIe>,
    /// Its bit offset counts from the IE's first bit, even in a message.
    error: Option<RecordError>,
    /// The hex of a HARQ-MAP message that ends with the IE.
    #[serde(skip_serializing_if = "Option::is_none")]
    message: Option<String>,
}

impl Serialize for Case {
    fn serialize<S: Serializer>(&self, output: S) -> Result<S::Ok, S::Error> {
        CaseForm {
            case: self.number,
            hex: hex::encode(&self.bytes),
            context: self.context,
            ie: self.expected.ok(),
            error: self.expected.err().map(RecordError::of_bits),
            message: self.message.as_ref().map(hex::encode),
        }
        .serialize(output)
    }
}

#[cfg(feature = "schema")]
impl schemars::JsonSchema for Case {
    fn schema_name() -> std::borrow::Cow<'static, str> {
        "Case".into()
    }

    fn json_schema(generator: &mut schemars::SchemaGenerator) -> schemars::Schema {
        CaseForm::json_schema(generator)
    }
}
