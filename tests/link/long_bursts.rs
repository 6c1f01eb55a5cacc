//! A long burst goes through in pieces of 288 slots, whose seams must not show.

use wimax_mimo_ie::Matrix::{A, B, C};
use wimax_mimo_ie::Modulation::{Qam16, Qam64, Qpsk};
use wimax_mimo_ie::link::ChannelProfile::{PedestrianB, VehicularA};
use wimax_mimo_ie::link::{Fading, LoopbackConfig, loopback, random_payload};
use wimax_mimo_ie::phy::{
    Burst, BurstConfig, BurstProfile, Chain, Code, CodeRate, FirstLayer, Spid,
};
use wimax_mimo_ie::{Encoding, MimoIe, Nep};

use crate::common::{gain, model, plan, resolve};

#[test]
fn every_chain_and_coding_comes_back_across_the_seams() {
    let profile = |code, rate| FirstLayer::Profile(BurstProfile { code, modulation: Qpsk, rate });
    let (cc, ctc) =
        (profile(Code::Cc, CodeRate::ThreeQuarters), profile(Code::Ctc, CodeRate::Half));
    let nep = FirstLayer::Nep(Nep::new(13).unwrap());
    let uniform = MimoIe::change_mode(B, 2);
    let loaded = uniform.modulations(&[Qam64, Qpsk]);
    let (vertical, horizontal) = (Encoding::Vertical, Encoding::Horizontal);
    // 301 slots are the first to make two pieces, and end in two uneven blocks.
    for (ie, first_layer, chain, encoding, slots) in [
        (loaded, cc, Chain::PerStream, vertical, 301),
        (loaded, cc, Chain::InterleaveFirst, vertical, 301),
        (uniform, cc, Chain::SymbolMapped, vertical, 289),
        (uniform, ctc, Chain::PerStream, vertical, 303),
        (uniform.nep_layer(12), nep, Chain::Shifted, horizontal, 307),
        (uniform.diuc_layer(2), cc, Chain::InterleaveFirst, vertical, 305),
        (MimoIe::change_mode(C, 3), FirstLayer::Uncoded(Qam16), Chain::Shifted, vertical, 590),
    ] {
        let mut config = BurstConfig::default();
        (config.first_layer, config.chain, config.slots) = (first_layer, chain, Some(slots));
        (config.encoding, config.spid) = (Some(encoding), Spid::new(1).unwrap());
        let burst = Burst::plan(&resolve(ie), &config).unwrap();
        let payload = random_payload(burst.capacity_bytes(), 1);

        let mut link = LoopbackConfig::default();
        (link.channel, link.rx, link.snr_db) = (model(PedestrianB, |_| {}), Some(4), Some(60.0));
        let result = loopback(&burst, &payload, &link).unwrap();
        assert_eq!(result.bit_errors, 0, "{config:?}");
        assert!(result.streams.iter().all(|stream| stream.evm < 0.01), "{config:?}");

        let fading = Fading::draw(&link.channel, burst.antennas(), 4, 0, 0).unwrap();
        let received = fading.receive(&burst.transmit(&payload).unwrap(), &burst, 60.0).unwrap();
        assert!(received == payload, "{config:?}");
    }
}

#[test]
fn a_moving_channel_goes_on_from_piece_to_piece() {
    let moving = model(VehicularA, |model| model.doppler_hz = 500.0);
    let fading = Fading::draw(&moving, 1, 1, 0, 0).unwrap();
    let cinrs = fading.tone_cinrs_db(&plan(MimoIe::change_mode(A, 1), 340), 0.0).unwrap().remove(0);
    assert_eq!(cinrs.len(), 340 * 48);
    // 48 slots lie side by side, over three symbols.
    for slot in [287, 288, 339] {
        let power = gain(&fading, slot % 48 * 18, slot / 48 * 3).norm_sqr();
        assert!((cinrs[48 * slot] - 10.0 * power.log10()).abs() < 1e-4, "slot {slot}");
    }
}

#[test]
fn no_piece_or_antenna_repeats_the_noise_of_another() {
    let burst = plan(MimoIe::change_mode(B, 2), 301);
    let mut link = LoopbackConfig::default();
    link.channel.profile = wimax_mimo_ie::link::ChannelProfile::Awgn;
    link.snr_db = Some(10.0);
    let result = loopback(&burst, b"", &link).unwrap();
    // The two antennas hear the sum and the difference of the streams, at half the amplitude each.
    let sent = burst.transmit(b"").unwrap().streams;
    let error =
        |stream: usize, n: usize| result.streams[stream].symbols[n] - sent[stream].symbols[n];
    let noise =
        (0..burst.tones()).flat_map(|n| [error(0, n) + error(1, n), error(0, n) - error(1, n)]);
    let mut powers: Vec<_> = noise.map(|noise| noise.norm_sqr()).collect();
    powers.sort_by(f64::total_cmp);
    assert!(powers.windows(2).all(|pair| pair[1] - pair[0] > 1e-13));
}

/// Held whole, neither burst fits.
#[cfg(all(target_os = "linux", feature = "cli"))]
#[test]
fn a_long_burst_needs_little_memory() {
    for arguments in [
        "loopback e13800 --slots 5000 --rx 8 --antennas 8 --doppler 1 --snr 30 --fec none",
        "simulate e1492fc0 --slots 3000 --rx 8 --antennas 8 --doppler 1 --snr 60 --max-packets 1 --threads 1 --fec none",
    ] {
        let script = format!("ulimit -v 262144 && exec \"$0\" {arguments}");
        let mut shell = std::process::Command::new("sh");
        let run = shell.args(["-c", &script, env!("CARGO_BIN_EXE_mimo-ie")]).output().unwrap();
        assert!(run.status.success(), "{arguments}: {}", String::from_utf8_lossy(&run.stderr));
    }
}
