//! Hex text to records.

use std::collections::VecDeque;
use std::io::{self, Read};

use serde::Deserialize;

use super::record::{StoredContext, nep_bits};
use super::{Record, RecordError, RecordProblem};
use crate::DecodeErrorKind::{LengthTooLong, NonzeroPadding};
use crate::capture::hex_text::{Event, HexText, Refusal, Start};
use crate::capture::json::{HexBytes, parse_line};
use crate::capture::{MAX_TEXT_BYTES, TextError};
use crate::{
    Connection, Context, DecodeError, Decoded, HarqMode, Layout, Problem, decode, decode_lenient,
    infer_cqich,
};

/// Enough for the longest Length at any offset.
const LOOKAHEAD_BYTES: usize = 16;

/// How [`Records`] reads IEs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct DecodeOptions {
    /// The layout of every IE.
    pub layout: Layout,
    /// The HARQ mode of every IE.
    pub harq_mode: HarqMode,
    /// `None` infers it for each IE.
    pub cqich_indicator: Option<bool>,
    /// Decode as [`decode_lenient`] does.
    pub lenient: bool,
    /// Where the first IE starts in each line, array or dump.
    pub bit_offset: usize,
}

/// An iterator over the IEs of a hex text, all of one connection.
///
/// A line may also be a JSON record with `hex`, whose `context` then wins over the options.
///
/// Bad input gives a record with an error, and the next line is read as usual. Only a failing
/// reader gives `Err`.
pub struct Records<R> {
    text: HexText<R>,
    options: DecodeOptions,
    connection: Connection,
    sequence: Sequence,
}

/// The part of one byte sequence that is still needed. Offsets count from the sequence's start.
#[derive(Default)]
struct Sequence {
    bytes: Vec<u8>,
    /// The bytes before `bytes`.
    dropped: usize,
    /// The byte offset at which each line starts, and its number.
    lines: VecDeque<(usize, usize)>,
    next_bit: usize,
    complete: bool,
    /// What the sequence's JSON record says, if it came in one.
    context: StoredContext,
}

#[derive(Deserialize)]
struct StoredHex {
    hex: HexBytes,
    context: Option<StoredContext>,
}

impl Sequence {
    fn starting_at(next_bit: usize) -> Self {
        Self { next_bit, ..Self::default() }
    }

    fn extend(&mut self, line: usize, bytes: &[u8]) {
        let done = self.bytes.len() - self.rest().len();
        self.bytes.drain(..done);
        self.dropped += done;
        self.lines.push_back((self.dropped + self.bytes.len(), line));
        self.bytes.extend(bytes);
        self.forget_past_lines();
    }

    fn advance(&mut self, bits: usize) {
        self.next_bit += bits;
        self.forget_past_lines();
    }

    fn forget_past_lines(&mut self) {
        while self.lines.get(1).is_some_and(|&(start, _)| start <= self.next_bit / 8) {
            self.lines.pop_front();
        }
    }

    /// From the byte in which the next IE starts.
    fn rest(&self) -> &[u8] {
        self.bytes.get(self.next_bit / 8 - self.dropped..).unwrap_or_default()
    }

    fn line(&self) -> usize {
        self.lines.front().map_or(0, |&(_, line)| line)
    }

    fn has_whole_byte(&self) -> bool {
        self.rest().len() * 8 >= self.next_bit % 8 + 8
    }
}

impl<R: Read> Records<R> {
    /// Reads the first bytes of `input`, to learn its encoding.
    pub fn new(input: R, options: DecodeOptions) -> io::Result<Self> {
        let start = if options.bit_offset == 0 { Start::Ie } else { Start::Anything };
        Ok(Self {
            text: HexText::new(input, start, MAX_TEXT_BYTES)?,
            options,
            connection: Connection::new(),
            sequence: Sequence::starting_at(options.bit_offset),
        })
    }

    fn read(&mut self) -> io::Result<Option<Record>> {
        loop {
            let sequence = &self.sequence;
            // A sequence with no IE at all is an error; a few bits after the last IE are not.
            let at_first_ie = sequence.next_bit == self.options.bit_offset;
            if sequence.rest().len() >= LOOKAHEAD_BYTES
                || sequence.complete && (at_first_ie || sequence.has_whole_byte())
            {
                return self.decode_next().map(Some);
            }
            if sequence.complete {
                self.sequence = Sequence::starting_at(self.options.bit_offset);
            }
            match self.text.next()? {
                Some(Event::Bytes { line, bytes }) => self.sequence.extend(line, &bytes),
                Some(Event::End) => self.sequence.complete = true,
                Some(Event::Refused(refusal)) => return Ok(Some(self.refused(refusal))),
                Some(Event::Json { line, text }) => match parse_line::<StoredHex>(&text, line) {
                    Ok(stored) => {
                        self.sequence.extend(line, &stored.hex.0);
                        self.sequence.context = stored.context.unwrap_or_default();
                        self.sequence.complete = true;
                    }
                    Err(TextError::Refused { message, .. }) => {
                        let message = format!("expected hex, or a record with hex: {message}");
                        let refusal = Refusal { line, code: "bad_hex", text, message };
                        return Ok(Some(self.refused(refusal)));
                    }
                    Err(TextError::Io(error)) => return Err(error),
                },
                None => return Ok(None),
            }
        }
    }

