//! Every mode from payload to payload.

use wimax_mimo_ie::Matrix::{A, B, C};
use wimax_mimo_ie::Modulation::{Qam16, Qam64, Qpsk};
use wimax_mimo_ie::link::{loopback, random_payload};
use wimax_mimo_ie::phy::Code::{Cc, Ctc};
use wimax_mimo_ie::phy::CodeRate::{FiveSixths, Half, ThreeQuarters, TwoThirds};
use wimax_mimo_ie::phy::{Burst, Chain, DemuxBase, FirstLayer, PlanError, SpaceTimeCode};
use wimax_mimo_ie::{BitLoadingIndex, Builder, Encoding, Mode, Modulation};

use crate::common::{MODULATIONS, full_payload, ie, link, mt, nep, plan, profile, send, try_plan};

const CHAINS: [Chain; 4] =
    [Chain::PerStream, Chain::Shifted, Chain::InterleaveFirst, Chain::SymbolMapped];

#[track_caller]
fn assert_recovered(burst: &Burst, seed: u64) {
    let payload = full_payload(burst);
    let result = loopback(burst, &payload, &link(|link| link.seed = seed)).unwrap();
    assert!(result.payload == payload && result.bit_errors == 0, "{burst:?}");
}

/// Uniform loading with each modulation, then the table's rows: layer 1's modulation, the index
/// and each stream's modulation.
fn loadings(streams: usize) -> Vec<(Modulation, u8, Vec<Modulation>)> {
    let uniform = MODULATIONS.map(|modulation| (modulation, 0, vec![modulation; streams]));
    let row = |index| BitLoadingIndex::new(index).unwrap().modulations().unwrap().to_vec();
    let rows = (1..=15).map(|index| (Qpsk, index, row(index)));
    uniform.into_iter().chain(rows.filter(|(.., row)| row.len() == streams)).collect()
}

/// Every matrix, Mt and variant, with its spatial rate.
fn modes() -> Vec<(Builder<Mode>, usize)> {
    let mut modes = Vec::new();
    for outputs in 1..=4 {
        for (matrix, streams) in [(A, 1), (B, 2), (C, outputs)] {
            let ie = ie(matrix, outputs as u8);
            match SpaceTimeCode::variants(matrix, mt(outputs)) as u8 {
                1 => modes.push((ie, streams)),
                variants => modes.extend((0..variants).map(|n| (ie.antenna_index(n), streams))),
            }
        }
    }
    modes
}

#[test]
fn every_uncoded_mode_is_recovered_without_noise_and_lost_at_0_db() {
    let mut ran = 0;
    let mut check = |ie: Builder<Mode>, modulation, row: &[Modulation]| {
        for encoding in [Encoding::Vertical, Encoding::Horizontal] {
            for ie in [ie, ie.codebook_index((ran * 7 % 64) as u8)] {
                let burst = plan(ie, |config| {
                    config.first_layer = FirstLayer::Uncoded(modulation);
                    (config.slots, config.encoding) = (Some(16), Some(encoding));
                });
                assert_eq!((burst.modulations(), burst.encoding()), (row, encoding));
                assert_recovered(&burst, ran);
                let noisy = link(|link| (link.snr_db, link.seed) = (Some(0.0), ran));
                assert!(loopback(&burst, &full_payload(&burst), &noisy).unwrap().bit_errors > 0);
                ran += 1;
            }
        }
    };
    for (ie, streams) in modes() {
        for layers in (1..=streams).filter(|&layers| streams.is_multiple_of(layers)) {
            // Uncoded bursts ignore the DIUC, even one that carries no data.
            let ie = (1..layers).fold(ie, |ie, _| ie.diuc_layer(15));
            for (modulation, index, row) in loadings(streams) {
                check(ie.bit_loading_index(index), modulation, &row);
            }
        }
    }
    // Modes × loadings × layer counts for 1 to 4 streams, times encodings and precoders.
    assert_eq!(ran, (9 * 3 + 11 * 6 * 2 + 8 * 2 + 10 * 3) * 2 * 2);
}

#[test]
fn every_code_loading_and_chain_is_recovered_or_refused() {
    let (mut recovered, mut refused) = (0, 0);
    let codings =
        [Cc, Ctc].map(|code| [Half, TwoThirds, ThreeQuarters, FiveSixths].map(|rate| (code, rate)));
    for (modulation, index, row) in (2..=4).flat_map(loadings) {
        for &(code, rate) in codings.as_flattened() {
            let exists = row.iter().all(|&modulation| match rate {
                Half | ThreeQuarters => true,
                TwoThirds => modulation == Qam64,
                FiveSixths => modulation == Qam64 && code == Ctc,
                _ => unreachable!("{rate} is not among those tried"),
            });
            for chain in CHAINS {
                let planned = try_plan(ie(C, row.len() as u8).bit_loading_index(index), |config| {
                    config.first_layer = profile(code, modulation, rate);
                    // Seven slots make unequal blocks in most profiles.
                    (config.slots, config.chain) = (Some(7), chain);
                    config.demux_base = [DemuxBase::Zero, DemuxBase::One][usize::from(index % 2)];
                });
                let dealt = index == 0 || chain != Chain::SymbolMapped;
                match planned {
                    Ok(burst) if exists && dealt => {
                        assert_recovered(&burst, recovered);
                        recovered += 1;
                    }
                    Err(PlanError::Profile { .. }) if !exists => refused += 1,
                    Err(PlanError::UnequalLoading) if exists && !dealt => refused += 1,
                    other => panic!("{code} {rate} {row:?} {chain}: {other:?}"),
                }
            }
        }
    }
    // 15 profiles on 2 to 4 equal streams in 4 chains; 15 rows with 2 codes, 2 rates and 3 chains.
    assert_eq!(recovered, 15 * 3 * 4 + 15 * 2 * 2 * 3);
    assert_eq!(recovered + refused, (9 + 15) * 8 * 4);
}

