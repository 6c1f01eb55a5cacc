//! A HARQ-MAP message in terms of the C structs, and walking one.

mod allocation;
mod state;
mod take;
mod typed;
mod writer;

use wimax_mimo_ie::map::{self as codec, CompactIe, Message};
use wimax_mimo_ie::steps::{Accept, Groups};

use crate::error::{Error, Result};
use crate::{context::Context, ie::Ie};
pub use allocation::{Allocation, Burst};
pub use {state::MapState, writer::MapWriter};

/// What an IE of a HARQ-MAP message is. The values are not the Type on the wire. Step over a kind
/// that you do not know.
#[repr(C)]
#[derive(Clone, Copy)]
pub enum MapKind {
    /// No IE.
    None = 0,
    /// Type 0: an allocation of normal subchannels.
    Normal = 1,
    /// Type 1: an allocation of AMC bands.
    BandAmc = 2,
    /// Type 2: an allocation of safety subchannels.
    Safety = 3,
    /// Type 3 with DIUC 0 to 14: an allocation with a burst profile.
    Diuc = 4,
    /// Type 3 with DIUC 15: an allocation with `data` in place of a connection and a size.
    ExtendedDiuc = 5,
    /// Type 4: the format configuration.
    Format = 6,
    /// Type 5: uplink acknowledgements, in `data`.
    AckBitmap = 7,
    /// Type 7, sub-type 1, Length 2. The new mode is in `context`.
    HarqModeSwitch = 8,
    /// Type 7, sub-type 1: a well-formed MIMO IE.
    Mimo = 9,
    /// Any other IE of type 7, and those with a `fault`.
    Extension = 10,
}

/// A format configuration IE.
#[repr(C)]
#[derive(Clone, Copy, Default)]
pub struct Format {
    /// 1 for a new format. With 0 the format stays, and the other members are 0.
    pub new_format: u8,
    /// An `enum mimo_ie_cid_type`.
    pub cid_type: u8,
    /// The safety pattern.
    pub safety_pattern: u8,
    /// The code of the AMC subchannel type.
    pub amc_subchannel_type: u8,
    /// The logical AMC bands: 3, 6, 12 or 24.
    pub max_bands: u8,
    /// The symbols for broadcast.
    pub broadcast_symbols: u8,
    /// The symbols for downlink band AMC.
    pub dl_amc_symbols: u8,
    /// The symbols for uplink band AMC.
    pub ul_amc_symbols: u8,
}

/// One IE of a HARQ-MAP message. What its kind does not have is 0.
#[repr(C)]
#[derive(Clone, Copy, Default)]
pub struct MapEntry {
    /// Its first bit, counted from the start of the message.
    pub bit_offset: usize,
    /// Its size in bits.
    pub bit_len: usize,
    /// Why a MIMO IE or a HARQ mode switch has come as MIMO_IE_MAP_KIND_EXTENSION. For the lenient
    /// reading, give `bit_offset` and `context` to `mimo_ie_decode_lenient`.
    pub fault: Error,
    /// The message's last allocation IE so far, which may be this one. A MIMO IE extends it.
    pub allocation: Allocation,
    /// An `enum mimo_ie_map_kind`.
    pub kind: u8,
    /// What a MIMO IE in this place is read with. Where one has no allocation, the CQICH indicator
    /// is inferred.
    pub context: Context,
    /// MIMO: the IE.
    pub ie: Ie,
    /// Format: the configuration.
    pub format: Format,
    /// Extension: the sub-type.
    pub subtype: u8,
    /// The entries in `data`.
    pub data_len: u8,
    /// ACK bitmap and extended DIUC: the bytes. Extension: the nibbles after Length, one an entry.
    pub data: [u8; 27],
}

/// The frame of a HARQ-MAP message.
#[repr(C)]
pub struct MapMessage {
    /// Its bytes, from the header to the CRC. The burst's next item starts that much further on.
    pub size: usize,
    /// The bit after the last downlink IE, where any uplink IEs start.
    pub end_bit_offset: usize,
    /// The number of downlink IEs.
    pub ie_count: u8,
    /// 1 if uplink IEs follow. They are not read.
    pub ul_map_appended: u8,
}