    fn decode_next(&mut self) -> io::Result<Record> {
        let (bytes, shift) = (self.sequence.rest(), self.sequence.next_bit % 8);
        let mut record = self.blank_record(self.sequence.line(), self.sequence.next_bit);
        if record.cqich_inferred {
            record.context.cqich_indicator =
                infer_cqich(bytes, shift, record.context.layout).indicator();
        }
        let bits_before = self.sequence.next_bit - shift;
        let in_sequence = |fault: DecodeError| DecodeError {
            bit_offset: fault.bit_offset.saturating_add(bits_before),
            ..fault
        };
        let result = match self.options.lenient {
            false => decode(bytes, shift, record.context),
            true => decode_lenient(bytes, shift, record.context).map(|(decoded, faults)| {
                record
                    .problems
                    .extend(faults.iter().copied().map(in_sequence).map(RecordProblem::of_bits));
                decoded
            }),
        };
        match result {
            Ok(decoded) => {
                record.hex = aligned_hex(bytes, shift, decoded.bit_len / 8);
                self.accept(decoded, &mut record);
            }
            Err(error) => {
                let mut reported = RecordError::of_bits(in_sequence(error));
                // Where neither reading fits, the real fault may be the other one's.
                let with_indicator = Context { cqich_indicator: true, ..record.context };
                if record.cqich_inferred
                    && matches!(error.kind, LengthTooLong { .. } | NonzeroPadding { .. })
                    && let Err(other) = decode(bytes, shift, with_indicator)
                    && other.kind.code() != error.kind.code()
                {
                    reported.message +=
                        &format!("; or, with the CQICH indicator, {}", in_sequence(other));
                }
                record.error = Some(reported);
                record.hex = self.skip_sequence()?;
            }
        }
        Ok(record)
    }

    fn accept(&mut self, Decoded { ie, bit_len }: Decoded, record: &mut Record) {
        self.sequence.advance(bit_len);
        record.ie = Some(ie);
        record.nep_bits = nep_bits(&ie);
        match self.connection.resolve(&ie) {
            Ok(resolved) => record.resolved = Some(resolved),
            // Lenient decoding has listed it already, with its place.
            Err(Problem::ReservedMatrix) => {}
            Err(problem) => record.problems.push(RecordProblem::of_meaning(problem)),
        }
    }

    /// After an error the next IE's start is unknown. Returns the hex of what is skipped, which for
    /// a dump is cut at the size of the longest line.
    fn skip_sequence(&mut self) -> io::Result<String> {
        let sequence =
            std::mem::replace(&mut self.sequence, Sequence::starting_at(self.options.bit_offset));
        let mut skipped = hex::encode(sequence.rest());
        while !sequence.complete
            && let Some(Event::Bytes { bytes, .. }) = self.text.next()?
        {
            if skipped.len() <= MAX_TEXT_BYTES {
                skipped += &hex::encode(bytes);
            }
        }
        if skipped.len() > MAX_TEXT_BYTES {
            skipped.replace_range(MAX_TEXT_BYTES.., "...");
        }
        Ok(skipped)
    }

    fn refused(&self, Refusal { line, code, text, message }: Refusal) -> Record {
        let error = RecordError::of_input(code, message);
        Record { hex: text, error: Some(error), ..self.blank_record(line, 0) }
    }

    fn blank_record(&self, line: usize, bit_offset: usize) -> Record {
        let (stored, given) = (self.sequence.context, self.options);
        let layout = stored.layout.unwrap_or(given.layout);
        let harq_mode = stored.harq_mode.unwrap_or(given.harq_mode);
        let cqich_indicator = stored.cqich_indicator.or(given.cqich_indicator);
        Record {
            hex: String::new(),
            context: Context { layout, harq_mode, cqich_indicator: cqich_indicator == Some(true) },
            ie: None,
            resolved: None,
            cqich_inferred: cqich_indicator.is_none(),
            problems: Vec::new(),
            error: None,
            nep_bits: Vec::new(),
            line,
            bit_offset,
        }
    }
}

impl<R: Read> Iterator for Records<R> {
    type Item = io::Result<Record>;

    fn next(&mut self) -> Option<Self::Item> {
        self.read().transpose()
    }
}

/// The `count` bytes that start `shift` bits into `bytes`.
fn aligned_hex(bytes: &[u8], shift: usize, count: usize) -> String {
    let following = bytes.iter().skip(1).chain([&0]);
    let aligned = (bytes.iter().zip(following).take(count))
        .map(|(&high, &low)| (u16::from_be_bytes([high, low]) << shift).to_be_bytes()[0]);
    hex::encode(aligned.collect::<Vec<_>>())
}
