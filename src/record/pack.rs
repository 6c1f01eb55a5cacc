//! JSON records to the bytes of messages.

use std::io::{self, Read};
use std::time::Duration;

use super::cells::SENDERS;
use super::form::{MessageForm, Refusal, write};
use super::interpreter::Interpreter;
use super::recent::Recent;
use super::review::{Admitted, review};
use super::{NOT_A_MESSAGE, ReadOptions, Reading};
use crate::input::text::TextError;
use crate::input::text::json::{Object, parse};
use crate::input::{Content, Expect, Found, Input, Reader};
use crate::map::{CidType, MaxBands, Message, State};
use crate::{HarqMode, Layout};

/// How [`JsonMessages`] packs. The first four say what is in force before the first message; what
/// they leave open comes from the first record's `state`, or else is the default.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct PackOptions {
    /// The layout of MIMO IEs.
    pub layout: Option<Layout>,
    /// The CID type.
    pub cid_type: Option<CidType>,
    /// The number of AMC bands.
    pub max_bands: Option<MaxBands>,
    /// The HARQ mode.
    pub harq_mode: Option<HarqMode>,
    /// Also pack a message with an error or a problem that its record does not list.
    pub lenient: bool,
}

/// A message read from JSON.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Packed {
    /// The message, with its CRC.
    pub bytes: Vec<u8>,
    /// The record's time since 1970.
    pub time: Option<Duration>,
    /// The line in which the record starts; 0 outside text.
    pub line: usize,
    /// Which sender, counted from 1. Each has a state of its own.
    pub sender: u32,
    /// What was in force at the message's start, and so what a reader must know.
    pub state: State,
    /// Whether the record's `state` was not the one in force, and so was passed over.
    pub state_differs: bool,
}

/// An iterator over the messages of a JSON text: the inverse of
/// [`MessageRecords`](super::MessageRecords). Messages in any other form pass through.
///
/// ```
/// use wimax_mimo_ie::capture::{JsonMessages, PackOptions};
///
/// let json = r#"{"ies": [{"type": "normal", "rcid": 291, "nep": 4, "nsch": 16}]}"#;
/// let refusal = JsonMessages::new(json.as_bytes(), PackOptions::default())?.next().unwrap();
/// assert_eq!(
///     refusal.unwrap_err().to_string(),
///     "line 1: ies[0].nsch: invalid value: integer `16`, expected an integer from 0 to 15"
/// );
/// # Ok::<(), std::io::Error>(())
/// ```
pub struct JsonMessages<R> {
    reader: Reader<R>,
    packer: Packer,
    /// For what is not JSON.
    interpreter: Interpreter,
}

pub(super) struct Packer {
    options: PackOptions,
    /// What is in force where neither the options nor a record says.
    fallback: State,
    /// Whether each record's `state` wins over what the records before it leave in force.
    trusts_records: bool,
    cells: Recent<u32, Option<Cell>, SENDERS>,
}

#[derive(Clone, Copy)]
struct Cell {
    state: State,
    /// `dump` was still guessing, so the next record may know better.
    is_open: bool,
}

impl JsonMessages<Input> {
    /// Reads several inputs as one. Nothing is opened before the first call of `next`.
    pub fn from_inputs(inputs: impl IntoIterator<Item = Input>, options: PackOptions) -> Self {
        Self::of(Reader::of_all(inputs, Expect::Json), options)
    }
}

impl<R: Read> JsonMessages<R> {
    /// Reads the first bytes of `input`, to learn its form.
    pub fn new(input: R, options: PackOptions) -> io::Result<Self> {
        Ok(Self::of(Reader::new(input, Expect::Json)?, options))
    }

    fn of(reader: Reader<R>, options: PackOptions) -> Self {
        let interpreter = Interpreter::new(ReadOptions {
            layout: options.layout.unwrap_or_default(),
            harq_mode: options.harq_mode.unwrap_or_default(),
            cid_type: options.cid_type,
            max_bands: options.max_bands,
            expect_messages: true,
            ..ReadOptions::default()
        });
        let (fallback, cells) = (State::default(), Recent::default());
        let packer = Packer { options, fallback, trusts_records: false, cells };
        Self { reader, packer, interpreter }
    }