const HEADER_BITS: usize = 20;

pub fn walk(
    bytes: &[u8],
    kept: &mut MapState,
    mut visit: impl FnMut(&MapEntry),
    error: &mut Error,
) -> Result<MapMessage> {
    let mut state = kept.checked(error)?;
    let message = Message::parse(bytes).map_err(|fault| error.malformed_map(&fault))?;
    let mut current = MapEntry { bit_offset: HEADER_BITS, ..MapEntry::default() };
    for entry in message.walk(&mut state) {
        match &entry {
            Ok(entry) => {
                current.advance(entry, bytes);
                visit(&current);
            }
            Err(fault) => _ = error.malformed_map(fault),
        }
    }
    kept.update(state);
    error.status().map(|()| MapMessage {
        size: message.as_bytes().len(),
        end_bit_offset: current.bit_offset + current.bit_len,
        ie_count: message.ie_count() as u8,
        ul_map_appended: message.header().ul_map_appended.into(),
    })
}

impl MapEntry {
    /// Of the IE before, only the allocation may stay.
    #[inline(never)]
    fn advance(&mut self, entry: &codec::Entry, bytes: &[u8]) {
        let kind = MapKind::from(&entry.ie);
        *self = Self {
            bit_offset: entry.bit_offset,
            bit_len: entry.bit_len,
            allocation: self.allocation,
            kind: kind as u8,
            context: entry.context.into(),
            ..Self::default()
        };
        self.allocation.replace(kind, &entry.ie);
        if let Some(fault) = &entry.fault {
            self.fault.malformed_map(fault);
        }
        match &entry.ie {
            CompactIe::Mimo(_) => {
                let groups =
                    Groups::cut_shared(bytes, entry.bit_offset, entry.context, Accept::Whole);
                groups.iter().for_each(|groups| self.ie.fill_shared(groups, entry.context));
            }
            CompactIe::Format(Some(format)) => self.format = format.into(),
            CompactIe::AckBitmap(codec::AckBitmap { data, .. })
            | CompactIe::ExtendedDiuc(codec::ExtendedDiuc { data, .. }) => {
                self.data_len = copy_values(&mut self.data, data);
            }
            CompactIe::Extension(extension) => {
                self.subtype = extension.subtype;
                self.data_len = copy_values(&mut self.data, &extension.body);
            }
            _ => {}
        }
    }
}

/// Returns how many there are. Each array has room for the most that its field's count can say.
fn copy_values(places: &mut [u8], values: &[u8]) -> u8 {
    places.iter_mut().zip(values).for_each(|(place, &value)| *place = value);
    places.len().min(values.len()) as u8
}

impl From<&CompactIe> for MapKind {
    fn from(ie: &CompactIe) -> Self {
        match ie {
            CompactIe::Normal(_) => Self::Normal,
            CompactIe::BandAmc(_) => Self::BandAmc,
            CompactIe::Safety(_) => Self::Safety,
            CompactIe::Diuc(_) => Self::Diuc,
            CompactIe::ExtendedDiuc(_) => Self::ExtendedDiuc,
            CompactIe::Format(_) => Self::Format,
            CompactIe::AckBitmap(_) => Self::AckBitmap,
            CompactIe::HarqModeSwitch(_) => Self::HarqModeSwitch,
            CompactIe::Mimo(_) => Self::Mimo,
            CompactIe::Extension(_) => Self::Extension,
            _ => Self::None,
        }
    }
}

impl From<&codec::Format> for Format {
    fn from(format: &codec::Format) -> Self {
        Self {
            new_format: 1,
            cid_type: state::cid_bits(format.cid_type),
            safety_pattern: format.safety_pattern,
            amc_subchannel_type: format.amc_subchannel_type,
            max_bands: format.max_bands.count(),
            broadcast_symbols: format.broadcast_symbols,
            dl_amc_symbols: format.dl_amc_symbols,
            ul_amc_symbols: format.ul_amc_symbols,
        }
    }
}
