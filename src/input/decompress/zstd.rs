//! One zstd stream.

use std::io::{self, Read};

use ruzstd::decoding::BlockDecodingStrategy::UptoBlocks;
use ruzstd::decoding::FrameDecoder;
use ruzstd::decoding::errors::FrameDecoderError;

use super::{Lookahead, Progress, Stage, cut_short};

/// What `zstd` itself accepts without an option.
const MAX_WINDOW_BYTES: u64 = 128 << 20;

/// An empty last block and a checksum, which make the decoder give up the window that it holds.
const FORCED_END: [u8; 7] = [1, 0, 0, 0, 0, 0, 0];

#[derive(Default)]
pub struct Stream {
    decoder: FrameDecoder,
    has_header: bool,
    damage: Option<Stage>,
}

impl Stream {
    pub(super) fn read(&mut self, input: &mut Lookahead<impl Read>, output: &mut [u8]) -> Progress {
        let decoder = &mut self.decoder;
        let result = match decoder.read(output)? {
            count @ 1.. => return Ok((count, None)),
            _ if !self.has_header => {
                self.has_header = true;
                decoder.set_max_window_size(MAX_WINDOW_BYTES);
                decoder.init(&mut *input)
            }
            _ if self.damage.is_some() => return Ok((0, self.damage.take())),
            _ if !decoder.is_finished() => {
                decoder.decode_blocks(&mut *input, UptoBlocks(1)).map(drop)
            }
            _ => {
                let stated = decoder.get_checksum_from_data();
                return Ok(match stated.is_none() || stated == decoder.get_calculated_checksum() {
                    true => (0, Some(Stage::BeforeStream)),
                    false => (0, Some(Stage::Damaged("its checksum is wrong".to_owned()))),
                });
            }
        };
        if let Err(error) = result {
            self.damage = Some(match error {
                _ if input.has_failed() => return Err(io::Error::other(error.to_string())),
                _ if input.has_ended() => cut_short(),
                FrameDecoderError::WindowSizeTooBig { requested, max } => Stage::Damaged(format!(
                    "its window of {} MiB is over the limit of {} MiB; pipe it through `zstd -dc --long=31`",
                    requested >> 20,
                    max >> 20
                )),
                error => Stage::Damaged(error.to_string()),
            });
            let _ = decoder.decode_blocks(&FORCED_END[..], UptoBlocks(1));
        }
        Ok((0, None))
    }
}
