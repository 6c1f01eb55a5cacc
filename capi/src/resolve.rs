//! What an IE means, given a connection that the caller keeps.

use wimax_mimo_ie::{self as codec, BitLoadingIndex};

use crate::error::Result;
use crate::{code::Code, ie::Ie, mode::Mode};

/// One connection's memory across IEs with Mode Change = 0. Keep one for each station. All zeros
/// is a new connection.
#[repr(C)]
#[derive(Clone, Copy, Default)]
pub struct Connection {
    /// The last mode that resolved, with every index that it came with; all zeros before the first.
    pub mode: Mode,
}

/// How the layers' coded bits reach the streams.
#[repr(C)]
pub enum Encoding {
    /// All coded bits are spread over all streams.
    Vertical = 0,
    /// Each layer's bits stay on its own streams.
    Horizontal = 1,
}

/// The mode in force for one burst.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct Resolved {
    /// The matrix, and the indices that apply to this burst.
    pub mode: Mode,
    /// The QAM streams sent at once: 1 for Matrix A, 2 for B, Mt for C.
    pub spatial_rate: u8,
    /// An `enum mimo_ie_encoding`.
    pub encoding: u8,
    /// 2, 4 or 6 for each stream. All 0 where each layer's burst profile gives its modulation.
    pub bits_per_symbol: [u8; 4],
}

pub fn resolve(kept: Connection, ie: &Ie) -> Result<(Connection, Resolved)> {
    // An IE that signals the kept mode both checks it and brings the codec's connection to it.
    let mut connection = codec::Connection::new();
    if kept.mode != Mode::default() {
        let earlier = Ie { mode_change: 1, mode: kept.mode, layers: 1, ..Ie::default() };
        step(&mut connection, &earlier).map_err(|_| Code::BadConnection)?;
    }
    let resolved = step(&mut connection, ie)?;
    Ok((if ie.mode_change == 1 { Connection { mode: ie.mode } } else { kept }, resolved))
}

#[inline(never)]
fn step(connection: &mut codec::Connection, ie: &Ie) -> Result<Resolved> {
    Ok(connection.resolve(&ie.checked(ie.fitting_context())?)?.into())
}

pub fn bits_per_symbol(bit_loading_index: u8, stream: usize) -> u8 {
    let row = BitLoadingIndex::new(bit_loading_index).ok().and_then(BitLoadingIndex::modulations);
    row.and_then(|row| row.get(stream)).map_or(0, |modulation| modulation.bits_per_symbol() as u8)
}

impl From<codec::Resolved> for Resolved {
    fn from(resolved: codec::Resolved) -> Self {
        let mode = Mode::from(codec::Mode {
            matrix: resolved.matrix(),
            mt: resolved.mt(),
            antenna_index: resolved.antenna_index(),
            codebook_index: resolved.codebook_index(),
            bit_loading_index: resolved.bit_loading_index(),
        });
        let encoding = match resolved.encoding() {
            codec::Encoding::Vertical => Encoding::Vertical,
            codec::Encoding::Horizontal => Encoding::Horizontal,
        };
        Self {
            mode,
            spatial_rate: resolved.spatial_rate(),
            encoding: encoding as u8,
            bits_per_symbol: core::array::from_fn(|n| bits_per_symbol(mode.bit_loading_index, n)),
        }
    }
}
