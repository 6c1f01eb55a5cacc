//! A base station builds the HARQ-MAP messages of three frames, and prints them as hex.
//!
//! `cargo run --example base_station | mimo-ie dump -` shows what a station would read.

use std::error::Error;

use wimax_mimo_ie::map::{CompactIe, Harq, Message, Normal, Rcid, Size, State, Writer};
use wimax_mimo_ie::{Flags, Matrix, MimoIe, Modulation::*, Nep};

const NEAR: Rcid = Rcid::Rcid11(0x123);
const FAR: Rcid = Rcid::Rcid11(0x456);

fn main() -> Result<(), Box<dyn Error>> {
    // Two precoded streams, the stronger with more bits; or one stream with diversity.
    let loaded =
        MimoIe::change_mode(Matrix::B, 2).codebook_index(5).modulations(&[Qam64, Qpsk]).build()?;
    let robust = MimoIe::change_mode(Matrix::A, 2).build()?;

    // With Mode Change = 0, the flags say which of the station's earlier indices apply.
    let same = MimoIe::keep_mode(loaded.flags()).build()?;
    let precoder_alone = Flags { codebook_precoding: true, ..Flags::default() };
    let uniform = MimoIe::keep_mode(precoder_alone).build()?;

    let frames: [&[(Rcid, MimoIe)]; 3] =
        [&[(NEAR, loaded)], &[(FAR, robust), (NEAR, same)], &[(NEAR, uniform)]];

    let mut state = State::default();
    let mut buffer = [0; Message::MAX_BYTES];
    for (acid, bursts) in (0..).zip(frames) {
        let mut writer = Writer::new(&mut buffer, &mut state);
        for &(rcid, mimo) in bursts {
            // The allocation names the station and describes layer 1. The MIMO IE extends it.
            let size = Size::CtcIr { nep: Nep::new(4)?, nsch: 3 };
            let harq = Harq::Present { ai_sn: false, spid: 0, acid };
            writer.push(&CompactIe::Normal(Normal { harq, ..Normal::new(rcid, size) }))?;
            writer.push(&CompactIe::Mimo(mimo))?;
        }
        writer.finish()?.iter().for_each(|byte| print!("{byte:02x}"));
        println!();
    }
    Ok(())
}
