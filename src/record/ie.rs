//! The record of one IE.

use std::sync::Arc;
use std::time::Duration;

use super::{IeRecord, RecordError, RecordProblem};
use crate::input::Place;
use crate::map::Rcid;
use crate::{Context, ExtraLayer, LayerCoding, MimoIe, Resolved};

/// One decoded IE, or one piece of refused input. It serializes as `decode` prints it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Record {
    /// The IE alone, starting on a byte. With an error: what was left of the line, from the byte
    /// in which the IE starts, or the line's text if that is not hex.
    pub hex: String,
    /// The context in which the IE was read.
    pub context: Context,
    /// The IE; `None` with an error.
    pub ie: Option<MimoIe>,
    /// What the IE means for its connection; `None` where the problems or the error say why.
    pub resolved: Option<Resolved>,
    /// Whether the CQICH indicator was inferred rather than given.
    pub cqich_inferred: bool,
    /// Faults that lenient decoding got past, and why the IE means nothing.
    pub problems: Vec<RecordProblem>,
    /// Why there is no IE.
    pub error: Option<RecordError>,
    /// The size in bits of each extra layer's Nep. The order of the sizes is unverified.
    pub nep_bits: Vec<u16>,
    /// The line in which the IE starts, from 1; 0 outside text.
    pub line: usize,
    /// The IE's first bit within its line, array, dump or message.
    pub bit_offset: usize,
    /// The input's name, where there are several.
    pub file: Option<Arc<str>>,
    /// The message in which the IE came; `None` for a bare IE.
    pub origin: Option<Box<Origin>>,
    /// The bits at the IE's place, as far as any Length can reach.
    pub(super) window: Window,
}

/// Where an IE was sent, and for whom.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Origin {
    /// As in [`MessageRecord`](super::MessageRecord).
    pub frame: u64,
    /// That frame's time since 1970.
    pub time: Option<Duration>,
    /// As in [`MessageRecord`](super::MessageRecord).
    pub sender: u32,
    /// As in [`MessageRecord`](super::MessageRecord).
    pub state_assumed: bool,
    /// The allocation IE that the MIMO IE extends.
    pub allocation: Option<IeRecord>,
}

/// Up to 15 bytes, moved to start on a byte.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Window {
    bytes: [u8; 16],
    len: u8,
}

impl Window {
    pub fn at(bytes: &[u8], bit_offset: usize) -> Self {
        let (bytes, shift) = (bytes.get(bit_offset / 8..).unwrap_or_default(), bit_offset % 8);
        let (mut start, len) = ([0; 16], bytes.len().min(16));
        start[..len].copy_from_slice(&bytes[..len]);
        let bytes = (u128::from_be_bytes(start) << shift).to_be_bytes();
        Self { bytes, len: (len as u8).saturating_sub((shift > 0).into()) }
    }

    pub fn bytes(&self) -> &[u8] {
        &self.bytes[..self.len.into()]
    }
}

impl Origin {
    /// For what was in no message, and is listed among messages all the same.
    pub(super) fn of(place: &Place) -> Self {
        let Place { frame, time, .. } = *place;
        Self { frame, time, sender: 1, state_assumed: false, allocation: None }
    }

    /// The connection that the allocation names.
    pub fn rcid(&self) -> Option<Rcid> {
        self.allocation.as_ref()?.entry.rcid
    }
}

impl Record {
    /// With nothing read yet.
    pub(super) fn blank(place: &Place, context: Context, cqich_inferred: bool) -> Self {
        Self {
            hex: String::new(),
            context,
            ie: None,
            resolved: None,
            cqich_inferred,
            problems: Vec::new(),
            error: None,
            nep_bits: Vec::new(),
            line: place.line.unwrap_or(0),
            bit_offset: 0,
            file: place.file.clone(),
            origin: None,
            window: Window::default(),
        }
    }
}

pub(super) fn nep_bits(ie: &MimoIe) -> Vec<u16> {
    let size = |layer: &ExtraLayer| match layer.coding {
        LayerCoding::Nep(nep) => Some(nep.bits()),
        LayerCoding::Diuc(_) => None,
    };
    ie.extra_layers().iter().filter_map(size).collect()
}
