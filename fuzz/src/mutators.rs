//! The library's mutators, fitted to the targets' inputs. A share of the turns stays with libFuzzer,
//! which breaks the framing and uses the dictionary and the comparisons that it has watched.

use libfuzzer_sys::fuzzer_mutate;
use wimax_mimo_ie::campaign::{mutate_ie, mutate_message};
use wimax_mimo_ie::capture::{DumpOptions, MessageRecords, Messages, PcapWriter};
use wimax_mimo_ie::map::{Message, State, seal};
use wimax_mimo_ie::{Layout, MimoIe};

use crate::sealing::{seal_item, toggle_compression};
use crate::targets::Settings;

/// For a byte of settings, then an IE at the bit offset that they give.
pub fn ie(data: &mut [u8], size: usize, max_size: usize, seed: u32) -> usize {
    let has_room = max_size >= MimoIe::MAX_BYTES + 2;
    let Some((settings, bytes)) =
        Settings::split(&data[..size]).filter(|_| has_room && seed % 4 < 2)
    else {
        return fuzzer_mutate(data, size, max_size);
    };
    let mut window = [0; 16];
    window.iter_mut().zip(bytes).for_each(|(place, &byte)| *place = byte);

    let mut window = (u128::from_be_bytes(window) << settings.bit_offset).to_be_bytes();
    let size = mutate_ie(&mut window, 16, MimoIe::MAX_BYTES, seed, settings.context);
    let window = (u128::from_be_bytes(window) >> settings.bit_offset).to_be_bytes();

    let size = size + settings.bit_offset.div_ceil(8);
    data[1..=size].copy_from_slice(&window[..size]);
    1 + size
}

pub fn message(data: &mut [u8], size: usize, max_size: usize, seed: u32) -> usize {
    let mut state = State::default();
    match seed % 8 {
        0 => return fuzzer_mutate(data, size, max_size),
        1 | 2 => {
            let size = fuzzer_mutate(data, size, max_size);
            // A size that no message has is worth a try too.
            let _ = seal(&mut data[..size]);
            return size;
        }
        3 => state.layout = Layout::Baseline,
        _ => {}
    }
    mutate_message(data, size, max_size, seed, state)
}

/// Mutates one of a file's messages, and writes them all as raw bytes, hex, JSON or a capture. Or
/// seals an item somewhere in the file, or takes its compression off or puts some on.
pub fn capture(data: &mut [u8], size: usize, max_size: usize, seed: u32) -> usize {
    let file = match seed % 32 {
        0..6 => with_mutated_message(&data[..size], seed / 32),
        6..12 => {
            let (mut file, start) = (data[..size].to_vec(), (seed >> 16) as usize % (size + 1));
            seal_item(&mut file[start..], seed / 32).map(|()| file)
        }
        12 => Some(toggle_compression(&data[..size], max_size)),
        _ => None,
    };
    match file.filter(|file| file.len() <= max_size) {
        Some(file) => {
            data[..file.len()].copy_from_slice(&file);
            file.len()
        }
        None => fuzzer_mutate(data, size, max_size),
    }
}

fn with_mutated_message(file: &[u8], seed: u32) -> Option<Vec<u8>> {
    let found = Messages::new(file).ok()?.take(8).flatten().map(|captured| captured.bytes);
    let mut messages: Vec<_> = found.filter(|bytes| !bytes.is_empty()).collect();
    let chosen = (seed as usize / 4).checked_rem(messages.len())?;

    let message = &mut messages[chosen];
    let size = message.len().min(Message::MAX_BYTES);
    message.resize(Message::MAX_BYTES, 0);
    let size = mutate_message(message, size, Message::MAX_BYTES, seed, State::default());
    message.truncate(size);

    match seed % 4 {
        0 => Some(messages.concat()),
        1 => Some(messages.iter().map(hex::encode).collect::<Vec<_>>().join("\n").into()),
        2 => {
            let raw = messages.concat();
            let records = MessageRecords::new(&raw[..], DumpOptions::default()).ok()?.flatten();
            Some(
                records
                    .flat_map(|record| serde_json::to_vec(&record))
                    .collect::<Vec<_>>()
                    .join(&b'\n'),
            )
        }
        _ => {
            let mut writer = PcapWriter::new(Vec::new()).ok()?;
            messages.iter().try_for_each(|message| writer.write(message, None)).ok()?;
            Some(writer.into_inner())
        }
    }
}
