//! A JSON record as it is read back: what kind it is, and what it says of itself.
//!
//! Users add keys of their own and cut ours down, so whatever is not needed for the bytes is taken
//! only where it makes sense.

use serde::Deserialize;

use super::form::{IeForm, StateForm, TimeKeys};
use super::keys::Keys;
use super::meaning::Modes;
use super::{IeRecord, Origin, RecordError, RecordProblem};
use crate::input::text::json::parse;
use crate::input::{FaultKind, Place};
use crate::map::{CidType, Entry, State};
use crate::{
    AntennaIndex, BitLoadingIndex, CodebookIndex, Connection, Context, HarqMode, Layout, Matrix,
    MimoIe, Mode, ModeSignal, Modulation, Mt,
};

/// The faults of a whole message, beside those of [`FaultKind`].
const MESSAGE_FAULTS: [&str; 7] = [
    "not_harq_map",
    "message_too_short",
    "bad_crc",
    "ie_past_end",
    "unknown_ie_type",
    "extension_too_short",
    "unused_bytes",
];

/// A record's context, where any part may be left out.
#[derive(Clone, Copy, Default, Deserialize)]
#[serde(deny_unknown_fields, expecting = "a context object")]
pub struct StoredContext {
    pub layout: Option<Layout>,
    pub harq_mode: Option<HarqMode>,
    pub cqich_indicator: Option<bool>,
}

impl From<Context> for StoredContext {
    fn from(Context { layout, harq_mode, cqich_indicator }: Context) -> Self {
        Self {
            layout: Some(layout),
            harq_mode: Some(harq_mode),
            cqich_indicator: Some(cqich_indicator),
        }
    }
}

/// What a record of `dump` knows of its IE that the IE's bytes do not say.
#[derive(Default)]
pub struct Background {
    pub origin: Option<Origin>,
    /// The problems that lie in its message.
    pub problems: Vec<RecordProblem>,
    /// The record may have been picked out, and the one that set its mode left behind.
    earlier_mode: Option<Mode>,
}

#[derive(Deserialize)]
struct StoredFault {
    code: String,
    #[serde(default)]
    message: String,
    bit_offset: Option<usize>,
}

#[derive(Deserialize)]
struct StoredMode {
    matrix: Matrix,
    mt: Mt,
    antenna_index: Option<AntennaIndex>,
    codebook_index: Option<CodebookIndex>,
    modulations: Option<Vec<Modulation>>,
}

impl Keys<'_> {
    /// The place in the capture, if it says one; the line stays that of the JSON.
    pub fn place(&self, found: &Place) -> Place {
        let Some(frame) = self.get("frame") else { return found.clone() };
        let (time, time_ns) = (self.get("time"), self.get("time_ns"));
        let time = TimeKeys { time, time_ns, time_exact: self.get("time_exact") }.read();
        let file = self.get::<String>("file").map(Into::into).or(found.file.clone());
        Place { file, frame, time: time.ok().flatten(), line: found.line }
    }

    /// A loss that `dump` has reported, and that no second reading of the record's bytes could.
    pub fn loss(&self) -> Option<RecordError> {
        let StoredFault { code, message, bit_offset } = self.get("error")?;
        let codes = FaultKind::ALL.iter().map(|kind| kind.code());
        let code = codes.chain(MESSAGE_FAULTS).find(|&known| known == code)?;
        self.has("frame").then_some(RecordError { code, field: None, bit_offset, message })
    }

    /// Whether the bytes are given, and not the fields.
    pub fn has_only_hex(&self) -> bool {
        self.has("hex") && !self.has("ie") && self.misplaced.is_none()
    }

    pub fn state(&self, fallback: State) -> State {
        self.get::<StateForm>("state").unwrap_or_default().over(fallback)
    }

    /// The sender's number, and whether its state was assumed.
    pub fn sender_and_doubt(&self) -> (u32, bool) {
        (self.get("sender").unwrap_or(1), self.get("state_assumed").unwrap_or(false))
    }

    pub fn lists_problem(&self, code: &str) -> bool {
        self.get::<Vec<StoredFault>>("problems").iter().flatten().any(|listed| listed.code == code)
    }

    pub fn background(&self, place: &Place, context: StoredContext) -> Background {
        if !self.has("allocation") && !self.has("frame") {
            return Background::default();
        }
        let listed: Vec<StoredFault> = self.get("problems").unwrap_or_default();
        let of_message = |StoredFault { code, message, .. }| {
            let code =
                [RecordProblem::NO_ALLOCATION, "bad_crc"].into_iter().find(|&c| c == code)?;
            Some(RecordProblem { code, message, bit_offset: None })
        };
        let mut problems: Vec<_> = listed.into_iter().filter_map(of_message).collect();
        let allocation = self.text("allocation").and_then(|text| {
            let unread = |cause| RecordProblem {
                message: format!("`allocation` cannot be read, so there is no connection: {cause}"),
                ..RecordProblem::no_allocation()
            };
            read_allocation(text, context).map_err(|cause| problems.push(unread(cause))).ok()
        });
        let earlier_mode = allocation.as_ref().and(self.get("resolved")).map(StoredMode::mode);
        let (sender, state_assumed) = self.sender_and_doubt();
        let origin = Origin { sender, state_assumed, allocation, ..Origin::of(place) };
        Background { origin: Some(origin), problems, earlier_mode }
    }
}