    fn pack(&mut self, found: Found) -> Option<Result<Packed, TextError>> {
        match &found.content {
            Content::Json(object) => {
                let packed = self.packer.pack(object);
                return Some(packed.map_err(|error| error.in_file(&found.place)));
            }
            Content::Ies { ends, .. } => {
                return ends.then(|| Err(TextError::at(found.place.spot(), NOT_A_MESSAGE)));
            }
            _ => {}
        }
        let reading = self.interpreter.read(found, self.reader.summary_mut())?;
        let Reading::Message(record) = reading else { return None };
        let is_whole = record.ies.is_some() || self.packer.options.lenient;
        Some(match &record.error {
            Some(error) if !is_whole || record.bytes.is_empty() => {
                Err(TextError::at(record.place(), &error.message))
            }
            _ => Ok(Packed {
                time: record.time,
                line: record.line.unwrap_or(0),
                sender: record.sender,
                state: record.state,
                state_differs: false,
                bytes: record.bytes,
            }),
        })
    }
}

impl<R: Read> Iterator for JsonMessages<R> {
    type Item = Result<Packed, TextError>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            match self.reader.next()?.map(|found| self.pack(found)) {
                Ok(None) => {}
                Ok(packed) => return packed,
                Err(error) => return Some(Err(error.into())),
            }
        }
    }
}

impl Packer {
    /// Gives the bytes of any record, faults and all, as the record itself says they were read.
    pub(super) fn for_reading(fallback: State) -> Self {
        let options = PackOptions { lenient: true, ..PackOptions::default() };
        Self { options, fallback, trusts_records: true, cells: Recent::default() }
    }

    pub(super) fn pack(&mut self, object: &Object) -> Result<Packed, TextError> {
        let Object { line, ref text } = *object;
        let refuse = |(ie, cause): Refusal| match ie {
            Some(index) => {
                TextError::refused(object.line_of_entry(index), format!("ies[{index}]: {cause}"))
            }
            None => TextError::refused(line, cause),
        };
        let form: MessageForm = parse(text, line).map_err(|error| with_hint(error, text))?;
        let time = form.time().map_err(|cause| refuse((None, cause)))?;

        let stated = form.state.unwrap_or_default();
        let (sender, is_assumed) = (form.sender.unwrap_or(1), form.state_assumed == Some(true));
        let cell = *self.cells.get_or(sender, || None);
        let state = match cell {
            None => self.under_options(stated.over(self.fallback)),
            Some(cell) if self.trusts_records => stated.over(cell.state),
            Some(Cell { state, is_open }) if is_open || is_assumed => {
                self.revised(state, stated.over(state))
            }
            Some(cell) => cell.state,
        };
        let state_differs = stated.over(state) != state;
        let bytes = write(form, state).map_err(refuse)?;

        let mut next_state = state;
        let flaws = review(&bytes, &mut next_state);
        if !flaws.is_empty() && !self.options.lenient {
            let admitted: Admitted = parse(text, line)?;
            if let Some(new) = flaws.iter().find(|flaw| !admitted.covers(flaw)) {
                let cause =
                    format!("{} ({}); only lenient packing writes this", new.cause, new.code);
                return Err(refuse((new.ie, cause)));
            }
        }
        // A damaged message settles nothing.
        let was_open = cell.is_none_or(|cell| cell.is_open);
        let is_open = is_assumed || was_open && Message::parse(&bytes).is_err();
        *self.cells.get_or(sender, || None) = Some(Cell { state: next_state, is_open });
        Ok(Packed { bytes, time, line, sender, state, state_differs })
    }

    /// `state` with a better guess, in the parts that the options have not fixed.
    fn revised(&self, state: State, guess: State) -> State {
        let PackOptions { cid_type, max_bands, harq_mode, .. } = self.options;
        State {
            cid_type: cid_type.map_or(guess.cid_type, |_| state.cid_type),
            max_bands: max_bands.map_or(guess.max_bands, |_| state.max_bands),
            harq_mode: harq_mode.map_or(guess.harq_mode, |_| state.harq_mode),
            ..state
        }
    }

    fn under_options(&self, stated: State) -> State {
        let PackOptions { layout, cid_type, max_bands, harq_mode, .. } = self.options;
        State {
            layout: layout.unwrap_or(stated.layout),
            cid_type: cid_type.unwrap_or(stated.cid_type),
            max_bands: max_bands.unwrap_or(stated.max_bands),
            harq_mode: harq_mode.unwrap_or(stated.harq_mode),
        }
    }
}

fn with_hint(error: TextError, text: &str) -> TextError {
    match error {
        TextError::Refused { line, .. }
            if text.contains("\"context\"") && !text.contains("\"ies\"") =>
        {
            TextError::refused(line, "this is the record of one IE; `dump --all` prints messages")
        }
        error => error,
    }
}
