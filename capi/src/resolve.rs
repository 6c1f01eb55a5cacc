//! What an IE means, given a connection that the caller keeps.

use wimax_mimo_ie::{self as codec, BitLoadingIndex};

use crate::error::{Error, Result};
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
#[derive(Clone, Copy, Default)]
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

/// What the codec works out beyond the mode.
#[derive(Clone, Copy)]
pub struct Streams {
    spatial_rate: u8,
    encoding: u8,
}

/// On success `kept` has the mode that applies.
pub fn resolve(kept: &mut Connection, ie: &Ie, error: &mut Error) -> Result<Streams> {
    // An IE that signals the kept mode both checks it and brings the codec's connection to it.
    let mut connection = codec::Connection::new();
    if kept.mode != Mode::default() {
        let earlier = Ie { mode_change: 1, mode: kept.mode, layers: 1, ..Ie::default() };
        step(&mut connection, &earlier, &mut Error::default())
            .map_err(|_| error.fail(Code::BadConnection))?;
    }
    let streams = step(&mut connection, ie, error)?;
    if ie.mode_change == 1 {
        kept.mode = ie.mode;
    }
    Ok(streams)
}

impl Resolved {
    pub fn fill(&mut self, kept: &Connection, ie: &Ie, streams: Streams) {
        self.mode = kept.mode.with_flags_of(&ie.mode);
        (self.spatial_rate, self.encoding) = (streams.spatial_rate, streams.encoding);
        for (stream, bits) in self.bits_per_symbol.iter_mut().enumerate() {
            *bits = bits_per_symbol(self.mode.bit_loading_index, stream);
        }
    }
}

#[inline(never)]
fn step(connection: &mut codec::Connection, ie: &Ie, error: &mut Error) -> Result<Streams> {
    let typed = ie.checked(ie.fitting_context(), error)?;
    let resolved = connection.resolve(&typed).map_err(|problem| error.meaningless(problem))?;
    let encoding = match resolved.encoding() {
        codec::Encoding::Vertical => Encoding::Vertical,
        codec::Encoding::Horizontal => Encoding::Horizontal,
    };
    Ok(Streams { spatial_rate: resolved.spatial_rate(), encoding: encoding as u8 })
}

#[inline(never)]
pub fn bits_per_symbol(bit_loading_index: u8, stream: usize) -> u8 {
    let row = BitLoadingIndex::new(bit_loading_index).ok().and_then(BitLoadingIndex::modulations);
    row.and_then(|row| row.get(stream)).map_or(0, |modulation| modulation.bits_per_symbol() as u8)
}