#[test]
fn every_nep_is_recovered_in_the_fewest_slots_as_either_layer() {
    let sizes =
        [48, 96, 144, 192, 288, 384, 480, 960, 1920, 2880, 3840, 4800, 9600, 14400, 19200, 24000];
    for (code, bits) in (0..).zip(sizes) {
        // The code rate stays below 0.9.
        let fewest = |bits_per_tone: usize| 10 * bits / (9 * 48 * bits_per_tone) + 1;
        let cases = [
            (ie(A, 2), nep(code), 0, fewest(6)),
            (ie(B, 2).modulations(&[Qam64, Qpsk]), nep(code), 0, fewest(8)),
            (ie(B, 2).nep_layer(code), FirstLayer::default(), 1, fewest(6)),
            (ie(B, 2).modulations(&[Qam64, Qam16]).nep_layer(code), nep(0), 1, fewest(4)),
        ];
        for (ie, first_layer, layer, slots) in cases {
            let burst = plan(ie, |config| {
                (config.first_layer, config.payload_bytes) = (first_layer, Some(0))
            });
            assert_eq!(burst.slots(), slots, "Nep {code}");
            assert_eq!(8 * send(&burst).layers[layer].payload.len(), bits);
            assert_recovered(&burst, code.into());
        }
    }
}

#[test]
fn a_nep_takes_the_lowest_modulation_that_fits() {
    // 960 bits are 20 bits a tone in one slot, and the limits are 1.5, 3 and 5.4.
    for (slots, modulation) in
        [(4, Qam64), (6, Qam64), (7, Qam16), (13, Qam16), (14, Qpsk), (90, Qpsk)]
    {
        let burst =
            plan(ie(A, 1), |config| (config.first_layer, config.slots) = (nep(7), Some(slots)));
        assert_eq!(burst.modulations(), [modulation]);
        assert_recovered(&burst, 0);
    }
}

#[test]
fn every_diuc_is_recovered_in_every_chain() {
    let bytes_per_slot = [6, 9, 12, 18, 18, 24, 27, 6, 9, 12, 18, 24, 27];
    for (diuc, bytes) in (0..).zip(bytes_per_slot) {
        let ie = ie(C, 4).diuc_layer(diuc);
        for chain in CHAINS {
            let burst = plan(ie, |config| config.chain = chain);
            assert_eq!(burst.capacity_bytes(), 4 * 2 * (6 + bytes));
            assert_eq!(send(&burst).layers[1].blocks[0].code, if diuc < 7 { Cc } else { Ctc });
            assert_recovered(&burst, diuc.into());
        }
        // Vertically, the codes differ and the modulations ascend.
        for &chain in &CHAINS[..3] {
            let vertical = Some(Encoding::Vertical);
            assert_recovered(
                &plan(ie, |config| (config.chain, config.encoding) = (chain, vertical)),
                0,
            );
        }
    }
}

#[test]
fn two_stream_alamouti_is_recovered_on_two_antennas() {
    for ie in [ie(B, 4), ie(B, 4).modulations(&[Qam64, Qpsk]), ie(B, 4).diuc_layer(9)] {
        let burst = plan(ie, |config| config.two_stream_alamouti = true);
        let sent = send(&burst);
        let symbols: Vec<_> = sent.streams.into_iter().map(|stream| stream.symbols).collect();
        assert_eq!(sent.antennas, SpaceTimeCode::two_stream_alamouti().encode(&symbols).unwrap());
        assert_recovered(&burst, 1);
    }
}

#[test]
fn the_payload_sizes_the_burst_and_comes_back_without_padding() {
    for (bytes, slots) in [(0, 1), (12, 1), (13, 2), (100, 9)] {
        let burst = plan(ie(B, 2), |config| config.payload_bytes = Some(bytes));
        assert_eq!(burst.slots(), slots);
        let payload = random_payload(bytes, 2);
        assert_eq!(loopback(&burst, &payload, &link(|_| {})).unwrap().payload, payload);
    }
    assert_eq!(plan(ie(B, 2), |_| {}).slots(), 4);
}

#[test]
fn the_seed_alone_decides_the_outcome() {
    let burst = plan(ie(B, 2), |_| {});
    let run = |seed| {
        loopback(&burst, &[7; 9], &link(|link| (link.snr_db, link.seed) = (Some(5.0), seed)))
    };
    assert_eq!(run(1), run(1));
    assert_ne!(run(1), run(2));
    assert_eq!(random_payload(33, 1)[..5], random_payload(5, 1));
    assert_ne!(random_payload(5, 1), random_payload(5, 2));
}
