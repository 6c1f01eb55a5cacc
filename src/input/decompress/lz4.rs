//! One lz4 stream. The decoder is fed a block at a time, since it takes an input that ends between
//! two blocks for a whole one.

use std::io::{Cursor, Read};

use lz4_flex::frame::FrameDecoder;

use super::{Lookahead, Progress, Stage, cut_short};

/// The size of a block in the legacy format, which is the largest.
const MAX_BLOCK_BYTES: usize = 8 << 20;

const HAS_DICTIONARY: u8 = 0x01;
const HAS_CHECKSUM: u8 = 0x04;
const HAS_SIZE: u8 = 0x08;
const BLOCKS_HAVE_CHECKSUMS: u8 = 0x10;

pub struct Stream {
    decoder: FrameDecoder<Cursor<Vec<u8>>>,
    next: Next,
}

#[derive(Clone, Copy)]
enum Next {
    Header,
    Block {
        flags: u8,
    },
    /// It has no mark at its end.
    LegacyBlock,
    Nothing,
}

impl Default for Stream {
    fn default() -> Self {
        Self { decoder: FrameDecoder::new(Cursor::default()), next: Next::Header }
    }
}

impl Stream {
    pub(super) fn read(&mut self, input: &mut Lookahead<impl Read>, output: &mut [u8]) -> Progress {
        match (self.decoder.read(output), self.next) {
            (Ok(count @ 1..), _) => return Ok((count, None)),
            (Err(error), _) => return Ok((0, Some(Stage::Damaged(error.to_string())))),
            (_, Next::Nothing) => return Ok((0, Some(Stage::BeforeStream))),
            _ => {}
        }
        let start = input.peek(if matches!(self.next, Next::Header) { 5 } else { 4 })?;
        let size = start.first_chunk().map(|word| u32::from_le_bytes(*word) as usize & 0x7fff_ffff);
        let field = |flags: u8, flag: u8, bytes: usize| if flags & flag == 0 { 0 } else { bytes };
        let length;
        (length, self.next) = match (self.next, start, size) {
            (Next::Header, [2, ..], _) => (4, Next::LegacyBlock),
            (Next::Header, &[_, _, _, _, flags, ..], _) => (
                7 + field(flags, HAS_SIZE, 8) + field(flags, HAS_DICTIONARY, 4),
                Next::Block { flags },
            ),
            (Next::Block { flags }, [0, 0, 0, 0, ..], _) => {
                (4 + field(flags, HAS_CHECKSUM, 4), Next::Nothing)
            }
            (Next::Block { flags }, _, Some(size)) => {
                (4 + size + field(flags, BLOCKS_HAVE_CHECKSUMS, 4), self.next)
            }
            (Next::LegacyBlock, _, Some(size @ 1..=MAX_BLOCK_BYTES)) => (4 + size, self.next),
            (Next::LegacyBlock, ..) => (0, Next::Nothing),
            _ => return Ok((0, Some(cut_short()))),
        };
        let piece = self.decoder.get_mut();
        piece.set_position(0);
        piece.get_mut().clear();
        let is_whole = input.pass(length, piece.get_mut(), MAX_BLOCK_BYTES + 8)?;
        Ok((0, (!is_whole).then(cut_short)))
    }
}
