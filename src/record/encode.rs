//! JSON records to encoded IEs.

use std::io::{self, Read};

use serde::Deserialize;

use super::interpreter::Interpreter;
use super::keys::Keys;
use super::meaning::Modes;
use super::stored::{Background, StoredContext};
use super::{ReadOptions, Reading, Record};
use crate::input::text::TextError;
use crate::input::text::json::{Object, parse};
use crate::input::{Content, Expect, Found, Input, Place, Reader};
use crate::{Context, HarqMode, IeBytes, Layout, MimoIe, Problem};

/// How [`JsonIes`] encodes. A record's own context wins over these, and what neither gives follows
/// from the IE.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct EncodeOptions {
    /// The layout, which nothing in an IE implies.
    pub layout: Layout,
    /// The HARQ mode.
    pub harq_mode: Option<HarqMode>,
    /// The CQICH indicator.
    pub cqich_indicator: Option<bool>,
    /// Also encode reserved values and modes that mean nothing.
    pub lenient: bool,
}

/// An IE read from JSON.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Encoded {
    /// The IE.
    pub ie: MimoIe,
    /// The context in which it was encoded.
    pub context: Context,
    /// Its bytes.
    pub bytes: IeBytes,
    /// Whether the record was of an IE with too long a Length or dirty padding, which these bytes
    /// do not have.
    pub mended: bool,
    /// The line in which the record starts; 0 outside text.
    pub line: usize,
}

/// An iterator over the IEs of a JSON text: records or bare IE objects, as JSON Lines, one array
/// or pretty-printed. IEs in any other form are decoded and encoded again.
pub struct JsonIes<R> {
    reader: Reader<R>,
    options: EncodeOptions,
    /// For all but the JSON of IEs.
    interpreter: Interpreter,
    waiting: std::vec::IntoIter<Record>,
}

/// An IE as its JSON gives it.
#[derive(Deserialize)]
pub(super) struct StoredIe {
    ie: Option<MimoIe>,
    context: Option<StoredContext>,
}

impl StoredIe {
    /// Reads a record, or its `ie` alone.
    pub fn read(object: &Object, keys: &Keys) -> Result<(MimoIe, StoredContext), TextError> {
        let Object { line, ref text } = *object;
        if !keys.has("ie") {
            return Ok((parse(text, line)?, StoredContext::default()));
        }
        if let Some(cause) = &keys.misplaced {
            return Err(TextError::refused(line, cause));
        }
        let Self { ie, context } = parse(text, line)?;
        let nothing = || TextError::refused(line, "ie is null, so there is nothing to encode");
        Ok((ie.ok_or_else(nothing)?, context.unwrap_or_default()))
    }
}

impl EncodeOptions {
    pub(super) fn context(self, ie: &MimoIe, stored: StoredContext) -> Context {
        Context {
            layout: stored.layout.unwrap_or(self.layout),
            harq_mode: stored.harq_mode.or(self.harq_mode).or(ie.harq_mode()).unwrap_or_default(),
            cqich_indicator: (stored.cqich_indicator.or(self.cqich_indicator))
                .unwrap_or(ie.extra_cqich().is_some()),
        }
    }
}

impl JsonIes<Input> {
    /// Reads several inputs as one. Nothing is opened before the first call of `next`.
    pub fn from_inputs(inputs: impl IntoIterator<Item = Input>, options: EncodeOptions) -> Self {
        Self::of(Reader::of_all(inputs, Expect::Json), options)
    }
}

impl<R: Read> JsonIes<R> {
    /// Reads the first bytes of `input`, to learn its form.
    pub fn new(input: R, options: EncodeOptions) -> io::Result<Self> {
        Ok(Self::of(Reader::new(input, Expect::Json)?, options))
    }

    fn of(reader: Reader<R>, options: EncodeOptions) -> Self {
        let EncodeOptions { layout, harq_mode, cqich_indicator, lenient } = options;
        let (harq_mode, rest) = (harq_mode.unwrap_or_default(), ReadOptions::default());
        let interpreter =
            Interpreter::new(ReadOptions { layout, harq_mode, cqich_indicator, lenient, ..rest });
        Self { reader, options, interpreter, waiting: Vec::new().into_iter() }
    }

    /// `None` where the IEs, if any, are left waiting.
    fn take(&mut self, found: Found) -> Option<Result<Encoded, TextError>> {
        if let Content::Json(object) = &found.content {
            let keys = Keys::new(object);
            if !keys.as_ref().is_ok_and(|keys| keys.has("ies") || keys.has_only_hex()) {
                let encoded = keys.and_then(|keys| self.encode(object, &keys, &found.place));
                return Some(encoded.map_err(|error| error.in_file(&found.place)));
            }
        }
        let records = match self.interpreter.read(found, self.reader.summary_mut())? {
            Reading::Message(message) => message.mimo_records().map(|r| r.to_record()).collect(),
            Reading::Ie(record) => vec![record],
        };
        self.waiting = records.into_iter();
        None
    }

    fn encode(&mut self, object: &Object, keys: &Keys, at: &Place) -> Result<Encoded, TextError> {
        let line = object.line;
        let (ie, stored) = StoredIe::read(object, keys)?;
        let context = self.options.context(&ie, stored);
        let bytes = ie.to_bytes(context).map_err(|error| TextError::refused(line, error))?;
        if !self.options.lenient {
            let modes = &mut self.interpreter.cells.modes;
            check_meaning(&ie, &keys.background(at, stored), modes).map_err(|cause| {
                TextError::refused(line, format!("{cause}; only lenient encoding writes this"))
            })?;
        }
        let mended = keys.lists_problem("length_too_long") || keys.lists_problem("nonzero_padding");
        Ok(Encoded { ie, context, bytes, mended, line })
    }
}

/// For an IE that came as bytes.
fn encode_again(record: &Record) -> Result<Encoded, TextError> {
    let refuse = |cause: String| TextError::at(record.place(), cause);
    let (Some(ie), Record { context, line, .. }) = (record.ie, record) else {
        return Err(refuse(record.error.as_ref().map(|e| e.message.clone()).unwrap_or_default()));
    };
    let bytes = ie.to_bytes(*context).map_err(|error| refuse(error.to_string()))?;
    let mended = !record.window.bytes().starts_with(&bytes);
    Ok(Encoded { ie, context: *context, bytes, mended, line: *line })
}

fn check_meaning(ie: &MimoIe, background: &Background, modes: &mut Modes) -> Result<(), String> {
    if ie.has_reserved_feedback_type() {
        return Err("extra_cqich has a feedback_type that is reserved (reserved_value)".to_owned());
    }
    match background.with_connection(ie, modes, |connection| connection.resolve(ie)) {
        // The earlier mode may have been sent before this input began.
        Ok(_) | Err(Problem::NoPreviousMode | Problem::NoPreviousIndex { .. }) => Ok(()),
        Err(problem) => Err(format!("{problem} ({})", problem.code())),
    }
}

impl<R: Read> Iterator for JsonIes<R> {
    type Item = Result<Encoded, TextError>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let summary = self.reader.summary_mut();
            if let Some(record) =
                self.waiting.next().or_else(|| self.interpreter.next_bare(summary))
            {
                return Some(encode_again(&record));
            }
            match self.reader.next()?.map(|found| self.take(found)) {
                Ok(None) => {}
                Ok(encoded) => return encoded,
                Err(error) => return Some(Err(error.into())),
            }
        }
    }
}
