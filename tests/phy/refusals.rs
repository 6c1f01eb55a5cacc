//! What does not fit is refused, with its cause and what would fit.

use std::fmt::Display;

use wimax_mimo_ie::Encoding;
use wimax_mimo_ie::Matrix::{self, A, B, C};
use wimax_mimo_ie::Modulation::{Qam16, Qam64, Qpsk};
use wimax_mimo_ie::link::loopback;
use wimax_mimo_ie::phy::{
    Chain, Channel, Code, CodeRate, CodebookBits, CodebookChoice, Complex, ComplexMatrix, Demux,
    DemuxBase, Estimate, MAX_SLOTS, SoftBuffer, SpaceTimeCode, StreamMapping, qam,
};

use crate::common::{Gaussian, bits, ie, link, mt, nep, plan, profile, try_plan};

#[track_caller]
fn says<T>(result: Result<T, impl Display>, expected: &str) {
    let Err(error) = result else { panic!("accepted, instead of saying: {expected}") };
    assert!(error.to_string().contains(expected), "{error}");
}

#[test]
fn profiles_are_checked_after_loading() {
    let two_thirds = |modulation| profile(Code::Cc, modulation, CodeRate::TwoThirds);
    let qpsk = try_plan(ie(A, 1), |config| config.first_layer = two_thirds(Qpsk));
    says(qpsk, "CC QPSK has rate 1/2 or 3/4");

    let loaded = ie(B, 2).modulations(&[Qam64, Qam16]);
    let refused = try_plan(loaded, |config| config.first_layer = two_thirds(Qam64));
    says(refused, "layer 1, stream 2 (modulation from the bit loading index)");
    // With a second layer, layer 1 has only the 64QAM stream, whatever its own profile says.
    plan(loaded.diuc_layer(0), |config| config.first_layer = two_thirds(Qpsk));

    says(try_plan(ie(B, 2).diuc_layer(13), |_| {}), "layer 2: DIUC 13 carries no data");
}

#[test]
fn slots_have_limits() {
    for slots in [0, MAX_SLOTS + 1, usize::MAX] {
        let refused = try_plan(ie(C, 4), |config| config.slots = Some(slots));
        says(refused, &format!("slots must be 1 to 100000, found {slots}"));
    }
    let sized = |bytes| try_plan(ie(A, 1), |config| config.payload_bytes = Some(bytes));
    assert_eq!(sized(6 * MAX_SLOTS).unwrap().slots(), MAX_SLOTS);
    says(sized(6 * MAX_SLOTS + 1), "it needs 100001 slots, and the limit is 100000");
    says(sized(usize::MAX), "the limit is 100000");
}

#[test]
fn what_is_too_large_says_the_slots_that_would_fit() {
    let message = "the payload has 25 bytes, but the burst holds 24; 5 slots would fit";
    let sized = |slots| {
        try_plan(ie(A, 1), |config| (config.slots, config.payload_bytes) = (Some(slots), Some(25)))
    };
    says(sized(4), message);
    assert!(sized(5).is_ok());
    let burst = plan(ie(A, 1), |_| {});
    says(burst.transmit(&[0; 25]), message);
    says(loopback(&burst, &[0; 25], &link(|_| {})), message);

    let packet = |slots| try_plan(ie(B, 2).nep_layer(11), |config| config.slots = Some(slots));
    says(packet(18), "layer 2: Nep code 11 (4800 bits) needs at least 19 slots, found 18");
    assert!(packet(19).is_ok());

    let fixed =
        try_plan(ie(A, 1), |config| (config.first_layer, config.payload_bytes) = (nep(0), Some(7)));
    says(fixed, "the burst holds 6; Nep sets that size");
}

#[test]
fn an_index_past_the_end_gives_the_range() {
    says(try_plan(ie(A, 3).antenna_index(3), |_| {}), "must be 0 to 2 to pick a variant");
    says(try_plan(ie(B, 4).antenna_index(6), |_| {}), "must be 0 to 5 to pick a variant");
    says(try_plan(ie(A, 2).antenna_index(6), |_| {}), "0 to 5 to select 2 of 4 antennas, found 6");
    let two = try_plan(ie(A, 2).codebook_index(8), |config| config.antennas = Some(2));
    says(two, "codebook_index must be 0 to 7");
}

#[test]
fn antennas_precoder_and_chain_must_go_together() {
    let precoded = ie(A, 2).codebook_index(0);
    says(try_plan(precoded.antenna_index(0), |_| {}), "antenna selection and a codebook");
    for antennas in [0, 1, 9, usize::MAX] {
        says(try_plan(precoded, |config| config.antennas = Some(antennas)), "must be 2 to 8");
    }
    says(try_plan(precoded, |config| config.antennas = Some(5)), "3-bit books for 2 to 4 antennas");
    let six = CodebookChoice::Sized(CodebookBits::Six);
    let refused = try_plan(precoded, |config| (config.antennas, config.codebook) = (Some(2), six));
    says(refused, "no 6-bit codebook is built in for antennas 2");

    for ie in [ie(B, 3), ie(C, 4)] {
        says(try_plan(ie, |config| config.two_stream_alamouti = true), "mt 4 and spatial rate 2");
    }
    let mixed = try_plan(ie(B, 2).diuc_layer(2), |config| {
        (config.chain, config.encoding) = (Chain::SymbolMapped, Some(Encoding::Vertical));
    });
    says(mixed, "needs uniform loading");
}

