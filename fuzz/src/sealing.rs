//! Gets a fuzzer past the checksums of a burst's items, and into compressed files.

use std::io::{Cursor, Read};

use crc::{CRC_8_SMBUS, CRC_16_GENIBUS, CRC_32_BZIP2, Crc};
use wimax_mimo_ie::capture::Input;

const HCS: Crc<u8> = Crc::<u8>::new(&CRC_8_SMBUS);
const CRC_16: Crc<u16> = Crc::<u16>::new(&CRC_16_GENIBUS);
const CRC_32: Crc<u32> = Crc::<u32>::new(&CRC_32_BZIP2);

/// Makes the first bytes an item whose check holds, if there are enough of them.
pub fn seal_item(bytes: &mut [u8], seed: u32) -> Option<()> {
    let length = 4 + seed as u16 / 8 % 32;
    let (start, length, check_bytes) = match seed % 8 {
        0 | 1 => (0xe000 | length << 2 | u16::from(*bytes.get(1)? & 3), length, 4),
        2 => (0xc000 | length, length, 4),
        3 => (0xe000 | length << 3, length, 2),
        4 => (0xcc00, length, 2),
        _ => (u16::from_be_bytes(*bytes.first_chunk()?), 6, 1),
    };
    let item = bytes.get_mut(..length.into())?;
    item[..2].copy_from_slice(&start.to_be_bytes());
    let (covered, check) = item.split_at_mut(item.len() - check_bytes);
    match check_bytes {
        1 => check[0] = HCS.checksum(covered),
        2 => check.copy_from_slice(&CRC_16.checksum(covered).to_be_bytes()),
        _ => check.copy_from_slice(&CRC_32.checksum(covered).to_be_bytes()),
    }
    Some(())
}

/// What a compressed file holds, or else the file as one raw block of zstd.
pub fn toggle_compression(file: &[u8], max_size: usize) -> Vec<u8> {
    let mut plain = Vec::new();
    let input = Input::new("", Cursor::new(file.to_vec())).decompressed();
    // What precedes damage is worth having too.
    let _ = input.take(max_size as u64).read_to_end(&mut plain);
    if plain != file {
        return plain;
    }
    let last_block = ((file.len() as u32) << 3 | 1).to_le_bytes();
    [b"\x28\xb5\x2f\xfd\x00\x20", &last_block[..3], file].concat()
}
