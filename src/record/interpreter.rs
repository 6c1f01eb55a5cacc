//! Gives meaning to each thing that the input layer finds, and counts it.

use serde::Deserialize;

use super::bare::BareIes;
use super::cells::{Cells, Known};
use super::encode::StoredIe;
use super::form::StateForm;
use super::keys::Keys;
use super::pack::Packer;
use super::stored::StoredContext;
use super::{EncodeOptions, MessageRecord, Origin, ReadOptions, Reading, Record, RecordError};
use crate::input::text::TextError;
use crate::input::text::json::{HexBytes, Object, parse};
use crate::input::{Content, Fault, FaultKind, Found, Place, Sender, Skipped, Summary};
use crate::map::Message;

pub struct Interpreter {
    options: ReadOptions,
    pub cells: Cells,
    bare: BareIes,
    packer: Packer,
}

#[derive(Deserialize)]
struct StoredHex {
    hex: HexBytes,
    context: Option<StoredContext>,
}

impl Interpreter {
    pub fn new(options: ReadOptions) -> Self {
        let packer = Packer::for_reading(options.state());
        Self { options, cells: Cells::new(options), bare: BareIes::new(options), packer }
    }

    /// Take these before the next call of [`read`](Self::read).
    pub fn next_bare(&mut self, summary: &mut Summary) -> Option<Record> {
        loop {
            let record = self.bare.next(&mut self.cells.modes)?;
            summary.mimo_ies += 1;
            summary.errors += u64::from(record.error.is_some());
            let rcid = record.origin.as_deref().and_then(Origin::rcid);
            let is_unplaced_fault = record.error.is_some() && rcid.is_none();
            if is_unplaced_fault || self.options.filter().is_none_or(|filter| filter.admits(rcid)) {
                return Some(record);
            }
            summary.skip(Skipped::OtherConnection);
        }
    }

    /// `None` for bare IEs, and for what the options leave out.
    pub fn read(&mut self, found: Found, summary: &mut Summary) -> Option<Reading> {
        let Found { place, sender, content } = found;
        let (bytes, fault) = match content {
            Content::Message(bytes) => (bytes, None),
            Content::Lost(bytes, fault) => (bytes, Some(fault)),
            Content::BadText(_, fault) if self.options.expect_messages => (Vec::new(), Some(fault)),
            Content::BadText(hex, fault) => {
                let error = Some(RecordError::of_fault(fault));
                return Some(Reading::Ie(Record { hex, error, ..self.bare.blank(&place) }));
            }
            Content::Ies { bytes, ends } => {
                self.bare.extend(place, &bytes, ends);
                return None;
            }
            Content::Json(object) => {
                return self.read_json(&place, &object, summary).unwrap_or_else(|error| {
                    summary.errors += 1;
                    let fault = Fault::Input(FaultKind::BadHex, error.cause());
                    let content = Content::BadText(object.text, fault);
                    self.read(Found { place, sender, content }, summary)
                });
            }
        };
        // The input layer has counted its own fault.
        summary.errors -= u64::from(fault.is_some());
        let record = self.cells.read((place, sender), bytes, fault.map(RecordError::of_fault));
        self.count(record, summary)
    }

    fn read_json(
        &mut self,
        found_at: &Place,
        object: &Object,
        summary: &mut Summary,
    ) -> Result<Option<Reading>, TextError> {
        let keys = Keys::new(object)?;
        let place = keys.place(found_at);
        let is_about_an_ie = keys.get::<usize>("bit_offset").is_some_and(|offset| offset > 0);
        let loss = keys.loss().filter(|_| !is_about_an_ie);
        if keys.has("ies") || loss.is_some() {
            let record = self.stored_message(place, object, &keys, loss)?;
            summary.messages += u64::from(!record.bytes.is_empty());
            return Ok(self.count(record, summary));
        }

        let (bytes, context) = match keys.has("hex") {
            true => parse(&object.text, object.line)
                .map(|StoredHex { hex, context }| (hex.0, context.unwrap_or_default()))?,
            false => self.stored_fields(object, &keys)?,
        };
        if is_one_message(&bytes) {
            summary.messages += 1;
            let record = match keys.get::<StateForm>("state") {
                Some(_) => self.stored_message(place, object, &keys, None)?,
                None => self.cells.read((place, Sender::Unknown), bytes, None),
            };
            return Ok(self.count(record, summary));
        }
        let background = keys.background(&place, context);
        self.bare.take(place, &bytes, (context, background));
        Ok(None)
    }

    /// The bytes of an IE that is given by its fields alone, as `encode` reads it.
    fn stored_fields(
        &self,
        object: &Object,
        keys: &Keys,
    ) -> Result<(Vec<u8>, StoredContext), TextError> {
        let (ie, stored) = StoredIe::read(object, keys)?;
        let ReadOptions { layout, harq_mode, cqich_indicator, .. } = self.options;
        let harq_mode = ie.harq_mode().or(Some(harq_mode));
        let options = EncodeOptions { layout, harq_mode, cqich_indicator, lenient: true };
        let context = options.context(&ie, stored);
        let bytes = ie.to_bytes(context).map_err(|error| TextError::refused(object.line, error))?;
        Ok((bytes.to_vec(), context.into()))
    }

    /// The fields decide, as for `pack`, so an edited record reads as it would once packed.
    fn stored_message(
        &mut self,
        place: Place,
        object: &Object,
        keys: &Keys,
        loss: Option<RecordError>,
    ) -> Result<MessageRecord, TextError> {
        let has_fields = keys.has("ies") && !keys.is_null("ies");
        let (bytes, state) = match has_fields || loss.is_none() {
            true => self.packer.pack(object).map(|packed| (packed.bytes, packed.state))?,
            false => {
                let bytes = keys.get::<HexBytes>("hex").map(|hex| hex.0).unwrap_or_default();
                (bytes, keys.state(self.options.state()))
            }
        };
        let found = Message::parse(&bytes).err().map(RecordError::of_message);
        let error = match (found, loss.filter(|_| !has_fields && !is_one_message(&bytes))) {
            (Some(found), Some(loss)) if found.message == loss.message => Some(found),
            (found, loss) => loss.or(found),
        };
        let (sender, state_assumed) = keys.sender_and_doubt();
        Ok(self.cells.read_known((place, Known { sender, state, state_assumed }), bytes, error))
    }

    fn count(&self, record: MessageRecord, summary: &mut Summary) -> Option<Reading> {
        let ies = || record.ies.iter().flatten().map(|ie| &ie.entry);
        summary.errors += record.error_count();
        for entry in ies().filter(|entry| entry.is_mimo()) {
            summary.mimo_ies += 1;
            if record.filter.is_some_and(|filter| !filter.admits(entry.rcid)) {
                summary.skip(Skipped::OtherConnection);
            }
        }
        let is_wanted = record.filter.is_none_or(|filter| {
            ies().any(|entry| filter.admits(entry.rcid)) || record.mimo_records().next().is_some()
        });
        is_wanted.then_some(Reading::Message(record))
    }
}

fn is_one_message(bytes: &[u8]) -> bool {
    Message::parse(bytes).is_ok_and(|message| message.as_bytes() == bytes)
}
