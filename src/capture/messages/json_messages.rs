//! JSON records to the bytes of messages.

use std::io::{self, Read};
use std::time::Duration;

use super::form::{IeForm, IeList, MessageForm};
use super::review::{Admitted, review};
use crate::capture::TextError;
use crate::capture::json::{JsonObjects, Object, parse};
use crate::map::{CidType, CompactIe, Header, MaxBands, Message, State, Writer};
use crate::{HarqMode, Layout, decode_lenient};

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
    /// The line in which the record starts.
    pub line: usize,
    /// What was in force at the message's start, and so what a reader must know.
    pub state: State,
    /// Whether the record's `state` was not the one in force, and so was passed over.
    pub state_differs: bool,
}

/// An iterator over the messages of a JSON text, all of one cell: the inverse of
/// [`MessageRecords`](crate::capture::MessageRecords).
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
    objects: JsonObjects<R>,
    packer: Packer,
}

struct Packer {
    options: PackOptions,
    /// `None` until a message has been packed.
    state: Option<State>,
}

/// The index of the IE at fault, and the cause.
type Refusal = (Option<usize>, String);

impl<R: Read> JsonMessages<R> {
    /// Reads the first bytes of `input`, to learn its encoding.
    pub fn new(input: R, options: PackOptions) -> io::Result<Self> {
        Ok(Self { objects: JsonObjects::new(input)?, packer: Packer { options, state: None } })
    }
}

impl<R: Read> Iterator for JsonMessages<R> {
    type Item = Result<Packed, TextError>;

    fn next(&mut self) -> Option<Self::Item> {
        let object = self.objects.next().transpose()?;
        Some(object.and_then(|object| self.packer.pack(&object)))
    }
}

impl Packer {
    fn pack(&mut self, object: &Object) -> Result<Packed, TextError> {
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
        let state = self.state.unwrap_or_else(|| self.first_state(stated.over(State::default())));
        let state_differs = stated.over(state) != state;
        let bytes = write(form, state).map_err(refuse)?;

        let mut next_state = state;
        let findings = review(&bytes, &mut next_state);
        if !findings.is_empty() && !self.options.lenient {
            let admitted: Admitted = parse(text, line)?;
            if let Some(new) = findings.iter().find(|finding| !admitted.covers(finding)) {
                let cause =
                    format!("{} ({}); only lenient packing writes this", new.cause, new.code);
                return Err(refuse((new.ie, cause)));
            }
        }
        self.state = Some(next_state);
        Ok(Packed { bytes, time, line, state, state_differs })
    }

    fn first_state(&self, stated: State) -> State {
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

fn write(form: MessageForm, state: State) -> Result<Vec<u8>, Refusal> {
    let whole = |cause: &str| (None, cause.to_owned());
    let Some(Some(IeList::Read(ies))) = form.ies else {
        let bytes = hex::decode(form.hex.unwrap_or_default().replace(' ', ""));
        return match bytes.map_err(|_| whole("hex: expected two hex digits for each byte"))? {
            bytes if bytes.is_empty() => Err(whole("there is neither `ies` nor `hex` to pack")),
            bytes => Ok(bytes),
        };
    };

    let (mut buffer, mut written_state) = ([0; Message::MAX_BYTES], state);
    let mut writer = Writer::new(&mut buffer, &mut written_state);
    let mut shown = Vec::new();
    for (index, ie) in ies.into_iter().enumerate() {
        shown.extend(IeForm::shown_beside_body(&ie).map(|mimo| (index, mimo)));
        let ie: CompactIe = ie.into_ie(writer.state()).map_err(|cause| (Some(index), cause))?;
        writer.push(&ie).map_err(|error| (Some(index), error.to_string()))?;
    }
    let header = Header {
        ul_map_appended: form.ul_map_appended.unwrap_or_default(),
        reserved: form.reserved.is_some_and(|bit| bit.0 == 1),
    };
    let unread_ies = form.unread_ies.unwrap_or_default().0 as usize;
    let bytes = writer.finish_with(header, unread_ies, &form.unread.unwrap_or_default().0);
    let mut bytes = bytes.map_err(|error| whole(&error.to_string()))?.to_vec();
    if bytes[0] == 0xff {
        return Err(whole(
            "with `reserved` set, this message would start with FF, which is padding",
        ));
    }

    for (index, mimo) in shown {
        let entry =
            Message::parse(&bytes).ok().and_then(|m| m.walk(&mut { state }).nth(index)?.ok());
        let read = entry.and_then(|at| decode_lenient(&bytes, at.bit_offset, at.context).ok());
        if read.map(|(decoded, _)| decoded.ie) != Some(mimo) {
            return Err((Some(index), "`ie` and `body` disagree; remove one of them".to_owned()));
        }
    }
    if let (Some(wrong), Some(crc)) = (form.wrong_crc, bytes.last_chunk_mut::<4>()) {
        hex::decode_to_slice(wrong, crc).map_err(|_| whole("wrong_crc: expected 8 hex digits"))?;
    }
    Ok(bytes)
}