fn read_allocation(text: &str, stored: StoredContext) -> Result<IeRecord, String> {
    let form: IeForm = parse(text, 0).map_err(|error| error.cause())?;
    // The record does not say the state, so it is read in one that has room for it.
    let is_prefixed = form.rcid_prefix == Some(true);
    let cid_type = if is_prefixed { CidType::Rcid11 } else { CidType::Normal };
    let harq_mode = if form.nep.is_some() { HarqMode::CtcIr } else { HarqMode::Chase };
    let ie = form.into_ie(State { cid_type, harq_mode, ..State::default() })?;
    let cqich_indicator = ie.cqich().ok_or("it is no allocation IE")?.indicator();

    let (layout, harq_mode) = (stored.layout.unwrap_or_default(), stored.harq_mode);
    let context = Context { layout, harq_mode: harq_mode.unwrap_or_default(), cqich_indicator };
    let keys = serde_json::from_str::<Keys>(text).unwrap_or_default();
    let (bit_offset, rcid) = (keys.get("bit_offset").unwrap_or(0), ie.rcid());
    let entry = Entry { ie, bit_offset, bit_len: 0, fault: None, allocation: None, rcid, context };
    Ok(IeRecord::of(entry))
}

impl StoredMode {
    fn mode(self) -> Mode {
        let Self { matrix, mt, antenna_index, codebook_index, modulations } = self;
        let row = modulations.and_then(|row| BitLoadingIndex::from_modulations(&row));
        let bit_loading_index = row.or(Some(BitLoadingIndex::UNIFORM));
        Mode { matrix, mt, antenna_index, codebook_index, bit_loading_index }
    }
}

impl Background {
    /// Calls `resolve` with the connection that `ie` belongs to.
    pub fn with_connection<T>(
        &self,
        ie: &MimoIe,
        modes: &mut Modes,
        resolve: impl FnOnce(&mut Connection) -> T,
    ) -> T {
        let has = |code| self.problems.iter().any(|problem| problem.code == code);
        if let (ModeSignal::Keep(_), Some(mode)) = (ie.mode(), self.earlier_mode) {
            return resolve(&mut Connection::with_mode(mode));
        }
        let connection = match self.origin.as_ref().map(|at| (at, at.rcid())) {
            Some((origin, Some(rcid))) => modes.of(origin.sender, rcid),
            Some((origin, None))
                if origin.allocation.is_some() || has(RecordProblem::NO_ALLOCATION) =>
            {
                &mut Connection::new()
            }
            _ => &mut modes.bare,
        };
        if has("bad_crc") { resolve(&mut connection.clone()) } else { resolve(connection) }
    }
}