#[test]
fn stages_refuse_wrong_sizes() {
    says(Demux::new(&[], DemuxBase::Zero), "streams must be 1 to 8, found 0");
    says(Demux::new(&[Qpsk; 9], DemuxBase::Zero), "found 9");
    let demux = Demux::new(&[Qam16, Qpsk], DemuxBase::Zero).unwrap();
    says(demux.split(&bits("0000")), "a multiple of 6 bits, found 4");
    says(demux.merge(&[]), "expected 2 streams, found 0");
    says(demux.merge(&[bits("000"), bits("")]), "a multiple of 4 bits");
    says(demux.merge_soft(&[vec![0.0; 4], vec![0.0; 4]]), "expected 2 bits");
    says(qam::map(&bits("0000"), Qam64), "a multiple of 6 bits");

    says(StreamMapping::new(3, 2), "layers must be 1 to 2, found 3");
    let mapping = StreamMapping::new(2, 4).unwrap();
    says(mapping.map(&[vec![0; 3], vec![0; 3]]), "a multiple of 2 symbols");
    says(mapping.map(&[vec![0; 2], vec![0; 4]]), "expected 2 symbols");
    says(mapping.unmap(&[vec![0], vec![0], vec![0], vec![]]), "expected 1 symbols");

    says(SpaceTimeCode::new(B, mt(1), 0), "no matrix B for mt 1");
    says(SpaceTimeCode::new(Matrix::Reserved, mt(2), 0), "no matrix reserved");
    let (code, three) = (SpaceTimeCode::two_stream_alamouti(), vec![Complex::ONE; 3]);
    says(code.encode(&[]), "expected 2 streams");
    says(code.encode(&[three.clone(), Vec::new()]), "expected 3 symbols");
    says(code.encode(&[three.clone(), three.clone()]), "a multiple of 2 symbols");

    says(ComplexMatrix::from_rows(&[[]]), "at least one row and column");
    says(ComplexMatrix::from_rows(&[&three[..], &three[1..]]), "expected 3 entries");
    says(ComplexMatrix::from_rows(&[[f64::NAN.into()]]), "must be finite");
}

#[test]
fn the_receiver_refuses_wrong_sizes_and_values() {
    let burst = plan(ie(A, 2), |config| config.slots = Some(1));
    let flat = |rows, columns| Channel::flat(Gaussian::new(1).matrix(rows, columns));
    let (received, channel) = ([vec![Complex::ONE; 48]], flat(1, 2));
    says(burst.equalize(&[], &channel, 0.0), "at least one receive antenna");
    says(burst.equalize(&[vec![Complex::ONE; 47]], &channel, 0.0), "expected 48 tones");
    says(burst.equalize(&[vec![f64::INFINITY.into(); 48]], &channel, 0.0), "must be finite");
    says(burst.equalize(&received, &flat(2, 2), 0.0), "expected 1 channel rows");
    says(burst.equalize(&received, &flat(1, 3), 0.0), "expected 2 channel columns");
    says(burst.equalize(&received, &Channel::per_tone(Vec::new()), 0.0), "expected 48 channel");
    for noise in [-1.0, f64::NAN, f64::INFINITY] {
        says(burst.equalize(&received, &channel, noise), "must be finite and at least 0");
    }

    let mut buffer = SoftBuffer::new(&burst);
    let estimates =
        |symbol: f64, sinr| [vec![Estimate { symbol: symbol.into(), sinr: [sinr; 2] }; 48]];
    says(buffer.combine(&burst, &[]), "expected 1 streams");
    says(buffer.combine(&burst, &[Vec::new()]), "expected 48 estimates");
    says(buffer.combine(&burst, &estimates(f64::NAN, 1.0)), "must be finite");
    says(buffer.combine(&burst, &estimates(1.0, -1.0)), "at least 0, found -1");
}

#[test]
fn the_loopback_refuses_values_out_of_range() {
    let burst = plan(ie(A, 1), |_| {});
    let run = |config| loopback(&burst, b"", &config);
    for snr_db in [-100.5, 200.5, f64::NAN, f64::INFINITY] {
        says(run(link(|link| link.snr_db = Some(snr_db))), "must be -100 to 200 dB");
    }
    for (rx, transmissions) in [(0, 0), (9, 17)] {
        says(run(link(|link| link.rx = Some(rx))), "receive antennas must be 1 to 8");
        says(run(link(|link| link.transmissions = transmissions)), "transmissions must be 1 to 16");
    }
}
