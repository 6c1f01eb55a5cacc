//! A mobile station follows its MIMO mode through the messages that `base_station` prints.

use std::error::Error;

use wimax_mimo_ie::map::{CompactIe, Message, Rcid, State};
use wimax_mimo_ie::{Connection, Resolved};

const OWN_RCID: Rcid = Rcid::Rcid11(0x123);

const FRAMES: [&[u8]; 3] = [
    b"\xe0\x3c\x20\x12\x34\x38\x00\xe1\x4b\x14\x52\xbe\x6d\x9c\x7b",
    b"\xe0\x58\x40\x45\x64\x38\x10\xe1\x38\x04\x01\x23\x43\x81\x0e\x13\x30\x00\xa0\x0e\xde\xaa",
    b"\xe0\x38\x20\x12\x34\x38\x20\xe1\x32\x00\xd8\x4b\x65\x5a",
];

fn main() -> Result<(), Box<dyn Error>> {
    // All that a station keeps between frames: the cell's format, and its own last mode.
    let mut state = State::default();
    let mut connection = Connection::new();

    for (frame, bytes) in FRAMES.into_iter().enumerate() {
        for entry in Message::parse(bytes)?.walk(&mut state) {
            let entry = entry?;
            if let Some(fault) = entry.fault {
                eprintln!("frame {frame}: skipped an IE: {fault}");
            } else if let (CompactIe::Mimo(ie), Some(OWN_RCID)) = (entry.ie, entry.rcid) {
                let signal = if ie.mode().change().is_some() { "new" } else { "kept" };
                print!("frame {frame}: {signal} mode");
                print_mode(&connection.resolve(&ie)?);
            }
        }
    }
    Ok(())
}

fn print_mode(mode: &Resolved) {
    print!(", matrix {}", mode.matrix());
    if let Some(index) = mode.codebook_index() {
        print!(", precoder {index}");
    }
    for modulation in mode.modulations().unwrap_or_default() {
        print!(", {modulation}");
    }
    println!();
}
