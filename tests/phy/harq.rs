//! Combining transmissions.

use wimax_mimo_ie::link::loopback;
use wimax_mimo_ie::phy::{Burst, Code, CodeRate, FirstLayer, InputError, SoftBuffer, Spid};
use wimax_mimo_ie::{HarqMode, Matrix, Modulation};

use crate::common::{Gaussian, decode, full_payload, ie, link, nep, plan, profile, send};

const TRIALS: usize = 20;

fn single_antenna(first_layer: FirstLayer, slots: usize) -> Burst {
    plan(ie(Matrix::A, 1), |config| (config.first_layer, config.slots) = (first_layer, Some(slots)))
}

/// 960 bits at 2.86 bits a symbol, which 16QAM cannot carry below 8.7 dB.
fn packet() -> Burst {
    single_antenna(nep(7), 7)
}

fn spid(value: u8) -> Spid {
    Spid::new(value).unwrap()
}

/// The packets recovered in white noise from the first alone, the second alone, and both.
fn recovered(first: &Burst, second: &Burst, snr_db: f64) -> [usize; 3] {
    let (mut noise, payload) = (Gaussian::new(1), full_payload(first));
    let mut counts = [0; 3];
    for _ in 0..TRIALS {
        let mut buffer = SoftBuffer::new(first);
        for (count, burst) in counts.iter_mut().zip([first, second]) {
            let estimates = noise.awgn(burst, &payload, snr_db);
            *count += usize::from(decode(burst, &estimates) == payload);
            buffer.combine(burst, &estimates).unwrap();
        }
        counts[2] += usize::from(buffer.decode() == payload);
    }
    counts
}

#[test]
fn two_transmissions_recover_what_neither_does_alone() {
    assert_eq!(recovered(&packet(), &packet(), 8.0), [0, 0, TRIALS]);
    assert_eq!(recovered(&packet(), &packet().with_spid(spid(1)), 8.0), [0, 0, TRIALS]);
}

#[test]
fn incremental_redundancy_works_where_chase_cannot() {
    // A repeat makes 5.5 dB into 8.5 dB, which is still too little.
    assert_eq!(recovered(&packet(), &packet(), 5.5), [0, 0, 0]);
    assert_eq!(recovered(&packet(), &packet().with_spid(spid(1)), 5.5), [0, 0, TRIALS]);
}

#[test]
fn a_retransmission_may_have_another_size() {
    let second = single_antenna(nep(7), 6).with_spid(spid(1));
    assert_eq!(recovered(&packet(), &second, 8.0), [0, 0, TRIALS]);
}

#[test]
fn a_repeat_is_worth_3_db_with_the_convolutional_code_and_uncoded() {
    let coded = single_antenna(profile(Code::Cc, Modulation::Qpsk, CodeRate::Half), 60);
    let uncoded = single_antenna(FirstLayer::Uncoded(Modulation::Qpsk), 30);
    // Each SNR loses most packets of 2880 bits, and 3 dB more loses few.
    for (burst, snr_db) in [(coded, 2.0), (uncoded, 10.0)] {
        let [first, second, both] = recovered(&burst, &burst, snr_db);
        assert!(first.max(second) < TRIALS / 2 && both > 3 * TRIALS / 4, "{first} {second} {both}");
    }
}

#[test]
fn the_spid_moves_along_the_mother_codeword() {
    // Two transmissions of 1440 bits are the whole codeword, and the third starts it again.
    let whole = send(&single_antenna(nep(7), 30)).layers.remove(0).coded;
    let half = single_antenna(nep(7), 15);
    for (n, start) in [(0, 0), (1, 1440), (2, 0), (3, 1440)] {
        assert_eq!(send(&half.with_spid(spid(n))).layers[0].coded, whole[start..][..1440]);
    }
}

#[test]
fn the_loopback_retransmits_by_the_harq_mode() {
    let burst = packet().with_spid(spid(3));
    for (harq_mode, spids) in [(HarqMode::CtcIr, [3, 0, 1]), (HarqMode::Chase, [3, 3, 3])] {
        let config = link(|link| (link.harq_mode, link.transmissions) = (harq_mode, 3));
        let attempts = loopback(&burst, b"", &config).unwrap().transmissions;
        assert_eq!(attempts.iter().map(|attempt| attempt.spid.get()).collect::<Vec<_>>(), spids);
    }
}

#[test]
fn the_loopback_combines_over_new_channels() {
    let (burst, payload) = (packet(), full_payload(&packet()));
    for harq_mode in [HarqMode::CtcIr, HarqMode::Chase] {
        let rescued = |&seed: &u64| {
            let config = link(|link| {
                (link.harq_mode, link.transmissions) = (harq_mode, 2);
                (link.snr_db, link.seed) = (Some(8.0), seed);
            });
            let result = loopback(&burst, &payload, &config).unwrap();
            assert_eq!(result.bit_errors, result.transmissions[1].bit_errors);
            // The second channel alone was below the limit, too.
            result.transmissions[0].bit_errors > 0
                && result.streams[0].sinr_db < 8.7
                && result.payload == payload
        };
        assert!((0..100).filter(rescued).count() >= 3, "{harq_mode:?}");
    }
}

#[test]
fn a_buffer_refuses_other_blocks_and_stays_as_it_was() {
    let mut buffer = SoftBuffer::new(&packet());
    let uncoded = FirstLayer::Uncoded(Modulation::Qpsk);
    for other in [nep(6), FirstLayer::default(), uncoded].map(|layer| single_antenna(layer, 30)) {
        let estimates = Gaussian::new(1).awgn(&other, b"", 10.0);
        assert_eq!(buffer.combine(&other, &estimates), Err(InputError::OtherBlocks));
    }
    assert_eq!(buffer, SoftBuffer::new(&packet()));
}
